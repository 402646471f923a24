using NanoOrientation.Telemetry;

namespace NanoOrientation.Drivers
{
    /// <summary>The uncalibrated means of all frames between two rounds, for the readings line.</summary>
    internal sealed class MeanReadings
    {
        public bool IsAccelerometerClipped;

        private readonly PackedReadings _readings = new();
        private readonly float _ratePerCount,
            _forcePerCount;
        private int _frames;

        // Sums, in the chip's counts.
        private int _rateX,
            _rateY,
            _rateZ,
            _forceX,
            _forceY,
            _forceZ;

        public MeanReadings(float ratePerCount, float forcePerCount)
        {
            _ratePerCount = ratePerCount;
            _forcePerCount = forcePerCount;
        }

        /// <summary>Takes the sums of some frames.</summary>
        public void Add(int frames, int rateX, int rateY, int rateZ, int forceX, int forceY, int forceZ)
        {
            _frames += frames;
            _rateX += rateX;
            _rateY += rateY;
            _rateZ += rateZ;
            _forceX += forceX;
            _forceY += forceY;
            _forceZ += forceZ;
        }

        /// <summary>The means, without temperature and field, or null if there were no frames. Starts anew.</summary>
        /// <param name="changeSquared">Between the last two accelerations, in counts. It gives the vibration.</param>
        public PackedReadings? Take(float changeSquared)
        {
            if (_frames == 0)
                return null;

            PackedReadings readings = _readings;
            float rateSteps = _ratePerCount * PackedReadings.RateSteps / _frames,
                forceSteps = _forcePerCount * PackedReadings.AccelerationSteps / _frames;
            readings.Rate = PackedReadings.Pack(_rateX * rateSteps, _rateY * rateSteps, _rateZ * rateSteps);
            readings.Acceleration = PackedReadings.Pack(
                _forceX * forceSteps,
                _forceY * forceSteps,
                _forceZ * forceSteps
            );
            readings.State = PackedReadings.PackVibration((float)Scalar.Sqrt(changeSquared / 2) * _forcePerCount);
            if (IsAccelerometerClipped)
                readings.State |= PackedReadings.AccelerometerClipped;

            _rateX = _rateY = _rateZ = _forceX = _forceY = _forceZ = _frames = 0;
            IsAccelerometerClipped = false;
            return readings;
        }
    }
}
