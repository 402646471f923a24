namespace NanoOrientation.Monitor.Played;

/// <summary>What a plot draws of a series. A null is a break in a line.</summary>
/// <param name="Seconds">The time of each point.</param>
/// <param name="Lines">For each line by its name, a value at each of those times.</param>
/// <param name="IsThinned">False if the points are the samples themselves.</param>
internal sealed record Trace(List<double> Seconds, Dictionary<string, List<float?>> Lines, bool IsThinned);

/// <summary>Named lines of values that share their times, at the full rate of a recording.</summary>
internal sealed class Series(params string[] names)
{
    // A step in time is a hole if it is this many usual steps long, and longer than a logger's jitter.
    private const double StepsInAHole = 5;
    private const double ShortestHoleSeconds = 0.1;

    private readonly List<double> _seconds = [];

    // Row after row, each with a value for every name.
    private readonly List<float> _values = [];
    private double? _holeSeconds;

    public int Count => _seconds.Count;

    private double HoleSeconds => _holeSeconds ??= Math.Max(ShortestHoleSeconds, StepsInAHole * UsualStep());

    /// <summary>Adds a row at its place in time.</summary>
    public void Add(double seconds, params ReadOnlySpan<float> values)
    {
        int row = Count == 0 || seconds >= _seconds[^1] ? Count : CountUpTo(seconds);
        _seconds.Insert(row, seconds);
        _values.InsertRange(row * names.Length, values);
    }

    /// <summary>The number of rows at or before a time.</summary>
    public int CountUpTo(double seconds) => Sorted.CountUpTo(_seconds, seconds, time => time);

    /// <summary>Replaces each value of one line.</summary>
    public void Change(string name, Func<float, float> change)
    {
        for (int at = Array.IndexOf(names, name); at < _values.Count; at += names.Length)
            _values[at] = change(_values[at]);
    }

    /// <summary>The spans of time in which rows are missing.</summary>
    public IEnumerable<(double From, double To)> Holes() =>
        Enumerable.Range(0, Count).Where(FollowsHole).Select(row => (_seconds[row - 1], _seconds[row]));

    /// <summary>The last row at or before a time, by name. It is empty where the series has a hole or has ended.</summary>
    public Dictionary<string, float?> ValuesAt(double seconds)
    {
        int row = CountUpTo(seconds) - 1;
        if (row < 0 || seconds - _seconds[row] > HoleSeconds)
            return [];
        return names.Index().ToDictionary(line => line.Item, line => Written(Value(row, line.Index)));
    }

    /// <summary>
    /// A span of time for a plot that is so many columns wide. Where a column has more than two rows, each line keeps
    /// its lowest and its highest value there, so that no spike is lost.
    /// </summary>
    public Trace Draw(double from, double to, int columns)
    {
        // With a row beyond each end, the lines reach the plot's edges.
        int first = Math.Max(0, CountUpTo(from) - 1);
        int end = Math.Min(Count, CountUpTo(to) + 1);
        bool isThinned = end - first > 2 * columns;
        double columnSeconds = (to - from) / columns;

        var trace = new Trace([], names.ToDictionary(name => name, _ => new List<float?>()), isThinned);
        for (int row = first, last; row < end; row = last + 1)
        {
            last = isThinned ? Math.Min(end, CountUpTo(_seconds[row] + columnSeconds)) - 1 : row;
            if (row > first && FollowsHole(row))
                AddBreak(trace, (_seconds[row - 1] + _seconds[row]) / 2);
            AddColumn(trace, row, last);
        }

        return trace;
    }

    private static float? Written(float value) => float.IsFinite(value) ? MathF.Round(value, 3) : null;

    private static void AddBreak(Trace trace, double seconds)
    {
        trace.Seconds.Add(seconds);
        foreach (List<float?> line in trace.Lines.Values)
            line.Add(null);
    }

    // One point for a single row. For more, two points: each line's extremes, in the order in which they came.
    private void AddColumn(Trace trace, int first, int last)
    {
        trace.Seconds.Add(_seconds[first]);
        if (last > first)
            trace.Seconds.Add(_seconds[last]);
        for (int line = 0; line < names.Length; line++)
        {
            (int lowest, int highest) = RowsOfExtremes(line, first, last);
            List<float?> points = trace.Lines[names[line]];
            points.Add(Written(Value(Math.Min(lowest, highest), line)));
            if (last > first)
                points.Add(Written(Value(Math.Max(lowest, highest), line)));
        }
    }

    private (int Lowest, int Highest) RowsOfExtremes(int line, int first, int last)
    {
        (int lowest, int highest) = (first, first);
        (float low, float high) = (float.PositiveInfinity, float.NegativeInfinity);
        for (int row = first; row <= last; row++)
        {
            float value = Value(row, line);
            if (value < low)
                (lowest, low) = (row, value);
            if (value > high)
                (highest, high) = (row, value);
        }

        return (lowest, highest);
    }

    private float Value(int row, int line) => _values[row * names.Length + line];

    private bool FollowsHole(int row) => row > 0 && _seconds[row] - _seconds[row - 1] > HoleSeconds;

    private double UsualStep() => Count < 2 ? 0 : Typical.Of(_seconds.Zip(_seconds.Skip(1), (a, b) => b - a));
}
