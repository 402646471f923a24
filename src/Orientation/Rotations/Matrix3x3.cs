using System;

namespace NanoOrientation
{
    /// <summary>A 3x3 matrix that acts on column vectors.</summary>
    public readonly struct Matrix3x3
    {
        private readonly double _m11,
            _m12,
            _m13,
            _m21,
            _m22,
            _m23,
            _m31,
            _m32,
            _m33;

        /// <summary>Creates a matrix row by row.</summary>
        public Matrix3x3(
            double m11,
            double m12,
            double m13,
            double m21,
            double m22,
            double m23,
            double m31,
            double m32,
            double m33
        )
        {
            _m11 = m11;
            _m12 = m12;
            _m13 = m13;
            _m21 = m21;
            _m22 = m22;
            _m23 = m23;
            _m31 = m31;
            _m32 = m32;
            _m33 = m33;
        }

        /// <summary>The matrix that changes nothing.</summary>
        public static Matrix3x3 Identity => new(1, 0, 0, 0, 1, 0, 0, 0, 1);

        /// <summary>Row 1, column 1.</summary>
        public double M11 => _m11;

        /// <summary>Row 1, column 2.</summary>
        public double M12 => _m12;

        /// <summary>Row 1, column 3.</summary>
        public double M13 => _m13;

        /// <summary>Row 2, column 1.</summary>
        public double M21 => _m21;

        /// <summary>Row 2, column 2.</summary>
        public double M22 => _m22;

        /// <summary>Row 2, column 3.</summary>
        public double M23 => _m23;

        /// <summary>Row 3, column 1.</summary>
        public double M31 => _m31;

        /// <summary>Row 3, column 2.</summary>
        public double M32 => _m32;

        /// <summary>Row 3, column 3.</summary>
        public double M33 => _m33;

        /// <summary>The determinant: 1 for a rotation, negative for a mirror.</summary>
        public double Determinant =>
            _m11 * (_m22 * _m33 - _m23 * _m32)
            - _m12 * (_m21 * _m33 - _m23 * _m31)
            + _m13 * (_m21 * _m32 - _m22 * _m31);

        /// <summary>The matrix that applies <paramref name="b"/> and then <paramref name="a"/>.</summary>
        public static Matrix3x3 operator *(in Matrix3x3 a, in Matrix3x3 b) =>
            new(
                a._m11 * b._m11 + a._m12 * b._m21 + a._m13 * b._m31,
                a._m11 * b._m12 + a._m12 * b._m22 + a._m13 * b._m32,
                a._m11 * b._m13 + a._m12 * b._m23 + a._m13 * b._m33,
                a._m21 * b._m11 + a._m22 * b._m21 + a._m23 * b._m31,
                a._m21 * b._m12 + a._m22 * b._m22 + a._m23 * b._m32,
                a._m21 * b._m13 + a._m22 * b._m23 + a._m23 * b._m33,
                a._m31 * b._m11 + a._m32 * b._m21 + a._m33 * b._m31,
                a._m31 * b._m12 + a._m32 * b._m22 + a._m33 * b._m32,
                a._m31 * b._m13 + a._m32 * b._m23 + a._m33 * b._m33
            );

        /// <summary>The matrix that applies <paramref name="b"/> and then <paramref name="a"/>.</summary>
        public static Matrix3x3 Multiply(in Matrix3x3 a, in Matrix3x3 b) => a * b;

        /// <summary>
        /// Rodrigues' formula: I cos a + [n]x sin a + n n' (1 - cos a). The axis may have any length but zero.
        /// </summary>
        public static Matrix3x3 CreateFromAxisAngle(in Vector3D axis, double angleRadians)
        {
            Require.Between(angleRadians, -1e15, 1e15, nameof(angleRadians));
            Vector3D unit = axis.Direction(nameof(axis));
            Scalar.SinCos(angleRadians, out double s, out double c);
            double x = unit.X,
                y = unit.Y,
                z = unit.Z,
                t = 1 - c;
            return new Matrix3x3(
                t * x * x + c,
                t * x * y - s * z,
                t * x * z + s * y,
                t * x * y + s * z,
                t * y * y + c,
                t * y * z - s * x,
                t * x * z - s * y,
                t * y * z + s * x,
                t * z * z + c
            );
        }

        /// <summary>Rows and columns exchanged: the inverse of a rotation.</summary>
        public Matrix3x3 Transposed() => new(_m11, _m21, _m31, _m12, _m22, _m32, _m13, _m23, _m33);

        /// <summary>This matrix times a vector.</summary>
        public Vector3D Transform(in Vector3D vector)
        {
            double x = vector._x,
                y = vector._y,
                z = vector._z;
            return new Vector3D(
                _m11 * x + _m12 * y + _m13 * z,
                _m21 * x + _m22 * y + _m23 * z,
                _m31 * x + _m32 * y + _m33 * z
            );
        }

        /// <summary>Multiplies many vectors in place.</summary>
        /// <param name="coordinates">x, y, z of the first vector, then of the second, and so on.</param>
        public void TransformAll(double[] coordinates)
        {
            ArgumentNullException.ThrowIfNull(coordinates, nameof(coordinates));
            int length = coordinates.Length;
            if (length % 3 != 0)
                throw Require.Invalid(nameof(coordinates), "must hold three numbers for each vector");

            // Transform, with the matrix in locals.
            double m11 = _m11,
                m12 = _m12,
                m13 = _m13,
                m21 = _m21,
                m22 = _m22,
                m23 = _m23,
                m31 = _m31,
                m32 = _m32,
                m33 = _m33;
            for (int i = 0; i < length; i += 3)
            {
                double x = coordinates[i],
                    y = coordinates[i + 1],
                    z = coordinates[i + 2];
                coordinates[i] = m11 * x + m12 * y + m13 * z;
                coordinates[i + 1] = m21 * x + m22 * y + m23 * z;
                coordinates[i + 2] = m31 * x + m32 * y + m33 * z;
            }
        }

        /// <summary>The three rows, for reading by people.</summary>
        public override string ToString() =>
            new Vector3D(_m11, _m12, _m13).ToString()
            + new Vector3D(_m21, _m22, _m23).ToString()
            + new Vector3D(_m31, _m32, _m33).ToString();

        internal double LargestDifference(in Matrix3x3 other)
        {
            double largest = 0;
            foreach (
                double difference in new[]
                {
                    _m11 - other._m11,
                    _m12 - other._m12,
                    _m13 - other._m13,
                    _m21 - other._m21,
                    _m22 - other._m22,
                    _m23 - other._m23,
                    _m31 - other._m31,
                    _m32 - other._m32,
                    _m33 - other._m33,
                }
            )
            {
                if (largest < Scalar.Abs(difference))
                    largest = Scalar.Abs(difference);
            }

            return largest;
        }
    }
}
