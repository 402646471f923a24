using MathNet.Numerics.LinearAlgebra;
using NanoOrientation.Analysis.Calibration.Poses;
using NanoOrientation.Recordings.Logs;

namespace NanoOrientation.Analysis.Calibration.Inertial;

/// <summary>
/// What the gyro would have read at rest, at any moment of a recording. The still poses show it. It drifts from one to
/// the next, and leans with the force on the chip by up to 0.1°/s for each g.
/// </summary>
internal sealed class GyroOffset
{
    // The squared ratio of the usual drift between two poses to the usual lean for each g.
    private const double Caution = 0.1;

    private readonly Matrix3x3 _lean;
    private readonly Dictionary<int, (double[] Times, Vector3D[] Offsets)> _byRestarts = [];

    public GyroOffset(List<Pose> poses)
    {
        _lean = FitLean(poses);
        foreach (IGrouping<int, Pose> group in poses.GroupBy(pose => pose.Restarts))
        {
            double[] times = [.. group.Select(pose => (pose.Readings.Start + pose.Readings.End) / 2)];
            _byRestarts[group.Key] = (times, [.. group.Select(pose => WithoutLean(pose.Readings))]);
        }
    }

    public bool IsKnown(int restarts) => _byRestarts.ContainsKey(restarts);

    /// <summary>In rad/s. Zero where it is not known.</summary>
    public Vector3D At(SensorSample sample, int restarts)
    {
        if (!_byRestarts.TryGetValue(restarts, out (double[] Times, Vector3D[] Offsets) known))
            return Vector3D.Zero;
        int found = Array.BinarySearch(known.Times, sample.Seconds);
        int next = found < 0 ? ~found : found;
        int before = Math.Max(next - 1, 0),
            after = Math.Min(next, known.Times.Length - 1);
        double span = known.Times[after] - known.Times[before];
        double fraction = span > 0 ? (sample.Seconds - known.Times[before]) / span : 0;
        return known.Offsets[before] * (1 - fraction) + known.Offsets[after] * fraction + _lean.Transform(sample.Force);
    }

    /// <summary>How far the offset moved between two poses in rad/s, other than by its lean.</summary>
    public double Drift(Pose from, Pose to) => (WithoutLean(to.Readings) - WithoutLean(from.Readings)).Length;

    // Ridge regression of the change in rate on the change in gravity, from each pose to the next.
    private static Matrix3x3 FitLean(List<Pose> poses)
    {
        Matrix<double> gravityByGravity = Caution * Matrix<double>.Build.DenseIdentity(3),
            rateByGravity = Matrix<double>.Build.Dense(3, 3);
        foreach ((Pose from, Pose to) in poses.Zip(poses.Skip(1)))
        {
            if (from.Restarts != to.Restarts)
                continue;
            Vector<double> gravity = Vector<double>.Build.Dense((to.Gravity - from.Gravity).ToArray()),
                rate = Vector<double>.Build.Dense((to.Readings.MeanRate - from.Readings.MeanRate).ToArray());
            gravityByGravity += gravity.OuterProduct(gravity);
            rateByGravity += rate.OuterProduct(gravity);
        }

        return (rateByGravity * gravityByGravity.Inverse() / Scalar.StandardGravity).ToRowMajorArray().ToMatrix();
    }

    private Vector3D WithoutLean(Stretch readings) => readings.MeanRate - _lean.Transform(readings.MeanForce);
}
