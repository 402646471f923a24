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
            Noise = 0.13f,
            NoisePerSpeed = 0.072f,
            NoisePerAcceleration = 0.34f;
        private const float RestNoise = 0.015f;

        // A measurement with this many times the velocity's variance is not worth its cost.
        private const float Negligible = 500;

        // The velocity's walk over one second, in m/s, for each m/s of speed that keeps its direction. Tumbling, which
        // no vehicle does, takes this share off that.
        private const float WalkPerLastingSpeed = 0.48f,
            TumblingShare = 0.45f;

        // The same for each m/s² of acceleration that the force's length shows, unless the body tumbles.
        private const float WalkPerAcceleration = 0.43f;

        // How long the recent speed, the lasting speed and the recent acceleration are remembered.
        private const float SpeedSeconds = 2.6f,
            LastingSeconds = 1.4f,
            AccelerationSeconds = 23;

        // Until the body has shown what it does, it may be doing anything. The guess of its acceleration counts for
        // this long.
        private const float InitialSpeed = 19,
            InitialAcceleration = 0.7f,
            InitialMemorySeconds = 9.4f;

        private float _speedSquared,
            _accelerationSquared,
            _lastingEast,
            _lastingNorth,
            _memorySeconds,
            _noiseScale = 1;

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

        /// <summary>Forgets the recent speed, which came from a wrong tilt.</summary>
        public void ForgetSpeed() => _speedSquared = _lastingEast = _lastingNorth = 0;

        /// <summary>What the variance of the body's lasting velocity gains each second.</summary>
        public float WalkVariance(float tumbling, float shownAccelerationSquared)
        {
            float upright = 1 - tumbling * TumblingShare;
            return WalkPerAcceleration * WalkPerAcceleration * shownAccelerationSquared * (1 - tumbling * tumbling)
                + WalkPerLastingSpeed * WalkPerLastingSpeed * LastingSpeedSquared * upright * upright;
        }

        /// <summary>
        /// Measures the horizontal velocity as a cruise along the body's x axis, which is mostly zero.
        /// </summary>
        public void Observe(InertialModel model, float cruise, VehicleModel? vehicle)
        {
            Velocity velocity = model.Velocity;
            EarthAxes body = model.Interval.Body;
            float east = velocity.MeanEast - cruise * body.EastX,
                north = velocity.MeanNorth - cruise * body.NorthX;
            var air = vehicle as RotorDrag;
            if (air != null)
            {
                east += air.WindEast;
                north += air.WindNorth;
            }

            float noise = FollowMotion(east, north, velocity.AccelerationSquared, model.Interval.Seconds);
            if (vehicle != null)
            {
                // Beside a vehicle's own model it may count for so little that it is not worth its cost.
                noise *= Scalar.Squared(1 + (vehicle.Looseness - 1) * vehicle.Trust);
                ErrorFilter filter = model.Filter;
                if (Negligible * (filter.VarianceOf(State.SpeedEast) + filter.VarianceOf(State.SpeedNorth)) < noise)
                    return;
            }

            Measurements measurements = model.Measurements;
            measurements.Weigh(State.SpeedEast, 1);
            if (air != null)
                measurements.Weigh(RotorDrag.WindEastState, 1);
            measurements.Observe(-east, noise);
            measurements.Weigh(State.SpeedNorth, 1);
            if (air != null)
                measurements.Weigh(RotorDrag.WindNorthState, 1);
            measurements.Observe(-north, noise);
        }

        /// <summary>At rest the same measurement is nearly exact.</summary>
        public void ObserveRest(InertialModel model, float cruise)
        {
            Velocity velocity = model.Velocity;
            Measurements measurements = model.Measurements;
            EarthAxes body = model.Interval.Body;
            float seconds = model.Interval.Seconds,
                noise = RestNoise * RestNoise * _noiseScale / seconds;
            ForgetSpeed();
            _accelerationSquared -= _accelerationSquared * seconds / (AccelerationSeconds + seconds);
            measurements.Weigh(State.SpeedEast, 1);
            measurements.Observe(cruise * body.EastX - velocity.MeanEast, noise);
            measurements.Weigh(State.SpeedNorth, 1);
            measurements.Observe(cruise * body.NorthX - velocity.MeanNorth, noise);
            if (model.Filter.First != 0)
                return;
            measurements.Weigh(State.SpeedUp, 1);
            measurements.Observe(cruise * body.UpX - velocity.MeanUp, noise);
        }

        // Adds an interval to what is remembered of the motion, and returns the measurement's variance.
        private float FollowMotion(float east, float north, float accelerationSquared, float seconds)
        {
            if (_memorySeconds < AccelerationSeconds)
                _memorySeconds += seconds;
            float lastingWeight = seconds / (LastingSeconds + seconds);
            _lastingEast += (east - _lastingEast) * lastingWeight;
            _lastingNorth += (north - _lastingNorth) * lastingWeight;
            _speedSquared += (east * east + north * north - _speedSquared) * seconds / (SpeedSeconds + seconds);
            _accelerationSquared += (accelerationSquared - _accelerationSquared) * seconds / _memorySeconds;
            float noise =
                Noise * Noise
                + NoisePerSpeed * NoisePerSpeed * _speedSquared
                + NoisePerAcceleration * NoisePerAcceleration * _accelerationSquared;
            return noise * _noiseScale / seconds;
        }
    }
}
