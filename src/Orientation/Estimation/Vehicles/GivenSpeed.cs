namespace NanoOrientation
{
    /// <summary>
    /// The forward speed that the application gives, as a measurement of the velocity along the body's x axis.
    /// </summary>
    internal sealed class GivenSpeed
    {
        // The error of an interval's readings, in m/s: always, for each m/s, for each m/s² since readings come late,
        // and as a share of the recent innovations.
        private const float Noise = 0.096f,
            NoisePerSpeed = 0.0064f,
            NoisePerAcceleration = 0.13f,
            NoisePerInnovation = 1.6f;

        // A reading this many m/s beyond what the filter could expect sets the speed, and says nothing about tilt.
        private const float JumpSpeed = 2;

        // The last reading stands in through a drop-out of up to this long. The readings' quality is remembered, and a
        // reading counts as recent, for the second.
        private const float LongestDropOutSeconds = 30,
            RecentSeconds = 6;

        // Below this many m/s, plus this many times the readings' scatter, a vehicle may as well be standing.
        private const float CrawlingSpeed = 0.2f,
            Significance = 4;

        /// <summary>The speed to expect: the latest reading, or zero if that is old or lost in the noise.</summary>
        public float Cruise;

        /// <summary>Whether all of the latest readings were zero, as those of standing wheels are.</summary>
        public bool IsStopped;

        // The open interval's readings: their sum, the sums of their times and squared second differences, and the last
        // two.
        private float _sum,
            _timeSum,
            _roughness,
            _last,
            _lastChange;
        private int _count;

        // The closed interval's mean, and how far into the interval that holds. The time is negative if it had none.
        private float _mean,
            _meanTime = -1;
        private float _secondsSinceReading = LongestDropOutSeconds,
            _scatterSquared,
            _innovationSquared;

        /// <summary>Whether a recent reading says that the vehicle moves, however steady that feels.</summary>
        public bool IsCruising => _secondsSinceReading < RecentSeconds && CrawlingSpeed < Scalar.Abs(Cruise);

        public void Add(float speed, float secondsIntoInterval)
        {
            float change = speed - _last,
                bend = change - _lastChange;
            _last = speed;
            _lastChange = change;
            _sum += speed;
            _timeSum += secondsIntoInterval;
            _roughness += bend * bend;
            _count++;
        }

        /// <summary>Ends the interval's readings.</summary>
        public void Close(float seconds)
        {
            _meanTime = -1;
            if (_count == 0)
            {
                IsStopped &= _secondsSinceReading < RecentSeconds / 3;
                return;
            }

            _mean = _sum / _count;
            _meanTime = _timeSum / _count;
            IsStopped = _sum == 0 && _last == 0;

            // White noise has six times its variance in its second differences. One false reading counts for little.
            float scatterSquared = Scalar.Limit(_roughness / (6 * _count), JumpSpeed * JumpSpeed);
            _scatterSquared += (scatterSquared - _scatterSquared) * seconds / (RecentSeconds + seconds);
            _sum = _timeSum = _roughness = _count = 0;
        }

        /// <summary>Takes an interval. False if the velocity must be set afresh, to <see cref="Cruise"/>.</summary>
        /// <param name="model">With the interval.</param>
        /// <param name="slowestSpeed">What the vehicle's speed sensor cannot tell from standing.</param>
        public bool Observe(InertialModel model, float slowestSpeed)
        {
            float seconds = model.Interval.Seconds;
            bool wasInUse = _secondsSinceReading < LongestDropOutSeconds;
            if (_meanTime < 0)
            {
                _secondsSinceReading += seconds;
                if (!wasInUse || _secondsSinceReading < LongestDropOutSeconds)
                    return true;
                Cruise = 0;
                return false;
            }

            _secondsSinceReading = 0;
            float noiseFloorSquared = Significance * Significance * _scatterSquared + slowestSpeed * slowestSpeed;
            bool isLostInNoise = CrawlingSpeed * CrawlingSpeed < noiseFloorSquared && _mean * _mean < noiseFloorSquared;
            Cruise = isLostInNoise ? 0 : _mean;
            return isLostInNoise || (wasInUse && Measure(model, seconds));
        }

        private bool Measure(InertialModel model, float seconds)
        {
            Velocity velocity = model.Velocity;
            EarthAxes body = model.Interval.Body;
            float acceleration = 2 * (velocity.Forward - velocity.MeanForward) / seconds,
                innovation = _mean - velocity.MeanForward - acceleration * (_meanTime - seconds / 2);
            float expected = model.Filter.VarianceOf(State.SpeedUp, body.UpX, body.EastX, body.NorthX);
            if (9 * (expected + _innovationSquared) + JumpSpeed * JumpSpeed < innovation * innovation)
                return false;

            _innovationSquared += (innovation * innovation - _innovationSquared) * seconds / (RecentSeconds + seconds);
            float noise =
                Noise * Noise
                + NoisePerSpeed * NoisePerSpeed * _mean * _mean
                + NoisePerAcceleration * NoisePerAcceleration * acceleration * acceleration
                + NoisePerInnovation * NoisePerInnovation * _innovationSquared;
            model.Measurements.Weigh(State.SpeedUp, body.UpX, body.EastX, body.NorthX);
            model.Measurements.Observe(innovation, noise);
            return true;
        }
    }
}
