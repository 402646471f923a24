using nietras.SeparatedValues;

namespace NanoOrientation.Monitor.Logs;

/// <summary>How the lines of a log are laid out, judged from its first few thousand.</summary>
internal sealed class Layout
{
    private const int LinesToJudge = 300,
        LinesToSearch = 20000;

    /// <summary>Between cells; a space stands for any run of them.</summary>
    public char Separator { get; private init; } = ',';

    /// <summary>The name of each column; empty where there is none.</summary>
    public string[] Names { get; private set; } = [];

    /// <summary>For labelled values: the shapes of the lines that make one sample, in order.</summary>
    public string[]? Shapes { get; private init; }

    public bool HasArrivalTime { get; private set; }

    /// <summary>The line of the header, or of the units below it; 0 if there is none before the data.</summary>
    public long HeaderLine { get; private set; }

    /// <summary>
    /// The digits after the decimal mark in the last column, if always the same: a last line with fewer was cut.
    /// </summary>
    public int LastDecimals { get; private set; }

    public static Layout Detect(Stream stream)
    {
        List<(long Number, string Text)> lines = [];
        int stamped = 0,
            numeric = 0;
        using var reader = new TextLines(stream);
        for (
            long kept = 0;
            numeric < LinesToJudge
                && lines.Count < LinesToSearch
                && kept < 4000000
                && reader.TryRead(out ReadOnlySpan<char> line);
            kept += line.Length
        )
        {
            if (ArrivalLength(line) > 0)
                stamped++;
            string text = line[ArrivalLength(line)..].ToString();
            if (text.Any(char.IsLetterOrDigit))
                lines.Add((reader.Number, text));
            if (text.Count(char.IsAsciiDigit) * 5 > text.Length)
                numeric++;
        }

        if (lines.Count == 0)
            throw new UserError("the file is empty.");
        if (lines.Count(line => line.Text.Contains("$A1") || line.Text.Contains("$S1")) * 2 > lines.Count)
        {
            throw new UserError("this is a capture of a board's stream. Turn it into CSV with `orient decode` first.");
        }

        Layout layout = Labelled([.. lines.Select(line => line.Text)]) ?? Delimited(lines);
        layout.HasArrivalTime = stamped * 2 > lines.Count;
        if (layout.HasArrivalTime)
            layout.Names = [.. layout.Names, ColumnName.ArrivalTime];
        return layout;
    }

    /// <summary>The length of the "12:00:01.234 -> " that the Arduino IDE puts before a line, or 0.</summary>
    public static int ArrivalLength(ReadOnlySpan<char> line) =>
        line is [_, _, ':', _, _, ':', _, _, '.' or ':', _, _, _, ' ', '-', '>', ..] ? 15 : 0;

    /// <summary>
    /// The line as a CSV parser may see it: runs of spaces as one, and no lone quote, which would swallow the lines
    /// after it.
    /// </summary>
    public static ReadOnlySpan<char> Tidy(ReadOnlySpan<char> line, char separator)
    {
        if (separator == ' ')
            line = string.Join(' ', line.ToString().Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries));
        return line.Count('"') % 2 == 0 ? line : line.ToString().Replace('"', '?');
    }

    public static SepReaderOptions Options(char separator) =>
        Sep.New(separator).Reader() with
        {
            HasHeader = false,
            DisableColCountCheck = true,
            Unescape = true,
        };

    public static int DecimalsOf(ReadOnlySpan<char> cell) =>
        cell.LastIndexOfAny('.', ',') is int mark and >= 0 ? cell.Length - mark - 1 : 0;

    private static Layout? Labelled(string[] lines)
    {
        var shapes = lines
            .Select(LabelledLine.Parse)
            .Where(line => line.Names.Any(name => ColumnName.Parse(name) != null))
            .GroupBy(line => line.Shape)
            .ToList();
        int most = shapes.Count == 0 ? 0 : shapes.Max(shape => shape.Count());
        shapes.RemoveAll(shape => shape.Count() * 2 <= most);
        string[] names = [.. shapes.SelectMany(shape => shape.First().Names)];
        return names.Length < 3 || most * 20 < lines.Length
            ? null
            : new Layout { Names = names, Shapes = [.. shapes.Select(shape => shape.Key)] };
    }

    // The separator that gives the most numbers in rows of one width.
    private static Layout Delimited(List<(long Number, string Text)> lines)
    {
        static int NumbersIn(string[] row) =>
            row.Count(cell => Cells.TryNumber(cell, out _) || Cells.TryClock(cell, out _));
        var best = ",;\t| "
            .Select(separator => (Separator: separator, Rows: Split(lines.Select(line => line.Text), separator)))
            .SelectMany(split =>
                split
                    .Rows.Where(row => NumbersIn(row) >= 3)
                    .GroupBy(row => row.Length)
                    .Select(data => (split.Separator, split.Rows, Data: data.ToList()))
            )
            .OrderByDescending(split =>
                split.Data.Sum(row => Math.Pow(NumbersIn(row), 2) / Math.Max(1, row.Count(cell => cell.Length > 0)))
            )
            .FirstOrDefault();
        if (best.Data == null)
            throw new UserError("no line has three or more numbers, so there are no samples.");

        // Spreadsheets leave empty cells at the ends of rows, and sketches leave a separator.
        int width = best.Data.Max(row => Array.FindLastIndex(row, cell => cell.Length > 0)) + 1;
        int[] decimals = [.. best.Data.SkipLast(1).Select(row => DecimalsOf(row[width - 1])).Distinct()];
        var layout = new Layout
        {
            Separator = best.Separator,
            Names = [.. Enumerable.Repeat("", width)],
            LastDecimals = decimals is [int only] ? only : 0,
        };

        static int Known(string[] row) =>
            row.Select(ColumnName.Parse).OfType<ColumnName>().DistinctBy(name => name.Role).Count();
        int first = best.Rows.IndexOf(best.Data[0]);
        var headers = best
            .Rows.Index()
            .Where(row =>
                row.Item.Length >= width && NumbersIn(row.Item) == 0 && row.Item.Count(cell => cell.Length > 0) >= 3
            )
            .ToList();
        (int at, string[]? header) = headers
            .Where(row => Known(row.Item) >= 3 || row.Index == first - 1)
            .OrderByDescending(row => Known(row.Item))
            .FirstOrDefault();
        if (header == null)
        {
            // Decimal commas between commas leave no way to tell the cells apart.
            if (best.Rows.Take(first).FirstOrDefault(row => Known(row) >= 3) is string[] narrow)
            {
                throw new UserError(
                    $"the header has {narrow.Length} columns, but line {lines[first].Number} has {width}. If the numbers have decimal commas, save the file with semicolons between the cells."
                );
            }

            return layout;
        }

        string[]? units = headers.Find(row => row.Index == at + 1 && row.Item.Count(Units.IsAnyUnit) >= 3).Item;
        layout.Names =
        [
            .. header
                .Select(
                    (name, i) =>
                        units != null && i < units.Length ? $"{name} [{units[i].Trim('(', ')', '[', ']')}]" : name
                )
                .Take(Math.Max(width, Array.FindLastIndex(header, name => name.Length > 0) + 1)),
        ];
        if (at < first)
            layout.HeaderLine = lines[units == null ? at : at + 1].Number;
        return layout;
    }

    private static List<string[]> Split(IEnumerable<string> lines, char separator)
    {
        using SepReader reader = Options(separator)
            .FromText(string.Concat(lines.Select(line => $"{Tidy(line, separator)}\n")));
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
