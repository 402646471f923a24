namespace NanoOrientation
{
    /// <summary>
    /// Gathers what is known of the body's motion into measurements: from its kind, a given speed, and rest.
    /// </summary>
    internal sealed class MotionEvidence
    {
        // Standard deviations of a velocity that is set afresh, in m/s.
        private const float KnownSpeed = 0.05f,
            UnknownSpeed = 7.4f;

        // Until the first rest, the mean rate is a hint of the offset: for this long, and then in spells this long.
        private const float StartingSeconds = 12,
            CalmSeconds = 0.7f;

        public readonly BoundedSpeed Bound = new();

        /// <summary>Null for the general one.</summary>
        public VehicleModel? Vehicle;

        /// <summary>
        /// Whether the filter began with a good offset, as a smoother's does, and so needs no hints of it.
        /// </summary>
        public bool IsOffsetGiven;

        private readonly InertialModel _model;

        // Made at its first use, so that a board with no speed does not pay for it.
        private GivenSpeed? _speed;
        private float _stillSpeed;
        private bool _isStill,
            _isVelocityUnknown = true;

        public MotionEvidence(InertialModel model) => _model = model;

        /// <summary>Whether the application has lately said that the vehicle moves.</summary>
        public bool IsCruising => _speed != null && _speed.IsCruising;

        /// <summary>Whether the application says that the wheels stand.</summary>
        public bool IsStopped => _speed != null && _speed.IsStopped;

        private float Cruise => _speed == null ? 0 : _speed.Cruise;

        public void Configure(EstimatorSettings settings)
        {
            Bound.SetTimeConstant((float)settings.TiltTimeConstantSeconds);
            Vehicle kind = settings.Vehicle;
            if (kind == (Vehicle == null ? NanoOrientation.Vehicle.General : Vehicle.Kind))
                return;
            Vehicle = VehicleModel.Create(kind);
            StartVehicle();
        }

        public void Restart()
        {
            Bound.Restart();
            StartVehicle();
        }

        /// <summary>Takes a speed that holds this long after the last sample integrated.</summary>
        public void AddSpeed(float speed, float laterSeconds) =>
            (_speed ??= new GivenSpeed()).Add(speed, _model.Integrator.Motion.Seconds + laterSeconds);

        /// <summary>Call it as an interval is closed.</summary>
        public void Close(float seconds)
        {
            if (_speed == null)
                return;
            _speed.Close(seconds);
            if (_model.Filter.First != 0)
                _model.UseAllStates(true);
        }

        /// <summary>Call it when the tilt starts afresh, which voids what was summed with the old one.</summary>
        public void ForgetVelocity()
        {
            _isVelocityUnknown = true;
            _stillSpeed = 0;
        }

        /// <summary>The body is as still as on a desk, until <see cref="Go"/>.</summary>
        public void Stop()
        {
            if (_isStill)
                return;

            // Wheels or wings that cruise smoothly feel like that too. They keep their speed through it.
            bool mayCruise = Vehicle is WheelContact or WingFlow && !_isVelocityUnknown && !IsStopped;
            _stillSpeed = mayCruise ? _model.Velocity.Forward : 0;
            _isStill = _isVelocityUnknown = true;
        }

        public void Go()
        {
            if (!_isStill)
                return;
            _isStill = false;
            Vehicle?.DoubtVelocity(_model, hasRested: true);
        }

        /// <summary>
        /// Lets the errors wander over the interval, and starts the velocity afresh if it is unknown.
        /// </summary>
        public void Wander(float tumbling, GravityCheck gravity)
        {
            float walk = Bound.WalkVariance(tumbling, gravity.ShownAccelerationSquared);
            if (Vehicle is VehicleModel vehicle)
                walk += (vehicle.SpeedWalkVariance - walk) * vehicle.Trust;
            _model.Wander(_isStill ? 0 : walk, tumbling);
            if (!_isVelocityUnknown)
                return;

            _isVelocityUnknown = false;
            bool isKnown = _isStill || Vehicle != null;
            _model.RestartVelocity(_isStill ? _stillSpeed : Cruise, isKnown ? KnownSpeed : UnknownSpeed);
            if (!_isStill)
                Vehicle?.DoubtVelocity(_model, hasRested: false);
        }

        /// <summary>
        /// The measurements that hold for any body, but for the bound. False if there were none to make.
        /// </summary>
        public bool ObserveHints(RestKeeper rest, float age, float tumbling)
        {
            if (_speed != null && !_speed.Observe(_model, Vehicle == null ? 0 : Vehicle.SlowestSpeed))
                _model.RestartVelocity(_speed.Cruise, UnknownSpeed);
            if (rest.Judge.HasRested || IsOffsetGiven)
                return _speed != null;

            _model.ExpectLargerOffset(age, tumbling * tumbling * Bound.LastingSpeedSquared);
            if (age < StartingSeconds || CalmSeconds < rest.Spell.Seconds)
                CalmStart.Observe(_model.Measurements, _model.Interval);
            return true;
        }

        /// <summary>False if there is no model to ask.</summary>
        public bool ObserveVehicle()
        {
            if (Vehicle == null || _isStill)
                return false;
            Vehicle.Observe(_model);
            return true;
        }

        public void ObserveBound()
        {
            if (_isStill)
                Bound.ObserveRest(_model, _stillSpeed);
            else
                Bound.Observe(_model, Cruise, Vehicle);
        }

        private void StartVehicle()
        {
            _model.UseAllStates(Vehicle != null || _speed != null);
            _model.Velocity.ClimbSeconds = Vehicle == null ? Velocity.UsualClimbSeconds : Vehicle.ClimbSeconds;
            Vehicle?.Start(_model.Filter);
            _isVelocityUnknown = true;
        }
    }
}
