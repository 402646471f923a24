namespace NanoOrientation
{
    /// <summary>
    /// The slow half of the estimator. Two or three times a second it weighs what is known of the motion against what
    /// was integrated, and corrects the integrator.
    /// </summary>
    internal sealed class DriftCorrector
    {
        /// <summary>
        /// The time between corrections at the start, while a rest is being confirmed, and for a short time constant.
        /// </summary>
        public const float ShortIntervalSeconds = 0.31f;

        private const float IntervalSeconds = 0.465f,
            HurriedSeconds = 5;

        // Standard deviations of a tilt that was levelled: in motion, and at rest.
        private const float ShakenTilt = 0.49f,
            RestingTilt = 0.5f * Scalar.Degree;

        // After clipping, a force that leans this far shows a wrong tilt, if it is within this share of gravity and the
        // body turns no faster than this. True acceleration at that lean would make it longer.
        private const float LostLean = 0.25f,
            GravityShare = 0.01f,
            GentleRate = 150 * Scalar.Degree;

        // In motion, tilt is ready once it has been known this well for this long, and at the latest after that long.
        private const float ReadyTilt = 2 * Scalar.Degree,
            ReadySeconds = 4,
            LongestSettlingSeconds = 30;

        public readonly VerticalOffset VerticalOffset = new();
        public readonly RestKeeper Rest;
        public readonly MotionEvidence Motion;

        public bool IsReady,
            IsLearningSuspended;

        private readonly InertialModel _model;
        private float _age,
            _settledSeconds,
            _meanUp;

        public DriftCorrector(GyroIntegrator integrator)
        {
            _model = new InertialModel(integrator);
            Motion = new MotionEvidence(_model);
            Rest = new RestKeeper(_model, Motion);
        }

        /// <summary>The attitude at the end of the last interval.</summary>
        public EarthAxes Axes => _model.Interval.End;

        /// <summary>Whether the first interval is still open.</summary>
        public bool IsAligning => _age == 0;

        /// <summary>Whether tilt is good enough to split a magnetic field into horizontal and vertical.</summary>
        public bool IsRoughlyLevel => IsReady || HurriedSeconds < _age;

        public float NextIntervalSeconds =>
            _age < HurriedSeconds || Motion.IsHasty || Rest.IsConfirming ? ShortIntervalSeconds : IntervalSeconds;

        public void Configure(EstimatorSettings settings)
        {
            _model.Interval.SetMounting(settings.Mounting);
            Motion.Configure(settings);
        }

        /// <summary>Starts the tilt from a reading of a moving accelerometer.</summary>
        public void Level(float x, float y, float z) => Level(x, y, z, ShakenTilt);

        /// <summary>
        /// Levels by the force so far, within the first interval: a single reading may be shaken 50 degrees off.
        /// </summary>
        public void Align(MotionSums sums)
        {
            float east = sums.EarthX,
                north = sums.EarthY,
                up = sums.EarthZ;
            _model.Level(east, north, up, ShakenTilt);
            sums.EarthZ = (float)Scalar.Sqrt(east * east + north * north + up * up);
            sums.EarthX = sums.EarthY = sums.TravelX = sums.TravelY = 0;
        }

        /// <summary>
        /// For an interval soon after clipping. In gentle motion the force shows at once what was missed; in hard
        /// motion it would mislead, and the filter is left to its doubt.
        /// </summary>
        public void LevelIfLost(MotionSums sums)
        {
            float weight = Scalar.Gravity * sums.Seconds,
                leanSquared = sums.EarthX * sums.EarthX + sums.EarthY * sums.EarthY,
                excess = (float)Scalar.Sqrt(leanSquared + sums.EarthZ * sums.EarthZ) - weight;
            bool isGentle =
                sums.RateSquared < GentleRate * GentleRate * sums.Seconds && Scalar.Abs(excess) < GravityShare * weight;
            bool isTilted = LostLean * LostLean * weight * weight < leanSquared || sums.EarthZ < 0;
            if (!isGentle || !isTilted)
                return;
            Align(sums);
            _meanUp = Scalar.Gravity;
            Motion.ForgetVelocity();
        }

        public void TurnHeading(double radians) => _model.TurnHeading(radians);

        /// <summary>Allows for rotation that may have been missed.</summary>
        public void Doubt(float radians)
        {
            _model.Doubt(radians);
            Rest.Doubt();
            if (ShakenTilt < radians)
                Motion.ForgetVelocity();
        }

        /// <summary>
        /// Takes one interval. True if it ends a rest that has lasted since the start, when the heading is arbitrary.
        /// </summary>
        public bool Update(MotionSums sums)
        {
            InertialModel model = _model;
            RestKeeper rest = Rest;
            MotionEvidence motion = Motion;
            bool hadRested = rest.HasRested;

            model.Predict(motion.BeginInterval(VerticalOffset.Tumbling));
            VerticalOffset.Watch(model.Interval, _age += sums.Seconds, motion.LastingSpeedSquared);

            Verdict verdict = rest.Observe(VerticalOffset.Variance, isFirst: _age == sums.Seconds, IsLearningSuspended);
            motion.Observe(rest, _age, VerticalOffset.Tumbling);
            model.Filter.Finish();
            if (!model.IsSound)
            {
                StartAgain();
                return false;
            }

            bool isMeasured = verdict != Verdict.Turn;
            if (!IsLearningSuspended)
                model.CorrectGyro(VerticalOffset, isMeasured);
            model.CorrectMotion(motion.Vehicle);

            if (isMeasured && rest.Settle(verdict))
                LevelByInterval(RestingTilt);
            if (IsUpsideDown(sums))
                LevelByInterval(ShakenTilt);
            if (!IsReady)
                IsReady = rest.IsAtRest || HasSettled(sums.Seconds);
            return !hadRested && rest.HasRested && !rest.HasMoved;
        }

        /// <summary>Starts the filter afresh from the last interval's force. The sensors' corrections stay.</summary>
        public void StartAgain()
        {
            _model.Restart();
            Motion.Restart();
            Rest.Doubt();
            LevelByInterval(ShakenTilt);
        }

        private void LevelByInterval(float radiansOfDoubt)
        {
            Interval interval = _model.Interval;
            Level(interval.ForceX, interval.ForceY, interval.ForceZ, radiansOfDoubt);
        }

        private void Level(float x, float y, float z, float radiansOfDoubt)
        {
            EarthAxes axes = Axes;
            axes.Read(_model.Integrator);
            _model.Level(axes.East(x, y, z), axes.North(x, y, z), axes.Up(x, y, z), radiansOfDoubt);
            _meanUp = Scalar.Gravity;
            Motion.ForgetVelocity();
        }

        // Upside down, gravity leaks into no horizontal direction, and the filter would be content.
        // A rocket that coasts feels a force downwards too, but a weaker one.
        private bool IsUpsideDown(MotionSums sums)
        {
            _meanUp += (sums.EarthZ - _meanUp * sums.Seconds) / (1 + sums.Seconds);
            return _meanUp < -0.6f * Scalar.Gravity;
        }

        private bool HasSettled(float seconds)
        {
            _settledSeconds = _model.TiltVariance < ReadyTilt * ReadyTilt ? _settledSeconds + seconds : 0;
            return ReadySeconds < _settledSeconds || LongestSettlingSeconds < _age;
        }
    }
}
