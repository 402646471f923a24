using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using MathNet.Numerics.Statistics;

namespace NanoOrientation.Analysis.Calibration.Magnetic;

/// <summary>The surface on which a magnetometer's readings lie.</summary>
/// <param name="Centre">The hard iron, in µT.</param>
/// <param name="Rounding">
/// Undoes the soft iron: it makes the surface a sphere of the same volume, without a turn.
/// </param>
/// <param name="Strength">That sphere's radius, in µT.</param>
/// <param name="Residual">The RMS distance of the readings from it, as a share of the strength.</param>
/// <param name="Uncertainty">The standard error of the least certain coefficient, as a share of the size.</param>
internal sealed record Ellipsoid(
    Vector3D Centre,
    Matrix3x3 Rounding,
    double Strength,
    double Residual,
    double Uncertainty
)
{
    public const int FewestPoints = 30;

    private const double LeastResidual = 0.005,
        LongestAxisRatio = 3;

    /// <summary>Null if the points are too few or lie on no ellipsoid. A few wild ones are left out.</summary>
    public static Ellipsoid? Through(List<Vector3D> points)
    {
        if (points.Count < FewestPoints)
            return null;
        double Middle(Func<Vector3D, double> part) => points.Select(part).Median();
        var middle = new Vector3D(Middle(p => p.X), Middle(p => p.Y), Middle(p => p.Z));
        double reach = 2.5 * points.Select(point => (point - middle).Length).Percentile(90);
        points = points.FindAll(point => (point - middle).Length <= reach);
        if (Solve(points) is not Ellipsoid rough)
            return null;

        double usual = Math.Max(LeastResidual, points.Select(rough.Distance).Median());
        return Solve(points.FindAll(point => rough.Distance(point) < 6 * usual));
    }

    /// <summary>The field for a reading in µT, still in the magnetometer's own axes.</summary>
    public Vector3D Correct(Vector3D reading) => Rounding.Transform(reading - Centre);

    /// <summary>How far a reading is from the surface, as a share of the strength.</summary>
    public double Distance(Vector3D reading) => Math.Abs(Correct(reading).Length / Strength - 1);

    // p' A p + 2 b' p = 1, with the points centred and scaled to about 1.
    private static Ellipsoid? Solve(List<Vector3D> points)
    {
        Vector3D mean = Algebra.Mean(points);
        double size = Algebra.Rms(points.Select(point => (point - mean).Length));
        if (size < 1e-6)
            return null;
        Matrix<double> design = Matrix<double>.Build.DenseOfRowArrays(
            points.Select(p => Terms((p - mean) * (1 / size)))
        );
        Matrix<double> information = design.TransposeThisAndMultiply(design);
        Matrix<double> covariance = (information + 1e-9 * Matrix<double>.Build.DenseIdentity(9)).Inverse();
        Vector<double> c = covariance * design.ColumnSums();

        Matrix<double> shape = new Matrix3x3(c[0], c[3], c[4], c[3], c[1], c[5], c[4], c[5], c[2]).ToDense();
        Evd<double> axes = shape.Evd(Symmetricity.Symmetric);
        Vector<double> curvatures = axes.D.Diagonal();
        if (!(curvatures.Minimum() > curvatures.Maximum() / (LongestAxisRatio * LongestAxisRatio)))
            return null;

        Vector3D centre = mean - shape.Solve(c.SubVector(6, 3)).ToArray().VectorAt() * size;
        Matrix<double> root = axes.EigenVectors * axes.D.PointwiseSqrt() * axes.EigenVectors.Transpose();
        Matrix3x3 rounding = (root / Math.Cbrt(root.Determinant())).ToRowMajorArray().ToMatrix();
        double[] lengths = [.. points.Select(point => rounding.Transform(point - centre).Length)];
        double strength = lengths.Average();
        double residual = Algebra.Rms(lengths.Select(length => length / strength - 1));
        double noiseGain = 2 * Math.Sqrt(covariance.Diagonal().AbsoluteMaximum());
        return new Ellipsoid(centre, rounding, strength, residual, noiseGain * Math.Max(residual, LeastResidual));
    }

    private static double[] Terms(Vector3D p) =>
        [p.X * p.X, p.Y * p.Y, p.Z * p.Z, 2 * p.X * p.Y, 2 * p.X * p.Z, 2 * p.Y * p.Z, 2 * p.X, 2 * p.Y, 2 * p.Z];
}
