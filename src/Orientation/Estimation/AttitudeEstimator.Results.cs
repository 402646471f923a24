namespace NanoOrientation
{
    /// <content>The results: the integrator's attitude with the delay, the mounting and the output's turn
    /// applied.</content>
    public sealed partial class AttitudeEstimator
    {
        // The bounds that hold 95 % of the time, over the root mean square: of an error on two axes, and on one.
        internal const double TiltBound = 1.73,
            HeadingBound = 1.96;

        // With the nose this near the vertical, roll and yaw are the same turn, and need ToEulerAngles's care.
        private const double Upright = 1e-8;

        private Rotation _mounting;
        private bool _isMounted;
        private float _delay;

        /// <summary>
        /// The rotation from body coordinates (x forward, y left, z up) to earth coordinates (east, north, up).
        /// </summary>
        public Rotation Attitude
        {
            get
            {
                if (_pendingSeconds != 0)
                    Flush();
                if (_output.IsTurned || _isMounted || _delay != 0)
                    return TurnedAttitude();
                GyroIntegrator gyro = _integrator;
                double x = gyro._x,
                    y = gyro._y,
                    z = gyro._z;
                return new Rotation(Scalar.Sqrt(1 - x * x - y * y - z * z), x, y, z);
            }
        }

        /// <summary>How far the attitude can be trusted.</summary>
        public AttitudeStatus Status => _status;

        /// <summary>True once tilt has settled: after two seconds at rest, or some seconds of motion.</summary>
        public bool IsReady => (_status & AttitudeStatus.Ready) != 0;

        /// <summary>
        /// How far the tilt may be off: a bound that holds 95 % of the time, with a calibrated accelerometer. At most
        /// pi.
        /// </summary>
        public double TiltUncertaintyRadians =>
            Bound(
                TiltBound,
                _corrector.Confidence.TiltVariance + _corrector.Confidence.MissedVariance,
                _output.TiltLag
            );

        /// <summary>
        /// The same for the heading. While yaw is relative, this is its drift since the start or the last zeroing.
        /// </summary>
        public double HeadingUncertaintyRadians =>
            Bound(HeadingBound, _corrector.Heading.Variance + _corrector.Confidence.MissedVariance, _output.HeadingLag);

        /// <summary>The latest rates about the body's axes, in rad/s, with the learned errors removed.</summary>
        public Vector3D AngularRate
        {
            get
            {
                if (_pendingSeconds != 0)
                    Flush();
                GyroIntegrator gyro = _integrator;
                if (!_isMounted)
                    return new Vector3D(gyro._rateX, gyro._rateY, gyro._rateZ);
                return _mounting.Rotate(new Vector3D(gyro._rateX, gyro._rateY, gyro._rateZ));
            }
        }

        /// <summary><see cref="EarthAcceleration"/> along the body's axes.</summary>
        public Vector3D BodyAcceleration => Attitude.Inverse().Rotate(EarthAcceleration);

        /// <summary>
        /// The acceleration to the east, north and up, in m/s², without gravity: the mean over the latest samples, up
        /// to 30 ms of them.
        /// </summary>
        public Vector3D EarthAcceleration
        {
            get
            {
                Flush();
                GyroIntegrator gyro = _integrator;
                MutableRotation shown = _output.Shown;
                Vector3D force = new Rotation(shown.W, shown.X, shown.Y, shown.Z).Rotate(
                    new Vector3D(gyro._speedX, gyro._speedY, gyro._speedZ)
                );
                return gyro._runSeconds == 0
                    ? default
                    : force * (1 / gyro._runSeconds) - new Vector3D(0, 0, Scalar.StandardGravity);
            }
        }

        /// <summary>What the gyroscope reads when still, as learned so far: rad/s in the sensor's axes.</summary>
        public Vector3D GyroOffset => _integrator.GyroOffset;

        /// <summary>
        /// Yaw, from -pi to pi and positive to the left. With a magnetometer 0 is east and pi/2 is north.
        /// </summary>
        public double YawRadians
        {
            get
            {
                GetAttitude(out double w, out double x, out double y, out double z);
                double sine = w * z + x * y,
                    cosine = 0.5 - y * y - z * z;
                return sine * sine + cosine * cosine < Upright
                    ? Attitude.ToEulerAngles().YawRadians
                    : Scalar.Atan2(sine, cosine);
            }
        }

        /// <summary>Yaw that goes on counting past a half turn: two turns to the left add 2.</summary>
        public double TotalYawTurns
        {
            get
            {
                Flush();
                double sinceCounted = _corrector.Model.Interval.End.VerticalTurn(_integrator.Motion),
                    rough = _corrector.Heading.Turns.RoughRadians + sinceCounted + _output.HeadingAngle;
                return (rough + Scalar.WrapAngle(YawRadians - rough)) / (2 * Scalar.Pi);
            }
        }

        /// <summary>Makes the present direction yaw zero and zero total turns. Tilt is not changed.</summary>
        public void ZeroHeading()
        {
            _corrector.Heading.Zero(-TotalYawTurns * (2 * Scalar.Pi));
            _dueSeconds = 0;
        }

        /// <summary>
        /// <see cref="Attitude"/> without the struct, which on nanoCLR is a heap object: output * integrator * delay *
        /// mounting^-1, unrolled.
        /// </summary>
        internal void GetAttitude(out double resultW, out double resultX, out double resultY, out double resultZ)
        {
            if (_pendingSeconds != 0)
                Flush();
            GyroIntegrator gyro = _integrator;
            double x = gyro._x,
                y = gyro._y,
                z = gyro._z,
                w = Scalar.Sqrt(1 - x * x - y * y - z * z);
            if (_delay != 0)
            {
                // Turns on at the latest rate, by the Cayley map (1 - s/4, h) / (1 + s/4) with h half the turn and s =
                // |h|^2.
                // It is of unit length without a root, and its angle is within 0.3 % up to 2000 deg/s and 10 ms.
                float half = _delay * 0.5f;
                double b = gyro._rateX * half,
                    c = gyro._rateY * half,
                    d = gyro._rateZ * half,
                    a = 1 - 0.25 * (b * b + c * c + d * d),
                    length = 2 - a;
                resultW = (w * a - x * b - y * c - z * d) / length;
                resultX = (w * b + x * a + y * d - z * c) / length;
                resultY = (w * c - x * d + y * a + z * b) / length;
                resultZ = (w * d + x * c - y * b + z * a) / length;
            }
            else
            {
                resultW = w;
                resultX = x;
                resultY = y;
                resultZ = z;
            }

            if (_output.IsTurned)
                ToShown(ref resultW, ref resultX, ref resultY, ref resultZ);
            if (_isMounted)
                ToBody(ref resultW, ref resultX, ref resultY, ref resultZ);
        }

        private Rotation TurnedAttitude()
        {
            GetAttitude(out double w, out double x, out double y, out double z);
            return new Rotation(w, x, y, z);
        }

        private static double Bound(double factor, float variance, float lag)
        {
            double bound = factor * Scalar.Sqrt(variance) + lag;
            return bound < Scalar.Pi ? bound : Scalar.Pi;
        }

        private void ToShown(ref double resultW, ref double resultX, ref double resultY, ref double resultZ)
        {
            MutableRotation shown = _output.Shown;
            double w = resultW,
                x = resultX,
                y = resultY,
                z = resultZ;
            double a = shown.W,
                b = shown.X,
                c = shown.Y,
                d = shown.Z;
            resultW = a * w - b * x - c * y - d * z;
            resultX = a * x + b * w + c * z - d * y;
            resultY = a * y - b * z + c * w + d * x;
            resultZ = a * z + b * y - c * x + d * w;
        }

        private void ToBody(ref double resultW, ref double resultX, ref double resultY, ref double resultZ)
        {
            double w = resultW,
                x = resultX,
                y = resultY,
                z = resultZ;
            double a = _mounting._wLessOne + 1,
                b = _mounting._x,
                c = _mounting._y,
                d = _mounting._z;
            resultW = w * a + x * b + y * c + z * d;
            resultX = x * a - w * b - y * d + z * c;
            resultY = y * a - w * c + x * d - z * b;
            resultZ = z * a - w * d - x * c + y * b;
        }
    }
}
