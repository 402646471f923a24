using System;

namespace NanoOrientation.FourD
{
    /// <summary>An immutable 4x4 matrix that acts on quaternions as columns (w, x, y, z).</summary>
    public sealed class Matrix4x4
    {
        private readonly Quaternion _w,
            _x,
            _y,
            _z;

        /// <summary>Creates a matrix from its columns: what it makes of 1, i, j and k.</summary>
        public Matrix4x4(in Quaternion columnW, in Quaternion columnX, in Quaternion columnY, in Quaternion columnZ)
        {
            _w = columnW;
            _x = columnX;
            _y = columnY;
            _z = columnZ;
        }

        /// <summary>An element. Rows and columns 0 to 3 are w, x, y and z.</summary>
        public double this[int row, int column]
        {
            get
            {
                Require.Between(row, 0, 3, nameof(row));
                Require.Between(column, 0, 3, nameof(column));
                return Quaternion.Dot(Basis(row), Transform(Basis(column)));
            }
        }

        /// <summary>The matrix that applies <paramref name="b"/> and then <paramref name="a"/>.</summary>
        public static Matrix4x4 operator *(Matrix4x4 a, Matrix4x4 b) => Multiply(a, b);

        /// <summary>The matrix that applies <paramref name="b"/> and then <paramref name="a"/>.</summary>
        public static Matrix4x4 Multiply(Matrix4x4 a, Matrix4x4 b)
        {
            ArgumentNullException.ThrowIfNull(a, nameof(a));
            ArgumentNullException.ThrowIfNull(b, nameof(b));
            return new Matrix4x4(a.Transform(b._w), a.Transform(b._x), a.Transform(b._y), a.Transform(b._z));
        }

        /// <summary>This matrix times a point.</summary>
        public Quaternion Transform(in Quaternion point) => _w * point.W + _x * point.X + _y * point.Y + _z * point.Z;

        /// <summary>1, i, j or k.</summary>
        internal static Quaternion Basis(int index) =>
            new(index == 0 ? 1 : 0, index == 1 ? 1 : 0, index == 2 ? 1 : 0, index == 3 ? 1 : 0);
    }
}
