namespace NanoOrientation
{
    /// <summary>
    /// The sensors' side of the Kalman filter: how their errors start and wander, and how the errors that it finds are
    /// moved into the attitude, the velocity and the sensors' corrections.
    /// </summary>
    internal sealed class InertialModel
    {
        /// <summary>A little over the 20 deg/s that the MPU6050's data sheet allows on each axis.</summary>
        public const float LargestOffset = 25 * Degree;

        /// <summary>The standard deviation of the offset's walk over one second, in rad/s.</summary>
        public const float OffsetWalk = 0.005f * Degree;

        private const float Degree = Scalar.Degree;

        // Bounds on what is learned: in rad/s, as a share, and in m/s².
        private const float LargestUnshownOffset = 3 * Degree,
            LargestGainError = 0.05f,
            LargestForceOffset = 2;

        // Standard deviations at the start, in the same units, and the most that the accelerometer's may grow to.
        private const float InitialOffset = 2.8f * Degree,
            InitialGain = 0.007f;
        private const float InitialForce = 0.08f,
            InitialTopForce = 0.41f,
            WidestForce = 0.11f;

        // For about this long after the start, the offset's deviation grows over one second: by a share of how far the
        // offset is beyond the usual, and by this many rad/s for each m/s of stray speed.
        private const float GrowthSeconds = 6.7f,
            OffsetGrowth = 0.26f,
            UsualOffset = 5.3f * Degree,
            OffsetPerStraySpeed = 0.024f;

        // Standard deviations of each walk over one second: always, and for each rad/s of rate.
        private const float TiltWalk = 0.0011f,
            TiltWalkPerRate = 0.0015f,
            OffsetWalkPerRate = 0.006f * Degree;
        private const float ForceWalk = 0.001f,
            ForceWalkPerRate = 0.00092f,
            GainWalk = 1e-5f,
            ClimbWalk = 0.29f;

        // A speed that is unknown, times a turn that is unknown, is beyond a linear filter. This share of the
        // velocity's variance allows for that each second, and for what rounding takes from the small variances beside
        // a large one.
        private const float UnknownSpeedShare = 1.6e-5f;

        // A smaller correction leaves the axes near enough as they are. One beyond the second is no correction at all.
        private const float LargeCorrection = 0.5f * Degree,
            LargestCorrection = 3;

        public readonly GyroIntegrator Integrator;
        public readonly ErrorFilter Filter = new();
        public readonly Interval Interval = new();
        public readonly Velocity Velocity = new();

        public InertialModel(GyroIntegrator integrator)
        {
            Integrator = integrator;
            Restart();
        }

        /// <summary>
        /// False if readings that no body could give have driven the filter beyond what floats can hold.
        /// </summary>
        public bool IsSound
        {
            get
            {
                float[] x = Filter.Rows;
                float east = x[ErrorFilter.Errors + State.TiltEast],
                    north = x[ErrorFilter.Errors + State.TiltNorth];
                return east * east + north * north < LargestCorrection * LargestCorrection && 0 < TiltVariance;
            }
        }

        /// <summary>The sum of the two tilts' variances.</summary>
        public float TiltVariance => Filter.VarianceOf(State.TiltEast) + Filter.VarianceOf(State.TiltNorth);

        /// <summary>Forgets how well anything is known. The sensors' corrections stay.</summary>
        public void Restart()
        {
            Filter.Clear();
            for (int axis = 0; axis < 3; axis++)
            {
                Filter.AddVariance(State.Offset + axis, InitialOffset * InitialOffset);
                Filter.AddVariance(State.Gain + axis, InitialGain * InitialGain);
            }

            Filter.AddVariance(State.ForceForward, InitialForce * InitialForce);
            Filter.AddVariance(State.ForceLeft, InitialForce * InitialForce);
        }

        /// <summary>Takes the vertical and a vehicle's own states into use, afresh, or out of use.</summary>
        public void UseAllStates(bool areUsed)
        {
            Filter.First = areUsed ? 0 : State.FirstGeneral;
            for (int state = 0; state < State.FirstGeneral; state++)
                Filter.Restart(state, 0);
            if (areUsed)
                Filter.AddVariance(State.ForceTop, InitialTopForce * InitialTopForce);
        }

        /// <summary>Closes an interval, and lets the errors grow over it.</summary>
        /// <param name="speedWalkVariance">What the velocity's variance gains each second.</param>
        public void Predict(float speedWalkVariance)
        {
            Interval interval = Interval;
            interval.Close(Integrator);
            Velocity.Advance(Integrator.Motion, interval, Filter.First == 0);
            Transition.Apply(Filter, interval, Velocity);

            const int Diagonal = State.Count + 1;
            float[] p = Filter.Rows;
            float seconds = interval.Seconds,
                turning = interval.RateSquared * seconds;
            float tilt = TiltWalk * TiltWalk * seconds + TiltWalkPerRate * TiltWalkPerRate * turning;
            p[State.TiltEast * Diagonal] += tilt;
            p[State.TiltNorth * Diagonal] += tilt;

            float speed =
                (
                    speedWalkVariance
                    + UnknownSpeedShare * (p[State.SpeedEast * Diagonal] + p[State.SpeedNorth * Diagonal])
                ) * seconds;
            p[State.SpeedEast * Diagonal] += speed;
            p[State.SpeedNorth * Diagonal] += speed;
            if (Filter.First == 0)
            {
                p[State.SpeedUp * Diagonal] += speed + ClimbWalk * ClimbWalk * seconds;
                p[State.ForceTop * Diagonal] += ForceWalk * ForceWalk * seconds;
            }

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
                if (p[i] < WidestForce * WidestForce)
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
                gyro._offsetX * gyro._offsetX
                + gyro._offsetY * gyro._offsetY
                + gyro._offsetZ * gyro._offsetZ
                - UsualOffset * UsualOffset;
            float growth =
                OffsetPerStraySpeed * OffsetPerStraySpeed * straySpeedSquared
                + (excess < 0 ? 0 : OffsetGrowth * OffsetGrowth * excess);
            float fading = age / GrowthSeconds,
                variance = growth * Interval.Seconds / (1 + fading * fading * fading * fading);
            for (int axis = 0; axis < 3; axis++)
                Filter.AddVariance(State.Offset + axis, variance);
        }

        /// <summary>
        /// Moves the gyroscope's errors into the integrator, all but a part of the offset's, which stays in the filter.
        /// </summary>
        public void CorrectGyro(VerticalOffset vertical, bool isMeasured)
        {
            float held = vertical.Judge(Filter, Integrator, isMeasured);
            float heldX = held * vertical.UpX,
                heldY = held * vertical.UpY,
                heldZ = held * vertical.UpZ;
            const int Offset = ErrorFilter.Errors + State.Offset,
                Gain = ErrorFilter.Errors + State.Gain;
            float[] x = Filter.Rows;
            GyroIntegrator gyro = Integrator;
            gyro._offsetX = Scalar.Limit(gyro._offsetX + x[Offset] - heldX, LargestOffset);
            gyro._offsetY = Scalar.Limit(gyro._offsetY + x[Offset + 1] - heldY, LargestOffset);
            gyro._offsetZ = Scalar.Limit(gyro._offsetZ + x[Offset + 2] - heldZ, LargestOffset);

            // A circling drone would drive what is held ever further, and spoil the tilt with it.
            held = vertical.IsShown ? held : Scalar.Limit(held, LargestUnshownOffset);
            x[Offset] = held * vertical.UpX;
            x[Offset + 1] = held * vertical.UpY;
            x[Offset + 2] = held * vertical.UpZ;
            if (!vertical.IsShown)
                return;

            gyro._gainX = 1 + Scalar.Limit(gyro._gainX - 1 + x[Gain], LargestGainError);
            gyro._gainY = 1 + Scalar.Limit(gyro._gainY - 1 + x[Gain + 1], LargestGainError);
            gyro._gainZ = 1 + Scalar.Limit(gyro._gainZ - 1 + x[Gain + 2], LargestGainError);
            x[Gain] = x[Gain + 1] = x[Gain + 2] = 0;
        }

        /// <summary>Moves all the other errors to where they belong.</summary>
        public void CorrectMotion(VehicleModel? vehicle)
        {
            const int At = ErrorFilter.Errors;
            float[] x = Filter.Rows;
            Velocity velocity = Velocity;
            float aboutEast = x[At + State.TiltEast],
                aboutNorth = x[At + State.TiltNorth];

            // The velocity's error is that of the interval's middle, and the tilt has added to it since.
            float leak = Scalar.Gravity / 2 * Interval.Seconds;
            float east = x[At + State.SpeedEast] + leak * aboutNorth,
                north = x[At + State.SpeedNorth] - leak * aboutEast;
            if (Filter.First == 0)
            {
                velocity.Correct(Interval, east, north, x[At + State.SpeedUp], aboutEast, aboutNorth);
                velocity.OffsetTop = Scalar.Limit(velocity.OffsetTop + x[At + State.ForceTop], LargestForceOffset);
                vehicle?.Correct(x[At + State.VehicleFirst], x[At + State.VehicleSecond]);
            }
            else
            {
                velocity.East += east;
                velocity.North += north;
            }

            velocity.OffsetForward = Scalar.Limit(
                velocity.OffsetForward + x[At + State.ForceForward],
                LargestForceOffset
            );
            velocity.OffsetLeft = Scalar.Limit(velocity.OffsetLeft + x[At + State.ForceLeft], LargestForceOffset);
            System.Array.Clear(x, At, State.Offset);

            Integrator.TurnInEarthFrame(1, aboutEast / 2, aboutNorth / 2, 0);
            if (LargeCorrection * LargeCorrection < aboutEast * aboutEast + aboutNorth * aboutNorth)
                Interval.End.Read(Integrator);
        }

        /// <summary>
        /// Makes a force in the earth's axes point up by the shortest turn, which leaves the heading alone.
        /// </summary>
        public void Level(double east, double north, double up, float radiansOfDoubt)
        {
            double length = Scalar.Sqrt(east * east + north * north + up * up);
            if (1e-12 * length < length + up)
                Integrator.TurnInEarthFrame(length + up, north, -east, 0);
            else if (up < 0)
                Integrator.TurnInEarthFrame(0, 1, 0, 0);
            Interval.End.Read(Integrator);
            Filter.Restart(State.TiltEast, radiansOfDoubt * radiansOfDoubt);
            Filter.Restart(State.TiltNorth, radiansOfDoubt * radiansOfDoubt);
        }

        public void TurnHeading(double radians)
        {
            Scalar.SinCos(radians / 2, out double sine, out double cosine);
            Integrator.TurnInEarthFrame(cosine, 0, 0, sine);
            Interval.End.Read(Integrator);
        }

        /// <summary>Starts the velocity afresh, as a speed along the body's x axis.</summary>
        public void SetVelocity(float forward, float doubt)
        {
            Velocity.SetForward(Interval, forward);
            Filter.Restart(State.SpeedEast, doubt * doubt);
            Filter.Restart(State.SpeedNorth, doubt * doubt);
            if (Filter.First == 0)
                Filter.Restart(State.SpeedUp, doubt * doubt);
        }

        /// <summary>Allows for rotation that may have been missed.</summary>
        public void Doubt(float radians)
        {
            float room = 1 - Filter.VarianceOf(State.TiltEast),
                variance = radians * radians;
            if (room < variance)
                variance = room < 0 ? 0 : room;
            Filter.AddVariance(State.TiltEast, variance);
            Filter.AddVariance(State.TiltNorth, variance);
        }
    }
}
