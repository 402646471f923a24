namespace NanoOrientation
{
    /// <summary>
    /// A fixed wing, which the air meets from the front: it hardly slips sideways, and sinks along its z axis only by
    /// its angle of attack. A turn then shows its airspeed, which stays near a cruising speed that is learned.
    /// </summary>
    /// <remarks>
    /// The filter's velocity is the one through the air, so a steady wind makes no difference. On its wheels the same
    /// holds at a lower speed. In a hand it does not, and the model stands aside.
    /// </remarks>
    internal sealed class WingFlow : VehicleModel
    {
        private const int CruiseState = State.Vehicle;

        // The airspeed's standard deviation at first, in m/s.
        private const float InitialSpeed = 4.5f;

        // The noise over one second, in m/s: of the slip and the sink, and of the airspeed about the cruise.
        private const float Noise = 0.2f,
            CruiseNoise = 9.2f;

        // The first grows by this share of the recent slip, and the sink's for each m/s² of load beyond one g.
        private const float NoisePerSlip = 1,
            NoisePerLoad = 0.08f;

        // The slip is remembered for this long. It halves the trust at this share of the airspeed, plus this many m/s.
        private const float SlipSeconds = 5,
            DoubtfulShare = 0.32f,
            DoubtfulSlip = 0.1f;

        // Walks over one second: of the wind in m/s, and of the cruise as a share of the airspeed's distance from it.
        private const float GustWalk = 0.35f,
            CruiseWalkShare = 0.35f;

        private const float BoundLooseness = 40,
            UsualClimbSeconds = 130,
            SlowestAirspeed = 7;

        private float _cruise,
            _slipSquared;

        public override Vehicle Kind => Vehicle.Wing;

        public override float Looseness => BoundLooseness;

        public override float ClimbSeconds => UsualClimbSeconds;

        public override float SlowestSpeed => SlowestAirspeed;

        public override float SpeedWalkVariance => GustWalk * GustWalk;

        public override void Start(ErrorFilter filter) => _slipSquared = 0;

        // Smooth, level flight can feel like rest, so a rest says nothing of the speed.
        public override void DoubtVelocity(InertialModel model, bool hasRested)
        {
            _cruise = model.Velocity.Forward;
            model.Filter.Restart(CruiseState, InitialSpeed * InitialSpeed);
            DoubtForwardSpeed(model, InitialSpeed * InitialSpeed);
        }

        public override void Observe(InertialModel model)
        {
            Interval interval = model.Interval;
            Velocity velocity = model.Velocity;
            float seconds = interval.Seconds,
                speed = velocity.MeanForward,
                slip = velocity.MeanLeft;
            _slipSquared += (slip * slip - _slipSquared) * seconds / (SlipSeconds + seconds);
            float doubtful = DoubtfulSlip * DoubtfulSlip + DoubtfulShare * DoubtfulShare * speed * speed;
            Trust = TrustFor(_slipSquared / doubtful, 0);
            if (Trust < UsefulTrust)
                return;

            Measurements measurements = model.Measurements;
            EarthAxes body = interval.Body;
            float weight = seconds * Trust,
                noise = Noise * Noise + NoisePerSlip * NoisePerSlip * _slipSquared;
            measurements.Weigh(State.SpeedUp, body.UpY, body.EastY, body.NorthY);
            measurements.Observe(-slip, noise / weight);

            float load = interval.Top(interval.ForceX, interval.ForceY, interval.ForceZ) - Scalar.Gravity;
            measurements.Weigh(State.SpeedUp, body.UpZ, body.EastZ, body.NorthZ);
            measurements.Observe(-velocity.MeanTop, (noise + NoisePerLoad * NoisePerLoad * load * load) / weight);

            float excess = speed - _cruise;
            model.Filter.AddVariance(CruiseState, CruiseWalkShare * CruiseWalkShare * excess * excess * seconds);
            measurements.Weigh(CruiseState, 1);
            measurements.Weigh(State.SpeedUp, -body.UpX, -body.EastX, -body.NorthX);
            measurements.Observe(excess, CruiseNoise * CruiseNoise / weight);
        }

        public override void Correct(float first, float second, float third) => _cruise += first;
    }
}
