namespace NanoOrientation
{
    /// <summary>
    /// What holds for any body: its speed stays bounded, while a wrong tilt leaks gravity into a speed that does not.
    /// So the velocity is weakly measured as zero, or as a known cruise. A hand keeps close to that, but a vehicle
    /// holds a speed for many seconds: the more the body accelerates, the less the measurement counts, and a lasting
    /// speed is taken as real.
    /// </summary>
    internal sealed class BoundedSpeed
    {
        // The noise over one second, in m/s: always, for each m/s of recent speed, and for each m/s² of recent
        // acceleration.
        // The first, with InertialModel's walk of tilt, gives the usual time constant.
        private const float UsualTimeConstant = 5,
            Noise = 0.146f,
            NoisePerSpeed = 0.063f,
            NoisePerAcceleration = 0.34f;
        private const float RestNoise = 0.015f;

        // A measurement with this many times the velocity's variance is not worth its cost.
        // One this much looser than usual is left over from a vehicle's own model.
        private const float Negligible = 500,
            LooseEnough = 1.1f;

        // The velocity's walk over one second, in m/s: always, for each m/s of recent speed, and of speed that keeps
        // its direction.
        // Tumbling, which no vehicle does, takes this share off the last.
        private const float Walk = 0.017f,
            WalkPerSpeed = 0.05f,
            WalkPerLastingSpeed = 0.44f,
            TumblingShare = 0.6f;

        // How long each of those is remembered.
        private const float SpeedSeconds = 1.6f,
            LastingSeconds = 1.2f,
            AccelerationSeconds = 45;

        // Until the body has shown what it does, it may be doing anything. The guess of its acceleration counts for
        // this long.
        private const float InitialSpeed = 20,
            InitialAcceleration = 1.4f,
            InitialMemorySeconds = 17;

        private float _speedSquared,
            _accelerationSquared,
            _lastingEast,
            _lastingNorth,
            _memorySeconds,
            _noiseScale = 1;
        private bool _isDue;

        public BoundedSpeed() => Restart();

        /// <summary>
        /// Whether the time constant is under about half the usual, and so needs frequent corrections.
        /// </summary>
        public bool IsHasty => _noiseScale < 0.1f;

        public float LastingSpeedSquared => _lastingEast * _lastingEast + _lastingNorth * _lastingNorth;

        public void Restart()
        {
            _speedSquared = InitialSpeed * InitialSpeed;
            _accelerationSquared = InitialAcceleration * InitialAcceleration;
            _lastingEast = _lastingNorth = 0;
            _memorySeconds = InitialMemorySeconds;
        }

        /// <summary>
        /// In gentle motion the filter is a second-order low-pass, whose delay goes as the fourth root of the noise's
        /// variance.
        /// </summary>
        public void SetTimeConstant(float seconds)
        {
            float ratio = seconds / UsualTimeConstant;
            _noiseScale = ratio * ratio * ratio * ratio;
        }

        /// <summary>What the velocity's variance gains each second.</summary>
        public float WalkVariance(VehicleModel? vehicle, float tumbling)
        {
            float upright = 1 - tumbling * TumblingShare;
            float variance =
                Walk * Walk
                + WalkPerSpeed * WalkPerSpeed * _speedSquared
                + WalkPerLastingSpeed * WalkPerLastingSpeed * LastingSpeedSquared * upright * upright;
            return vehicle == null
                ? variance
                : variance + (vehicle.SpeedWalkVariance(_speedSquared) - variance) * vehicle.Trust;
        }

        /// <summary>
        /// Measures the horizontal velocity as a cruise along the body's x axis, which is mostly zero.
        /// </summary>
        public void Observe(ErrorFilter filter, Interval interval, Velocity velocity, float cruise, float looseness)
        {
            float seconds = interval.Seconds;
            float east = velocity.MeanEast - cruise * interval.Body.EastX,
                north = velocity.MeanNorth - cruise * interval.Body.NorthX;
            if (_memorySeconds < AccelerationSeconds)
                _memorySeconds += seconds;
            float lastingWeight = seconds / (LastingSeconds + seconds);
            _lastingEast += (east - _lastingEast) * lastingWeight;
            _lastingNorth += (north - _lastingNorth) * lastingWeight;
            _speedSquared += (east * east + north * north - _speedSquared) * seconds / (SpeedSeconds + seconds);
            _accelerationSquared += (velocity.AccelerationSquared - _accelerationSquared) * seconds / _memorySeconds;

            float noise =
                Noise * Noise
                + NoisePerSpeed * NoisePerSpeed * _speedSquared
                + NoisePerAcceleration * NoisePerAcceleration * _accelerationSquared;
            noise *= _noiseScale * looseness * looseness / seconds;
            if (looseness < LooseEnough)
            {
                ObserveHorizontal(filter, east, north, noise);
                return;
            }

            // Beside a vehicle's own model it counts for little, so it is taken half as often, or not at all.
            _isDue = !_isDue;
            float variance = filter.VarianceOf(State.SpeedEast) + filter.VarianceOf(State.SpeedNorth);
            if (_isDue && noise < Negligible * variance)
                ObserveHorizontal(filter, east, north, noise / 2);
        }

        /// <summary>At rest the same measurement is nearly exact.</summary>
        public void ObserveRest(ErrorFilter filter, Interval interval, Velocity velocity, float cruise)
        {
            float seconds = interval.Seconds,
                noise = RestNoise * RestNoise * _noiseScale / seconds;
            _speedSquared = _lastingEast = _lastingNorth = 0;
            _accelerationSquared -= _accelerationSquared * seconds / (AccelerationSeconds + seconds);
            float east = velocity.MeanEast - cruise * interval.Body.EastX,
                north = velocity.MeanNorth - cruise * interval.Body.NorthX;
            ObserveHorizontal(filter, east, north, noise);
            if (filter.First != 0)
                return;
            filter.Weigh(State.SpeedUp, 1);
            filter.Observe(cruise * interval.Body.UpX - velocity.MeanUp, noise);
        }

        private static void ObserveHorizontal(ErrorFilter filter, float east, float north, float noise)
        {
            filter.Weigh(State.SpeedEast, 1);
            filter.Observe(-east, noise);
            filter.Weigh(State.SpeedNorth, 1);
            filter.Observe(-north, noise);
        }
    }
}
