namespace NanoOrientation
{
    /// <summary>
    /// A multirotor in flight. Thrust is along z, so the accelerometer's x and y feel only the rotors' drag: -k times
    /// the velocity through the air. That makes them a speed sensor, once k is learned.
    /// </summary>
    /// <remarks>
    /// The filter's velocity is then the one through the air, which gusts change with no acceleration. The wind is
    /// learned too, since <see cref="BoundedSpeed"/> holds for the velocity over the ground.
    /// In a hand, x and y feel every push instead. The misfit then grows, and the model stands aside.
    /// </remarks>
    internal sealed class RotorDrag : VehicleModel
    {
        public const int WindEastState = State.Vehicle + 1,
            WindNorthState = State.Vehicle + 2;
        private const int DragState = State.Vehicle;

        // The coefficient k, in 1/s: the first guess, its standard deviation, and its bounds.
        private const float UsualDrag = 0.5f,
            DragSpread = 0.15f,
            LeastDrag = 0.1f,
            MostDrag = 1.5f;

        // Its walk over one second, for each m/s² of misfit, so that what a hand taught it is unlearned.
        private const float DragWalkPerMisfit = 0.14f;

        // The noise over one second, in m/s²: always, and as a share of the recent misfit.
        private const float Noise = 0.058f,
            NoisePerMisfit = 0.17f;

        // The misfit is remembered for this long, and halves the trust at this size.
        private const float MisfitSeconds = 0.37f,
            DoubtfulMisfit = 0.4f;

        // Standard deviations in m/s: of the speed at the start, and of the wind.
        private const float InitialSpeed = 3.5f,
            UsualWind = 7;

        // Walks over one second, in m/s: of the velocity, and of the wind for each m/s² of misfit.
        private const float SpeedWalk = 0.04f,
            GustWalkPerMisfit = 3;

        private const float BoundLooseness = 6;

        /// <summary>The wind's velocity, in m/s.</summary>
        public float WindEast,
            WindNorth;

        private float _drag = UsualDrag,
            _misfitSquared;

        public override Vehicle Kind => Vehicle.Multirotor;

        public override float Looseness => BoundLooseness;

        public override float SpeedWalkVariance => SpeedWalk * SpeedWalk;

        public override void Start(ErrorFilter filter)
        {
            _misfitSquared = 0;
            filter.Restart(DragState, DragSpread * DragSpread);
        }

        public override void DoubtVelocity(InertialModel model, bool hasRested)
        {
            ErrorFilter filter = model.Filter;
            WindEast = WindNorth = 0;
            filter.Restart(WindEastState, 0);
            filter.Restart(WindNorthState, 0);
            DoubtWind(filter, UsualWind * UsualWind);
            if (hasRested)
                return;
            filter.AddVariance(State.SpeedEast, InitialSpeed * InitialSpeed);
            filter.AddVariance(State.SpeedNorth, InitialSpeed * InitialSpeed);
        }

        public override void Observe(InertialModel model)
        {
            Interval interval = model.Interval;
            Velocity velocity = model.Velocity;
            float x = interval.ForceX,
                y = interval.ForceY,
                z = interval.ForceZ,
                drag = _drag;
            float forward = velocity.MeanForward,
                left = velocity.MeanLeft,
                seconds = interval.Seconds;
            float forwardMisfit = velocity.OffsetForward - interval.Forward(x, y, z) - drag * forward;
            float leftMisfit = velocity.OffsetLeft - interval.Left(x, y, z) - drag * left;
            float misfitSquared = (forwardMisfit * forwardMisfit + leftMisfit * leftMisfit) / 2;
            _misfitSquared += (misfitSquared - _misfitSquared) * seconds / (MisfitSeconds + seconds);
            Trust = TrustFor(_misfitSquared / (DoubtfulMisfit * DoubtfulMisfit), 0);
            Wander(model.Filter, seconds);
            if (Trust < UsefulTrust)
                return;

            // Each measurement is negated, so that it starts with a weight of 1, which is the cheapest.
            Measurements measurements = model.Measurements;
            EarthAxes body = interval.Body;
            float noise = (Noise * Noise + NoisePerMisfit * NoisePerMisfit * _misfitSquared) / (seconds * Trust);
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
            WindEast += second;
            WindNorth += third;
        }

        // What the wind gains, the velocity through the air loses.
        private static void DoubtWind(ErrorFilter filter, float variance)
        {
            filter.AddJointVariance(State.SpeedEast, -1, WindEastState, 1, variance);
            filter.AddJointVariance(State.SpeedNorth, -1, WindNorthState, 1, variance);
        }

        // A misfit means that the wind has changed, or that k is wrong.
        private void Wander(ErrorFilter filter, float seconds)
        {
            float misfit = _misfitSquared * seconds,
                room = DragSpread * DragSpread - filter.VarianceOf(DragState);
            if (0 < room)
                filter.AddVariance(DragState, Scalar.Limit(DragWalkPerMisfit * DragWalkPerMisfit * misfit, room));
            DoubtWind(filter, GustWalkPerMisfit * GustWalkPerMisfit * misfit * Trust);
        }
    }
}
