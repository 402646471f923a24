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
        // Standard deviations at first: of the sensor's lead in m, of its pitch in radians, and of the speed in m/s.
        private const float LeadSpread = 0.24f,
            PitchSpread = 0.061f,
            InitialSpeed = 20;
        private const float LongestLead = 10,
            LargestPitch = 0.5f,
            PitchWalk = 0.001f;

        // The noise over one second, in m/s: always, for each m/s of slip, recent and present, and for each rad/s of
        // rocking.
        private const float SideNoise = 0.005f,
            TopNoise = 0.14f;
        private const float NoisePerRecentSlip = 0.27f,
            NoisePerSlip = 0.38f,
            NoisePerRocking = 2;

        // Slip with heave, and rocking, are remembered for this long, and each halves the trust at this size.
        private const float SlipSeconds = 7.7f,
            DoubtfulSlip = 3,
            DoubtfulHeave = 0.84f,
            RockingSeconds = 0.29f,
            DoubtfulRocking = 0.14f;

        // The speed's walk over one second, in m/s. Slip may mean that the forward speed is wrong.
        private const float SpeedWalk = 0.003f,
            ForwardWalkPerSlip = 0.35f;

        // The forward acceleration is zero, to this many m/s² over one second.
        private const float AccelerationNoise = 1.3f;

        // The body is level, to this many radians over one second: always, for each rad/s of rocking, and for each
        // squared radian of slope, so that a ramp is believed.
        private const float RollNoise = 0.2f,
            PitchNoise = 0.036f,
            LevelNoisePerRocking = 1.9f,
            LevelNoisePerSlope = 10;

        private const float BoundLooseness = 24;

        private float _lead,
            _pitch,
            _slipSquared,
            _heaveSquared,
            _rockingSquared;
        private bool _isPitchNext;

        public override Vehicle Kind => Vehicle.Wheeled;

        public override float Looseness => BoundLooseness;

        public override float SpeedWalkVariance(float speedSquared) => SpeedWalk * SpeedWalk;

        public override void Start(ErrorFilter filter)
        {
            _slipSquared = _heaveSquared = _rockingSquared = 0;
            filter.Restart(State.VehicleFirst, LeadSpread * LeadSpread);
            filter.Restart(State.VehicleSecond, PitchSpread * PitchSpread);
        }

        // A steady cruise feels like rest, so a rest says nothing of the speed.
        public override void DoubtVelocity(ErrorFilter filter, Interval interval, bool hasRested) =>
            DoubtForwardSpeed(filter, interval.Body, InitialSpeed * InitialSpeed);

        public override void Observe(ErrorFilter filter, Interval interval, Velocity velocity)
        {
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
            float heave = 2 * (velocity.Top - velocity.MeanTop) / seconds;
            _heaveSquared += (heave * heave - _heaveSquared) * seconds / (SlipSeconds + seconds);
            float looseness =
                _slipSquared / (DoubtfulSlip * DoubtfulSlip) + _heaveSquared / (DoubtfulHeave * DoubtfulHeave);
            Trust = TrustFor(looseness, _rockingSquared / (DoubtfulRocking * DoubtfulRocking));
            if (Trust < UsefulTrust)
                return;

            // The seconds that the interval counts for.
            float weight = seconds * Trust;
            ObserveContact(filter, interval.Body, slip, velocity.MeanTop, yawRate, weight);
            ObserveGentleDriving(filter, interval, velocity, weight);

            // In turn, which keeps the measurements in pairs.
            _isPitchNext = !_isPitchNext;
            if (_isPitchNext)
                ObservePitch(filter, interval.Body, 2 * weight);
            else
                ObserveRoll(filter, interval.Body, 2 * weight);
        }

        public override void Correct(float first, float second)
        {
            _lead = Scalar.Limit(_lead + first, LongestLead);
            _pitch = Scalar.Limit(_pitch + second, LargestPitch);
        }

        private static void DoubtForwardSpeed(ErrorFilter filter, EarthAxes body, float variance) =>
            filter.AddVariance(State.SpeedUp, body.UpX, body.EastX, body.NorthX, variance);

        private static void ObserveGentleDriving(ErrorFilter filter, Interval interval, Velocity velocity, float weight)
        {
            EarthAxes body = interval.Body;
            float acceleration = 2 * (velocity.Forward - velocity.MeanForward) / interval.Seconds;
            filter.Weigh(State.TiltEast, -Scalar.Gravity * body.NorthX, Scalar.Gravity * body.EastX, -1);
            filter.Observe(-acceleration, AccelerationNoise * AccelerationNoise / weight);
        }

        private void ObserveContact(
            ErrorFilter filter,
            EarthAxes body,
            float slip,
            float lift,
            float yawRate,
            float weight
        )
        {
            float noise =
                NoisePerRecentSlip * NoisePerRecentSlip * _slipSquared
                + NoisePerRocking * NoisePerRocking * _rockingSquared;
            DoubtForwardSpeed(filter, body, ForwardWalkPerSlip * ForwardWalkPerSlip * _slipSquared * weight);

            WeighSpeedAlong(filter, body.EastY, body.NorthY, body.UpY);
            filter.Weigh(State.VehicleFirst, -yawRate);
            filter.Observe(-slip, (SideNoise * SideNoise + noise + NoisePerSlip * NoisePerSlip * slip * slip) / weight);

            WeighSpeedAlong(filter, body.EastZ, body.NorthZ, body.UpZ);
            filter.Observe(-lift, (TopNoise * TopNoise + noise + NoisePerSlip * NoisePerSlip * lift * lift) / weight);
        }

        private void ObservePitch(ErrorFilter filter, EarthAxes body, float weight)
        {
            float slope = body.UpX - _pitch;
            filter.AddVariance(State.VehicleSecond, PitchWalk * PitchWalk * weight);
            filter.Weigh(State.TiltEast, body.NorthX, -body.EastX, 0);
            filter.Weigh(State.VehicleSecond, -1);
            filter.Observe(-slope, LevelVariance(PitchNoise, slope) / weight);
        }

        private void ObserveRoll(ErrorFilter filter, EarthAxes body, float weight)
        {
            filter.Weigh(State.TiltEast, body.NorthY, -body.EastY, 0);
            filter.Observe(-body.UpY, LevelVariance(RollNoise, body.UpY) / weight);
        }

        private float LevelVariance(float noise, float slope)
        {
            float steepness = LevelNoisePerSlope * slope * slope;
            return noise * noise
                + LevelNoisePerRocking * LevelNoisePerRocking * _rockingSquared
                + steepness * steepness;
        }
    }
}
