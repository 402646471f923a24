namespace NanoOrientation
{
    /// <summary>
    /// Moves the errors that the filter has found to where they belong: into the gyroscope's corrections, the velocity
    /// and the attitude. By then the next interval is well under way, so its sums are put right too.
    /// </summary>
    internal sealed class Feedback
    {
        /// <summary>A little over the 20 deg/s that the MPU6050's data sheet allows on each axis.</summary>
        public const float LargestOffset = 25 * Scalar.Degree;

        // Bounds on what else is learned: in rad/s, as a share, and in m/s².
        private const float LargestUnshownOffset = 1.6f * Scalar.Degree,
            LargestGainError = 0.05f,
            LargestForceOffset = 2;

        // The sine of half of a turn so small that what was summed before it is near enough as it is.
        private const double SmallTurn = 0.002;

        private const int Errors = ErrorFilter.Errors;

        /// <summary>The turn about the earth's axes that corrects the attitude.</summary>
        public readonly MutableRotation Correction = new();

        private readonly InertialModel _model;

        // The turn in the sensor's axes that the open interval lacks, since it began with the old corrections.
        private float _lateX,
            _lateY,
            _lateZ;

        public Feedback(InertialModel model) => _model = model;

        /// <summary>
        /// False if readings that no body could give have driven the filter beyond what floats can hold.
        /// </summary>
        public bool IsSound
        {
            get
            {
                float[] x = _model.Filter.Rows;
                float east = x[Errors + State.TiltEast],
                    north = x[Errors + State.TiltNorth];
                return east * east + north * north < Scalar.Pi * Scalar.Pi && 0 < _model.Filter.TiltVariance;
            }
        }

        /// <summary>
        /// Moves the gyroscope's errors into the integrator, all but a part of the offset's, which stays in the filter.
        /// </summary>
        public void CorrectGyro(VerticalOffset vertical, bool isMeasured)
        {
            const int Offset = Errors + State.Offset,
                Gain = Errors + State.Gain;
            GyroIntegrator gyro = _model.Integrator;
            MotionSums open = gyro.Motion;
            float[] x = _model.Filter.Rows;
            float held = vertical.Judge(_model.Filter, gyro, isMeasured),
                seconds = open.Seconds;
            _lateX = -seconds * Move(ref gyro._offsetX, x[Offset] - held * vertical.UpX, 0, LargestOffset);
            _lateY = -seconds * Move(ref gyro._offsetY, x[Offset + 1] - held * vertical.UpY, 0, LargestOffset);
            _lateZ = -seconds * Move(ref gyro._offsetZ, x[Offset + 2] - held * vertical.UpZ, 0, LargestOffset);

            // A circling drone would drive what is held ever further, and spoil the tilt with it.
            held = vertical.IsShown ? held : Scalar.Limit(held, LargestUnshownOffset);
            x[Offset] = held * vertical.UpX;
            x[Offset + 1] = held * vertical.UpY;
            x[Offset + 2] = held * vertical.UpZ;
            if (vertical.IsShown)
            {
                _lateX += 2 * open.HalfTurnX * Move(ref gyro._gainX, x[Gain], 1, LargestGainError);
                _lateY += 2 * open.HalfTurnY * Move(ref gyro._gainY, x[Gain + 1], 1, LargestGainError);
                _lateZ += 2 * open.HalfTurnZ * Move(ref gyro._gainZ, x[Gain + 2], 1, LargestGainError);
                System.Array.Clear(x, Gain, 3);
            }

            if (seconds != 0)
                open.AddTurn(_lateX, _lateY, _lateZ);
        }

        /// <summary>Moves all the other errors but the tilt's, which becomes the <see cref="Correction"/>.</summary>
        public void CorrectMotion(VehicleModel? vehicle)
        {
            float[] x = _model.Filter.Rows;
            Velocity velocity = _model.Velocity;
            float aboutEast = x[Errors + State.TiltEast],
                aboutNorth = x[Errors + State.TiltNorth];

            // The Cayley map of that rotation vector.
            double scale = 8 / (16 + (double)aboutEast * aboutEast + (double)aboutNorth * aboutNorth);
            Correction.Set(4 * scale - 1, aboutEast * scale, aboutNorth * scale, 0);

            // The velocity's error is that of the interval's middle, and the tilt has added to it since.
            float leak = Scalar.Gravity / 2 * _model.Interval.Seconds;
            velocity.East += x[Errors + State.SpeedEast] + leak * aboutNorth;
            velocity.North += x[Errors + State.SpeedNorth] - leak * aboutEast;
            if (_model.Filter.First == 0)
            {
                const int Own = Errors + State.Vehicle;
                velocity.Up += x[Errors + State.SpeedUp];
                velocity.FindAlongBody(_model.Interval);
                Correction.Rotate(ref velocity.East, ref velocity.North, ref velocity.Up);
                vehicle?.Correct(x[Own], x[Own + 1], x[Own + 2]);
            }

            Move(ref velocity.OffsetForward, x[Errors + State.ForceForward], 0, LargestForceOffset);
            Move(ref velocity.OffsetLeft, x[Errors + State.ForceLeft], 0, LargestForceOffset);
            System.Array.Clear(x, Errors, State.Offset);
        }

        /// <summary>
        /// Turns what was found in the earth's axes. False if the <see cref="Correction"/> is too small to matter.
        /// </summary>
        public bool CorrectSums(GravityCheck gravity, MagneticCompass? compass)
        {
            MutableRotation correction = Correction;
            if (1 - SmallTurn * SmallTurn / 2 < correction.W)
                return false;
            _model.Interval.End.Follow(correction);
            _model.Integrator.Motion.Follow(correction);
            gravity.Follow(correction);
            compass?.Follow(correction);
            return true;
        }

        /// <summary>
        /// Turns the integrator by the <see cref="Correction"/>, and by what the open interval lacks.
        /// </summary>
        public void CorrectAttitude()
        {
            GyroIntegrator gyro = _model.Integrator;
            EarthAxes axes = _model.Interval.End;

            float x = _lateX,
                y = _lateY,
                z = _lateZ;
            _lateX = _lateY = _lateZ = 0;
            Correction.ThenSmall(axes.East(x, y, z), axes.North(x, y, z), axes.Up(x, y, z));
            gyro.TurnInEarthFrame(Correction);
        }

        // Adds a change to a value, which stays within a limit of its centre. Returns how far it moved.
        private static float Move(ref float value, float change, float centre, float limit)
        {
            float old = value,
                away = old - centre + change;
            away =
                away < -limit ? -limit
                : limit < away ? limit
                : away;
            return (value = centre + away) - old;
        }
    }
}
