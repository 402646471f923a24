namespace NanoOrientation
{
    /// <summary>
    /// The turn about the vertical that the output needs, and how wrong the heading may be. The heading is relative
    /// until a magnetometer or a given bearing makes it absolute.
    /// </summary>
    internal sealed class HeadingKeeper
    {
        // Standard deviations of the heading's random walk over one second, in radians: as a multiple of the tilt's
        // walk, always, and for each rad/s.
        private const float WalkPerTilt = 1.2f,
            Walk = 0.003f,
            WalkPerRate = 0.02f;

        // A relative heading is also off by this share of the turns, and by this share of that walk.
        private const float GainError = 0.0082f,
            WalkShare = 0.9f;

        // With a compass, whose noise is set on the safe side, the heading is off by this share of the filter's
        // deviation.
        private const float CompassShare = 0.35f;

        // A steady reading that may be a turn or the offset counts for this share, which just puts it inside the bound.
        private const float DisputedShare = 0.6f;

        // Given bearings are taken to share their errors for this long. Those that fail the gate are believed once none
        // has passed it for the second.
        private const float BearingSeconds = 1,
            BearingPatienceSeconds = 3;

        public readonly TurnCounter Turns = new();

        /// <summary>Each is made at its first use, so that a board with no magnetometer does not pay for it.</summary>
        public HeadingFilter? Filter;
        public MagneticCompass? Compass;

        private readonly InertialModel _model;
        private readonly OutputFilter _output;
        private double _declination,
            _zeroed;
        private float _timeConstant;

        // Since the start or the last zeroing: the random walk's variance, the drift's deviation, and the net turn.
        private float _walkVariance,
            _drift,
            _turn;

        // The time since the last given bearing, and since the last that was believed, up to the open interval's start.
        private float _sinceBearing = BearingPatienceSeconds,
            _sinceBelieved = BearingPatienceSeconds;
        private bool _isAbsolute;

        public HeadingKeeper(InertialModel model, OutputFilter output)
        {
            _model = model;
            _output = output;
        }

        public float Drift => Filter == null ? 0 : Filter.Drift;

        public float Variance =>
            _isAbsolute
                ? Filter!.Variance * (Compass == null ? 1 : CompassShare * CompassShare)
                    + (Compass == null ? 0 : Compass.LastingVariance)
                : WalkShare * WalkShare * _walkVariance + _drift * _drift + GainError * GainError * _turn * _turn;

        private bool HasBearing => _sinceBelieved < BearingPatienceSeconds;

        // The filter's angle, carried on to the middle of the time for which it will be shown.
        private double Angle =>
            _isAbsolute
                ? Filter!.Angle + Filter.Drift * (_model.Integrator.Motion.Seconds + _model.Interval.Seconds / 2)
                : 0;

        public void Configure(EstimatorSettings settings)
        {
            Turns.SetNose(settings.Mounting.Inverse().Rotate(Vector3D.UnitX));
            _timeConstant = (float)settings.HeadingTimeConstantSeconds;
            double change = _declination - settings.MagneticDeclinationRadians;
            _declination = settings.MagneticDeclinationRadians;
            if (change == 0 || Compass is not { IsSet: true })
                return;
            Filter!.Angle += change;
            _output.TurnHeading(change);
        }

        /// <summary>Turns the output at once, as the application asked. A relative heading is then exact.</summary>
        public void Zero(double radians)
        {
            _zeroed += radians;
            _output.TurnHeading(radians);
            _walkVariance = _drift = _turn = 0;
        }

        /// <summary>
        /// The integrator's yaw has been made zero. Any magnetometer starts afresh, from its recent readings.
        /// </summary>
        public void Start(double radiansTurned)
        {
            Turns.Reset();
            _walkVariance = _drift = _turn = 0;
            if (_isAbsolute)
                Filter!.Angle -= radiansTurned;
            else
                _zeroed = 0;
            Show();
            if (Compass is not { IsSet: true } compass)
                return;
            compass.Restart();
            if (AddField(compass.RecentX, compass.RecentY, compass.RecentZ) && !HasBearing)
                Filter!.Variance = Scalar.Degree * Scalar.Degree;
        }

        /// <summary>Takes a magnetometer's reading. True if it set the heading.</summary>
        public bool AddField(float x, float y, float z)
        {
            MagneticCompass compass = Compass ??= new MagneticCompass();
            compass.Add(x, y, z, _model.Integrator);
            if (compass.IsSet || !compass.TrySet(out double bearing))
                return false;

            // A known bearing is better than one reading.
            if (!HasBearing)
                MakeAbsolute(bearing - _declination, 1);
            return true;
        }

        /// <summary>Takes the angle that a given bearing asks for, with its variance.</summary>
        public void AddBearing(double angle, float variance)
        {
            float open = _model.Integrator.Motion.Seconds,
                seconds = _sinceBearing + open;
            _sinceBearing = -open;
            if (!_isAbsolute)
            {
                _sinceBelieved = -open;
                MakeAbsolute(angle, variance);
                return;
            }

            HeadingFilter filter = Filter!;
            float innovation = (float)Scalar.WrapAngle(angle - filter.Angle - filter.Drift * open);
            if (9 * (filter.Variance + variance) < innovation * innovation)
            {
                if (_sinceBelieved + open < BearingPatienceSeconds)
                    return;
                filter.Variance += innovation * innovation;
            }

            _sinceBelieved = -open;
            filter.Correct(
                innovation,
                seconds < BearingSeconds ? variance * BearingSeconds / (seconds + 1e-6f) : variance
            );
            Show();
        }

        /// <summary>Call it as an interval is closed.</summary>
        public void Close(Interval interval)
        {
            Turns.Update(interval.End, interval.Sums);
            Compass?.Close();
            if (!_isAbsolute)
                return;
            _sinceBearing += interval.Seconds;
            _sinceBelieved += interval.Seconds;
        }

        /// <summary>Lets the heading's doubt grow over the closed interval.</summary>
        /// <param name="offset">What is known of the gyroscope's offset about the vertical.</param>
        /// <param name="rest">What the interval's rest, if any, found.</param>
        /// <param name="heldTurn">How far that rest turned the integrator back.</param>
        public void Predict(VerticalOffset offset, RestKeeper rest, float heldTurn)
        {
            Interval interval = _model.Interval;
            EarthAxes axes = interval.End;
            float seconds = interval.Seconds,
                walk =
                    (
                        Walk * Walk
                        + WalkPerRate * WalkPerRate * interval.RateSquared
                        + WalkPerTilt * WalkPerTilt * _model.TurnWalkVariance
                    ) * seconds,
                missed = interval.Sums.MissedVariance == 0
                    ? 0
                    : interval.Sums.MissedAbout(axes.UpX, axes.UpY, axes.UpZ);
            if (_isAbsolute)
            {
                if (offset.WasRenewed)
                    Filter!.RestartDrift(offset.Variance);
                Filter!.Predict(seconds, walk + missed + heldTurn * heldTurn);
            }
            else if (rest.IsAtRest)
            {
                _drift += seconds * rest.Judge.DisputedRate * DisputedShare;
            }
            else
            {
                float disputed = rest.Judge.DisputedRate * DisputedShare,
                    variance = offset.DriftVariance(_model.Integrator);
                _walkVariance += walk + missed / (WalkShare * WalkShare);
                _drift += seconds * (float)Scalar.Sqrt(variance + disputed * disputed);
                _turn += axes.VerticalTurn(interval.Sums);
            }
        }

        /// <summary>Corrects an absolute heading by the closed interval's readings. False if it is relative.</summary>
        public bool Correct(float tiltVariance)
        {
            if (!_isAbsolute)
                return false;
            if (Compass is { IsSet: true })
                Compass.Observe(
                    Filter!,
                    _model.Interval,
                    tiltVariance,
                    _model.Filter.TiltVariance,
                    _timeConstant,
                    _declination
                );
            Show();
            return true;
        }

        private void MakeAbsolute(double angle, float variance)
        {
            if (!_isAbsolute)
                _zeroed = 0;
            _isAbsolute = true;
            (Filter ??= new HeadingFilter()).Set(angle, variance);
            Show();
        }

        private void Show() => _output.SetHeading(_zeroed + Angle);
    }
}
