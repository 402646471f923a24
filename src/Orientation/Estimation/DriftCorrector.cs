namespace NanoOrientation
{
    /// <summary>The steps of a correction, in their order.</summary>
    internal enum CorrectionStage
    {
        Close,
        Watch,
        Transition,
        Wander,
        MeasureOffset,
        MeasureHints,
        MeasureVehicle,
        MeasureBound,
        Update,
        CorrectGyro,
        CorrectMotion,
        CorrectSums,
        CorrectAttitude,
        PredictHeading,
        CorrectHeading,
    }

    /// <summary>
    /// The slow half of the estimator. About twice a second it weighs what is known of the motion against what was
    /// integrated, and corrects the integrator. It does so in small steps, one for each 10 ms of the samples that
    /// follow, so that no update holds a control loop up.
    /// </summary>
    internal class DriftCorrector
    {
        // The time between corrections: usually; with the larger filter of a vehicle or a given speed; and at the
        // start, after a loss, or while a rest is being confirmed.
        protected const float IntervalSeconds = 0.51f,
            LongIntervalSeconds = 0.59f,
            ShortIntervalSeconds = 0.31f,
            StartingSeconds = 6.4f;

        // A little under 10 ms, so that a loop at 100 Hz takes a step every time.
        private const float StepSeconds = 0.0099f;

        // Standard deviations of a tilt that was levelled: by a moving accelerometer, and at rest.
        private const float ShakenTilt = 0.38f,
            RestingTilt = 0.5f * Scalar.Degree;

        // A loss that may have turned the attitude further than this voids the force that was seen before it.
        // Beyond the second, the velocity of its own interval is no measurement either.
        private const float NotableLoss = 2 * Scalar.Degree,
            LargeLoss = 10 * Scalar.Degree;

        public readonly InertialModel Model;
        public readonly VerticalOffset VerticalOffset = new();
        public readonly GravityCheck Gravity = new();
        public readonly OutputFilter Output = new();
        public readonly TiltConfidence Confidence = new();
        public readonly RestKeeper Rest;
        public readonly MotionEvidence Motion;
        public readonly HeadingKeeper Heading;
        public readonly Feedback Feedback;

        public bool IsLevelled,
            IsLearningSuspended;

        /// <summary>How far into the open interval the next step is due.</summary>
        public float DueSeconds = ShortIntervalSeconds;

        /// <summary>Whether the gravity check found the tilt lost in the latest interval.</summary>
        public bool IsLost;

        /// <summary>The time that the closed intervals have covered.</summary>
        public float Age;

        private int _part;
        private float _heldTurn;
        private bool _isStepping,
            _isVelocitySound;

        public DriftCorrector(GyroIntegrator integrator)
        {
            Model = new InertialModel(integrator);
            Motion = new MotionEvidence(Model);
            Rest = new RestKeeper(Model, Motion);
            Heading = new HeadingKeeper(Model, Output);
            Feedback = new Feedback(Model);
        }

        /// <summary>The step that comes next.</summary>
        public CorrectionStage Stage;

        public void Configure(EstimatorSettings settings)
        {
            while (Stage != CorrectionStage.Close)
                Step();
            Model.Interval.SetMounting(settings.Mounting);
            Motion.Configure(settings);
            Heading.Configure(settings);
        }

        /// <summary>Starts the tilt from a reading of a moving accelerometer.</summary>
        public void Start(float x, float y, float z)
        {
            EarthAxes axes = Model.Interval.End;
            axes.Read(Model.Integrator);
            Feedback.Correction.SetLevelling(axes.East(x, y, z), axes.North(x, y, z), axes.Up(x, y, z));
            Model.Integrator.TurnInEarthFrame(Feedback.Correction);
            Model.Integrator.Motion.Clear();
            Model.RestartTilt(ShakenTilt * ShakenTilt);
            ZeroYaw();
            IsLevelled = true;
            DueSeconds = 0;
        }

        /// <summary>Takes the steps that are due. True if that ended a correction.</summary>
        /// <param name="seconds">The time that has passed since the last chance to do so.</param>
        /// <param name="waitingSeconds">The samples that the integrator has yet to see.</param>
        public virtual bool Work(float seconds, float waitingSeconds)
        {
            if (IsLevelled && Age == 0 && !Align())
                return false;

            _isStepping = true;
            GyroIntegrator integrator = Model.Integrator;
            do
            {
                DueSeconds += StepSeconds;
                Step();
                seconds -= StepSeconds;
            } while (
                0.75f * StepSeconds < seconds
                && DueSeconds < integrator.Motion.Seconds + waitingSeconds
                && Stage != CorrectionStage.Close
            );
            _isStepping = false;
            return Stage == CorrectionStage.Close;
        }

        /// <summary>
        /// After an exception: if it cut a step short, the filter starts afresh, since it would fail again.
        /// </summary>
        public bool Recover()
        {
            if (!_isStepping)
                return false;
            _isStepping = false;
            Model.Integrator.Motion.Clear();
            StartAgain();
            Stage = CorrectionStage.CorrectSums;
            return true;
        }

        /// <summary>Allows for what a gap or clipping hid, as <see cref="MotionSums.Miss"/> takes it.</summary>
        public void Miss(float x, float y, float z, float speed)
        {
            MotionSums open = Model.Integrator.Motion;
            open.Miss(x, y, z, speed);
            if (Confidence.MissedVariance < open.MissedVariance)
                Confidence.MissedVariance = open.MissedVariance;
            if (ShortIntervalSeconds < DueSeconds && Stage == CorrectionStage.Close)
                DueSeconds = ShortIntervalSeconds;
        }

        /// <summary>Takes one step. A stage that finds nothing to do passes its turn to the next.</summary>
        protected void Step()
        {
            bool hasWorked = true;
            do
            {
                switch (Stage++)
                {
                    case CorrectionStage.Close:
                        Close();
                        return;
                    case CorrectionStage.Watch:
                        Watch();
                        return;
                    case CorrectionStage.Transition:
                        if (!Transition.Step(_part++, Model.Filter, Model.Interval, Model.Velocity))
                            Stage = CorrectionStage.Transition;
                        return;
                    case CorrectionStage.Wander:
                        Motion.Wander(VerticalOffset.Tumbling, Gravity);
                        Rest.Watch(isFirst: Age == Model.Interval.Seconds, IsLearningSuspended);
                        return;
                    case CorrectionStage.MeasureOffset:
                        hasWorked = Rest.Observe(VerticalOffset.Variance);
                        break;
                    case CorrectionStage.MeasureHints:
                        hasWorked = _isVelocitySound && Motion.ObserveHints(Rest, Age, VerticalOffset.Tumbling);
                        break;
                    case CorrectionStage.MeasureVehicle:
                        hasWorked = _isVelocitySound && Motion.ObserveVehicle();
                        break;
                    case CorrectionStage.MeasureBound:
                        if (_isVelocitySound)
                            Motion.ObserveBound();
                        return;
                    case CorrectionStage.Update:
                        if (!Model.Measurements.Step())
                            Stage = CorrectionStage.Update;
                        return;
                    case CorrectionStage.CorrectGyro:
                        CorrectGyro();
                        return;
                    case CorrectionStage.CorrectMotion:
                        CorrectMotion();
                        return;
                    case CorrectionStage.CorrectSums:
                        hasWorked = Feedback.CorrectSums(Gravity, Heading.Compass);
                        break;
                    case CorrectionStage.CorrectAttitude:
                        CorrectAttitude();
                        return;
                    case CorrectionStage.PredictHeading:
                        Confidence.Update(Model, Gravity, Rest.IsAtRest, Age);
                        Heading.Predict(VerticalOffset, Rest, _heldTurn);
                        if (Heading.Filter == null)
                            Finish();
                        return;
                    default:
                        Heading.Correct(Confidence.TiltVariance);
                        Finish();
                        return;
                }
            } while (!hasWorked);
        }

        // Within the first interval, levels by the force so far: a single reading may be shaken 50 degrees off.
        // True once that interval is over.
        protected bool Align()
        {
            MotionSums sums = Model.Integrator.Motion;
            MutableRotation turn = Feedback.Correction;
            turn.SetLevelling(sums.EarthX, sums.EarthY, sums.EarthZ);
            Model.Integrator.TurnInEarthFrame(turn);
            turn.Rotate(ref sums.EarthX, ref sums.EarthY, ref sums.EarthZ);
            sums.TravelX = sums.TravelY = 0;
            return ShortIntervalSeconds < sums.Seconds;
        }

        private void Close()
        {
            Interval interval = Model.Interval;
            interval.Close(Model.Integrator);
            Heading.Close(interval);
            Motion.Close(interval.Seconds);
            DueSeconds = StepSeconds / 2;
            _part = 0;
            if (IsLevelled)
                Age += interval.Seconds;
            else
                Finish();
        }

        private void Watch()
        {
            Interval interval = Model.Interval;
            Model.Velocity.Advance(interval, Gravity.Gravity, Model.Filter.First == 0);
            VerticalOffset.Watch(interval, Age, Motion.Bound.LastingSpeedSquared);

            // The force tells nothing across a loss, and most from where it became steady.
            bool hasLoss = NotableLoss * NotableLoss < interval.Sums.MissedVariance;
            if (hasLoss)
                Gravity.Expect(interval.Sums.MissedVariance);
            else if (Rest.Spell.HasJustBegun)
                Gravity.Restart();
            IsLost = !hasLoss && Gravity.IsLost(Model.Velocity, interval.Seconds, Model.Filter.TiltVariance);
            _isVelocitySound = !IsLost && interval.Sums.MissedVariance < LargeLoss * LargeLoss;
        }

        private void CorrectGyro()
        {
            if (!Feedback.IsSound)
            {
                StartAgain();
                Stage = CorrectionStage.CorrectSums;
                return;
            }

            Confidence.Watch(
                Model,
                Gravity,
                Motion.Vehicle == null ? Scalar.Squared(VerticalOffset.Tumbling) : Motion.Vehicle.Trust
            );
            if (!IsLearningSuspended)
                Feedback.CorrectGyro(VerticalOffset, isMeasured: Rest.Verdict != Verdict.Turn);
        }

        private void CorrectMotion()
        {
            Feedback.CorrectMotion(Motion.Vehicle);
            if (Rest.ShouldLevel)
            {
                LevelByInterval(RestingTilt);
            }
            else if (IsLost)
            {
                Level(Gravity.East, Gravity.North, Gravity.Up, Gravity.Variance);
                Motion.Bound.ForgetSpeed();
            }

            _heldTurn = Rest.Verdict == Verdict.Turn ? 0 : Rest.Settle();
            if (_heldTurn != 0)
                Feedback.Correction.ThenAboutUp(-_heldTurn);
        }

        private void CorrectAttitude()
        {
            Feedback.CorrectAttitude();
            Output.Hide(Feedback.Correction);

            // After a rest that has lasted since the start, the heading is arbitrary.
            if (Rest.IsAtRest && !Rest.HasMoved && !Confidence.IsReady)
                ZeroYaw();
        }

        private void Finish()
        {
            bool isHurried =
                Age < StartingSeconds
                || Motion.Bound.IsHasty
                || Rest.Spell.IsYoung
                || Model.Interval.Sums.MissedVariance + Model.Integrator.Motion.MissedVariance != 0;
            DueSeconds =
                isHurried ? ShortIntervalSeconds
                : Model.Filter.First == 0 ? LongIntervalSeconds
                : IntervalSeconds;
            Stage = CorrectionStage.Close;
        }

        // Starts the filter afresh from the last interval's force. The sensors' corrections stay.
        private void StartAgain()
        {
            Model.Restart();
            Motion.Restart();
            Rest.Verdict = Verdict.Turn;
            LevelByInterval(ShakenTilt);
        }

        private void LevelByInterval(float radiansOfDoubt)
        {
            Interval interval = Model.Interval;
            EarthAxes axes = interval.End;
            float x = interval.ForceX,
                y = interval.ForceY,
                z = interval.ForceZ;
            Level(axes.East(x, y, z), axes.North(x, y, z), axes.Up(x, y, z), radiansOfDoubt * radiansOfDoubt);
        }

        // Makes the correction the turn that points a force up.
        private void Level(float east, float north, float up, float variance)
        {
            Feedback.Correction.SetLevelling(east, north, up);
            Model.RestartTilt(Scalar.Limit(variance, 1));
            Motion.ForgetVelocity();
            Gravity.Expect(0);
            Confidence.Forget();
        }

        private void ZeroYaw()
        {
            EarthAxes axes = Model.Interval.End;
            axes.Read(Model.Integrator);
            double turn = -Heading.Turns.Yaw(axes);
            Feedback.Correction.Set(1, 0, 0, 0);
            Feedback.Correction.ThenAboutUp(turn);
            Model.Integrator.TurnInEarthFrame(Feedback.Correction);
            axes.Read(Model.Integrator);
            Heading.Start(turn);
        }
    }
}
