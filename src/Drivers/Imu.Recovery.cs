using NanoOrientation.Telemetry;

namespace NanoOrientation.Drivers
{
    /// <content>Starting a chip, and what is done about each way in which a read can fail. It knows no chip.</content>
    public sealed partial class Imu
    {
        private const int VerifyMicroseconds = Second,
            BusErrorsToGiveUp = 3;

        private bool _isRunning,
            _hasGap;
        private string? _problem;
        private int _busErrorsInARow,
            _withheld,
            _longestWait = PollMicroseconds;
        private long _deliveredAt = -1,
            _heardAt,
            _verifyAt;

        private void Start(long now)
        {
            ImuChip? chip = _starter.Step(now);
            if (chip == null)
                return;
            _chip = chip;
            ApplyCalibration();
            Resume(now);
        }

        // Another chip's calibration would add errors. The magnetometer's depends on this chip's axes too.
        private void ApplyCalibration()
        {
            string? measured = _calibration.Chip;
            bool fits = measured == null || measured == _chip.Name;
            _converter.Adopt(_chip, fits ? _calibration : new SensorCalibration());
            if (_magnetometer != null)
                _magnetometer.HasCalibratedImu = fits;

            const string Advice = " that was calibrated, and runs uncalibrated. Run orient calibrate.";
            CalibrationProblem = fits
                ? null
                : MessageOpenings.Sensor + " (" + _chip.Name + ") is not the " + measured + Advice;
        }

        // Starts, or starts again, on a chip that is set up.
        private void Resume(long now)
        {
            _hasGap = true;
            _heardAt = now;
            _plainUntil = _verifyAt = 0;
            _withheld = 0;
            if (_converter.Repeats > _chip.TrustedRepeats)
                _converter.Repeats = _chip.TrustedRepeats;
            _isRunning = _isPolling || _fifo.Restart(_chip);
            _longestWait = _isPolling ? StepMicroseconds : _chip.FifoFrames / 3 * _chip.FrameMicroseconds;
        }

        // The next read starts the chip afresh.
        private void Stop(string? problem)
        {
            _isRunning = false;
            _plainUntil = 0;
            _problem = problem;
            _busErrorsInARow = 0;
            _longestWait = 2 * PollMicroseconds;
        }

        // Any read from the FIFO but a clean one that follows a clean one.
        private void Recover(Fetch outcome, SampleBatch batch, long now)
        {
            _plainUntil = 0;
            if (outcome <= Fetch.DoneWithRepeats)
                TakeFrames(outcome == Fetch.Done ? 0 : _fifo.Withheld, batch, now);
            else if (HasLostFrames(outcome, now) && _isRunning)
                Resume(_clock.Microseconds);
        }

        private void TakeFrames(int withheld, SampleBatch batch, long now)
        {
            _withheld += withheld;
            _heardAt = now;
            _busErrorsInARow = 0;
            if (batch._count > 0)
                Deliver(batch, now);
            if (withheld > 0 && _converter.Repeats > _chip.MostChanceRepeats)
                NoteFreeze();
        }

        // Counts a failure as what it is. A brown-out leaves the chip answering, with an empty FIFO: only if its
        // settings are there is the FIFO at fault.
        private bool HasLostFrames(Fetch outcome, long now)
        {
            switch (outcome)
            {
                case Fetch.Empty:
                    _busErrorsInARow = 0;
                    if (!IsSilent(now) || !Verify())
                        return false;
                    NoteFifoError(now);
                    return true;
                case Fetch.Misaligned:
                    if (Verify())
                        NoteFifoError(now);
                    return true;
                case Fetch.Overflow:
                    _faults.Overflows++;
                    return true;
                case Fetch.Lost:
                    return true;
                default:
                    NoteBusError();
                    return outcome == Fetch.BusErrorWithLoss;
            }
        }

        // Frames withheld short of a freeze were chance repeats: the samples around them stand for their time too.
        private void Deliver(SampleBatch batch, long now)
        {
            if (_hasGap)
                AccountForLoss(batch, now);
            else if (_withheld != 0)
                batch._stepSeconds *= 1 + (float)_withheld / batch._count;
            _withheld = 0;
            _deliveredAt = now;
        }

        // Gives the time of lost frames to the batch, so that none goes missing.
        private void AccountForLoss(SampleBatch batch, long now)
        {
            _hasGap = false;
            _problem = null;
            if (_deliveredAt < 0)
                return;

            float seconds = (now - _deliveredAt) / (float)Second - batch._count * batch._stepSeconds;
            batch._gapSeconds = seconds < 0.001f ? 0.001f : seconds;
            _faults.Gaps++;
        }

        private bool IsSilent(long now) =>
            now - (_heardAt > _deliveredAt ? _heardAt : _deliveredAt) > 3 * _chip.FrameMicroseconds + 40 * Millisecond;

        private bool VerifyForASecond(long now)
        {
            if (!Verify())
                return false;
            _verifyAt = now + VerifyMicroseconds;
            return true;
        }

        private bool Verify()
        {
            if (!_chip.Verify(out bool isKept))
            {
                NoteBusError();
                return false;
            }

            if (isKept)
                return true;
            _faults.Resets++;
            Stop("The sensor lost its settings. Check its supply.");
            return false;
        }

        private void NoteBusError()
        {
            _faults.BusErrors++;
            if (++_busErrorsInARow >= BusErrorsToGiveUp)
                Stop("The sensor stopped answering.");
        }

        private void NoteFreeze()
        {
            _faults.Freezes++;
            Stop("The sensor's readings are frozen.");
        }
    }
}
