namespace NanoOrientation.FourD
{
    /// <content>Every rotation of 4-space is two independent turns, in two planes at right angles.</content>
    public readonly partial struct Rotation4D
    {
        /// <summary>A turn in one plane that leaves the perpendicular plane fixed.</summary>
        public static Rotation4D CreateFromPlane(in PlaneRotation plane) =>
            InPlane(plane.From, plane.Axis, plane.AngleRadians);

        /// <summary>Two turns at once.</summary>
        /// <exception cref="System.ArgumentException">The planes are not perpendicular.</exception>
        public static Rotation4D CreateFromPlanes(in PlaneRotation first, in PlaneRotation second)
        {
            Quaternion a = first.From,
                b = first.Towards,
                c = second.From,
                d = second.Towards;
            double overlap = new Quaternion(
                Quaternion.Dot(a, c),
                Quaternion.Dot(a, d),
                Quaternion.Dot(b, c),
                Quaternion.Dot(b, d)
            ).Length;
            if (1e-6 < overlap)
                throw Require.Invalid(nameof(second), "must be perpendicular to first");
            return CreateFromPlane(first) * CreateFromPlane(second);
        }

        /// <summary>A turn of the w axis towards a direction of 3-space, of any length but zero.</summary>
        public static Rotation4D CreateThroughWAxis(in Vector3D direction, double angleRadians) =>
            InPlane(
                Quaternion.Identity,
                direction.Direction(nameof(direction)),
                Require.Between(angleRadians, -1e15, 1e15, nameof(angleRadians))
            );

        /// <summary>
        /// Turns in all six coordinate planes at once, each in radians from the first axis named towards the second.
        /// For small angles that is any product of the six turns; for large ones, the exponential of their skew matrix.
        /// </summary>
        public static Rotation4D CreateFromPlaneAngles(
            double wx,
            double wy,
            double wz,
            double xy,
            double xz,
            double yz
        ) =>
            new(
                Rotation.CreateFromRotationVector(new Vector3D(wx + yz, wy - xz, wz + xy)),
                Rotation.CreateFromRotationVector(new Vector3D(wx - yz, wy + xz, wz - xy))
            );

        /// <summary>
        /// The two planes and their angles, from -pi to pi. Where the angles are equal or opposite, the identity
        /// included, many pairs of planes would do, and this gives one of them.
        /// </summary>
        public void ToPlanes(out PlaneRotation first, out PlaneRotation second)
        {
            // With L = exp(a m) and R = exp(b n), a point with m p = p n turns by a + b, and one with m p = -p n by a -
            // b.
            Quaternion left = Left.ToQuaternion(),
                right = Right.ToQuaternion();
            Vector3D m = left.PolarAxis;
            Quaternion point = Rotation.CreateFromTwoVectors(right.PolarAxis, m).ToQuaternion(),
                other = new Quaternion(0, m.Perpendicular()) * point;
            first = new PlaneRotation(
                point,
                new Quaternion(0, m) * point,
                Scalar.WrapAngle(left.PolarAngleRadians + right.PolarAngleRadians)
            );
            second = new PlaneRotation(
                other,
                new Quaternion(0, m) * other,
                Scalar.WrapAngle(left.PolarAngleRadians - right.PolarAngleRadians)
            );
        }

        /// <summary>
        /// The rotation that turns each of the planes of <see cref="ToPlanes"/> by the other's angle.
        /// </summary>
        public Rotation4D SwapPlanes() => new(Left, Right.Inverse());

        // The plane of a unit point p and axis p.
        private static Rotation4D InPlane(in Quaternion point, in Vector3D axis, double angle)
        {
            Quaternion left = Quaternion.CreateFromPolar(1, axis, angle / 2);
            return new Rotation4D(left, point.Conjugate() * left * point);
        }
    }
}
