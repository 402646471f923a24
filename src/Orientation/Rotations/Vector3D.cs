namespace NanoOrientation
{
    /// <summary>A vector of three doubles.</summary>
    public readonly struct Vector3D
    {
        // Fields, because on nanoCLR a property is a call. Code in this library reads them directly.
        internal readonly double _x,
            _y,
            _z;

        /// <summary>Creates a vector from its components.</summary>
        public Vector3D(double x, double y, double z)
        {
            _x = x;
            _y = y;
            _z = z;
        }

        /// <summary>(0, 0, 0).</summary>
        public static Vector3D Zero => default;

        /// <summary>(1, 0, 0): forward in the body, east on the earth.</summary>
        public static Vector3D UnitX => new(1, 0, 0);

        /// <summary>(0, 1, 0): left in the body, north on the earth.</summary>
        public static Vector3D UnitY => new(0, 1, 0);

        /// <summary>(0, 0, 1): up.</summary>
        public static Vector3D UnitZ => new(0, 0, 1);

        /// <summary>The first component.</summary>
        public double X => _x;

        /// <summary>The second component.</summary>
        public double Y => _y;

        /// <summary>The third component.</summary>
        public double Z => _z;

        /// <summary>The Euclidean length.</summary>
        public double Length => Scalar.Sqrt(_x * _x + _y * _y + _z * _z);

        /// <summary>The sum.</summary>
        public static Vector3D operator +(in Vector3D a, in Vector3D b) => new(a._x + b._x, a._y + b._y, a._z + b._z);

        /// <summary>The difference.</summary>
        public static Vector3D operator -(in Vector3D a, in Vector3D b) => new(a._x - b._x, a._y - b._y, a._z - b._z);

        /// <summary>The opposite vector.</summary>
        public static Vector3D operator -(in Vector3D vector) => new(-vector._x, -vector._y, -vector._z);

        /// <summary>The vector scaled.</summary>
        public static Vector3D operator *(in Vector3D vector, double factor) =>
            new(vector._x * factor, vector._y * factor, vector._z * factor);

        /// <summary>The sum.</summary>
        public static Vector3D Add(in Vector3D a, in Vector3D b) => a + b;

        /// <summary>The difference.</summary>
        public static Vector3D Subtract(in Vector3D a, in Vector3D b) => a - b;

        /// <summary>The opposite vector.</summary>
        public static Vector3D Negate(in Vector3D vector) => -vector;

        /// <summary>The vector scaled.</summary>
        public static Vector3D Multiply(in Vector3D vector, double factor) => vector * factor;

        /// <summary>The dot product.</summary>
        public static double Dot(in Vector3D a, in Vector3D b) => a._x * b._x + a._y * b._y + a._z * b._z;

        /// <summary>The right-handed cross product.</summary>
        public static Vector3D Cross(in Vector3D a, in Vector3D b) =>
            new(a._y * b._z - a._z * b._y, a._z * b._x - a._x * b._z, a._x * b._y - a._y * b._x);

        /// <summary>The unit vector in the same direction.</summary>
        /// <exception cref="System.ArgumentException">The vector is zero or not finite.</exception>
        public Vector3D Normalized() => Direction("vector");

        /// <summary>"(x, y, z)", for reading by people.</summary>
        public override string ToString() =>
            "(" + _x.ToString("G6") + ", " + _y.ToString("G6") + ", " + _z.ToString("G6") + ")";

        /// <summary>The unit vector, or an error that calls this vector by the caller's name for it.</summary>
        internal Vector3D Direction(string name)
        {
            // Scaling first keeps the squares from overflowing or vanishing.
            double size = Scalar.Abs(_x) + Scalar.Abs(_y) + Scalar.Abs(_z);
            if (size == 0 || !Scalar.IsFinite(size))
                throw Require.Invalid(name, "must be finite and not zero");
            double a = _x / size,
                b = _y / size,
                c = _z / size,
                scale = 1 / Scalar.Sqrt(a * a + b * b + c * c);
            return new Vector3D(a * scale, b * scale, c * scale);
        }

        /// <summary>Some unit vector at right angles to this one, which must not be zero.</summary>
        internal Vector3D Perpendicular() =>
            (Scalar.Abs(_z) < Scalar.Abs(_x) ? new Vector3D(-_y, _x, 0) : new Vector3D(0, -_z, _y)).Normalized();
    }
}
