namespace NanoOrientation
{
    /// <summary>
    /// A rotation in three numbers: the vector part of whichever of its two unit quaternions has w &gt;= 0.
    /// The default value is the identity.
    /// </summary>
    /// <remarks>
    /// Near a half turn w is the root of a tiny difference, so rounding the three costs far more than it does
    /// elsewhere: 0.04 degrees as floats, 0.8 degrees as 16-bit integers. Keep them as doubles, or as integers of 30
    /// bits or more.
    /// </remarks>
    public readonly struct CompactRotation
    {
        /// <summary>Takes three stored numbers. A length past 1, as rounding can give, means a half turn.</summary>
        /// <exception cref="System.ArgumentException">
        /// They are not finite, or further past 1 than rounding explains (1 %).
        /// </exception>
        public CompactRotation(double x, double y, double z)
        {
            Require.Between(x * x + y * y + z * z, 0, 1.01 * 1.01, "x*x + y*y + z*z");
            X = x;
            Y = y;
            Z = z;
        }

        /// <summary>The axis's x times the sine of half the angle.</summary>
        public double X { get; }

        /// <summary>The axis's y times the sine of half the angle.</summary>
        public double Y { get; }

        /// <summary>The axis's z times the sine of half the angle.</summary>
        public double Z { get; }

        /// <summary>The rebuilt real part, sqrt(1 - x² - y² - z²). Never negative and never NaN.</summary>
        public double W => Scalar.Sqrt(1 - X * X - Y * Y - Z * Z);

        /// <summary>Drops w, after changing the quaternion's sign if w is negative.</summary>
        public static CompactRotation CreateFromRotation(in Rotation rotation)
        {
            // Products leave a rotation a few roundings off unit length, which the rebuilt w would magnify.
            double w = rotation.W,
                x = rotation._x,
                y = rotation._y,
                z = rotation._z;
            double scale = 1.5 - 0.5 * (w * w + x * x + y * y + z * z);
            if (w < 0)
                scale = -scale;
            return new CompactRotation(x * scale, y * scale, z * scale);
        }

        /// <summary>The full rotation, with w rebuilt.</summary>
        public Rotation ToRotation() => Rotation.CreateFromQuaternion(new Quaternion(W, X, Y, Z));

        /// <summary>"(x, y, z)", for reading by people.</summary>
        public override string ToString() => new Vector3D(X, Y, Z).ToString();
    }
}
