namespace NanoOrientation
{
    /// <summary>
    /// Conversions between this library's axes (earth east-north-up, body forward-left-up) and two other common
    /// choices.
    /// </summary>
    public static class EarthFrames
    {
        private const double RootOfHalf = 0.70710678118654752440;

        /// <summary>The same attitude as aviation writes it: earth north-east-down, body forward-right-down.</summary>
        public static Rotation EnuToNed(in Rotation attitude)
        {
            double w = attitude.W,
                x = attitude._x,
                y = attitude._y,
                z = attitude._z;
            return new Rotation((w + z) * RootOfHalf, (x + y) * RootOfHalf, (x - y) * RootOfHalf, (w - z) * RootOfHalf);
        }

        /// <summary>From earth north-east-down and body forward-right-down.</summary>
        public static Rotation NedToEnu(in Rotation attitude) => EnuToNed(attitude);

        /// <summary>The same attitude with the earth north-west-up. The body stays forward-left-up.</summary>
        public static Rotation EnuToNwu(in Rotation attitude) => new Rotation(RootOfHalf, 0, 0, -RootOfHalf) * attitude;

        /// <summary>From earth north-west-up.</summary>
        public static Rotation NwuToEnu(in Rotation attitude) => new Rotation(RootOfHalf, 0, 0, RootOfHalf) * attitude;

        /// <summary>An earth vector in north-east-down.</summary>
        public static Vector3D EnuToNed(in Vector3D vector) => new(vector._y, vector._x, -vector._z);

        /// <summary>An earth vector from north-east-down.</summary>
        public static Vector3D NedToEnu(in Vector3D vector) => EnuToNed(vector);

        /// <summary>An earth vector in north-west-up.</summary>
        public static Vector3D EnuToNwu(in Vector3D vector) => new(vector._y, -vector._x, vector._z);

        /// <summary>An earth vector from north-west-up.</summary>
        public static Vector3D NwuToEnu(in Vector3D vector) => new(-vector._y, vector._x, vector._z);
    }
}
