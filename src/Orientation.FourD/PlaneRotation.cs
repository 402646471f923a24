namespace NanoOrientation.FourD
{
    /// <summary>
    /// A turn within one plane through the origin of 4-space. The default value is no turn in the w-x plane.
    /// </summary>
    public readonly struct PlaneRotation
    {
        // The plane holds the point p and n p, for a unit vector n: here held as the rotation that takes i to n.
        private readonly Rotation _point,
            _toAxis;

        /// <summary>Creates a turn in the plane of two points, positive from the first towards the second.</summary>
        /// <exception cref="System.ArgumentException">
        /// A point is zero, or the two are in line with the origin, and so span no plane.
        /// </exception>
        public PlaneRotation(in Quaternion from, in Quaternion towards, double angleRadians)
        {
            Quaternion unit = from.Direction(nameof(from));
            Vector3D axis = (towards.Direction(nameof(towards)) * unit.Conjugate()).Vector;
            if (axis.Length < 1e-12)
                throw Require.Invalid(nameof(towards), "is in line with from, so the two span no plane");
            _point = Rotation.CreateFromQuaternion(unit);
            _toAxis = Rotation.CreateFromTwoVectors(Vector3D.UnitX, axis);
            AngleRadians = Require.Between(angleRadians, -1e15, 1e15, nameof(angleRadians));
        }

        /// <summary>A unit point of the plane.</summary>
        public Quaternion From => _point.ToQuaternion();

        /// <summary>The unit point of the plane that a quarter turn takes <see cref="From"/> to.</summary>
        public Quaternion Towards => new Quaternion(0, Axis) * From;

        /// <summary>The angle turned.</summary>
        public double AngleRadians { get; }

        internal Vector3D Axis => _toAxis.Rotate(Vector3D.UnitX);
    }
}
