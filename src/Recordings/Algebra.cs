using MathNet.Numerics.LinearAlgebra;

namespace NanoOrientation.Recordings;

/// <summary>Between the library's vectors and matrices, and the plain numbers that fits and files work with.</summary>
internal static class Algebra
{
    public static Vector3D VectorAt(this double[] values, int at = 0) =>
        new(values[at], values[at + 1], values[at + 2]);

    /// <summary>The first nine values, by rows.</summary>
    public static Matrix3x3 ToMatrix(this double[] v) => new(v[0], v[1], v[2], v[3], v[4], v[5], v[6], v[7], v[8]);

    public static double[] ToArray(this Vector3D v) => [v.X, v.Y, v.Z];

    public static double[] ToArray(this Matrix3x3 m) => [m.M11, m.M12, m.M13, m.M21, m.M22, m.M23, m.M31, m.M32, m.M33];

    public static Matrix<double> ToDense(this Matrix3x3 m) => Matrix<double>.Build.DenseOfRowMajor(3, 3, m.ToArray());

    public static Matrix3x3 Inverse(this Matrix3x3 m) => m.ToDense().Inverse().ToRowMajorArray().ToMatrix();

    public static Matrix3x3 Times(this Matrix3x3 m, double factor) => Diagonal(new(factor, factor, factor)) * m;

    public static Matrix3x3 Diagonal(Vector3D v) => new(v.X, 0, 0, 0, v.Y, 0, 0, 0, v.Z);

    /// <summary>Ones on the diagonal, and the terms that couple Y with Z, Z with X, and X with Y.</summary>
    public static Matrix3x3 Symmetric(Vector3D cross) =>
        new(1, cross.Z, cross.Y, cross.Z, 1, cross.X, cross.Y, cross.X, 1);

    public static double LargestPart(in Vector3D v) => Math.Max(Math.Abs(v.X), Math.Max(Math.Abs(v.Y), Math.Abs(v.Z)));

    public static bool IsWhole(Vector3D v) => double.IsInteger(v.X) && double.IsInteger(v.Y) && double.IsInteger(v.Z);

    public static Vector3D Mean(IReadOnlyCollection<Vector3D> vectors) =>
        vectors.Aggregate(Vector3D.Zero, (sum, vector) => sum + vector) * (1.0 / vectors.Count);

    public static double Rms(IEnumerable<double> values) => Math.Sqrt(values.Average(value => value * value));

    /// <summary>To the file's five decimals. Adding 0 turns -0 into 0.</summary>
    public static double[] Rounded(this double[] values) => Array.ConvertAll(values, value => Math.Round(value, 5) + 0);
}
