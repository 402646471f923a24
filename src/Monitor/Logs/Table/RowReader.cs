using NanoOrientation.Monitor.Files;
using nietras.SeparatedValues;

namespace NanoOrientation.Monitor.Logs;

/// <summary>One pass over a log, giving the numbers of the wanted columns for each row that has them.</summary>
internal sealed class RowReader : IDisposable
{
    private readonly Layout _layout;
    private readonly ColumnMap _map;
    private readonly TidyText _text;
    private readonly SepReader _reader;
    private readonly ColumnMap.Column[] _columns;
    private readonly int _required,
        _timeAt,
        _versionIndex;

    /// <param name="stream">The log.</param>
    /// <param name="layout">Its layout.</param>
    /// <param name="map">Its columns.</param>
    /// <param name="required">Roles without which a row is skipped.</param>
    /// <param name="optional">
    /// Roles that follow those in <see cref="Read"/>'s values, and are NaN where a cell is empty.
    /// </param>
    public RowReader(Stream stream, Layout layout, ColumnMap map, Role[] required, Role[] optional)
    {
        (_layout, _map, _required) = (layout, map, required.Length);
        _columns = [.. required.Concat(optional).Select(role => map[role])];
        _timeAt = Array.IndexOf(required, Role.T);
        _versionIndex = map.Has(Role.Version) ? map[Role.Version].Index : -1;
        _text = new TidyText(stream, layout);
        _reader = Layout.Options(layout.Separator).From(_text);
    }

    public LineTally Skipped { get; } = new();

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
            if (Line == _layout.HeaderLine)
                continue;
            if (Problem(row, values) is not string problem)
                return true;
            if (
                row.Span.Trim($"{_layout.Separator} \t\"\u001a").IsEmpty
                || (Line == _layout.HeaderLine - 1 && IsHeader(row))
            )
                continue;
            Skipped.Add(IsHeader(row) ? "with the header again" : problem, Line);
        }

        return false;
    }

    public void Dispose() => _reader.Dispose();

    private string? Problem(SepReader.Row row, Span<double> values)
    {
        int width = _layout.Names.Length,
            count = row.ColCount,
            found = 0;
        while (count > width && Cells.Trim(row[count - 1].Span).IsEmpty)
            count--;
        for (int i = 0; i < _columns.Length; i++)
        {
            ReadOnlySpan<char> cell = _columns[i].Index < count ? row[_columns[i].Index].Span : default;
            bool isNumber = Cells.TryNumber(cell, out values[i]);
            if (!isNumber && i == _timeAt && Cells.TryClock(cell, out values[i]))
                isNumber = HasClockTimes = true;
            values[i] = isNumber ? values[i] * _columns[i].Sign : double.NaN;
            if (isNumber && i < _required)
                found++;
            else if (i < _required && found > 0 && !cell.IsEmpty)
                Unreadable ??= Describe(cell);
        }

        if (found < 2)
            return "without data";
        bool isCut =
            Line == _text.UnfinishedLine
            && !_layout.HasArrivalTime
            && count == width
            && Layout.DecimalsOf(Cells.Trim(row[width - 1].Span)) < _layout.LastDecimals;
        string? problem =
            count > width ? "with too many cells"
            : count < width || isCut ? "cut short"
            : found < _required ? "with an empty or unreadable cell"
            : null;
        if (problem != null)
            IncompleteRows++;
        else if (_versionIndex >= 0)
            CheckVersion(row[_versionIndex].Span);
        return problem;
    }

    private string Describe(ReadOnlySpan<char> cell) =>
        $"\"{cell[..Math.Min(30, cell.Length)]}\" on line {Line} is not a plain number.";

    private static void CheckVersion(ReadOnlySpan<char> cell)
    {
        if (Cells.TryNumber(cell, out double version) && version > ResultCsv.Version)
        {
            throw new UserError(
                $"this is format {version}, from a newer orient. This one reads up to format {ResultCsv.Version}."
            );
        }
    }

    // A header with the columns in another order would make everything after it a silent misread.
    private bool IsHeader(SepReader.Row row)
    {
        if (row.ColCount < 3 || row.Span.Count('.') > row.ColCount * 4 || Cells.TryNumber(row[1].Span, out _))
            return false;
        string[] names = Layout.CellsOf(row);
        if (names.Count(name => ColumnName.Parse(name) != null) < 3)
            return false;
        ColumnMap again = new(names, null),
            first = new(_layout.Names, null);
        if (
            names.Length == _layout.Names.Length
            && Enum.GetValues<Role>()
                .Any(role =>
                    role != Role.T
                    && _map.Has(role)
                    && first.Has(role)
                    && again.Has(role)
                    && (
                        again[role].Index != first[role].Index
                        || (again[role].Unit ?? first[role].Unit) != first[role].Unit
                    )
                )
        )
        {
            throw new UserError(
                $"line {Line} is a header with other columns or units than the first. Split the file there."
            );
        }

        return true;
    }
}
