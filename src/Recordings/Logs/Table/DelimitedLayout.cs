namespace NanoOrientation.Recordings.Logs;

/// <summary>Finds the separator, the width and the header of a log of delimited cells.</summary>
internal sealed class DelimitedLayout
{
    private const string Separators = ",;\t| ";
    private const int FewestCells = 3;

    private readonly Opening _file;
    private readonly char _separator;
    private readonly List<string[]> _rows;
    private readonly List<string[]> _data;

    private DelimitedLayout(Opening file, char separator)
    {
        (_file, _separator) = (file, separator);
        _rows = Csv.Split(file.Lines.Select(line => line.Text), separator);
        var rowsByWidth = _rows.Where(row => NumbersIn(row) >= FewestCells).GroupBy(row => row.Length);
        _data = rowsByWidth.MaxBy(Merit)?.ToList() ?? [];
    }

    // Spreadsheets leave empty cells at the ends of rows, and sketches leave a separator.
    private int Width => _data.Max(FilledLength);

    private int FirstData => _rows.IndexOf(_data[0]);

    /// <summary>By the separator that gives the most numbers in rows of one width.</summary>
    public static Layout Guess(Opening file)
    {
        // A space stands for any run of spaces and tabs.
        bool IsUsed(char separator) =>
            file.Lines.Any(line => line.Text.Contains(separator) || (separator == ' ' && line.Text.Contains('\t')));
        DelimitedLayout? best = Separators
            .Where(IsUsed)
            .Select(separator => new DelimitedLayout(file, separator))
            .Where(split => split._data.Count > 0)
            .MaxBy(split => Merit(split._data));
        return best?.ToLayout() ?? throw new UserError("no line has three or more numbers, so there are no samples.");
    }

    private static int NumbersIn(string[] row) => row.Count(Cells.IsData);

    private static int FilledCells(string[] row) => row.Count(cell => cell.Length > 0);

    private static int FilledLength(string[] row) => Array.FindLastIndex(row, cell => cell.Length > 0) + 1;

    // Numbers count for less among cells that are not numbers.
    private static double Merit(IEnumerable<string[]> rows) =>
        rows.Sum(row => Math.Pow(NumbersIn(row), 2) / FilledCells(row));

    private static int RolesIn(string[] row) =>
        row.Select(ColumnName.Parse).OfType<ColumnName>().DistinctBy(name => name.Role).Count();

    private static bool IsWords(string[] row) => NumbersIn(row) == 0 && FilledCells(row) >= FewestCells;

    // Spaces part "time (s)" into two cells.
    private static string[] JoinUnits(string[] row)
    {
        List<string> names = [];
        foreach (string cell in row)
        {
            if (cell is ['(' or '[', ..] && names.Count > 0)
                names[^1] += " " + cell;
            else
                names.Add(cell);
        }

        return [.. names];
    }

    private Layout ToLayout()
    {
        int width = Width;
        int[] decimals = [.. _data.SkipLast(1).Select(row => Cells.DecimalsOf(row[width - 1])).Distinct()];
        var layout = new Layout([.. Enumerable.Repeat("", width)])
        {
            Separator = _separator,
            FirstRows = _data,
            LastDecimals = decimals is [int only] ? only : 0,
        };
        if (FindHeader(width) is not int at)
            return layout;

        string[] header = NamesAt(at);
        string[]? units = UnitsAt(at + 1);
        string WithUnit(string name, int column) =>
            units?.ElementAtOrDefault(column) is string unit ? $"{name} [{unit.Trim('(', ')', '[', ']')}]" : name;
        return layout with
        {
            Names = [.. header.Select(WithUnit).Take(Math.Max(width, FilledLength(header)))],
            HeaderLine = at < FirstData ? _file.Lines[at].Number : 0,
            HeaderLength = units == null ? 1 : 2,
        };
    }

    // The row of words that names the most roles, or else the one just above the data.
    private int? FindHeader(int width)
    {
        int firstData = FirstData;
        var candidates = Enumerable
            .Range(0, _rows.Count)
            .Where(at => _rows[at].Length >= width && IsWords(_rows[at]))
            .Select(at => (At: at, Roles: RolesIn(NamesAt(at))))
            .Where(row => row.Roles >= FewestCells || (row.At == firstData - 1 && !IsTooWide(NamesAt(row.At))))
            .ToList();
        if (candidates.Count == 0)
        {
            if (_rows.Take(firstData).FirstOrDefault(row => RolesIn(row) >= FewestCells) is string[] narrow)
                throw Mismatch(narrow.Length, width);
            return null;
        }

        int best = candidates.MaxBy(row => row.Roles).At;
        return IsTooWide(NamesAt(best)) ? throw Mismatch(FilledLength(NamesAt(best)), _data[0].Length) : best;
    }

    private bool IsTooWide(string[] names) => FilledLength(names) > _data[0].Length;

    // A comment mark, or a unit in brackets, is a name of its own only if the data has a column for it.
    private string[] NamesAt(int at)
    {
        string[] names = _rows[at];
        if (_separator == ' ' && IsTooWide(names))
            names = JoinUnits(names);
        return IsTooWide(names) && names[0] is "#" or "%" or "//" ? names[1..] : names;
    }

    private string[]? UnitsAt(int at)
    {
        if (at >= _rows.Count || !IsWords(_rows[at]) || _rows[at].Length < Width)
            return null;
        return _rows[at].Count(Units.IsAnyUnit) >= FewestCells ? NamesAt(at) : null;
    }

    // Decimal commas between commas leave no way to tell the cells apart.
    private UserError Mismatch(int names, int cells)
    {
        string cure =
            _separator == ',' && cells > names
                ? "If the numbers have decimal commas, save the file with semicolons between the cells."
                : "Give the header one name for each cell.";
        return new UserError(
            $"the header has {names} columns, but line {_file.Lines[FirstData].Number} has {cells}. {cure}"
        );
    }
}
