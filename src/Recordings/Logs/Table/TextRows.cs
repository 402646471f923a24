using NanoOrientation.Recordings.Files;
using nietras.SeparatedValues;

namespace NanoOrientation.Recordings.Logs;

/// <summary>The rows of a table in a text file.</summary>
internal sealed class TextRows : RowReader
{
    private const string NoData = "without data";

    private readonly Stream _stream;
    private readonly Layout _layout;
    private readonly TidyText _text;
    private readonly SepReader _reader;
    private readonly double[] _zeros;
    private readonly int _width;
    private readonly int _versionIndex;
    private readonly int _newestVersion;
    private long _linesWithoutSamples;
    private bool _hasSeenData;

    public TextRows(Stream stream, Table table, Role[] roles, Role[] optional)
        : base(table, roles, optional)
    {
        (_stream, _layout) = (stream, table.Layout);
        _zeros = [.. Wanted.Select(column => _layout.Zeros.GetValueOrDefault(column.Index))];
        _width = _layout.NamesWithArrival.Length;
        _versionIndex = table.Columns.Has(Role.Version) ? table.Columns[Role.Version].Index : -1;

        // The readings of a guided calibration are a sensor log with more columns, and have their own versions.
        _newestVersion = _layout.IndexOf("guide_stage") >= 0 ? 2 : ResultCsv.Version;
        _text = new TidyText(stream, _layout);
        _reader = Csv.Options(_layout.Separator).From(_text);
    }

    public override long UnreadRows => Skipped.Total - _linesWithoutSamples;

    public override double ShareRead => (double)_stream.Position / Math.Max(1, _stream.Length);

    public override bool Read(Span<double> values)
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

    public override void Dispose() => _reader.Dispose();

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
        for (int i = 0; i < Wanted.Length; i++)
        {
            (int index, int sign, Role role, bool isRequired) = Wanted[i];
            bool isNumber = index < cells && TryRead(row[index].Span, role, out values[i]);
            values[i] = isNumber ? (values[i] - _zeros[i]) * sign : double.NaN;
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
            return $"with nothing in {Table.Columns.Describe(column)}";
        Unreadable ??= $"\"{cell[..Math.Min(30, cell.Length)]}\" on line {Line} is not a plain number.";
        return $"with no number in {Table.Columns.Describe(column)}";
    }

    private void CheckVersion(ReadOnlySpan<char> cell)
    {
        if (Cells.TryNumber(cell, out double version) && version > _newestVersion)
        {
            throw new UserError(
                $"this is format {version}, from a newer orient. This one reads up to format {_newestVersion}."
            );
        }
    }

    private void Skip(SepReader.Row row, string problem)
    {
        bool isBlank = row.Span.Trim($"{_layout.Separator} \t\"\u001a").IsEmpty;
        bool isAnotherSensors = Table.TakesTurns && problem == NoData && Csv.CellsOf(row).Count(Cells.IsData) > 3;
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
        if (names.Length == _width && Table.Columns.IsContradictedBy(names))
            throw new UserError(
                $"line {Line} is a header with other columns or units than the first. Split the file there."
            );
        return true;
    }
}
