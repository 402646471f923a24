namespace NanoOrientation
{
    /// <summary>
    /// A fixed wing, which the air meets from the front: it hardly slips sideways, and sinks along its z axis only by its
    /// angle of attack. A turn then shows its airspeed, which stays near a cruising speed. It learns that speed, and the
    /// sink at one g.
    /// </summary>
    /// <remarks>
    /// The filter's velocity is the one through the air, so a steady wind makes no difference. On its wheels the same
    /// holds at a lower speed. In a hand it does not, and the model stands aside.
    /// </remarks>
    internal sealed class WingFlow : VehicleModel
    {
        private const int CruiseState = State.Vehicle,
            SinkState = State.Vehicle + 1;

        // Standard deviations at first, in m/s: of the airspeed and of the sink.
        private const float InitialSpeed = 5.2f,
            InitialSink = 0.079f;

        // The noise over one second, in m/s: sideways, along z, and of the airspeed about the cruise.
        private const float SideNoise = 0.23f,
            TopNoise = 0.04f,
            CruiseNoise = 11;

        // Each grows by this share of the recent misfit, and that along z for each m/s² of load beyond one g.
        private const float NoisePerMisfit = 1.1f,
            NoisePerLoad = 0.081f;

        // The misfit is remembered for this long. It halves the trust at this share of the airspeed, plus this many m/s.
        private const float MisfitSeconds = 4.7f,
            DoubtfulShare = 0.32f,
            DoubtfulMisfit = 0.021f;

        // Walks over one second, in m/s: of the wind, always and for each m/s of misfit; and of the cruise, as a share of
        // the airspeed's distance from it.
        private const float GustWalk = 0.26f,
            GustWalkPerMisfit = 0.05f,
            CruiseWalkShare = 0.49f;

        // It keeps its height, to this many m/s over one second.
        private const float ClimbNoise = 57,
            UsualClimbSeconds = 130;

        private const float BoundLooseness = 31,
            SlowestAirspeed = 7;

        private float _cruise,
            _sink,
            _misfitSquared;

        public override Vehicle Kind => Vehicle.Wing;

        public override float Looseness => BoundLooseness;

        public override float ClimbSeconds => UsualClimbSeconds;

        public override float SlowestSpeed => SlowestAirspeed;

        public override float SpeedWalkVariance =>
            GustWalk * GustWalk + GustWalkPerMisfit * GustWalkPerMisfit * _misfitSquared;

        public override void Start(ErrorFilter filter)
        {
            _misfitSquared = 0;
            filter.Restart(SinkState, InitialSink * InitialSink);
        }

        // Smooth, level flight can feel like rest, so a rest says nothing of the speed.
        public override void DoubtVelocity(InertialModel model, bool hasRested)
        {
            _cruise = model.Velocity.Forward;
            model.Filter.Restart(CruiseState, InitialSpeed * InitialSpeed);
            DoubtForwardSpeed(model, InitialSpeed * InitialSpeed);
        }

        public override void Observe(InertialModel model, float lastingWalkVariance)
        {
            Interval interval = model.Interval;
            Velocity velocity = model.Velocity;
            float seconds = interval.Seconds,
                speed = velocity.MeanForward;
            float slip = velocity.MeanLeft,
                lift = velocity.MeanTop + _sink,
                excess = speed - _cruise;
            _misfitSquared += (slip * slip - _misfitSquared) * seconds / (MisfitSeconds + seconds);
            float doubtful = DoubtfulMisfit * DoubtfulMisfit + DoubtfulShare * DoubtfulShare * speed * speed;
            Trust = TrustFor(_misfitSquared / doubtful, 0);
            if (Trust < UsefulTrust)
                return;

            Measurements measurements = model.Measurements;
            EarthAxes body = interval.Body;
            float weight = seconds * Trust,
                misfit = NoisePerMisfit * NoisePerMisfit * _misfitSquared;
            measurements.Weigh(State.SpeedUp, body.UpY, body.EastY, body.NorthY);
            measurements.Observe(-slip, (SideNoise * SideNoise + misfit) / weight);

            measurements.Weigh(State.SpeedUp, 1);
            measurements.Observe(-velocity.MeanUp, ClimbNoise * ClimbNoise / weight);

            float load = interval.Top(interval.ForceX, interval.ForceY, interval.ForceZ) - Scalar.Gravity;
            float topNoise = TopNoise * TopNoise + NoisePerLoad * NoisePerLoad * load * load + misfit;
            measurements.Weigh(SinkState, 1);
            measurements.Weigh(State.SpeedUp, body.UpZ, body.EastZ, body.NorthZ);
            measurements.Observe(-lift, topNoise / weight);

            model.Filter.AddVariance(CruiseState, CruiseWalkShare * CruiseWalkShare * excess * excess * seconds);
            measurements.Weigh(CruiseState, 1);
            measurements.Weigh(State.SpeedUp, -body.UpX, -body.EastX, -body.NorthX);
            measurements.Observe(excess, CruiseNoise * CruiseNoise / weight);
        }

        public override void Correct(float first, float second, float third)
        {
            _cruise += first;
            _sink += second;
        }
    }
}
