using NanoOrientation.Telemetry;
using NanoOrientation.Tracking;

namespace NanoOrientation.Drivers
{
    /// <content>
    /// Most reads only fetch frames. About ten a second are rounds, which do everything else: count the FIFO, time the
    /// chip's clock and read the magnetometer.
    /// </content>
    public sealed partial class Imu
    {
        // A little under a tenth of a second, so that a loop at 50 Hz makes every fifth read a round.
        private const int RoundMicroseconds = 92 * Millisecond;

        private readonly MagnetometerKeeper? _magnetometer;
        private long _roundAt,
            _gapsInReadings;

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
            MagnetometerKeeper? magnetometer = _magnetometer;
            if (magnetometer == null || !magnetometer.HasField)
            {
                field = default;
                return false;
            }

            magnetometer.HasField = false;
            field = new Vector3D(magnetometer.X, magnetometer.Y, magnetometer.Z);
            return true;
        }

        private void FillIn(SensorReport report)
        {
            report.IsNew = true;
            report.FramesLeft = _isPolling ? 0 : _fifo.FramesLeft;
            report.Readings = TakeReadings();
            report.CalibrationProblem = CalibrationProblem;
            _magnetometer?.FillIn(report);
        }

        private PackedReadings? TakeReadings()
        {
            PackedReadings? readings = _converter.Means.Take();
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

        // A round, or any read that follows trouble.
        private void ReadWithCare(SampleBatch batch, long now)
        {
            if (!_isRunning)
            {
                Start(now);
                return;
            }

            bool isRound = now >= _roundAt;
            if (_isPolling)
                Poll(batch, now);
            else if (now < _verifyAt || VerifyForASecond(now))
                Recover(_fifo.CountAndRead(batch, now, isRound), batch, now);
            if (batch._count == 0)
                return;

            if (isRound)
            {
                _roundAt = now + RoundMicroseconds;
                _magnetometer?.Step(_chip);
                if (batch._report != null)
                    FillIn(batch._report);
            }

            if (_isRunning && !_isPolling)
                _plainUntil = _roundAt;
        }
    }
}
