using System;
using NanoOrientation.Telemetry;
using NanoOrientation.Tracking;

namespace NanoOrientation.Drivers
{
    /// <summary>
    /// The MPU6050 and the chips sold under its name, at either address. Call <see cref="Read"/> in a loop: it finds
    /// the chip, drains its FIFO, and recovers by itself from bus errors, overflows, brown-outs and unplugging.
    /// </summary>
    public sealed class Mpu6050 : ISampleSource
    {
        private const int Millisecond = 1000,
            Second = 1000000;
        private const int VerifyMicroseconds = Second,
            PollMicroseconds = 10 * Millisecond;
        private const int BusErrorsToGiveUp = 3,
            FifoErrorsToGiveUp = 3,
            SlowestMillisecondsPerSample = 50;

        private readonly IClock _clock;
        private readonly ChipRegisters _chip;
        private readonly ChipStarter _starter;
        private readonly FrameConverter _converter;
        private readonly FifoReader _fifo;
        private readonly FaultCounts _faults = new();

        private bool _isRunning,
            _isPolling,
            _hasGap,
            _needsCare;
        private string? _problem;
        private int _busErrorsInARow,
            _fifoErrors,
            _withheld,
            _longestWait;

        // Until _verifyAt, a read goes straight to the FIFO. Whatever ends that state sets it to zero.
        private long _deliveredAt = -1,
            _heardAt,
            _verifyAt,
            _fifoErrorAt,
            _retryFifoAt,
            _pollingSpell = 15 * Second;

        /// <summary>
        /// Creates a driver with the default settings. Nothing goes over the bus until the first read.
        /// </summary>
        public Mpu6050(IRegisterBus bus, IClock clock)
            : this(bus, clock, new Mpu6050Settings()) { }

        /// <summary>Creates a driver. Nothing goes over the bus until the first read.</summary>
        public Mpu6050(IRegisterBus bus, IClock clock, Mpu6050Settings settings)
        {
            ArgumentNullException.ThrowIfNull(bus, nameof(bus));
            ArgumentNullException.ThrowIfNull(clock, nameof(clock));
            ArgumentNullException.ThrowIfNull(settings, nameof(settings));
            settings.Validate();
            _clock = clock;
            _chip = new ChipRegisters(bus, settings);
            _starter = new ChipStarter(_chip, settings);
            _converter = new FrameConverter(settings, 1024);
            _fifo = new FifoReader(_chip, _converter);
            _longestWait = PollMicroseconds;
        }

        /// <inheritdoc/>
        public string Chip => _starter.Model?.Name ?? "none";

        /// <inheritdoc/>
        public string? Problem => _starter.Problem ?? _problem;

        /// <inheritdoc/>
        public double SampleRateHertz => (double)Second / StepMicroseconds;

        /// <inheritdoc/>
        public bool IsPolling => _isPolling;

        /// <inheritdoc/>
        public int LongestWaitMicroseconds => _longestWait;

        /// <inheritdoc/>
        public FaultCounts Faults => _faults;

        private int FrameMicroseconds => _chip.MillisecondsPerSample * Millisecond;

        private int StepMicroseconds =>
            _isPolling && FrameMicroseconds < PollMicroseconds ? PollMicroseconds : FrameMicroseconds;

        /// <inheritdoc/>
        public void Read(SampleBatch batch)
        {
            if (batch == null)
                throw new ArgumentNullException(nameof(batch));

            // SampleBatch.Clear, without the call.
            batch._gapSeconds = batch._count = 0;
            batch._form = BatchForm.Samples;
            long now = _clock.Microseconds;
            if (now < _verifyAt || IsFifoReadable(batch, now))
            {
                Fetch outcome = _fifo.Read(batch, now);
                if (outcome == Fetch.Done && !_needsCare)
                    _deliveredAt = now;
                else
                    Recover(outcome, batch, now);
            }
        }

        /// <inheritdoc/>
        public void FillIn(EstimatorSettings settings)
        {
            ArgumentNullException.ThrowIfNull(settings, nameof(settings));

            // A sample counts for the whole step that it ends, which wins back half a step. A polled one is half a
            // frame old.
            double filter = ChipModel.DelaySeconds(
                _chip.LowPass,
                _starter.Model != null && _starter.Model.IsMpu6500Family
            );
            settings.SensorDelaySeconds =
                filter + ((_isPolling ? FrameMicroseconds : 0) - StepMicroseconds) / (2.0 * Second);
            settings.GyroRangeRadiansPerSecond = _converter.GyroRangeRadiansPerSecond;
        }

        /// <inheritdoc/>
        public bool TryLowerRate()
        {
            int milliseconds = 2 * StepMicroseconds / Millisecond;
            if (milliseconds > SlowestMillisecondsPerSample)
                return false;
            _chip.SetRate(milliseconds);
            Stop(null);
            return true;
        }

        // Does what stands between now and reading the FIFO, if that is what is due.
        private bool IsFifoReadable(SampleBatch batch, long now)
        {
            if (_isRunning && !_isPolling)
            {
                if (!Verify())
                    return false;
                _verifyAt = now + VerifyMicroseconds;
                return true;
            }

            if (_isRunning)
                Poll(batch, now);
            else if (_starter.Step(now))
                Resume(now);
            return false;
        }

        // Starts, or starts again, on a chip that is set up.
        private void Resume(long now)
        {
            ChipModel model = _starter.Model!;
            _hasGap = _needsCare = true;
            _heardAt = now;
            _verifyAt = 0;
            _withheld = 0;
            if (_converter.Repeats > FrameConverter.TrustedRepeats)
                _converter.Repeats = FrameConverter.TrustedRepeats;
            _isRunning = _isPolling || _fifo.Restart(model);
            _longestWait = _isPolling
                ? StepMicroseconds
                : model.FifoBytes / ChipRegisters.FrameBytes / 3 * FrameMicroseconds;
        }

        // The next read starts the chip afresh.
        private void Stop(string? problem)
        {
            _isRunning = false;
            _verifyAt = 0;
            _problem = problem;
            _busErrorsInARow = 0;
            _longestWait = 2 * PollMicroseconds;
        }

        private void Poll(SampleBatch batch, long now)
        {
            if (now >= _retryFifoAt)
            {
                // One more error sends it back, for twice as long.
                _isPolling = false;
                _fifoErrorAt = now;
                _fifoErrors = FifoErrorsToGiveUp - 1;
                Resume(now);
                return;
            }

            // Sooner than this there is nothing new, and the step would be too short to keep the stream's times in
            // order.
            if (_deliveredAt >= 0 && now - _deliveredAt < StepMicroseconds / 2)
                return;

            // The settings are checked after the reading, since a chip that has just reset reads in other units.
            if (!_chip.ReadLatestFrame(_converter.Buffer))
                NoteBusError();
            else if (Verify() && !_converter.IsBlank(0))
                _converter.Convert(1, batch);
            if (batch._count == 0)
            {
                if (_isRunning && _busErrorsInARow == 0 && IsSilent(now))
                    NoteFreeze();
                return;
            }

            long elapsed = now - _deliveredAt;
            _hasGap |= elapsed > 5 * StepMicroseconds;
            batch._stepSeconds = (_hasGap ? StepMicroseconds : elapsed) / (float)Second;
            _busErrorsInARow = 0;
            Deliver(batch, now);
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

        // Frames withheld short of a freeze were chance repeats: the samples around them stand for their time too.
        private void Deliver(SampleBatch batch, long now)
        {
            if (_hasGap)
                AccountForLoss(batch, now);
            else
                batch._stepSeconds *= 1 + (float)_withheld / batch._count;
            _withheld = 0;
            _deliveredAt = now;
        }

        // Any read from the FIFO but a clean one that follows a clean one.
        private void Recover(Fetch outcome, SampleBatch batch, long now)
        {
            if (outcome <= Fetch.DoneWithRepeats)
            {
                if (outcome == Fetch.DoneWithRepeats)
                    _withheld += _fifo.Withheld;
                _heardAt = now;
                _busErrorsInARow = 0;
                _needsCare = batch._count == 0;
                if (batch._count > 0)
                    Deliver(batch, now);
                if (_converter.Repeats > _chip.MostChanceRepeats)
                    NoteFreeze();
                return;
            }

            if (outcome == Fetch.Empty)
            {
                // A brown-out leaves the chip answering but idle. If its settings are there, the FIFO is at fault.
                _busErrorsInARow = 0;
                if (!IsSilent(now) || !Verify())
                    return;
            }

            if (outcome == Fetch.BusError || outcome == Fetch.BusErrorWithLoss)
                NoteBusError();
            else if (outcome == Fetch.Overflow)
                _faults.Overflows++;
            else
                NoteFifoError(now);
            if (_isRunning && outcome != Fetch.BusError)
                Resume(_clock.Microseconds);
        }

        private bool IsSilent(long now) =>
            now - (_heardAt > _deliveredAt ? _heardAt : _deliveredAt) > 3 * FrameMicroseconds + 40 * Millisecond;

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
            _needsCare = true;
            if (++_busErrorsInARow >= BusErrorsToGiveUp)
                Stop("The sensor stopped answering.");
        }

        private void NoteFreeze()
        {
            _faults.Freezes++;
            Stop("The sensor's readings are frozen.");
        }

        private void NoteFifoError(long now)
        {
            _faults.FifoErrors++;
            _fifoErrors = now - _fifoErrorAt < 2 * Second ? _fifoErrors + 1 : 1;
            _fifoErrorAt = now;
            if (_fifoErrors < FifoErrorsToGiveUp)
                return;
            _isPolling = true;
            if (_pollingSpell < 600L * Second)
                _pollingSpell *= 2;
            _retryFifoAt = now + _pollingSpell;
        }
    }
}
