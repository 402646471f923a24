using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace NanoOrientation.Analysis.Comparison;

/// <summary>The linear algebra of fitting rotations, and the way between its types and the library's.</summary>
internal static class Fitting
{
    public static double[] Parts(Quaternion q) => [q.W, q.X, q.Y, q.Z];

    public static Quaternion ToQuaternion(Vector<double> v) => new(v[0], v[1], v[2], v[3]);

    public static Vector3D ToVector(Vector<double> v) => new(v[0], v[1], v[2]);

    public static Rotation ToRotation(Matrix<double> m) => Rotation.CreateFromMatrix(m.ToRowMajorArray().ToMatrix());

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
