namespace NanoOrientation.Recordings.Streams;

/// <summary>One entry of --columns, as it applies to a sketch's line.</summary>
/// <param name="Name">What the value is, as in "gx".</param>
/// <param name="Source">Its label, or its place in the line from 1.</param>
/// <param name="Sign">-1 to reverse it.</param>
internal sealed record ColumnChoice(string Name, string Source, int Sign)
{
    public int? Place => int.TryParse(Source, out int place) ? place : null;

    /// <summary>From "ax,ay,_,-gx" or "gx=rateA,gy=-5".</summary>
    public static ColumnChoice[] ParseAll(string? columns) =>
        [.. (columns?.Split(',', StringSplitOptions.TrimEntries) ?? []).Select(Parse)];

    private static ColumnChoice Parse(string entry, int index)
    {
        string[] sides = entry.Split('=', 2, StringSplitOptions.TrimEntries);
        int sign = sides[^1].StartsWith('-') ? -1 : 1;
        string source = sides.Length == 2 ? sides[1].TrimStart('-') : $"{index + 1}";
        return new ColumnChoice(sides[0].TrimStart('-'), source, sign);
    }
}
