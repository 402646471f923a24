using MathNet.Numerics.LinearAlgebra;
using NanoOrientation.Monitor.Logs;

namespace NanoOrientation.Monitor.Calibration;

/// <summary>
/// Finds each axis's scale from the turns between still poses. A calibrated accelerometer knows every turn that tilts
/// the sensor. A turn about the vertical is known if it is close to a multiple of the angle that the user turned by.
/// </summary>
internal static class GyroScaleFit
{
    private const double Nudge = 1e-3,
        LeastNoise = 0.15 * Scalar.RadiansPerDegree,
        LargestResidual = 2 * Scalar.RadiansPerDegree,
        LargestUncertainty = 0.005;

    /// <param name="read">Reads the log from its start.</param>
    /// <param name="poses">Its still poses.</param>
    /// <param name="accelerometer">Null if the accelerometer could not be calibrated.</param>
    /// <param name="turnRadians">The angle of the turns about the vertical.</param>
    public static Fit Run(
        Func<IEnumerable<SensorSample>> read,
        List<Stretch> poses,
        SensorCalibration? accelerometer,
        double turnRadians
    )
    {
        Vector3D[] ups =
        [
            .. poses.Select(pose => (accelerometer ?? new()).CorrectAcceleration(pose.MeanForce).Normalized()),
        ];
        Vector<double> scale = Vector<double>.Build.Dense(3, 1),
            spread = Vector<double>.Build.Dense(3, double.PositiveInfinity);
        double residual = 0;
        int tilts = 0,
            spins = 0;
        for (int round = 0; round < 3 && poses.Count > 1; round++)
        {
            // A row is one residual: at the present scales, and with each of the three nudged.
            List<double[]> rows = [];
            tilts = spins = 0;
            foreach ((int i, (Rotation Whole, Vector3D Summed)[] turns) in Turns(read(), poses, scale))
            {
                double[] spin = [.. turns.Select(turn => Vector3D.Dot(turn.Summed, ups[i]))];
                double known = Math.Round(spin[0] / turnRadians) * turnRadians;
                if (
                    (ups[i] - ups[i + 1]).Length < 0.05
                    && known != 0
                    && Math.Abs(spin[0] / known - 1) < 0.06
                    && Math.Abs(spin[0]) > 0.98 * turns[0].Summed.Length
                )
                {
                    rows.Add([.. spin.Select(angle => angle - known)]);
                    spins++;
                }
                else if (accelerometer != null && turns[0].Summed.Length > 0.3)
                {
                    Vector3D[] misses = [.. turns.Select(turn => turn.Whole.Rotate(ups[i + 1]) - ups[i])];
                    rows.AddRange([
                        [.. misses.Select(miss => miss.X)],
                        [.. misses.Select(miss => miss.Y)],
                        [.. misses.Select(miss => miss.Z)],
                    ]);
                    tilts++;
                }
            }

            if (rows.Count == 0)
                break;
            Matrix<double> jacobian = Matrix<double>.Build.Dense(rows.Count, 3, (r, axis) =>
                (rows[r][axis + 1] - rows[r][0]) / Nudge
            );
            Vector<double> residuals = Vector<double>.Build.Dense([.. rows.Select(row => row[0])]);
            residual = residuals.L2Norm() / Math.Sqrt(2 * tilts + spins);

            // A weak pull towards 1 keeps an axis that never turned where it is.
            Matrix<double> pulled = jacobian.Stack(0.02 * Matrix<double>.Build.DenseIdentity(3));
            spread = Fit.Spread(pulled) * Math.Max(residual, LeastNoise);
            scale -= pulled.QR().Solve(Vector<double>.Build.Dense([.. residuals, .. 0.02 * (scale - 1)]));
        }

        if (residual > LargestResidual || (scale - 1).AbsoluteMaximum() > 0.15)
        {
            return new Fit(
                $"Gyroscope: refused, since its turns miss the poses by {double.RadiansToDegrees(residual):F1} deg at scales {scale[0]:F2}, {scale[1]:F2}, {scale[2]:F2}. Check --gyro-unit, and turn within its range."
            );
        }

        string[] unknown =
        [
            .. Enumerable
                .Range(0, 3)
                .Where(axis => spread[axis] > LargestUncertainty)
                .Select(axis => "XYZ"[axis..(axis + 1)]),
        ];
        if (unknown.Length == 3)
            return new Fit(
                "Gyroscope: not calibrated, since no turn is known well enough. Record while turning from pose to pose, or through a full turn on the table."
            );
        return new Fit(
            $"Gyroscope: {tilts} turns known from gravity and {spins} about the vertical; they agree within {double.RadiansToDegrees(residual):F2} deg RMS."
                + (unknown.Length > 0 ? $" {string.Join(" and ", unknown)} turned too little, and stay at 1." : ""),
            Fit.Rounded(scale.Select((value, axis) => spread[axis] > LargestUncertainty ? 1 : value))
        );
    }

    // From each pose to the next, unless samples are missing or so long passes that the offset's drift would swamp the
    // turn.
    private static IEnumerable<(int From, (Rotation Whole, Vector3D Summed)[] Turns)> Turns(
        IEnumerable<SensorSample> samples,
        List<Stretch> poses,
        Vector<double> scale
    )
    {
        Vector3D[] scales =
        [
            .. Enumerable
                .Range(-1, 4)
                .Select(nudged => new Vector3D(
                    scale[0] + (nudged == 0 ? Nudge : 0),
                    scale[1] + (nudged == 1 ? Nudge : 0),
                    scale[2] + (nudged == 2 ? Nudge : 0)
                )),
        ];
        GyroIntegrator[] integrators = [.. scales.Select(_ => new GyroIntegrator())];
        var sums = new Vector3D[scales.Length];
        int from = 0;
        bool isWhole = true;
        foreach (SensorSample sample in samples.Where(sample => sample.Seconds > poses[from].End))
        {
            Vector3D rate = sample.Rate - (poses[from].MeanRate + poses[from + 1].MeanRate) * 0.5;
            isWhole &= !sample.HasRestarted && sample.StepSeconds < 0.15 && sample.Seconds - poses[from].End < 60;
            for (int i = 0; i < scales.Length; i++)
            {
                Vector3D scaled = new(rate.X * scales[i].X, rate.Y * scales[i].Y, rate.Z * scales[i].Z);
                integrators[i].Update(scaled, sample.StepSeconds);
                sums[i] += scaled * sample.StepSeconds;
            }

            if (sample.Seconds < poses[from + 1].Start)
                continue;

            // A log that was pieced together from still poses has no turns to measure.
            if (isWhole && sums[0].Length > 0.1)
                yield return (from, [.. integrators.Zip(sums, (integrator, sum) => (integrator.Attitude, sum))]);
            if (++from == poses.Count - 1)
                yield break;
            (integrators, sums, isWhole) = (
                [.. scales.Select(_ => new GyroIntegrator())],
                new Vector3D[scales.Length],
                true
            );
        }
    }
}
