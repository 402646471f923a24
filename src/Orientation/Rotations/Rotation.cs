namespace NanoOrientation
{
    /// <summary>
    /// A rotation of 3-space, held as a unit quaternion. The default value is the identity.
    /// Rotations are active and right-handed; an attitude turns body coordinates into earth coordinates.
    /// </summary>
    /// <remarks>
    /// q and -q are the same rotation. Compare two with <see cref="AngleTo"/>, not by their components.
    /// </remarks>
    public readonly partial struct Rotation
    {
        // Holding w - 1 makes the all-zero default the identity.
        internal readonly double _wLessOne,
            _x,
            _y,
            _z;

        /// <summary>For components that are already of unit length.</summary>
        internal Rotation(double w, double x, double y, double z)
        {
            _wLessOne = w - 1;
            _x = x;
            _y = y;
            _z = z;
        }

        /// <summary>No rotation.</summary>
        public static Rotation Identity => default;

        /// <summary>The real part: the cosine of half the angle.</summary>
        public double W => _wLessOne + 1;

        /// <summary>The axis's x times the sine of half the angle.</summary>
        public double X => _x;

        /// <summary>The axis's y times the sine of half the angle.</summary>
        public double Y => _y;

        /// <summary>The axis's z times the sine of half the angle.</summary>
        public double Z => _z;

        /// <summary>The angle turned, from 0 to pi.</summary>
        public double AngleRadians => 2 * Scalar.Atan2(Scalar.Sqrt(_x * _x + _y * _y + _z * _z), Scalar.Abs(W));

        /// <summary>The unit axis that goes with <see cref="AngleRadians"/>; (1, 0, 0) for the identity.</summary>
        public Vector3D Axis => (W < 0 ? -ToQuaternion() : ToQuaternion()).PolarAxis;

        /// <summary>The rotation that applies <paramref name="first"/> and then <paramref name="second"/>.</summary>
        public static Rotation operator *(in Rotation second, in Rotation first)
        {
            // Hamilton's product, unrolled: going through Quaternion would cost nanoCLR three more heap objects.
            double aw = second._wLessOne + 1,
                ax = second._x,
                ay = second._y,
                az = second._z;
            double bw = first._wLessOne + 1,
                bx = first._x,
                by = first._y,
                bz = first._z;
            return new Rotation(
                aw * bw - ax * bx - ay * by - az * bz,
                aw * bx + ax * bw + ay * bz - az * by,
                aw * by - ax * bz + ay * bw + az * bx,
                aw * bz + ax * by - ay * bx + az * bw
            );
        }

        /// <summary>The rotation that applies <paramref name="first"/> and then <paramref name="second"/>.</summary>
        public static Rotation Multiply(in Rotation second, in Rotation first) => second * first;

        /// <summary>Turns from one attitude to another at a steady rate, by the short way.</summary>
        /// <param name="from">The result at 0.</param>
        /// <param name="to">The result at 1.</param>
        /// <param name="fraction">How far to go. Values outside 0 to 1 extrapolate.</param>
        public static Rotation Slerp(in Rotation from, in Rotation to, double fraction)
        {
            Require.Finite(fraction, nameof(fraction));
            return from * (from.Inverse() * to).Pow(fraction);
        }

        /// <summary>The rotation that undoes this one.</summary>
        public Rotation Inverse() => new(_wLessOne + 1, -_x, -_y, -_z);

        /// <summary>The rotation about the same axis by a multiple of <see cref="AngleRadians"/>.</summary>
        public Rotation Pow(double exponent)
        {
            Require.Finite(exponent, nameof(exponent));
            return CreateFromRotationVector(ToRotationVector() * exponent);
        }

        /// <summary>The angle between two attitudes, in radians from 0 to pi.</summary>
        public double AngleTo(in Rotation other) => (Inverse() * other).AngleRadians;

        /// <summary>Rotates one vector.</summary>
        public Vector3D Rotate(in Vector3D vector)
        {
            // v + 2 u x (u x v + w v), with u the vector part.
            double w = _wLessOne + 1,
                ux = _x,
                uy = _y,
                uz = _z,
                vx = vector._x,
                vy = vector._y,
                vz = vector._z;
            double tx = uy * vz - uz * vy + w * vx,
                ty = uz * vx - ux * vz + w * vy,
                tz = ux * vy - uy * vx + w * vz;
            return new Vector3D(
                vx + 2 * (uy * tz - uz * ty),
                vy + 2 * (uz * tx - ux * tz),
                vz + 2 * (ux * ty - uy * tx)
            );
        }

        /// <summary>Rotates many vectors in place, through one matrix.</summary>
        /// <param name="coordinates">x, y, z of the first vector, then of the second, and so on.</param>
        public void RotateAll(double[] coordinates) => ToMatrix().TransformAll(coordinates);

        /// <summary>"(w; x, y, z)", for reading by people.</summary>
        public override string ToString() => ToQuaternion().ToString();
    }
}
