namespace NanoOrientation
{
    /// <summary>The Kalman filter's parts, and how the sensors' errors start and wander.</summary>
    internal sealed class InertialModel
    {
        /// <summary>The standard deviation of the offset's walk over one second, in rad/s.</summary>
        public const float OffsetWalk = 0.003f * Degree;

        private const float Degree = Scalar.Degree;
        private const int Diagonal = ErrorFilter.Diagonal;

        // Standard deviations at the start: of the gyroscope's offset and gain, and of the accelerometer's offset.
        private const float InitialOffset = 1.8f * Degree,
            InitialGain = 0.0057f,
            InitialForce = 0.071f;

        // For about this long after the start, the offset's deviation grows over one second: by a share of how far the
        // offset is beyond the usual, and by this many rad/s for each m/s of stray speed.
        private const float GrowthSeconds = 7.1f,
            OffsetGrowth = 0.55f,
            UsualOffset = 9.2f * Degree,
            OffsetPerStraySpeed = 0.016f;

        // Standard deviations of each walk over one second: always, and for each rad/s of rate.
        private const float TiltWalk = 0.00086f,
            TiltWalkPerRate = 0.0012f,
            OffsetWalkPerRate = 0.008f * Degree;
        private const float ForceWalk = 0.001f,
            ForceWalkPerRate = 0.00024f,
            GainWalk = 1e-5f,
            ClimbWalk = 0.65f;

        // Shaking that the gyroscope samples too slowly walks the tilt: radians over one second, for each radian that
        // the shaking turns in one sample. With steps under the second, that falls with their square.
        private const float TiltWalkPerShaking = 1,
            CoarseStepSeconds = 0.02f;

        // The error of gain that is allowed for where it cannot be learned.
        private const float BlurredGain = 0.0017f;

        // A speed that is unknown, times a turn that is unknown, is beyond a linear filter. This share of the
        // velocity's variance allows for that each second, and for what rounding takes from the small variances beside
        // a large one.
        private const float UnknownSpeedShare = 1.6e-5f;

        public readonly GyroIntegrator Integrator;
        public readonly ErrorFilter Filter = new();
        public readonly Measurements Measurements;
        public readonly Interval Interval = new();
        public readonly Velocity Velocity = new();

        /// <summary>
        /// What the gyroscope's errors added each second of the interval to the variance about any axis.
        /// </summary>
        public float TurnWalkVariance;

        public InertialModel(GyroIntegrator integrator)
        {
            Integrator = integrator;
            Measurements = new Measurements(Filter);
            Restart();
        }

        /// <summary>Forgets how well anything is known. The sensors' corrections stay.</summary>
        public void Restart()
        {
            Measurements.Clear();
            System.Array.Clear(Filter.Rows, 0, Filter.Rows.Length);
            Filter.Restarted = ~0;
            DoubtOffset(InitialOffset * InitialOffset);
            for (int axis = 0; axis < 3; axis++)
                Filter.AddVariance(State.Gain + axis, InitialGain * InitialGain);
            Filter.AddVariance(State.ForceForward, InitialForce * InitialForce);
            Filter.AddVariance(State.ForceLeft, InitialForce * InitialForce);
        }

        /// <summary>Takes the vertical and a vehicle's own states into use, afresh, or out of use.</summary>
        public void UseAllStates(bool areUsed)
        {
            Filter.First = areUsed ? 0 : State.FirstGeneral;
            for (int state = 0; state < State.FirstGeneral; state++)
                Filter.Restart(state, 0);
        }

        /// <summary>Adds the process noise: how far the errors may have wandered over the interval.</summary>
        /// <param name="speedWalkVariance">What the velocity's variance gains each second.</param>
        /// <param name="tumbling">Near 1 if the rate varies because the body is turned every way, not shaken.</param>
        public void Wander(float speedWalkVariance, float tumbling)
        {
            Interval interval = Interval;
            float[] p = Filter.Rows;
            float seconds = interval.Seconds,
                turning = interval.RateSquared * seconds;
            float step = interval.StepSeconds,
                coarseStep = step < CoarseStepSeconds ? step * step / CoarseStepSeconds : step,
                shaking = interval.RateVariance * coarseStep * coarseStep * (1 - tumbling);
            TurnWalkVariance =
                TiltWalk * TiltWalk
                + TiltWalkPerRate * TiltWalkPerRate * interval.RateSquared
                + TiltWalkPerShaking * TiltWalkPerShaking * shaking;

            // What the gains do in a blurred interval is left out of the transition, so it counts as noise.
            float blurred = BlurredGain * (1 - interval.Sharpness),
                tilt = (TurnWalkVariance + blurred * blurred * turning) * seconds;
            p[State.TiltEast * Diagonal] += tilt;
            p[State.TiltNorth * Diagonal] += tilt;

            float speedVariance = p[State.SpeedEast * Diagonal] + p[State.SpeedNorth * Diagonal],
                speed = (speedWalkVariance + UnknownSpeedShare * speedVariance) * seconds;
            if (interval.Sums.MissedVariance != 0)
                speed += AllowForLoss(interval.Sums, interval.Sensor);
            p[State.SpeedEast * Diagonal] += speed;
            p[State.SpeedNorth * Diagonal] += speed;
            if (Filter.First == 0)
                p[State.SpeedUp * Diagonal] += speed + ClimbWalk * ClimbWalk * seconds;

            // What is never seen wanders no further than was unknown at the start.
            float offset = OffsetWalk * OffsetWalk * seconds + OffsetWalkPerRate * OffsetWalkPerRate * turning;
            for (int i = State.Offset * Diagonal; i < State.Gain * Diagonal; i += Diagonal)
            {
                if (p[i] < InitialOffset * InitialOffset)
                    p[i] += offset;
                if (p[i + 3 * Diagonal] < InitialGain * InitialGain)
                    p[i + 3 * Diagonal] += GainWalk * GainWalk * seconds;
            }

            for (int i = State.ForceForward * Diagonal; i <= State.ForceLeft * Diagonal; i += Diagonal)
            {
                if (p[i] < 2 * InitialForce * InitialForce)
                    p[i] += ForceWalk * ForceWalk * seconds + ForceWalkPerRate * ForceWalkPerRate * turning;
            }
        }

        /// <summary>
        /// Widens the doubt about the offset, soon after the start, at two signs that it is larger than is usual.
        /// </summary>
        /// <param name="age">The seconds since the start.</param>
        /// <param name="straySpeedSquared">A lasting speed that the body can hardly have.</param>
        public void ExpectLargerOffset(float age, float straySpeedSquared)
        {
            GyroIntegrator gyro = Integrator;
            float excess =
                Scalar.SquaredLength(gyro._offsetX, gyro._offsetY, gyro._offsetZ) - UsualOffset * UsualOffset;
            float growth =
                OffsetPerStraySpeed * OffsetPerStraySpeed * straySpeedSquared
                + (excess < 0 ? 0 : OffsetGrowth * OffsetGrowth * excess);
            float fading = age / GrowthSeconds;
            DoubtOffset(growth * Interval.Seconds / (1 + fading * fading * fading * fading));
        }

        public void DoubtOffset(float variance)
        {
            for (int axis = 0; axis < 3; axis++)
                Filter.AddVariance(State.Offset + axis, variance);
        }

        /// <summary>Starts the tilt afresh, with this variance about each axis.</summary>
        public void RestartTilt(float variance)
        {
            Filter.Restart(State.TiltEast, variance);
            Filter.Restart(State.TiltNorth, variance);
        }

        /// <summary>Starts the velocity afresh, as a speed along the body's x axis.</summary>
        public void RestartVelocity(float forward, float doubt)
        {
            Velocity.SetForward(Interval, forward);
            Filter.Restart(State.SpeedEast, doubt * doubt);
            Filter.Restart(State.SpeedNorth, doubt * doubt);
            if (Filter.First == 0)
                Filter.Restart(State.SpeedUp, doubt * doubt);
        }

        // Adds the missed turn to the tilt's covariance, and returns what the velocity's variance gains.
        private float AllowForLoss(MotionSums sums, EarthAxes axes)
        {
            // Beyond a radian a variance has no meaning.
            if (Filter.TiltVariance < 1)
            {
                DoubtTilt(axes.EastX, axes.NorthX, sums.MissedX);
                DoubtTilt(axes.EastY, axes.NorthY, sums.MissedY);
                DoubtTilt(axes.EastZ, axes.NorthZ, sums.MissedZ);
            }

            // The missed turn has leaked gravity for about half of the interval.
            float leak = Scalar.Gravity * sums.Seconds / 2;
            return sums.MissedSpeed * sums.MissedSpeed + leak * leak * sums.MissedVariance;
        }

        private void DoubtTilt(float east, float north, float radians) =>
            Filter.AddJointVariance(State.TiltEast, east, State.TiltNorth, north, radians * radians);
    }
}
