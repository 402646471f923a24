namespace NanoOrientation.Analysis.Comparison;

/// <summary>A recording of attitudes that can be read at any time, except in its gaps.</summary>
internal sealed class Track
{
    // Within the microsecond that CSV files keep, a row is at the time itself.
    private const double Resolution = 1e-6;

    private readonly double[] _times;
    private readonly double _longestStep;

    public Track(List<TimedAttitude> rows)
    {
        Rows = rows;
        _times = [.. rows.Select(row => row.Seconds)];
        Step = MathNet.Numerics.Statistics.Statistics.Median(_times.Zip(_times.Skip(1), (a, b) => b - a));
        _longestStep = 3.5 * Step;
    }

    public List<TimedAttitude> Rows { get; }

    /// <summary>The usual time between rows.</summary>
    public double Step { get; }

    public double Start => _times[0];

    public double End => _times[^1];

    public Rotation? At(double seconds)
    {
        int found = Array.BinarySearch(_times, seconds + Resolution);
        int before = found >= 0 ? found : ~found - 1;
        if (before < 0)
            return null;
        double since = seconds - _times[before];
        if (since < Resolution)
            return Rows[before].Attitude;

        double step = before + 1 < _times.Length ? _times[before + 1] - _times[before] : double.PositiveInfinity;
        return step > _longestStep
            ? null
            : Rotation.Slerp(Rows[before].Attitude, Rows[before + 1].Attitude, since / step);
    }

    /// <summary>The turn in the body's axes over a span that is centred on a time.</summary>
    public Vector3D? TurnAround(double seconds, double span) =>
        At(seconds - span / 2) is Rotation before && At(seconds + span / 2) is Rotation after
            ? (before.Inverse() * after).ToRotationVector()
            : null;
}
