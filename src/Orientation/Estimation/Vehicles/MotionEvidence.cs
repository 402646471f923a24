namespace NanoOrientation
{
    /// <summary>
    /// Gathers what is known of the body's motion into measurements: from its kind, a given speed, and rest.
    /// </summary>
    internal sealed class MotionEvidence
    {
        // Standard deviations of a velocity that is set afresh, in m/s.
        private const float KnownSpeed = 0.05f,
            UnknownSpeed = 3.8f;

        // Until the first rest, the mean rate is a hint of the offset: for this long, and then in spells this long.
        private const float StartingSeconds = 10,
            CalmSeconds = 0.6f;

        /// <summary>Null for the general one.</summary>
        public VehicleModel? Vehicle;

        private readonly InertialModel _model;
        private readonly BoundedSpeed _bound = new();
        private readonly LastingLean _lean = new();
        private GivenSpeed? _speed;
        private float _stillSpeed;
        private bool _isStill,
            _isVelocityUnknown = true;

        public MotionEvidence(InertialModel model) => _model = model;

        public bool IsHasty => _bound.IsHasty;

        public float LastingSpeedSquared => _bound.LastingSpeedSquared;

        /// <summary>Whether the application has lately said that the vehicle moves.</summary>
        public bool IsCruising => _speed != null && _speed.IsCruising;

        public void Configure(EstimatorSettings settings)
        {
            _bound.SetTimeConstant((float)settings.TiltTimeConstantSeconds);
            Vehicle kind = settings.Vehicle;
            if (kind == (Vehicle == null ? NanoOrientation.Vehicle.General : Vehicle.Kind))
                return;
            Vehicle = VehicleModel.Create(kind);
            StartVehicle();
        }

        public void Restart()
        {
            _bound.Restart();
            StartVehicle();
        }

        /// <summary>Takes a speed that holds this long after the last sample integrated.</summary>
        public void AddSpeed(float speed, float laterSeconds)
        {
            if (_speed == null && Vehicle == null)
                _model.UseAllStates(true);
            (_speed ??= new GivenSpeed()).Add(speed, _model.Integrator.Motion.Seconds + laterSeconds);
        }

        /// <summary>Call it when the tilt starts afresh, which voids what was summed with the old one.</summary>
        public void ForgetVelocity()
        {
            _isVelocityUnknown = true;
            _lean.Clear();
        }

        /// <summary>The body is as still as on a desk, until <see cref="Go"/>.</summary>
        public void Stop(bool wasLost)
        {
            if (_isStill && !wasLost)
                return;

            // Wheels that cruise smoothly feel like that too. They keep their speed through it.
            _stillSpeed = Vehicle is WheelContact && !wasLost ? _model.Velocity.Forward : 0;
            _isStill = _isVelocityUnknown = true;
        }

        public void Go()
        {
            if (!_isStill)
                return;
            _isStill = false;
            Vehicle?.DoubtVelocity(_model.Filter, _model.Interval, hasRested: true);
        }

        /// <summary>
        /// Call it before an interval is closed. Returns what the velocity's variance gains each second of it.
        /// </summary>
        public float BeginInterval(float tumbling)
        {
            if (_isVelocityUnknown)
                RestartVelocity();
            return _isStill ? 0 : _bound.WalkVariance(Vehicle, tumbling);
        }

        /// <summary>Measures the errors by an interval, which ends at the given age.</summary>
        public void Observe(RestKeeper rest, float age, float tumbling)
        {
            ErrorFilter filter = _model.Filter;
            Interval interval = _model.Interval;
            Velocity velocity = _model.Velocity;
            float cruise = _speed == null ? 0 : ObserveGivenSpeed(_speed);
            if (_isStill)
            {
                _bound.ObserveRest(filter, interval, velocity, _stillSpeed);
                return;
            }

            if (!rest.HasStood || rest.MayBeLost)
                _lean.Watch(filter, _model.Integrator.Motion, velocity, isOffsetDoubtful: !rest.HasStood);
            if (!rest.HasRested)
                _model.ExpectLargerOffset(age, tumbling * tumbling * _bound.LastingSpeedSquared);
            if (!rest.HasRested && (age < StartingSeconds || CalmSeconds < rest.Spell.Seconds))
                CalmStart.Observe(filter, interval);

            float looseness = 1;
            if (Vehicle is VehicleModel vehicle)
            {
                vehicle.Observe(filter, interval, velocity);
                looseness += (vehicle.Looseness - 1) * vehicle.Trust;
            }

            _bound.Observe(filter, interval, velocity, cruise, looseness);
        }

        // Returns the speed to expect.
        private float ObserveGivenSpeed(GivenSpeed speed)
        {
            if (speed.Observe(_model.Filter, _model.Interval, _model.Velocity))
                return speed.Latest;
            _model.Filter.Finish();
            _model.SetVelocity(speed.Latest, UnknownSpeed);
            return speed.Latest;
        }

        private void StartVehicle()
        {
            _model.UseAllStates(Vehicle != null || _speed != null);
            _model.Velocity.ClimbSeconds = Vehicle == null ? Velocity.UsualClimbSeconds : Vehicle.ClimbSeconds;
            Vehicle?.Start(_model.Filter);
            _isVelocityUnknown = true;
        }

        private void RestartVelocity()
        {
            _isVelocityUnknown = false;
            _model.Interval.Hold();
            if (_isStill)
            {
                _model.SetVelocity(_stillSpeed, KnownSpeed);
                return;
            }

            _model.SetVelocity(_speed == null ? 0 : _speed.Latest, Vehicle == null ? UnknownSpeed : KnownSpeed);
            Vehicle?.DoubtVelocity(_model.Filter, _model.Interval, hasRested: false);
        }
    }
}
