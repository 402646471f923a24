namespace NanoOrientation
{
    /// <summary>
    /// A vehicle on wheels, which moves neither sideways nor upwards. A turn then shows its forward speed, and that
    /// tells its accelerations from tilt. On a straight road only weaker facts are left: it speeds up no more than it
    /// slows down, and stays about level. It learns how far the sensor is ahead of the fixed axle, and how far it is
    /// pitched.
    /// </summary>
    /// <remarks>A hand or a drone slips, heaves and rocks as no car does. The model then stands aside.</remarks>
    internal sealed class WheelContact : VehicleModel
    {
        private const int LeadState = State.Vehicle,
            PitchState = State.Vehicle + 1;

        // Standard deviations at first: of the sensor's lead in m, of its pitch in radians, and of the speed in m/s.
        private const float LeadSpread = 2.4f,
            PitchSpread = 0.012f,
            InitialSpeed = 31;
        private const float LongestLead = 10,
            LargestPitch = 0.5f,
            PitchWalk = 0.001f;

        // The noise over one second, in m/s: always, for each m/s of slip, recent and present, and for each rad/s of
        // rocking.
        private const float SideNoise = 0.0039f,
            TopNoise = 0.83f;
        private const float NoisePerRecentSlip = 0.17f,
            NoisePerSlip = 0.19f,
            NoisePerRocking = 1.7f;

        // Slip and rocking are remembered for this long, and each halves the trust at this size.
        private const float SlipSeconds = 5.1f,
            DoubtfulSlip = 6,
            RockingSeconds = 0.13f,
            DoubtfulRocking = 0.14f;

        // The speed's walk over one second, in m/s. Slip may mean that the forward speed is wrong.
        private const float SpeedWalk = 0.003f,
            ForwardWalkPerSlip = 1.3f;

        // The forward acceleration is zero, to this many m/s² over one second.
        private const float AccelerationNoise = 2.6f;

        // The body is level, to this many radians over one second: always, and for each
        // squared radian of slope, so that a ramp is believed.
        private const float RollNoise = 0.27f,
            PitchNoise = 0.1f,
            LevelNoisePerSlope = 4;

        private const float BoundLooseness = 24;

        private float _lead,
            _pitch,
            _slipSquared,
            _rockingSquared;
        private bool _isPitchNext;

        public override Vehicle Kind => Vehicle.Wheeled;

        public override float Looseness => BoundLooseness;

        public override float SpeedWalkVariance => SpeedWalk * SpeedWalk;

        public override void Start(ErrorFilter filter)
        {
            _slipSquared = _rockingSquared = 0;
            filter.Restart(LeadState, LeadSpread * LeadSpread);
            filter.Restart(PitchState, PitchSpread * PitchSpread);
        }

        // A steady cruise feels like rest, so a rest says nothing of the speed.
        public override void DoubtVelocity(InertialModel model, bool hasRested) =>
            DoubtForwardSpeed(model, InitialSpeed * InitialSpeed);

        public override void Observe(InertialModel model)
        {
            Interval interval = model.Interval;
            Velocity velocity = model.Velocity;
            float x = interval.RateX,
                y = interval.RateY,
                z = interval.RateZ,
                seconds = interval.Seconds;
            float yawRate = interval.Top(x, y, z),
                rockingSquared = x * x + y * y + z * z - yawRate * yawRate;
            float slip = velocity.MeanLeft - _lead * yawRate;
            _slipSquared += (slip * slip - _slipSquared) * seconds / (SlipSeconds + seconds);
            if (rockingSquared < 0)
                rockingSquared = 0;
            _rockingSquared += (rockingSquared - _rockingSquared) * seconds / (RockingSeconds + seconds);
            Trust = TrustFor(
                _slipSquared / (DoubtfulSlip * DoubtfulSlip),
                _rockingSquared / (DoubtfulRocking * DoubtfulRocking)
            );
            if (Trust < UsefulTrust)
                return;

            // The seconds that the interval counts for.
            float weight = seconds * Trust;
            ObserveContact(model, slip, yawRate, weight);
            ObserveGentleDriving(model, weight);

            // In turn, which keeps the measurements in pairs.
            _isPitchNext = !_isPitchNext;
            if (_isPitchNext)
                ObservePitch(model, 2 * weight);
            else
                ObserveRoll(model, 2 * weight);
        }

        public override void Correct(float first, float second, float third)
        {
            _lead = Scalar.Limit(_lead + first, LongestLead);
            _pitch = Scalar.Limit(_pitch + second, LargestPitch);
        }

        private static void ObserveGentleDriving(InertialModel model, float weight)
        {
            Measurements measurements = model.Measurements;
            EarthAxes body = model.Interval.Body;
            float acceleration = 2 * (model.Velocity.Forward - model.Velocity.MeanForward) / model.Interval.Seconds;
            measurements.Weigh(State.TiltEast, -Scalar.Gravity * body.NorthX, Scalar.Gravity * body.EastX, -1);
            measurements.Observe(-acceleration, AccelerationNoise * AccelerationNoise / weight);
        }

        private void ObserveContact(InertialModel model, float slip, float yawRate, float weight)
        {
            Measurements measurements = model.Measurements;
            EarthAxes body = model.Interval.Body;
            float lift = model.Velocity.MeanTop;
            float noise =
                NoisePerRecentSlip * NoisePerRecentSlip * _slipSquared
                + NoisePerRocking * NoisePerRocking * _rockingSquared;
            DoubtForwardSpeed(model, ForwardWalkPerSlip * ForwardWalkPerSlip * _slipSquared * weight);

            measurements.Weigh(State.SpeedUp, body.UpY, body.EastY, body.NorthY);
            measurements.Weigh(LeadState, -yawRate);
            float sideNoise = SideNoise * SideNoise + noise + NoisePerSlip * NoisePerSlip * slip * slip;
            measurements.Observe(-slip, sideNoise / weight);

            measurements.Weigh(State.SpeedUp, body.UpZ, body.EastZ, body.NorthZ);
            float topNoise = TopNoise * TopNoise + noise + NoisePerSlip * NoisePerSlip * lift * lift;
            measurements.Observe(-lift, topNoise / weight);
        }

        private void ObservePitch(InertialModel model, float weight)
        {
            Measurements measurements = model.Measurements;
            EarthAxes body = model.Interval.Body;
            float slope = body.UpX - _pitch;
            model.Filter.AddVariance(PitchState, PitchWalk * PitchWalk * weight);
            measurements.Weigh(PitchState, 1);
            measurements.Weigh(State.TiltEast, -body.NorthX);
            measurements.Weigh(State.TiltNorth, body.EastX);
            measurements.Observe(slope, LevelVariance(PitchNoise, slope) / weight);
        }

        private static void ObserveRoll(InertialModel model, float weight)
        {
            Measurements measurements = model.Measurements;
            EarthAxes body = model.Interval.Body;
            measurements.Weigh(State.TiltEast, body.NorthY);
            measurements.Weigh(State.TiltNorth, -body.EastY);
            measurements.Observe(-body.UpY, LevelVariance(RollNoise, body.UpY) / weight);
        }

        private static float LevelVariance(float noise, float slope) =>
            noise * noise + Scalar.Squared(LevelNoisePerSlope * slope * slope);
    }
}
