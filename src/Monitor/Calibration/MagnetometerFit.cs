using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace NanoOrientation.Monitor.Calibration;

/// <summary>
/// Fits an ellipsoid to the readings. Its centre is the hard iron; the matrix that makes it a sphere of the same volume
/// undoes the soft iron.
/// </summary>
internal static class MagnetometerFit
{
    private const int MostPoints = 8000;
    private const double LargestResidual = 0.05,
        LargestUncertainty = 0.02;

    /// <returns>The offset in µT, then the matrix by rows.</returns>
    public static Fit Run(IEnumerable<Vector3D> readings)
    {
        const string Advice = "Turn the sensor slowly through every direction, away from iron.";
        List<Vector3D> points = Thin(readings);
        Vector3D mean =
            points.Aggregate(Vector3D.Zero, (sum, point) => sum + point) * (1.0 / Math.Max(1, points.Count));
        double size = points.Count < 30 ? 0 : Math.Sqrt(points.Average(point => Math.Pow((point - mean).Length, 2)));
        if (size < 1e-6)
            return new Fit($"Magnetometer: refused, since it has too few different readings. {Advice}");

        // p' A p + 2 b' p = 1, with the points centred and scaled to about 1.
        Matrix<double> design = Matrix<double>.Build.DenseOfRowArrays(
            points
                .Select(point => (point - mean) * (1 / size))
                .Select(p =>
                    new[]
                    {
                        p.X * p.X,
                        p.Y * p.Y,
                        p.Z * p.Z,
                        2 * p.X * p.Y,
                        2 * p.X * p.Z,
                        2 * p.Y * p.Z,
                        2 * p.X,
                        2 * p.Y,
                        2 * p.Z,
                    }
                )
        );
        Vector<double> c = design.TransposeThisAndMultiply(design).PseudoInverse() * design.ColumnSums();
        Matrix<double> shape = Matrix<double>.Build.DenseOfRowMajor(
            3,
            3,
            [c[0], c[3], c[4], c[3], c[1], c[5], c[4], c[5], c[2]]
        );
        Evd<double> axes = shape.Evd(Symmetricity.Symmetric);
        Vector<double> curvatures = axes.D.Diagonal();
        if (!(curvatures.Minimum() > curvatures.Maximum() / 9))
            return new Fit($"Magnetometer: refused, since its readings do not lie on an ellipsoid. {Advice}");

        Vector<double> centre = -shape.Solve(c.SubVector(6, 3));
        Matrix<double> m =
            axes.EigenVectors
            * axes.D.PointwiseSqrt()
            * axes.EigenVectors.Transpose()
            / Math.Pow(shape.Determinant(), 1.0 / 6);
        Vector3D offset = mean + new Vector3D(centre[0], centre[1], centre[2]) * size;
        var matrix = new Matrix3x3(m[0, 0], m[0, 1], m[0, 2], m[1, 0], m[1, 1], m[1, 2], m[2, 0], m[2, 1], m[2, 2]);
        Vector3D[] fields = [.. points.Select(point => matrix.Transform(point - offset))];
        double strength = fields.Average(field => field.Length),
            residual = Math.Sqrt(fields.Average(field => Math.Pow(field.Length / strength - 1, 2)));
        if (residual > LargestResidual)
            return new Fit(
                $"Magnetometer: refused, since the field's strength still varies by {100 * residual:F0} %. {Advice}"
            );

        string[] missing = Fit.MissingFaces(fields);
        if (missing.Length > 1 || Fit.Spread(design).Maximum() * 2 * Math.Max(residual, 0.005) > LargestUncertainty)
        {
            return new Fit(
                $"Magnetometer: refused, since it covers too few directions{(missing.Length > 0 ? $": the field never points along {string.Join(", ", missing)}" : "")}. {Advice}"
            );
        }

        return new Fit(
            $"Magnetometer: a field of {strength:F1} uT, steady within {100 * residual:F1} % RMS.",
            Fit.Rounded([offset.X, offset.Y, offset.Z]),
            Fit.Rounded(m.ToRowMajorArray())
        );
    }

    // Evenly through the log, however long it is.
    private static List<Vector3D> Thin(IEnumerable<Vector3D> readings)
    {
        List<Vector3D> points = [];
        long stride = 1,
            index = 0;
        foreach (Vector3D reading in readings)
        {
            if (index++ % stride == 0)
                points.Add(reading);
            if (points.Count == MostPoints)
                (points, stride) = ([.. points.Where((_, i) => i % 2 == 0)], 2 * stride);
        }

        return points;
    }
}
