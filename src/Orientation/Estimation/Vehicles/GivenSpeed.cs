namespace NanoOrientation
{
    /// <summary>
    /// The forward speed that the application gives, as a measurement of the velocity along the body's x axis.
    /// </summary>
    internal sealed class GivenSpeed
    {
        // The error of an interval's readings, in m/s: always, for each m/s, and for each m/s² since readings come
        // late.
        private const float Noise = 0.15f,
            NoisePerSpeed = 0.01f,
            NoisePerAcceleration = 0.3f;

        // A reading this many m/s beyond what the filter could expect sets the speed, and says nothing about tilt.
        private const float JumpSpeed = 2;

        // The last reading stands in through a drop-out of up to this long.
        private const float LongestDropOutSeconds = 30;
        private const float RecentSeconds = 6,
            CrawlingSpeed = 0.2f;

        /// <summary>The mean of the latest interval's readings, or zero after a long drop-out.</summary>
        public float Latest;

        private float _sum,
            _timeSum,
            _secondsSinceReading = LongestDropOutSeconds;
        private int _count;

        /// <summary>Whether a recent reading says that the vehicle moves, however steady that feels.</summary>
        public bool IsCruising => _secondsSinceReading < RecentSeconds && CrawlingSpeed < Scalar.Abs(Latest);

        public void Add(float speed, float secondsIntoInterval)
        {
            _sum += speed;
            _timeSum += secondsIntoInterval;
            _count++;
        }

        /// <summary>Takes an interval. False if the velocity must be set afresh, to <see cref="Latest"/>.</summary>
        public bool Observe(ErrorFilter filter, Interval interval, Velocity velocity)
        {
            bool wasInUse = _secondsSinceReading < LongestDropOutSeconds;
            if (_count == 0)
            {
                _secondsSinceReading += interval.Seconds;
                if (!wasInUse || _secondsSinceReading < LongestDropOutSeconds)
                    return true;
                Latest = 0;
                return false;
            }

            float share = _timeSum / (_count * interval.Seconds),
                change = 2 * (velocity.Forward - velocity.MeanForward);
            float speed = Latest = _sum / _count,
                surprise = speed - (velocity.MeanForward + change * (share - 0.5f));
            _secondsSinceReading = _sum = _timeSum = _count = 0;

            EarthAxes body = interval.Body;
            float expected = filter.VarianceOf(State.SpeedUp, body.UpX, body.EastX, body.NorthX);
            if (!wasInUse || 9 * expected + JumpSpeed * JumpSpeed < surprise * surprise)
                return false;

            float acceleration = change / interval.Seconds;
            float noise =
                Noise * Noise
                + NoisePerSpeed * NoisePerSpeed * speed * speed
                + NoisePerAcceleration * NoisePerAcceleration * acceleration * acceleration;
            filter.Weigh(State.SpeedUp, body.UpX, body.EastX, body.NorthX);
            filter.Observe(surprise, noise);
            return true;
        }
    }
}
