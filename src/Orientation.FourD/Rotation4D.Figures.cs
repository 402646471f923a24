namespace NanoOrientation.FourD
{
    /// <content>Rotations that take one figure onto another. Each figure has one more corner, at the origin.</content>
    public readonly partial struct Rotation4D
    {
        // A corner closer than this share of its length to what the earlier ones span says nothing new.
        private const double Flat = 1e-9;

        /// <summary>
        /// Takes one direction to another within their plane, and leaves the perpendicular plane fixed.
        /// Opposite ones turn through i times the first; if either is zero, nothing turns.
        /// </summary>
        public static Rotation4D CreateFromTwoPoints(in Quaternion from, in Quaternion to) =>
            CreateFromTwoPoints(from, to, 1);

        /// <summary>
        /// A fraction of <see cref="CreateFromTwoPoints(in Quaternion, in Quaternion)"/>: the slerp that turns one
        /// plane only.
        /// </summary>
        public static Rotation4D CreateFromTwoPoints(in Quaternion from, in Quaternion to, double fraction)
        {
            Require.Finite(fraction, nameof(fraction));
            if (from.Length == 0 || to.Length == 0)
                return Identity;
            Quaternion start = from.Direction(nameof(from)),
                change = to.Direction(nameof(to)) * start.Conjugate();
            return InPlane(
                start,
                change.Vector.Length < 1e-14 ? Vector3D.UnitX : change.PolarAxis,
                change.PolarAngleRadians * fraction
            );
        }

        /// <summary>
        /// Takes a triangle onto a congruent one. If they differ, the first corner still gets its direction and the
        /// second its half plane. A corner that is zero, or in line with the first, is left out.
        /// </summary>
        public static Rotation4D CreateFromTriangles(
            in Quaternion fromA,
            in Quaternion fromB,
            in Quaternion toA,
            in Quaternion toB
        ) => CreateFromTetrahedra(fromA, fromB, default, toA, toB, default);

        /// <summary>
        /// Takes a tetrahedron onto a congruent one, which in 4-space includes its mirror image. If they differ,
        /// earlier corners come first. A corner that is zero, or in the span of the earlier ones, is left out.
        /// </summary>
        public static Rotation4D CreateFromTetrahedra(
            in Quaternion fromA,
            in Quaternion fromB,
            in Quaternion fromC,
            in Quaternion toA,
            in Quaternion toB,
            in Quaternion toC
        )
        {
            Require.Finite(
                fromA.Length + fromB.Length + fromC.Length + toA.Length + toB.Length + toC.Length,
                "Every corner"
            );
            if (fromA.Length == 0 || toA.Length == 0)
            {
                return fromB.Length + fromC.Length == 0
                    ? Identity
                    : CreateFromTetrahedra(fromB, fromC, default, toB, toC, default);
            }

            // Once the first corner is in place, dividing by it moves it to 1, and what is left to find is a rotation
            // of 3-space.
            Rotation4D first = CreateFromTwoPoints(fromA, toA);
            Quaternion corner = toA.Normalized(),
                back = corner.Conjugate();
            Vector3D b = Across(back * first.Apply(fromB)),
                targetB = Across(back * toB),
                c = Across(back * first.Apply(fromC)),
                targetC = Across(back * toC);
            Quaternion turn = (
                b.Length == 0 || targetB.Length == 0
                    ? Align(c, targetC, default, default)
                    : Align(b, targetB, c, targetC)
            ).ToQuaternion();
            return new Rotation4D(corner * turn * back, turn.Conjugate()) * first;
        }

        // The direction of a point's vector part; zero if it has none to speak of.
        private static Vector3D Across(in Quaternion point) =>
            Flat * point.Length < point.Vector.Length ? point.Vector.Normalized() : default;

        // Takes the unit vector a to its target, then spins about that to bring b as near to its own as it can.
        private static Rotation Align(in Vector3D a, in Vector3D targetA, in Vector3D b, in Vector3D targetB)
        {
            if (a.Length == 0 || targetA.Length == 0)
                return Rotation.Identity;
            Rotation swing = Rotation.CreateFromTwoVectors(a, targetA);
            Vector3D have = Vector3D.Cross(targetA, swing.Rotate(b)),
                want = Vector3D.Cross(targetA, targetB);
            if (have.Length < Flat || want.Length < Flat)
                return swing;
            return Rotation.CreateFromAxisAngle(
                    targetA,
                    Scalar.Atan2(Vector3D.Dot(Vector3D.Cross(have, want), targetA), Vector3D.Dot(have, want))
                ) * swing;
        }
    }
}
