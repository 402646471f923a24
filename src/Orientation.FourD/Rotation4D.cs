using System;

namespace NanoOrientation.FourD
{
    /// <summary>
    /// A rotation of 4-space, q -> L q R, with quaternions as its points. The default value is the identity.
    /// Between two attitude sensors on one body, L turns one's earth frame into the other's and R is the mounting.
    /// </summary>
    /// <remarks>
    /// (L, R) and (-L, -R) are the same rotation, but (-L, R) is another: here the sign of a factor matters.
    /// </remarks>
    public readonly partial struct Rotation4D
    {
        /// <summary>Creates q -> left q right.</summary>
        public Rotation4D(in Rotation left, in Rotation right)
        {
            Left = left;
            Right = right;
        }

        private Rotation4D(in Quaternion left, in Quaternion right)
            : this(Rotation.CreateFromQuaternion(left), Rotation.CreateFromQuaternion(right)) { }

        /// <summary>No rotation.</summary>
        public static Rotation4D Identity => default;

        /// <summary>L.</summary>
        public Rotation Left { get; }

        /// <summary>R.</summary>
        public Rotation Right { get; }

        /// <summary>The rotation that applies <paramref name="first"/> and then <paramref name="second"/>.</summary>
        public static Rotation4D operator *(in Rotation4D second, in Rotation4D first) =>
            new(second.Left * first.Left, first.Right * second.Right);

        /// <summary>The rotation that applies <paramref name="first"/> and then <paramref name="second"/>.</summary>
        public static Rotation4D Multiply(in Rotation4D second, in Rotation4D first) => second * first;

        /// <summary>A rotation of 3-space as one of 4-space that leaves the w axis alone.</summary>
        public static Rotation4D CreateFromRotation(in Rotation rotation) => new(rotation, rotation.Inverse());

        /// <summary>The pair of a rotation matrix. Half turns need no special care.</summary>
        /// <exception cref="ArgumentException">
        /// The matrix mirrors, or a column is over 0.01 from that of a rotation.
        /// </exception>
        public static Rotation4D CreateFromMatrix(Matrix4x4 matrix)
        {
            ArgumentNullException.ThrowIfNull(matrix, nameof(matrix));

            // Summed over the basis e, (L e R) c e* is 4 L Re(R c). For one c of the basis that is at least 2 long.
            Quaternion left = default;
            for (int c = 0; c < 4; c++)
            {
                Quaternion sum = default;
                for (int e = 0; e < 4; e++)
                    sum += matrix.Transform(Matrix4x4.Basis(e)) * Matrix4x4.Basis(c) * Matrix4x4.Basis(e).Conjugate();
                if (left.Length < sum.Length)
                    left = sum;
            }

            Quaternion right = left.Conjugate() * matrix.Transform(Quaternion.Identity);
            bool isRotation = 1 < right.Length && right.Length < 5;
            Rotation4D rotation = isRotation ? new Rotation4D(left, right) : default;
            for (int e = 0; e < 4 && isRotation; e++)
                isRotation = (rotation.Apply(Matrix4x4.Basis(e)) - matrix.Transform(Matrix4x4.Basis(e))).Length < 0.01;
            return isRotation
                ? rotation
                : throw Require.Invalid(nameof(matrix), "mirrors, stretches or shears, so it is no rotation");
        }

        /// <summary>Rotates a point.</summary>
        public Quaternion Apply(in Quaternion point) => Left.ToQuaternion() * point * Right.ToQuaternion();

        /// <summary>What the second sensor reads when the first reads this attitude.</summary>
        public Rotation Apply(in Rotation attitude) => Left * attitude * Right;

        /// <summary>The rotation that undoes this one.</summary>
        public Rotation4D Inverse() => new(Left.Inverse(), Right.Inverse());

        /// <summary>The matrix.</summary>
        public Matrix4x4 ToMatrix() =>
            new(
                Apply(Matrix4x4.Basis(0)),
                Apply(Matrix4x4.Basis(1)),
                Apply(Matrix4x4.Basis(2)),
                Apply(Matrix4x4.Basis(3))
            );

        /// <summary>
        /// The matrices of q -> L q and q -> q R. They commute, and their product is <see cref="ToMatrix"/>.
        /// </summary>
        public void ToFactors(out Matrix4x4 left, out Matrix4x4 right)
        {
            left = new Rotation4D(Left, Rotation.Identity).ToMatrix();
            right = new Rotation4D(Rotation.Identity, Right).ToMatrix();
        }

        /// <summary>The two factors, for reading by people.</summary>
        public override string ToString() => Left.ToString() + " q " + Right.ToString();
    }
}
