namespace NanoOrientation.Recordings.Logs;

/// <summary>Counts things by kind, and remembers the first few lines of each.</summary>
/// <param name="lineNoun">What a line is called.</param>
internal sealed class LineTally(string lineNoun = "line")
{
    private const int LinesShown = 5;

    private readonly OrderedDictionary<string, (long Count, List<long> Lines)> _kinds = [];

    public long Total { get; private set; }

    public void Add(string kind, long line)
    {
        (long count, List<long> lines) = _kinds.TryGetValue(kind, out var known) ? known : (0, []);
        if (lines.Count < LinesShown)
            lines.Add(line);
        _kinds[kind] = (count + 1, lines);
        Total++;
    }

    public override string ToString() =>
        string.Join("; ", _kinds.Select(kind => Describe(kind.Key, kind.Value.Count, kind.Value.Lines)));

    private string Describe(string kind, long count, List<long> lines)
    {
        string noun = count > 1 ? lineNoun + "s" : lineNoun;
        string more = count > LinesShown ? ", ..." : "";
        return $"{count} {kind} ({noun} {string.Join(", ", lines)}{more})";
    }
}
