using NanoOrientation.Analysis.Calibration.Poses;

namespace NanoOrientation.Analysis.Calibration.Inertial;

/// <summary>
/// The running sum of the gyro's angles, without its offset, through a part of a recording that has no gap.
/// </summary>
/// <remarks>
/// A mean rate gives that sum exactly at the end of its step, but not how the axis swung within it, which at ten
/// samples a second is worth degrees. A polynomial through the sums around the step brings most of that back.
/// </remarks>
internal sealed class GyroTrack(bool isOffsetKnown)
{
    private const double StepSeconds = 0.02;
    private const int PolynomialPoints = 8;

    private readonly List<double> _times = [];
    private readonly List<Vector3D> _sums = [];

    /// <summary>False if no still pose showed the offset, which is then still in the angles.</summary>
    public bool IsOffsetKnown { get; } = isOffsetKnown;

    public double Start => _times[0];

    public double End => _times[^1];

    public static List<GyroTrack> Record(IEnumerable<SensorSample> samples, GyroOffset offset)
    {
        List<GyroTrack> tracks = [];
        Vector3D sum = Vector3D.Zero;
        int restarts = 0;
        foreach (SensorSample sample in Gaps.Mark(samples))
        {
            if (sample.HasRestarted)
                restarts++;
            if (tracks.Count == 0 || Gaps.IsAfterGap(sample))
                tracks.Add(new GyroTrack(offset.IsKnown(restarts)));
            else
                sum += (sample.Rate - offset.At(sample, restarts)) * sample.StepSeconds;
            tracks[^1].Add(sample.Seconds, sum);
        }

        return tracks;
    }

    /// <summary>The turn that short steps add up to, once a matrix has corrected each.</summary>
    public static Rotation Integrate(IEnumerable<Vector3D> steps, Matrix3x3 correction)
    {
        Rotation turn = Rotation.Identity;
        Vector3D before = Vector3D.Zero;
        foreach (Vector3D step in steps)
        {
            Vector3D angle = correction.Transform(step);
            Vector3D coning = Vector3D.Cross(before, angle) * (1.0 / 12);
            turn *= Rotation.CreateFromRotationVector(angle + coning);
            before = angle;
        }

        return turn;
    }

    /// <summary>The angles in radians between two times, in equal steps of at most 20 ms.</summary>
    public Vector3D[] Steps(double from, double to)
    {
        var steps = new Vector3D[Math.Max(1, (int)Math.Ceiling((to - from) / StepSeconds - 1e-6))];
        Vector3D before = SumAt(from);
        for (int i = 0; i < steps.Length; i++)
        {
            Vector3D after = SumAt(from + (to - from) * (i + 1) / steps.Length);
            steps[i] = after - before;
            before = after;
        }

        return steps;
    }

    /// <summary>In rad/s.</summary>
    public Vector3D RateAt(double seconds) => (SumAt(seconds) - SumAt(seconds - StepSeconds)) * (1 / StepSeconds);

    // Points much closer than a step add nothing, and uneven ones would make the polynomial swing.
    private void Add(double seconds, Vector3D sum)
    {
        if (_times.Count > 0 && seconds - End < 0.75 * StepSeconds)
            return;
        _times.Add(seconds);
        _sums.Add(sum);
    }

    // Lagrange's polynomial through the nearest points.
    private Vector3D SumAt(double seconds)
    {
        int found = _times.BinarySearch(seconds);
        if (found >= 0)
            return _sums[found];
        int count = Math.Min(PolynomialPoints, _times.Count);
        int first = Math.Clamp(~found - count / 2, 0, _times.Count - count);
        Vector3D sum = Vector3D.Zero;
        for (int i = first; i < first + count; i++)
        {
            double weight = 1;
            for (int j = first; j < first + count; j++)
            {
                if (j != i)
                    weight *= (seconds - _times[j]) / (_times[i] - _times[j]);
            }

            sum += _sums[i] * weight;
        }

        return sum;
    }
}
