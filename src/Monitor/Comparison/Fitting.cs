using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace NanoOrientation.Monitor.Comparison;

/// <summary>The linear algebra of fitting rotations, and the way between its types and the library's.</summary>
internal static class Fitting
{
    public static double[] Parts(Quaternion q) => [q.W, q.X, q.Y, q.Z];

    public static double[] Parts(Vector3D v) => [v.X, v.Y, v.Z];

    public static Quaternion ToQuaternion(Vector<double> v) => new(v[0], v[1], v[2], v[3]);

    public static Vector3D ToVector(Vector<double> v) => new(v[0], v[1], v[2]);

    public static Matrix<double> ToMatrix(Rotation rotation)
    {
        Matrix3x3 m = rotation.ToMatrix();
        double[] elements = [m.M11, m.M12, m.M13, m.M21, m.M22, m.M23, m.M31, m.M32, m.M33];
        return Matrix<double>.Build.DenseOfRowMajor(3, 3, elements);
    }

    public static Rotation ToRotation(Matrix<double> m) =>
        Rotation.CreateFromMatrix(
            new Matrix3x3(m[0, 0], m[0, 1], m[0, 2], m[1, 0], m[1, 1], m[1, 2], m[2, 0], m[2, 1], m[2, 2])
        );

    /// <summary>The sum of left times right transposed.</summary>
    public static Matrix<double> SumOfProducts(IEnumerable<double[]> left, IEnumerable<double[]> right) =>
        Matrix<double>
            .Build.DenseOfColumnArrays(left)
            .TransposeAndMultiply(Matrix<double>.Build.DenseOfColumnArrays(right));

    /// <summary>The mean, whatever the signs of their quaternions.</summary>
    public static Rotation Mean(IEnumerable<Rotation> rotations)
    {
        double[][] parts = [.. rotations.Select(rotation => Parts(rotation.ToQuaternion()))];
        return Rotation.CreateFromQuaternion(ToQuaternion(SumOfProducts(parts, parts).Svd().U.Column(0)));
    }

    public static Matrix<double> NearestRotation(Matrix<double> matrix)
    {
        Svd<double> svd = matrix.Svd();
        Matrix<double> flip = Matrix<double>.Build.DenseIdentity(matrix.RowCount);
        flip[matrix.RowCount - 1, matrix.RowCount - 1] = Math.CopySign(1, (svd.U * svd.VT).Determinant());
        return svd.U * flip * svd.VT;
    }
}
