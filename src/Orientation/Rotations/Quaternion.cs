namespace NanoOrientation
{
    /// <summary>
    /// A quaternion w + xi + yj + zk of any length, with Hamilton's product (ij = k).
    /// For attitudes use <see cref="Rotation"/>, which is always of unit length.
    /// </summary>
    public readonly struct Quaternion
    {
        internal readonly double _w,
            _x,
            _y,
            _z;

        /// <summary>Creates a quaternion. The real part comes first.</summary>
        public Quaternion(double w, double x, double y, double z)
        {
            _w = w;
            _x = x;
            _y = y;
            _z = z;
        }

        /// <summary>Creates a quaternion from its real and vector parts.</summary>
        public Quaternion(double w, in Vector3D vector)
            : this(w, vector._x, vector._y, vector._z) { }

        /// <summary>The real number 1.</summary>
        public static Quaternion Identity => new(1, 0, 0, 0);

        /// <summary>The real part.</summary>
        public double W => _w;

        /// <summary>The coefficient of i.</summary>
        public double X => _x;

        /// <summary>The coefficient of j.</summary>
        public double Y => _y;

        /// <summary>The coefficient of k.</summary>
        public double Z => _z;

        /// <summary>The vector part (x, y, z).</summary>
        public Vector3D Vector => new(_x, _y, _z);

        /// <summary>The length; r of the polar form r (cos a + n sin a).</summary>
        public double Length => Scalar.Sqrt(_w * _w + _x * _x + _y * _y + _z * _z);

        /// <summary>a of the polar form r (cos a + n sin a), from 0 to pi.</summary>
        public double PolarAngleRadians => Scalar.Atan2(Scalar.Sqrt(_x * _x + _y * _y + _z * _z), _w);

        /// <summary>
        /// n of the polar form r (cos a + n sin a). Any unit vector suits a real number: this gives (1, 0, 0).
        /// </summary>
        public Vector3D PolarAxis => _x == 0 && _y == 0 && _z == 0 ? Vector3D.UnitX : Vector.Normalized();

        /// <summary>The sum.</summary>
        public static Quaternion operator +(in Quaternion a, in Quaternion b) =>
            new(a._w + b._w, a._x + b._x, a._y + b._y, a._z + b._z);

        /// <summary>The difference.</summary>
        public static Quaternion operator -(in Quaternion a, in Quaternion b) =>
            new(a._w - b._w, a._x - b._x, a._y - b._y, a._z - b._z);

        /// <summary>Every component negated.</summary>
        public static Quaternion operator -(in Quaternion q) => new(-q._w, -q._x, -q._y, -q._z);

        /// <summary>Every component scaled.</summary>
        public static Quaternion operator *(in Quaternion q, double factor) =>
            new(q._w * factor, q._x * factor, q._y * factor, q._z * factor);

        /// <summary>Hamilton's product.</summary>
        public static Quaternion operator *(in Quaternion a, in Quaternion b)
        {
            double aw = a._w,
                ax = a._x,
                ay = a._y,
                az = a._z,
                bw = b._w,
                bx = b._x,
                by = b._y,
                bz = b._z;
            return new Quaternion(
                aw * bw - ax * bx - ay * by - az * bz,
                aw * bx + ax * bw + ay * bz - az * by,
                aw * by - ax * bz + ay * bw + az * bx,
                aw * bz + ax * by - ay * bx + az * bw
            );
        }

        /// <summary>The sum.</summary>
        public static Quaternion Add(in Quaternion a, in Quaternion b) => a + b;

        /// <summary>The difference.</summary>
        public static Quaternion Subtract(in Quaternion a, in Quaternion b) => a - b;

        /// <summary>Every component negated.</summary>
        public static Quaternion Negate(in Quaternion q) => -q;

        /// <summary>Every component scaled.</summary>
        public static Quaternion Multiply(in Quaternion q, double factor) => q * factor;

        /// <summary>Hamilton's product.</summary>
        public static Quaternion Multiply(in Quaternion a, in Quaternion b) => a * b;

        /// <summary>The dot product of the two as vectors of 4-space.</summary>
        public static double Dot(in Quaternion a, in Quaternion b) =>
            a._w * b._w + a._x * b._x + a._y * b._y + a._z * b._z;

        /// <summary>length (cos angle + axis sin angle). The axis may have any length but zero.</summary>
        public static Quaternion CreateFromPolar(double length, in Vector3D axis, double angleRadians)
        {
            Scalar.SinCos(angleRadians, out double sine, out double cosine);
            return new Quaternion(length * cosine, axis.Direction(nameof(axis)) * (length * sine));
        }

        /// <summary>The vector part negated.</summary>
        public Quaternion Conjugate() => new(_w, -_x, -_y, -_z);

        /// <summary>The quaternion whose product with this one is 1.</summary>
        /// <exception cref="System.ArgumentException">This quaternion is zero or not finite.</exception>
        public Quaternion Inverse() => Conjugate() * (1 / LengthSquared("quaternion"));

        /// <summary>The unit quaternion in the same direction.</summary>
        /// <exception cref="System.ArgumentException">This quaternion is zero or not finite.</exception>
        public Quaternion Normalized() => Direction("quaternion");

        /// <summary>e to the power of this quaternion.</summary>
        public Quaternion Exp() => CreateFromPolar(Scalar.Exp(_w), PolarAxis, Vector.Length);

        /// <summary>The principal logarithm: its vector part is at most pi long.</summary>
        /// <exception cref="System.ArgumentException">This quaternion is zero or not finite.</exception>
        public Quaternion Log() => new(0.5 * Scalar.Log(LengthSquared("quaternion")), PolarAxis * PolarAngleRadians);

        /// <summary>The principal real power. A positive power of zero is zero.</summary>
        /// <exception cref="System.ArgumentException">
        /// This quaternion is not finite, or it is zero and the exponent is not positive.
        /// </exception>
        public Quaternion Pow(double exponent)
        {
            Require.Finite(exponent, nameof(exponent));
            return Length == 0 && exponent > 0 ? default : (Log() * exponent).Exp();
        }

        /// <summary>The square root whose real part is not negative. The root of -1 is i.</summary>
        public Quaternion Sqrt() => CreateFromPolar(Scalar.Sqrt(Length), PolarAxis, PolarAngleRadians / 2);

        /// <summary>"(w; x, y, z)", for reading by people.</summary>
        public override string ToString() => "(" + _w.ToString("G6") + "; " + Vector.ToString().Substring(1);

        /// <summary>The unit quaternion, or an error that calls this one by the caller's name for it.</summary>
        internal Quaternion Direction(string name) => this * (1 / Scalar.Sqrt(LengthSquared(name)));

        private double LengthSquared(string name)
        {
            double square = _w * _w + _x * _x + _y * _y + _z * _z;
            if (square < 1e-300 || !Scalar.IsFinite(square))
                throw Require.Invalid(name, "must be finite and not zero");
            return square;
        }
    }
}
