namespace NanoOrientation
{
    /// <content>To and from the other ways of writing a rotation.</content>
    public readonly partial struct Rotation
    {
        /// <summary>The rotation that a quaternion of any length but zero stands for. Its sign is kept.</summary>
        public static Rotation CreateFromQuaternion(in Quaternion quaternion)
        {
            Quaternion unit = quaternion.Direction(nameof(quaternion));
            return new Rotation(unit.W, unit.X, unit.Y, unit.Z);
        }

        /// <summary>A right-handed turn about an axis of any length but zero.</summary>
        public static Rotation CreateFromAxisAngle(in Vector3D axis, double angleRadians)
        {
            Require.Between(angleRadians, -1e15, 1e15, nameof(angleRadians));
            Quaternion unit = Quaternion.CreateFromPolar(1, axis, angleRadians / 2);
            return new Rotation(unit.W, unit.X, unit.Y, unit.Z);
        }

        /// <summary>A turn about the vector by its length.</summary>
        public static Rotation CreateFromRotationVector(in Vector3D radians)
        {
            double angle = radians.Length;
            Require.Between(angle, 0, 1e15, nameof(radians));
            Scalar.SinCos(angle / 2, out double sine, out double cosine);
            double scale = angle == 0 ? 0.5 : sine / angle;
            return new Rotation(cosine, radians._x * scale, radians._y * scale, radians._z * scale);
        }

        /// <summary>Z-Y-X angles: yaw about z, then pitch about the new y, then roll about the new x.</summary>
        public static Rotation CreateFromEulerAngles(in EulerAngles angles)
        {
            Scalar.SinCos(angles.RollRadians / 2, out double sr, out double cr);
            Scalar.SinCos(angles.PitchRadians / 2, out double sp, out double cp);
            Scalar.SinCos(angles.YawRadians / 2, out double sy, out double cy);
            Require.Finite(sr + sp + sy, nameof(angles));
            return new Rotation(
                cy * cp * cr + sy * sp * sr,
                cy * cp * sr - sy * sp * cr,
                cy * sp * cr + sy * cp * sr,
                sy * cp * cr - cy * sp * sr
            );
        }

        /// <summary>The rotation of a matrix that acts on column vectors.</summary>
        /// <exception cref="System.ArgumentException">
        /// The matrix mirrors, or an element is over 0.01 from that of a rotation.
        /// </exception>
        public static Rotation CreateFromMatrix(in Matrix3x3 matrix)
        {
            // Each candidate is the quaternion times four times one of its components. The largest is the best
            // conditioned.
            Matrix3x3 m = matrix;
            double trace = m.M11 + m.M22 + m.M33;
            Require.Finite(matrix.Determinant, nameof(matrix));
            Rotation rotation = CreateFromQuaternion(
                trace > 0 ? new Quaternion(1 + trace, m.M32 - m.M23, m.M13 - m.M31, m.M21 - m.M12)
                : m.M11 >= m.M22 && m.M11 >= m.M33
                    ? new Quaternion(m.M32 - m.M23, 1 - trace + 2 * m.M11, m.M12 + m.M21, m.M13 + m.M31)
                : m.M22 >= m.M33 ? new Quaternion(m.M13 - m.M31, m.M12 + m.M21, 1 - trace + 2 * m.M22, m.M23 + m.M32)
                : new Quaternion(m.M21 - m.M12, m.M13 + m.M31, m.M23 + m.M32, 1 - trace + 2 * m.M33)
            );
            if (rotation.ToMatrix().LargestDifference(matrix) < 0.01)
                return rotation;
            throw Require.Invalid(
                nameof(matrix),
                matrix.Determinant < 0 ? "mirrors, so it is no rotation" : "stretches or shears, so it is no rotation"
            );
        }

        /// <summary>
        /// The smallest rotation that turns one direction into another. Opposite ones give a half turn about some
        /// perpendicular.
        /// </summary>
        public static Rotation CreateFromTwoVectors(in Vector3D from, in Vector3D to)
        {
            Vector3D a = from.Direction(nameof(from)),
                b = to.Direction(nameof(to)),
                middle = a + b;
            double cosine = middle.Length / 2;
            if (cosine < 1e-14)
                return CreateFromQuaternion(new Quaternion(0, a.Perpendicular()));

            // The cosine of half the angle from |a + b|, and the axis from a x (a + b), stay accurate next to a half
            // turn.
            return CreateFromQuaternion(new Quaternion(2 * cosine * cosine, Vector3D.Cross(a, middle)));
        }

        /// <summary>The unit quaternion.</summary>
        public Quaternion ToQuaternion() => new(_wLessOne + 1, _x, _y, _z);

        /// <summary>The axis times the angle in radians, by the short way.</summary>
        public Vector3D ToRotationVector()
        {
            double w = _wLessOne + 1,
                sine = Scalar.Sqrt(_x * _x + _y * _y + _z * _z);
            double scale = sine == 0 ? 2 : 2 * Scalar.Atan2(sine, Scalar.Abs(w)) / sine;
            if (w < 0)
                scale = -scale;
            return new Vector3D(_x * scale, _y * scale, _z * scale);
        }

        /// <summary>The matrix that rotates column vectors.</summary>
        public Matrix3x3 ToMatrix()
        {
            double w = _wLessOne + 1,
                x2 = 2 * _x,
                y2 = 2 * _y,
                z2 = 2 * _z;
            double xx = x2 * _x,
                yy = y2 * _y,
                zz = z2 * _z,
                xy = x2 * _y,
                xz = x2 * _z,
                yz = y2 * _z,
                wx = x2 * w,
                wy = y2 * w,
                wz = z2 * w;
            return new Matrix3x3(
                1 - yy - zz,
                xy - wz,
                xz + wy,
                xy + wz,
                1 - xx - zz,
                yz - wx,
                xz - wy,
                yz + wx,
                1 - xx - yy
            );
        }

        /// <summary>
        /// Z-Y-X angles. At 90 degrees of pitch only the sum or difference of roll and yaw exists; roll is then 0.
        /// </summary>
        public EulerAngles ToEulerAngles()
        {
            // (w + y, z - x) points along (yaw - roll) / 2 and (w - y, z + x) along (yaw + roll) / 2. Their lengths
            // give the pitch.
            double w = _wLessOne + 1;
            double down = Scalar.Sqrt((w + _y) * (w + _y) + (_z - _x) * (_z - _x)),
                up = Scalar.Sqrt((w - _y) * (w - _y) + (_z + _x) * (_z + _x));
            double halfDifference = Scalar.Atan2(_z - _x, w + _y),
                halfSum = Scalar.Atan2(_z + _x, w - _y);
            if (up < 1e-9)
                halfSum = halfDifference;
            if (down < 1e-9)
                halfDifference = halfSum;
            return new EulerAngles(
                Scalar.WrapAngle(halfSum - halfDifference),
                2 * Scalar.Atan2(down, up) - Scalar.Pi / 2,
                Scalar.WrapAngle(halfSum + halfDifference)
            );
        }
    }
}
