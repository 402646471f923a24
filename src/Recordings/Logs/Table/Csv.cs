using nietras.SeparatedValues;

namespace NanoOrientation.Recordings.Logs;

/// <summary>Parts lines into cells, one row for each line.</summary>
internal static class Csv
{
    public static SepReaderOptions Options(char separator) =>
        Sep.New(separator).Reader() with
        {
            HasHeader = false,
            DisableColCountCheck = true,
            Unescape = true,
        };

    /// <summary>
    /// The line as the parser may see it: runs of spaces as one, and no lone quote, which would swallow the lines after
    /// it.
    /// </summary>
    public static ReadOnlySpan<char> Tidy(ReadOnlySpan<char> line, char separator)
    {
        if (separator == ' ')
            line = string.Join(' ', line.ToString().Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries));
        return line.Count('"') % 2 == 0 ? line : line.ToString().Replace('"', '?');
    }

    public static List<string[]> Split(IEnumerable<string> lines, char separator)
    {
        string text = string.Concat(lines.Select(line => $"{Tidy(line, separator)}\n"));
        using SepReader reader = Options(separator).FromText(text);
        return [.. reader.Enumerate(CellsOf)];
    }

    public static string[] CellsOf(SepReader.Row row)
    {
        string[] cells = new string[row.ColCount];
        for (int i = 0; i < cells.Length; i++)
            cells[i] = Cells.Trim(row[i].Span).ToString();
        return cells;
    }
}
