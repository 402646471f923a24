using MathNet.Numerics.LinearAlgebra;

namespace NanoOrientation.Monitor.Logs;

/// <summary>
/// Checks a gyroscope against the accelerometer. As the sensor turns by a small angle a, the direction u of gravity
/// moves by u x a, so a regression gives the gyroscope's scale, and trying all 48 ways to order and flip its axes shows
/// a swap.
/// </summary>
/// <param name="Scale">Radians a second for each of the gyroscope's units.</param>
/// <param name="Explained">The share of gravity's movement that the gyroscope accounts for, 0 to 1.</param>
/// <param name="Axes">
/// For the accelerometer's x, y and z, which of the gyroscope's axes goes with it: 1 to 3, negative if reversed.
/// </param>
internal sealed record SensorAgreement(double Scale, double Explained, int[] Axes)
{
    private const double HalfWindowSeconds = 0.15;

    public bool IsClear => Explained > 0.7;

    public bool IsSwapped => !Axes.SequenceEqual([1, 2, 3]);

    /// <summary>
    /// The axes as they are, unless another order is clearly better. Null if the sensor hardly tilts.
    /// </summary>
    public static SensorAgreement? Measure(IEnumerable<SensorSample> samples)
    {
        // Unknowns: the nine elements of a matrix on the gyroscope's turn, and its offset.
        List<double[]> rows = [];
        int tilting = 0;
        foreach ((Vector3D before, Vector3D after, Vector3D turn, double seconds) in Windows(samples))
        {
            Vector3D up = (before + after).Normalized(),
                moved = after - before;
            if (moved.Length > 0.03)
                tilting++;
            Vector3D[] across =
            [
                .. new[] { Vector3D.UnitX, Vector3D.UnitY, Vector3D.UnitZ }.Select(axis => Vector3D.Cross(up, axis)),
            ];
            Vector3D[] terms =
            [
                .. across.SelectMany(a => new[] { a * turn.X, a * turn.Y, a * turn.Z }),
                .. across.Select(a => a * seconds),
                moved,
            ];
            rows.AddRange([
                Array.ConvertAll(terms, term => term.X),
                Array.ConvertAll(terms, term => term.Y),
                Array.ConvertAll(terms, term => term.Z),
            ]);
        }

        if (tilting < 10)
            return null;
        Matrix<double> design = Matrix<double>.Build.DenseOfRowArrays(rows),
            normal = design.TransposeThisAndMultiply(design);
        normal -=
            normal.SubMatrix(0, 13, 9, 3)
            * normal.SubMatrix(9, 3, 9, 3).PseudoInverse()
            * normal.SubMatrix(9, 3, 0, 13);
        int[] signed = [1, 2, 3, -1, -2, -3];
        SensorAgreement[] fits =
        [
            .. from x in signed
            from y in signed
            from z in signed
            where Math.Abs(x * y * z) == 6
            select Fit(normal, [x, y, z]),
        ];
        SensorAgreement best = fits.OrderByDescending(fit => Math.Round(fit.Explained, 2)).First();
        return best.IsClear && best.Explained > fits[0].Explained + 0.15 ? best : fits[0];
    }

    private static SensorAgreement Fit(Matrix<double> normal, int[] axes)
    {
        Vector<double> matrix = Vector<double>.Build.Dense(13);
        for (int row = 0; row < 3; row++)
            matrix[3 * row + Math.Abs(axes[row]) - 1] = Math.Sign(axes[row]);
        double together = matrix * normal.Column(12),
            spread = matrix * (normal * matrix);
        return together > 0 && spread > 0
            ? new SensorAgreement(together / spread, together * together / (spread * normal[12, 12]), axes)
            : new SensorAgreement(0, 0, axes);
    }

    // The mean direction of gravity in each of two neighbouring stretches, and the mean turn from the one to the other.
    private static IEnumerable<(Vector3D Before, Vector3D After, Vector3D Turn, double Seconds)> Windows(
        IEnumerable<SensorSample> samples
    )
    {
        (Vector3D Force, Vector3D Turned, double Time, int Count) sum = default,
            last = default;
        Vector3D turned = default;
        double start = double.NaN;
        foreach (SensorSample sample in samples)
        {
            if (double.IsNaN(start) || sample.HasRestarted || sample.StepSeconds > 2 * HalfWindowSeconds)
                (sum, last, start) = (default, default, sample.Seconds);
            turned += sample.Rate * sample.StepSeconds;
            sum = (sum.Force + sample.Force, sum.Turned + turned, sum.Time + sample.Seconds, sum.Count + 1);
            if (sample.Seconds - start < HalfWindowSeconds)
                continue;

            // Only where the accelerometer reads little but gravity.
            double share = 1.0 / sum.Count;
            sum = (
                sum.Force * share,
                sum.Turned * share,
                sum.Time * share,
                Math.Abs(sum.Force.Length * share / Scalar.StandardGravity - 1) < 0.15 ? 1 : 0
            );
            if (sum.Count + last.Count == 2 && Vector3D.Dot(sum.Force, last.Force) > 0)
                yield return (
                    last.Force.Normalized(),
                    sum.Force.Normalized(),
                    sum.Turned - last.Turned,
                    sum.Time - last.Time
                );
            (last, sum, start) = (sum, default, sample.Seconds);
        }
    }
}
