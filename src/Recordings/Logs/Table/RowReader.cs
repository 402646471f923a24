using NanoOrientation.Recordings.Files;
using nietras.SeparatedValues;

namespace NanoOrientation.Recordings.Logs;

/// <summary>One pass over a table, giving the numbers of the wanted columns for each row that has them.</summary>
internal sealed class RowReader : IDisposable
{
    private const string NoData = "without data";

    private readonly Table _table;
    private readonly Layout _layout;
    private readonly TidyText _text;
    private readonly SepReader _reader;
    private readonly (int Index, int Sign, Role Role, bool IsRequired)[] _wanted;
    private readonly int _width;
    private readonly int _versionIndex;
    private long _linesWithoutSamples;
    private bool _hasSeenData;

    /// <param name="table">What to read.</param>
    /// <param name="roles">What <see cref="Read"/> gives, in order.</param>
    /// <param name="optional">Those of the roles that are NaN where a cell is empty. The others skip the row.</param>
    public RowReader(Table table, Role[] roles, Role[] optional)
    {
        (_table, _layout) = (table, table.Layout);
        ColumnMap map = table.Columns;
        _wanted = [.. roles.Select(role => (map[role].Index, map[role].Sign, role, !optional.Contains(role)))];
        _width = _layout.NamesWithArrival.Length;
        _versionIndex = map.Has(Role.Version) ? map[Role.Version].Index : -1;
        _text = new TidyText(table.Stream, _layout);
        _reader = Csv.Options(_layout.Separator).From(_text);
    }

    public LineTally Skipped { get; } = new();

    /// <summary>The skipped rows, less the titles above the data and the repeats of the header.</summary>
    public long UnreadRows => Skipped.Total - _linesWithoutSamples;

    public long Line { get; private set; }

    /// <summary>True if the times are written as dates or clock times, and so are in seconds.</summary>
    public bool HasClockTimes { get; private set; }

    /// <summary>The rows seen that had a number for only some of the required columns.</summary>
    public long IncompleteRows { get; private set; }

    /// <summary>An example of a cell that could not be read.</summary>
    public string? Unreadable { get; private set; }

    public bool Read(Span<double> values)
    {
        while (_reader.MoveNext())
        {
            SepReader.Row row = _reader.Current;
            Line++;
            if (IsPartOfHeader(Line) || !IsOfThisTable(row))
                continue;
            if (Problem(row, values) is not string problem)
                return _hasSeenData = true;
            Skip(row, problem);
        }

        return false;
    }

    public void Dispose() => _reader.Dispose();

    private bool IsPartOfHeader(long line) =>
        _layout.HeaderLine > 0
        && line < _layout.HeaderLine + _layout.HeaderLength
        && (line >= _layout.HeaderLine || _layout.HasKnownTitle);

    private bool IsOfThisTable(SepReader.Row row)
    {
        foreach ((int column, string text) in _layout.Marks)
        {
            if (column < row.ColCount && !Cells.Trim(row[column].Span).SequenceEqual(text))
                return false;
        }

        return true;
    }

    // Fills in the values, and says why the row is of no use if it is not.
    private string? Problem(SepReader.Row row, Span<double> values)
    {
        int cells = row.ColCount;
        while (cells > _width && Cells.Trim(row[cells - 1].Span).IsEmpty)
            cells--;

        int found = 0;
        int missing = -1;
        for (int i = 0; i < _wanted.Length; i++)
        {
            (int index, int sign, Role role, bool isRequired) = _wanted[i];
            bool isNumber = index < cells && TryRead(row[index].Span, role, out values[i]);
            values[i] = isNumber ? values[i] * sign : double.NaN;
            if (isRequired && isNumber)
                found++;
            else if (isRequired && missing < 0)
                missing = index;
        }

        if (found < 2)
            return NoData;
        string? problem = WidthProblem(row, cells) ?? (missing < 0 ? null : CellProblem(row[missing].Span, missing));
        if (problem != null)
            IncompleteRows++;
        else if (_versionIndex >= 0)
            CheckVersion(row[_versionIndex].Span);
        return problem;
    }

    private bool TryRead(ReadOnlySpan<char> cell, Role role, out double value)
    {
        if (Cells.TryNumber(cell, out value))
            return true;
        bool isClock = role == Role.T && ClockText.TryRead(cell, out value);
        HasClockTimes |= isClock;
        return isClock;
    }

    private string? WidthProblem(SepReader.Row row, int cells)
    {
        if (cells > _width)
            return "with too many cells";
        bool mayBeCut = Line == _text.UnfinishedLine && !_layout.HasArrivalTime && cells == _width;
        bool lacksDigits = mayBeCut && Cells.DecimalsOf(Cells.Trim(row[_width - 1].Span)) < _layout.LastDecimals;
        return cells < _width || lacksDigits ? "cut short" : null;
    }

    private string CellProblem(ReadOnlySpan<char> cell, int column)
    {
        if (Cells.Trim(cell).IsEmpty)
            return $"with nothing in {_table.Columns.Describe(column)}";
        Unreadable ??= $"\"{cell[..Math.Min(30, cell.Length)]}\" on line {Line} is not a plain number.";
        return $"with no number in {_table.Columns.Describe(column)}";
    }

    private static void CheckVersion(ReadOnlySpan<char> cell)
    {
        if (Cells.TryNumber(cell, out double version) && version > ResultCsv.Version)
        {
            throw new UserError(
                $"this is format {version}, from a newer orient. This one reads up to format {ResultCsv.Version}."
            );
        }
    }

    private void Skip(SepReader.Row row, string problem)
    {
        bool isBlank = row.Span.Trim($"{_layout.Separator} \t\"\u001a").IsEmpty;
        bool isAnotherSensors = _table.TakesTurns && problem == NoData && Csv.CellsOf(row).Count(Cells.IsData) > 3;
        if (isBlank || isAnotherSensors)
            return;

        bool isHeader = IsHeader(row);
        if (isHeader || (problem == NoData && !_hasSeenData && (Line < _layout.HeaderLine || _layout.HeaderLine == 0)))
            _linesWithoutSamples++;
        Skipped.Add(isHeader ? "with the header again" : problem, Line);
    }

    // A header with the columns in another order would make everything after it a silent misread.
    private bool IsHeader(SepReader.Row row)
    {
        if (row.ColCount < 3 || Cells.TryNumber(row[1].Span, out _))
            return false;
        string[] names = Csv.CellsOf(row);
        if (names.Count(name => ColumnName.Parse(name) != null) < 3)
            return false;
        if (names.Length == _width && _table.Columns.IsContradictedBy(names))
            throw new UserError(
                $"line {Line} is a header with other columns or units than the first. Split the file there."
            );
        return true;
    }
}
