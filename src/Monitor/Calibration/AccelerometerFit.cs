using MathNet.Numerics.LinearAlgebra;
using NanoOrientation.Monitor.Logs;

namespace NanoOrientation.Monitor.Calibration;

/// <summary>
/// Finds the offset and scale of each axis with which every still pose reads 1 g. The poses need not be square.
/// </summary>
internal static class AccelerometerFit
{
    private const double G = Scalar.StandardGravity,
        LeastNoise = 0.001,
        LargestResidual = 0.008,
        LargestTiltErrorDegrees = 0.3;

    /// <returns>The offset in m/s², then the scale.</returns>
    public static Fit Run(List<Stretch> poses)
    {
        Vector3D[] readings = [.. poses.Select(pose => pose.MeanForce * (1 / G))];
        string[] missing = Fit.MissingFaces(readings);
        string advice =
            missing.Length > 0
                ? $"Missing poses: {string.Join(", ", missing.Select(face => face + " up"))}. Hold each still for three seconds."
                : "Record again, with the sensor resting on something firm.";
        if (poses.Count < 6)
            return new Fit(
                $"Accelerometer: refused, with {poses.Count} still pose{(poses.Count == 1 ? "" : "s")} of the six needed. {advice}"
            );

        // Gauss-Newton on |scale (reading - offset)| = 1.
        Vector<double> p = Vector<double>.Build.Dense([0, 0, 0, 1, 1, 1]),
            residuals = Vector<double>.Build.Dense(poses.Count);
        Matrix<double> jacobian = Matrix<double>.Build.Dense(poses.Count, 6);
        double worstSpread = 0;
        for (int round = 0; round < 10 && worstSpread < 1000; round++)
        {
            foreach ((int i, Vector3D reading) in readings.Index())
            {
                double[] centred = [reading.X - p[0], reading.Y - p[1], reading.Z - p[2]];
                double length = Math.Sqrt(Enumerable.Range(0, 3).Sum(k => Math.Pow(p[3 + k] * centred[k], 2)));
                residuals[i] = length - 1;
                for (int k = 0; k < 3; k++)
                    (jacobian[i, k], jacobian[i, 3 + k]) = (
                        -p[3 + k] * p[3 + k] * centred[k] / length,
                        p[3 + k] * centred[k] * centred[k] / length
                    );
            }

            worstSpread = Fit.Spread(jacobian).Maximum();
            if (worstSpread < 1000)
                p -= jacobian.QR().Solve(residuals);
        }

        // Six poses fit any six numbers exactly, so the noise is never taken as less than the sensor's own.
        double residual = poses.Count > 6 ? residuals.L2Norm() / Math.Sqrt(poses.Count - 6) : 0;
        double tiltError = double.RadiansToDegrees(Math.Max(residual, LeastNoise) * worstSpread);
        if (residual > LargestResidual && worstSpread < 1000)
            return new Fit(
                $"Accelerometer: refused, since its {poses.Count} poses disagree by {1000 * residual:F0} mg. {advice}"
            );
        if (!(tiltError < LargestTiltErrorDegrees))
            return new Fit(
                $"Accelerometer: refused, since its {poses.Count} poses are too alike to decide every axis. {advice}"
            );
        if (p.SubVector(0, 3).AbsoluteMaximum() > 0.3 || (p.SubVector(3, 3) - 1).AbsoluteMaximum() > 0.15)
        {
            return new Fit(
                $"Accelerometer: refused, since a scale of {p[3]:F2}, {p[4]:F2}, {p[5]:F2} with offsets up to {p.SubVector(0, 3).AbsoluteMaximum():F2} g is no sound sensor's. Check --acc-unit."
            );
        }

        string quality =
            poses.Count > 6 ? $"they agree within {1000 * residual:F1} mg RMS" : "a seventh would check the fit";
        return new Fit(
            $"Accelerometer: {poses.Count} poses; {quality}. The fit leaves about {tiltError:F2} deg of tilt error.",
            Fit.Rounded(p.SubVector(0, 3) * G),
            Fit.Rounded(p.SubVector(3, 3))
        );
    }
}
