namespace NanoOrientation.Recordings.Logs;

/// <summary>Reads one sensor's table at the times of another's. The times asked for must never go back.</summary>
/// <param name="rows">Each starts with the sensor's three axes.</param>
/// <param name="usualStep">Seconds between those rows.</param>
internal sealed class Follower(IEnumerable<Row> rows, double usualStep) : IDisposable
{
    private readonly IEnumerator<Row> _rows = rows.GetEnumerator();
    private readonly double _reach = Math.Max(0.1, 3 * usualStep);
    private (double Seconds, Vector3D Reading) _before = (double.NegativeInfinity, default);
    private (double Seconds, Vector3D Reading) _after = (double.NegativeInfinity, default);

    /// <summary>On the line between the readings on either side; else the nearer. Null if none is near.</summary>
    public Vector3D? At(double seconds)
    {
        AdvanceTo(seconds);
        double since = seconds - _before.Seconds;
        double until = _after.Seconds - seconds;
        if (since + until <= _reach)
            return _before.Reading + (_after.Reading - _before.Reading) * (since / (since + until));
        if (Math.Min(since, until) > _reach / 2)
            return null;
        return since < until ? _before.Reading : _after.Reading;
    }

    /// <summary>The latest reading up to a time, unless it is stale or has been given already.</summary>
    public Vector3D? NewAt(double seconds) =>
        AdvanceTo(seconds) && seconds - _before.Seconds <= _reach ? _before.Reading : null;

    /// <summary>Reads to the end, so that the table says what it skipped.</summary>
    public void Finish() => AdvanceTo(double.MaxValue);

    public void Dispose() => _rows.Dispose();

    private bool AdvanceTo(double seconds)
    {
        bool hasMoved = _after.Seconds <= seconds;
        while (_after.Seconds <= seconds)
        {
            _before = _after;
            _after = _rows.MoveNext()
                ? (_rows.Current.Seconds, _rows.Current.VectorAt(0))
                : (double.PositiveInfinity, default);
        }

        return hasMoved;
    }
}
