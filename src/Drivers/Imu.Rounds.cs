using NanoOrientation.Telemetry;
using NanoOrientation.Tracking;

namespace NanoOrientation.Drivers
{
    /// <content>
    /// Most reads only fetch frames. About ten times a second comes a round of chores: counting the FIFO, which also
    /// times the chip's clock, and reading the magnetometer. Once a second the chip's settings are checked.
    /// </content>
    public sealed partial class Imu
    {
        // A little under a tenth of a second, so that a loop at 50 Hz makes every fifth read a round.
        private const int RoundMicroseconds = 92 * Millisecond;

        // A loop that reads more often than this gets one chore at each read, so that no read takes long.
        private const int QuickLoopMicroseconds = 15 * Millisecond;

        private readonly MagnetometerKeeper? _magnetometer;
        private long _roundAt,
            _gapsInReadings;
        private bool _isRoundOpen;

        // Until then a read goes straight to the FIFO. Whatever ends that state sets it to zero.
        private long _plainUntil;

        /// <summary>The magnetometer's name; null while none answers.</summary>
        public string? Magnetometer => _magnetometer?.Name;

        /// <summary>
        /// Why there are no magnetic fields, and what to do about it. Null if there are, and if no magnetometer was
        /// ever found or calibrated.
        /// </summary>
        public string? MagnetometerProblem => _magnetometer?.Problem;

        /// <summary>
        /// For a loop of your own: call it after each <see cref="Read"/>, and give the field to
        /// <see cref="AttitudeEstimator.UpdateMagnetometer(in Vector3D)"/>. It is true about ten times a second, if a
        /// calibrated magnetometer is working.
        /// </summary>
        /// <param name="field">In µT, in the gyroscope's axes.</param>
        public bool TryGetMagneticField(out Vector3D field)
        {
            bool isNew = TryGetMagneticField(out float x, out float y, out float z);
            field = new Vector3D(x, y, z);
            return isNew;
        }

        /// <summary>The same as three plain numbers, which cost a board far less than a vector.</summary>
        public bool TryGetMagneticField(out float x, out float y, out float z)
        {
            MagnetometerKeeper? magnetometer = _magnetometer;
            if (magnetometer == null || !magnetometer.HasField)
            {
                x = y = z = 0;
                return false;
            }

            magnetometer.HasField = false;
            x = magnetometer.X;
            y = magnetometer.Y;
            z = magnetometer.Z;
            return true;
        }

        // A read that has a chore to do, or that follows trouble.
        private void ReadWithCare(SampleBatch batch, long now)
        {
            if (!_isRunning)
            {
                Start(now);
                return;
            }

            bool isQuickLoop = !_isPolling && now - _deliveredAt < QuickLoopMicroseconds;
            bool checksSettings = !_isPolling && now >= _verifyAt;
            bool startsRound = now >= _roundAt && !(isQuickLoop && checksSettings);
            if (checksSettings && !VerifyForASecond(now))
                return;

            if (_isPolling)
                Poll(batch, now);
            else if (startsRound || _plainUntil == 0)
                Recover(_fifo.CountAndRead(batch, now, startsRound), batch, now);
            else
                Recover(_fifo.Read(batch, now), batch, now);
            if (batch._count == 0)
                return;

            if (startsRound)
                StartRound(batch._report, now);
            if (_isRoundOpen && !(isQuickLoop && (checksSettings || startsRound)))
                EndRound(batch._report);
            if (_isRunning && !_isPolling)
                _plainUntil = _isRoundOpen ? now : _roundAt;
        }

        private void StartRound(SensorReport? report, long now)
        {
            _roundAt = now + RoundMicroseconds;
            _isRoundOpen = true;
            if (report == null)
                return;
            report.HasCount = true;
            report.FramesLeft = _isPolling ? 0 : _fifo.FramesLeft;
        }

        private void EndRound(SensorReport? report)
        {
            _isRoundOpen = false;
            _magnetometer?.Step(_chip);
            if (report == null)
                return;
            report.HasMeasurements = true;
            report.Readings = TakeReadings();
            report.CalibrationProblem = CalibrationProblem;
            _magnetometer?.FillIn(report);
        }

        private PackedReadings? TakeReadings()
        {
            PackedReadings? readings = _converter.Means.Take(_converter.LastChangeSquared);
            if (readings == null)
            {
                // So that the next means say that they do not follow on from the last.
                _gapsInReadings = -1;
                return null;
            }

            int state = PackedReadings.PackTemperature(_chip.Celsius(_converter.Buffer));
            if (_gapsInReadings != _faults.Gaps)
            {
                _gapsInReadings = _faults.Gaps;
                state |= PackedReadings.Gap;
            }

            if (_magnetometer is { HasReading: true })
            {
                readings.Field = _magnetometer.PackReading();
                state |= PackedReadings.HasField;
            }

            readings.State |= state;
            return readings;
        }
    }
}
