using NanoOrientation.Recordings.Files;

namespace NanoOrientation.Recordings.Logs;

/// <summary>
/// A row of a table: its time, and its values in the order of the roles asked for. A later row may overwrite the
/// values.
/// </summary>
internal readonly record struct Row(double Seconds, double StepSeconds, bool HasRestarted, long Line, double[] Values)
{
    public Vector3D VectorAt(int at) => new(Values[at], Values[at + 1], Values[at + 2]);
}

/// <summary>Says what is wrong with a row's values, if anything, so that it is skipped.</summary>
internal delegate string? Objection(in Row row);

/// <summary>
/// Some columns of a table, row by row with their times. It can be read again and again, in constant memory.
/// </summary>
internal sealed class TimedRows
{
    private const int PreviewRows = 30_000;
    private const int RowsForPace = 12_000;

    // Beyond any clock in any unit; sums of such stamps cannot overflow.
    private const double LargestStamp = 1e19;
    private const double LargestSeconds = 1e11;

    private readonly Table _table;
    private readonly Role[] _roles;
    private readonly Role[] _optional;
    private readonly int _timeAt;
    private readonly int _nanosecondsAt;
    private readonly Pace _pace;
    private readonly double _secondsPerUnit;

    /// <summary>Reads the first rows and settles the time, or asks for it.</summary>
    /// <param name="table">What to read.</param>
    /// <param name="options">The flags.</param>
    /// <param name="required">
    /// Roles without which a row is skipped. The first three show how fast values change.
    /// </param>
    /// <param name="optional">Roles that follow those in a row's values, and are NaN where a cell is empty.</param>
    public TimedRows(Table table, LogOptions options, Role[] required, Role[] optional)
    {
        bool hasStamps = options.RateHertz == null && table.Columns.Has(Role.T);
        if (hasStamps && table.Columns.Lack("the time", options.ColumnsFlag, "t=1", [Role.T]) is string lack)
            throw table.Notes.Error(lack);
        Role[] time = hasStamps ? [.. new[] { Role.T, Role.Nsec }.Where(role => table.Columns.Has(role))] : [];
        (_table, _optional, _roles) = (table, optional, [.. required, .. optional, .. time]);
        (_timeAt, _nanosecondsAt) = (Array.IndexOf(_roles, Role.T), Array.IndexOf(_roles, Role.Nsec));

        using RowReader reader = NewReader();
        List<Row> first = [.. Stamped(reader).Take(PreviewRows).Select(row => row with { Values = [.. row.Values] })];
        if (first.Count == 0 || reader.IncompleteRows > 4 * first.Count + 10)
            throw TooFewRows(first.Count, reader);

        IsLongerThanPreview = first.Count == PreviewRows;
        _pace = PaceOf(first[..Math.Min(first.Count, RowsForPace)]);
        _secondsPerUnit = SecondsPerUnit(options, first, reader.HasClockTimes);
        if (_pace.Burst > 0 && IsTimed)
            table.Notes.Say(
                $"its time stamps come in bunches, so the samples are spread evenly, {1 / UsualStep:G4} a second."
            );
        Preview = [.. Timed(first, objection: null, new LineTally(), new LineTally())];
    }

    /// <summary>The first rows, to judge by. Their times are 0 if the time is still a question.</summary>
    public List<Row> Preview { get; }

    public bool IsLongerThanPreview { get; }

    public bool IsTimed => _secondsPerUnit > 0;

    /// <summary>In seconds.</summary>
    public double UsualStep => _pace.Step * _secondsPerUnit;

    /// <summary>How many rows the last whole pass could not use.</summary>
    public long UnreadRows { get; private set; }

    /// <summary>Every row. The first pass to reach the end says what was skipped.</summary>
    public IEnumerable<Row> Read(Objection? objection = null)
    {
        using RowReader reader = NewReader();
        using var progress = new Progress(() => reader.ShareRead, _table.Notes.Terminal);
        LineTally events = _table.NewTally();
        foreach (Row row in Timed(Stamped(reader), objection, reader.Skipped, events))
        {
            progress.Tick();
            yield return row;
        }

        UnreadRows = reader.UnreadRows;
        long skipped = reader.Skipped.Total;
        if (skipped > 0)
            _table.Notes.SayOnce($"skipped {skipped} {(skipped > 1 ? "rows" : "row")}: {reader.Skipped}.");
        if (events.Total > 0)
            _table.Notes.SayOnce($"time runs on through these rows: {events}.");
    }

    private static Pace PaceOf(List<Row> rows)
    {
        List<(double Step, double Change)> steps = [];
        for (int i = 1; i < rows.Count; i++)
        {
            Vector3D change = rows[i].VectorAt(0) - rows[i - 1].VectorAt(0);
            double size = Math.Abs(change.X) + Math.Abs(change.Y) + Math.Abs(change.Z);
            steps.Add((rows[i].Seconds - rows[i - 1].Seconds, size));
        }

        return Pace.Of(steps);
    }

    private RowReader NewReader() => _table.Open(_roles, _optional);

    private UserError TooFewRows(int count, RowReader reader)
    {
        string rows = reader.Skipped.Total > 0 ? $" Rows: {reader.Skipped}." : "";
        string subject = count == 0 ? "no row has" : "few rows have";
        return _table.Notes.Error(
            $"{subject} a number in every column that is needed.{rows} {reader.Unreadable}".TrimEnd()
        );
    }

    private double SecondsPerUnit(LogOptions options, List<Row> first, bool hasClockTimes)
    {
        if (_timeAt < 0)
            return TimeUnit.OfRows(_table, options);
        if (first.Count > 1 && _pace.Step == 0)
            return TimeUnit.OfStoppedClock(_table, options);
        return hasClockTimes ? 1 : TimeUnit.OfStamps(_table, options, first[0].Seconds, _pace);
    }

    // The rows with their stamps, or else their numbers, for seconds. Two arrays take turns to hold the values.
    private IEnumerable<Row> Stamped(RowReader reader)
    {
        // Every row can be read as a vector, even that of a speed.
        double[] values = new double[Math.Max(3, _roles.Length)];
        double[] spare = new double[values.Length];
        Func<bool> read = () => reader.Read(values);
        for (long index = 0; _table.Notes.Naming(read); index++)
        {
            double stamp = _timeAt < 0 ? index : values[_timeAt];
            if (_nanosecondsAt >= 0)
                stamp += values[_nanosecondsAt] * 1e-9;
            if (Math.Abs(stamp) > LargestStamp)
            {
                reader.Skipped.Add("with a stray time", reader.Line);
                continue;
            }

            yield return new Row(stamp, 0, HasRestarted: false, reader.Line, values);
            (values, spare) = (spare, values);
        }
    }

    // It reads one row ahead, to tell a stray stamp from a gap or a restart.
    private IEnumerable<Row> Timed(IEnumerable<Row> stamped, Objection? objection, LineTally skipped, LineTally events)
    {
        var timeline = new Timeline(_pace, _secondsPerUnit, events);
        using IEnumerator<Row> ahead = stamped.GetEnumerator();
        for (bool hasNext = ahead.MoveNext(); hasNext; )
        {
            Row row = ahead.Current;
            hasNext = ahead.MoveNext();
            bool isStray = hasNext && timeline.IsStray(row.Seconds, ahead.Current.Seconds);
            bool isBeyondAnyClock = Math.Abs(row.Seconds) * _secondsPerUnit > LargestSeconds;
            string? problem = isStray || isBeyondAnyClock ? "with a stray time" : objection?.Invoke(row);
            if (problem != null)
            {
                skipped.Add(problem, row.Line);
                continue;
            }

            timeline.Advance(row.Seconds, row.Line);
            yield return new Row(timeline.Seconds, timeline.StepSeconds, timeline.HasRestarted, row.Line, row.Values);
        }
    }
}
