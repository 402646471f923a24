namespace NanoOrientation
{
    /// <summary>
    /// A multirotor in flight. Thrust is along z, so the accelerometer's x and y feel only the rotors' drag: -k times
    /// the velocity through the air. That makes them a speed sensor, once k is learned.
    /// </summary>
    /// <remarks>
    /// The filter's velocity is then the one through the air, which gusts change with no acceleration. Wind and a steady
    /// cruise make a lasting part of it, which is learned, and which <see cref="BoundedSpeed"/> leaves out.
    /// In a hand, x and y feel every push instead. The misfit then grows, and the model stands aside.
    /// </remarks>
    internal sealed class RotorDrag : VehicleModel
    {
        public const int LastingEastState = State.Vehicle + 1,
            LastingNorthState = State.Vehicle + 2;
        private const int DragState = State.Vehicle;

        // The coefficient k, in 1/s: the first guess, its standard deviation, and its bounds.
        private const float UsualDrag = 0.57f,
            DragSpread = 0.13f,
            LeastDrag = 0.1f,
            MostDrag = 1.5f;

        // Its walk over one second, for each m/s² of misfit, so that what a hand taught it is unlearned.
        private const float DragWalkPerMisfit = 0.23f;

        // The noise over one second, in m/s²: always, and as a share of the recent misfit and of the present one.
        private const float Noise = 0.066f,
            NoisePerRecentMisfit = 0.3f,
            NoisePerMisfit = 0.094f;

        // The misfit is remembered for this long, and halves the trust at this size.
        private const float MisfitSeconds = 0.28f,
            DoubtfulMisfit = 0.4f;

        // This share of the misfit that the filter expects of itself is not held against the model.
        private const float ExcusedShare = 0.01f;

        // In m/s: the speed at the start and the wind at take-off. Then the wind's walk over one second: always, for each
        // m/s of airspeed, and for each m/s² of misfit.
        private const float InitialSpeed = 3.5f,
            UsualWind = 7.4f,
            GustWalk = 0.036f,
            GustWalkPerSpeed = 0.017f,
            GustWalkPerMisfit = 3;

        // The lasting velocity walks by this share of what the general model expects.
        private const float LastingShare = 0.048f;

        // Shaking that the gyroscope samples badly walks the tilt: radians over one second, for each rad/s of it.
        private const float TiltWalkPerShaking = 0.0063f;

        private const float BoundLooseness = 6.6f,
            UsualClimbSeconds = 33,
            SpeedWalk = 0.032f;

        /// <summary>The lasting part of the velocity through the air, in m/s.</summary>
        public float LastingEast,
            LastingNorth;

        private float _drag = UsualDrag,
            _misfitSquared;

        public override Vehicle Kind => Vehicle.Multirotor;

        public override float Looseness => BoundLooseness;

        public override float ClimbSeconds => UsualClimbSeconds;

        public override float SpeedWalkVariance => SpeedWalk * SpeedWalk;

        public override void Start(ErrorFilter filter)
        {
            _misfitSquared = 0;
            filter.Restart(DragState, DragSpread * DragSpread);
        }

        public override void DoubtVelocity(InertialModel model, bool hasRested)
        {
            ErrorFilter filter = model.Filter;
            LastingEast = LastingNorth = 0;
            filter.Restart(LastingEastState, 0);
            filter.Restart(LastingNorthState, 0);
            DoubtWind(filter, UsualWind * UsualWind);
            if (hasRested)
                return;
            filter.AddVariance(State.SpeedEast, InitialSpeed * InitialSpeed);
            filter.AddVariance(State.SpeedNorth, InitialSpeed * InitialSpeed);
        }

        public override void Observe(InertialModel model, float lastingWalkVariance)
        {
            Interval interval = model.Interval;
            Velocity velocity = model.Velocity;
            float x = interval.ForceX,
                y = interval.ForceY,
                z = interval.ForceZ,
                drag = _drag;
            float forward = velocity.MeanForward,
                left = velocity.MeanLeft,
                speedSquared = forward * forward + left * left;
            float forwardMisfit = velocity.OffsetForward - interval.Forward(x, y, z) - drag * forward;
            float leftMisfit = velocity.OffsetLeft - interval.Left(x, y, z) - drag * left;
            float noise = JudgeFit(model, speedSquared, (forwardMisfit * forwardMisfit + leftMisfit * leftMisfit) / 2);
            Wander(model, speedSquared, lastingWalkVariance);
            if (Trust < UsefulTrust)
                return;

            Measurements measurements = model.Measurements;
            EarthAxes body = interval.Body;
            noise /= interval.Seconds * Trust;
            measurements.Weigh(State.ForceForward, 1);
            measurements.Weigh(State.SpeedUp, -drag * body.UpX, -drag * body.EastX, -drag * body.NorthX);
            measurements.Weigh(DragState, -forward);
            measurements.Observe(-forwardMisfit, noise);

            measurements.Weigh(State.ForceLeft, 1);
            measurements.Weigh(State.SpeedUp, -drag * body.UpY, -drag * body.EastY, -drag * body.NorthY);
            measurements.Weigh(DragState, -left);
            measurements.Observe(-leftMisfit, noise);
        }

        public override void Correct(float first, float second, float third)
        {
            const float Middle = (MostDrag + LeastDrag) / 2;
            _drag = Middle + Scalar.Limit(_drag + first - Middle, MostDrag - Middle);
            LastingEast += second;
            LastingNorth += third;
        }

        // A change of wind moves the velocity through the air and its lasting part alike.
        private static void DoubtWind(ErrorFilter filter, float variance)
        {
            filter.AddJointVariance(State.SpeedEast, 1, LastingEastState, 1, variance);
            filter.AddJointVariance(State.SpeedNorth, 1, LastingNorthState, 1, variance);
        }

        // Sets the trust, and returns the measurements' variance over one second.
        private float JudgeFit(InertialModel model, float speedSquared, float misfitSquared)
        {
            ErrorFilter filter = model.Filter;
            float seconds = model.Interval.Seconds,
                speedVariance = filter.VarianceOf(State.SpeedEast) + filter.VarianceOf(State.SpeedNorth);
            float expected = _drag * _drag * speedVariance + speedSquared * filter.VarianceOf(DragState);
            float excused = expected < 0 ? 0 : ExcusedShare * expected;
            misfitSquared *= misfitSquared / (misfitSquared + excused + 1e-12f);
            _misfitSquared += (misfitSquared - _misfitSquared) * seconds / (MisfitSeconds + seconds);
            Trust = TrustFor(_misfitSquared / (DoubtfulMisfit * DoubtfulMisfit), 0);
            return Noise * Noise
                + NoisePerRecentMisfit * NoisePerRecentMisfit * _misfitSquared
                + NoisePerMisfit * NoisePerMisfit * misfitSquared;
        }

        private void Wander(InertialModel model, float speedSquared, float lastingWalkVariance)
        {
            ErrorFilter filter = model.Filter;
            float seconds = model.Interval.Seconds,
                trusted = seconds * Trust;
            float room = DragSpread * DragSpread - filter.VarianceOf(DragState);
            if (0 < room)
                filter.AddVariance(
                    DragState,
                    Scalar.Limit(DragWalkPerMisfit * DragWalkPerMisfit * _misfitSquared * seconds, room)
                );

            float gusts =
                GustWalk * GustWalk
                + GustWalkPerSpeed * GustWalkPerSpeed * speedSquared
                + GustWalkPerMisfit * GustWalkPerMisfit * _misfitSquared;
            DoubtWind(filter, gusts * trusted);

            float lasting = LastingShare * LastingShare * lastingWalkVariance * trusted;
            filter.AddVariance(LastingEastState, lasting);
            filter.AddVariance(LastingNorthState, lasting);

            float tilt = TiltWalkPerShaking * TiltWalkPerShaking * model.Interval.RateVariance * trusted;
            filter.AddVariance(State.TiltEast, tilt);
            filter.AddVariance(State.TiltNorth, tilt);
        }
    }
}
