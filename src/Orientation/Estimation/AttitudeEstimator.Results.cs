namespace NanoOrientation
{
    /// <content>The results: the integrator's attitude with the delay, the mounting and the heading applied.</content>
    public sealed partial class AttitudeEstimator
    {
        private Rotation _mounting;
        private bool _isTurned;
        private float _delay;
        private double _declination,
            _zeroedHeading,
            _headingAngle,
            _headingCosine = 1,
            _headingSine;

        /// <summary>
        /// The rotation from body coordinates (x forward, y left, z up) to earth coordinates (east, north, up).
        /// </summary>
        public Rotation Attitude
        {
            get
            {
                if (_pendingSeconds != 0)
                    Flush();
                if (_isTurned || _delay != 0)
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
        public bool IsReady => _corrector.IsReady;

        /// <summary>The latest rates about the body's axes, in rad/s, with the learned errors removed.</summary>
        public Vector3D AngularRate
        {
            get
            {
                if (_pendingSeconds != 0)
                    Flush();
                GyroIntegrator gyro = _integrator;
                if (!_isTurned)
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
                Vector3D force = new Rotation(_headingCosine, 0, 0, _headingSine).Rotate(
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
        public double YawRadians => Attitude.ToEulerAngles().YawRadians;

        /// <summary>Yaw that goes on counting past a half turn: two turns to the left add 2.</summary>
        public double TotalYawTurns
        {
            get
            {
                Flush();
                double rough = _turns.RoughRadians + _corrector.Axes.VerticalTurn(_integrator.Motion) + _headingAngle;
                return (rough + Scalar.WrapAngle(YawRadians - rough)) / (2 * Scalar.Pi);
            }
        }

        /// <summary>Makes the present direction yaw zero and zero total turns. Tilt is not changed.</summary>
        public void ZeroHeading()
        {
            _zeroedHeading -= TotalYawTurns * (2 * Scalar.Pi);
            RefreshHeading();
        }

        /// <summary>
        /// <see cref="Attitude"/> without the struct, which on nanoCLR is a heap object: heading * integrator * delay *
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

            if (_isTurned)
                ToBodyAndHeading(ref resultW, ref resultX, ref resultY, ref resultZ);
        }

        private Rotation TurnedAttitude()
        {
            GetAttitude(out double w, out double x, out double y, out double z);
            return new Rotation(w, x, y, z);
        }

        private void ToBodyAndHeading(ref double w, ref double x, ref double y, ref double z)
        {
            double cosine = _headingCosine,
                sine = _headingSine;
            double qw = cosine * w - sine * z,
                qx = cosine * x - sine * y,
                qy = cosine * y + sine * x,
                qz = cosine * z + sine * w;
            if (_mounting._wLessOne == 0)
            {
                w = qw;
                x = qx;
                y = qy;
                z = qz;
                return;
            }

            double a = _mounting._wLessOne + 1,
                b = _mounting._x,
                c = _mounting._y,
                d = _mounting._z;
            w = qw * a + qx * b + qy * c + qz * d;
            x = qx * a - qw * b - qy * d + qz * c;
            y = qy * a - qw * c + qx * d - qz * b;
            z = qz * a - qw * d - qx * c + qy * b;
        }

        private void ConfigureOutput(EstimatorSettings settings)
        {
            _mounting = settings.Mounting;
            _turns.SetNose(_mounting.Inverse().Rotate(Vector3D.UnitX));
            _delay = (float)settings.SensorDelaySeconds;
            _declination = settings.MagneticDeclinationRadians;
            RefreshHeading();
        }

        private void RefreshHeading()
        {
            _headingAngle = _heading is { IsSet: true }
                ? _zeroedHeading + _heading.Angle - _declination
                : _zeroedHeading;
            _isTurned = _headingAngle != 0 || _mounting._x != 0 || _mounting._y != 0 || _mounting._z != 0;
            Scalar.SinCos(_headingAngle / 2, out _headingSine, out _headingCosine);
        }
    }
}
