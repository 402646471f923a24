namespace NanoOrientation
{
    /// <content>
    /// Tilt and rates as plain numbers, for a control loop. They make no vector or rotation, and leave the samples that
    /// wait in a run waiting, so each costs a board a small part of <see cref="Rotation.ToEulerAngles"/>.
    /// </content>
    public sealed partial class AttitudeEstimator
    {
        // Up to this squared turn, two terms of a series follow it to within 0.01 degrees.
        private const float SmallTurnSquared = 0.01f;

        // Up in the body's axes. It holds while the waiting samples cover this many seconds: never, if negative.
        private float _upX,
            _upY,
            _upZ,
            _upAtPendingSeconds = -1;

        /// <summary>The roll of <see cref="Attitude"/>, from -pi to pi and positive with the right side down.</summary>
        public float RollRadians
        {
            get
            {
                if (_upAtPendingSeconds != _pendingSeconds)
                    FindUp();
                return Scalar.QuickAtan2(_upY, _upZ);
            }
        }

        /// <summary>The pitch of <see cref="Attitude"/>, from -pi/2 to pi/2 and positive with the nose down.</summary>
        public float PitchRadians
        {
            get
            {
                if (_upAtPendingSeconds != _pendingSeconds)
                    FindUp();
                float y = _upY,
                    z = _upZ;
                return Scalar.QuickAtan2(-_upX, (float)Scalar.Sqrt(y * y + z * z));
            }
        }

        /// <summary>The x of <see cref="AngularRate"/>. It is positive while the right side goes down.</summary>
        public float RollRateRadiansPerSecond =>
            _isMounted ? _corrector.Model.Interval.Forward(RateX, RateY, RateZ) : RateX;

        /// <summary>The y of <see cref="AngularRate"/>. It is positive while the nose goes down.</summary>
        public float PitchRateRadiansPerSecond =>
            _isMounted ? _corrector.Model.Interval.Left(RateX, RateY, RateZ) : RateY;

        /// <summary>The z of <see cref="AngularRate"/>. It is positive in a turn to the left.</summary>
        public float YawRateRadiansPerSecond => _isMounted ? _corrector.Model.Interval.Top(RateX, RateY, RateZ) : RateZ;

        // The latest corrected rate, in the sensor's axes.
        private float RateX =>
            _pendingSeconds == 0 ? _integrator._rateX : (_lastX - _integrator._offsetX) * _integrator._gainX;

        private float RateY =>
            _pendingSeconds == 0 ? _integrator._rateY : (_lastY - _integrator._offsetY) * _integrator._gainY;

        private float RateZ =>
            _pendingSeconds == 0 ? _integrator._rateZ : (_lastZ - _integrator._offsetZ) * _integrator._gainZ;

        private void FindUp()
        {
            // The turn that the integrator has yet to make: that of the waiting samples, and that over the delay.
            GyroIntegrator gyro = _integrator;
            float waiting = _upAtPendingSeconds = _pendingSeconds,
                delay = _delay,
                a,
                b,
                c;
            if (waiting == 0)
            {
                a = gyro._rateX * delay;
                b = gyro._rateY * delay;
                c = gyro._rateZ * delay;
            }
            else
            {
                waiting += delay;
                a = (_turnX + _lastX * delay - gyro._offsetX * waiting) * gyro._gainX;
                b = (_turnY + _lastY * delay - gyro._offsetY * waiting) * gyro._gainY;
                c = (_turnZ + _lastZ * delay - gyro._offsetZ * waiting) * gyro._gainZ;
            }

            float squared = a * a + b * b + c * c;
            if (SmallTurnSquared < squared)
            {
                FindUpExactly();
                return;
            }

            // Up is the last row of the attitude's matrix. A turn about the vertical does not change it.
            double qx = gyro._x,
                qy = gyro._y,
                qz = gyro._z,
                qw = Scalar.Sqrt(1 - qx * qx - qy * qy - qz * qz);
            if (_output.IsSlewing)
                ToShown(ref qw, ref qx, ref qy, ref qz);
            float x = (float)(qx * qz - qw * qy),
                y = (float)(qy * qz + qw * qx),
                z = (float)(0.5 - qx * qx - qy * qy);

            // Seen from a body that turns by t, it becomes u + u x t + (u x t) x t / 2.
            float along = (a * x + b * y + c * z) * 0.5f,
                kept = 1 - squared * 0.5f;
            float upX = kept * x + y * c - z * b + along * a,
                upY = kept * y + z * a - x * c + along * b,
                upZ = kept * z + x * b - y * a + along * c;
            if (_isMounted)
            {
                _corrector.Model.Interval.ToBody(upX, upY, upZ, out _upX, out _upY, out _upZ);
                return;
            }

            _upX = upX;
            _upY = upY;
            _upZ = upZ;
        }

        private void FindUpExactly()
        {
            GetAttitude(out double w, out double x, out double y, out double z);
            _upX = (float)(x * z - w * y);
            _upY = (float)(y * z + w * x);
            _upZ = (float)(0.5 - x * x - y * y);
            _upAtPendingSeconds = 0;
        }
    }
}
