namespace NanoOrientation.Monitor.Logs;

/// <summary>Counts things by kind, and remembers the first few lines of each.</summary>
internal sealed class LineTally
{
    private const int LinesShown = 5;

    private readonly OrderedDictionary<string, (long Count, List<long> Lines)> _kinds = [];

    public long Total => _kinds.Values.Sum(kind => kind.Count);

    public void Add(string kind, long line)
    {
        (long count, List<long> lines) = _kinds.GetValueOrDefault(kind, (0, []));
        if (lines.Count < LinesShown)
            lines.Add(line);
        _kinds[kind] = (count + 1, lines);
    }

    public override string ToString() =>
        string.Join(
            "; ",
            _kinds.Select(kind =>
                $"{kind.Value.Count} {kind.Key} (line{(kind.Value.Count > 1 ? "s" : "")} {string.Join(", ", kind.Value.Lines)}{(kind.Value.Count > LinesShown ? ", ..." : "")})"
            )
        );
}
