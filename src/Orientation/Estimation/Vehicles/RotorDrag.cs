namespace NanoOrientation
{
    /// <summary>
    /// A multirotor in flight. Thrust is along z, so the accelerometer's x and y feel only the rotors' drag: -k times
    /// the velocity through the air. That makes them a speed sensor, once k is learned.
    /// </summary>
    /// <remarks>
    /// In a hand, x and y feel every push instead. The misfit then grows, and the model stands aside.
    /// </remarks>
    internal sealed class RotorDrag : VehicleModel
    {
        // The coefficient k, in 1/s: the first guess, its standard deviation, and its bounds.
        private const float UsualDrag = 0.57f,
            DragSpread = 0.25f,
            LeastDrag = 0.1f,
            MostDrag = 1.5f;

        // Its walk over one second: always, and for each m/s² of misfit, so that what a hand taught it is unlearned.
        private const float DragWalk = 0.003f,
            DragWalkPerMisfit = 0.47f;

        // The noise over one second, in m/s²: always, and as a share of the recent misfit and of the present one.
        private const float Noise = 0.007f,
            NoisePerRecentMisfit = 0.94f,
            NoisePerMisfit = 0.28f;

        // The misfit is remembered for this long, and halves the trust at this size.
        private const float MisfitSeconds = 0.86f,
            DoubtfulMisfit = 0.2f;

        // This share of the misfit that the filter expects of itself is not held against the model.
        private const float ExcusedShare = 0.2f;

        // In m/s: the speed through the air at the start and at take-off, and its walk in gusts, always and for each
        // m/s.
        private const float InitialSpeed = 6.7f,
            TakeOffSpeed = 0.15f,
            SpeedWalk = 0.14f,
            SpeedWalkPerSpeed = 0.071f;

        // Shaking that the gyroscope samples badly walks the tilt: radians over one second, for each rad/s of it.
        private const float TiltWalkPerShaking = 0.0065f;

        private const float BoundLooseness = 3.1f,
            UsualClimbSeconds = 2.2f;

        private float _drag = UsualDrag,
            _misfitSquared;

        public override Vehicle Kind => Vehicle.Multirotor;

        public override float Looseness => BoundLooseness;

        public override float ClimbSeconds => UsualClimbSeconds;

        public override float SpeedWalkVariance(float speedSquared) =>
            SpeedWalk * SpeedWalk + SpeedWalkPerSpeed * SpeedWalkPerSpeed * speedSquared;

        public override void Start(ErrorFilter filter)
        {
            _misfitSquared = 0;
            filter.Restart(State.VehicleFirst, DragSpread * DragSpread);
        }

        public override void DoubtVelocity(ErrorFilter filter, Interval interval, bool hasRested)
        {
            float speed = hasRested ? TakeOffSpeed : InitialSpeed;
            filter.AddVariance(State.SpeedEast, speed * speed);
            filter.AddVariance(State.SpeedNorth, speed * speed);
        }

        public override void Observe(ErrorFilter filter, Interval interval, Velocity velocity)
        {
            float x = interval.ForceX,
                y = interval.ForceY,
                z = interval.ForceZ,
                drag = _drag;
            float forwardMisfit = velocity.OffsetForward - interval.Forward(x, y, z) - drag * velocity.MeanForward;
            float leftMisfit = velocity.OffsetLeft - interval.Left(x, y, z) - drag * velocity.MeanLeft;
            float noise = JudgeFit(
                filter,
                velocity,
                (forwardMisfit * forwardMisfit + leftMisfit * leftMisfit) / 2,
                interval.Seconds
            );
            Wander(filter, interval);
            if (Trust < UsefulTrust)
                return;

            EarthAxes body = interval.Body;
            WeighSpeedAlong(filter, drag * body.EastX, drag * body.NorthX, drag * body.UpX);
            filter.Weigh(State.ForceForward, -1);
            filter.Weigh(State.VehicleFirst, velocity.MeanForward);
            filter.Observe(forwardMisfit, noise);

            WeighSpeedAlong(filter, drag * body.EastY, drag * body.NorthY, drag * body.UpY);
            filter.Weigh(State.ForceLeft, -1);
            filter.Weigh(State.VehicleFirst, velocity.MeanLeft);
            filter.Observe(leftMisfit, noise);
        }

        public override void Correct(float first, float second)
        {
            float drag = _drag + first;
            _drag =
                drag < LeastDrag ? LeastDrag
                : MostDrag < drag ? MostDrag
                : drag;
        }

        // Sets the trust, and returns the measurements' variance.
        private float JudgeFit(ErrorFilter filter, Velocity velocity, float misfitSquared, float seconds)
        {
            float speedVariance = filter.VarianceOf(State.SpeedEast) + filter.VarianceOf(State.SpeedNorth);
            float speedSquared = velocity.MeanForward * velocity.MeanForward + velocity.MeanLeft * velocity.MeanLeft;
            float expected = _drag * _drag * speedVariance + speedSquared * filter.VarianceOf(State.VehicleFirst);
            float excused = expected < 0 ? 0 : ExcusedShare * expected;
            misfitSquared *= misfitSquared / (misfitSquared + excused + 1e-12f);
            _misfitSquared += (misfitSquared - _misfitSquared) * seconds / (MisfitSeconds + seconds);

            Trust = TrustFor(_misfitSquared / (DoubtfulMisfit * DoubtfulMisfit), 0);
            float noise =
                Noise * Noise
                + NoisePerRecentMisfit * NoisePerRecentMisfit * _misfitSquared
                + NoisePerMisfit * NoisePerMisfit * misfitSquared;
            return noise / (seconds * Trust);
        }

        private void Wander(ErrorFilter filter, Interval interval)
        {
            float seconds = interval.Seconds,
                room = DragSpread * DragSpread - filter.VarianceOf(State.VehicleFirst);
            float drag = (DragWalk * DragWalk + DragWalkPerMisfit * DragWalkPerMisfit * _misfitSquared) * seconds;
            filter.AddVariance(
                State.VehicleFirst,
                drag < room ? drag
                    : room < 0 ? 0
                    : room
            );

            float tilt = TiltWalkPerShaking * TiltWalkPerShaking * interval.RateVariance * seconds * Trust;
            filter.AddVariance(State.TiltEast, tilt);
            filter.AddVariance(State.TiltNorth, tilt);
        }
    }
}
