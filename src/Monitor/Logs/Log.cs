using NanoOrientation.Monitor.Files;

namespace NanoOrientation.Monitor.Logs;

/// <summary>
/// A row of a log: its time, and its values in the order of the roles asked for. The values are overwritten by a later
/// row.
/// </summary>
internal readonly record struct Row(double Seconds, double StepSeconds, bool HasRestarted, long Line, double[] Values);

/// <summary>
/// The one reader of tables of timed rows, whatever they hold. It can be read again and again, in constant memory.
/// </summary>
internal sealed class Log : IDisposable
{
    private const int PreviewRows = 12000;

    private readonly Stream _stream;
    private readonly Layout _layout;
    private readonly LogOptions _options;
    private readonly Terminal _terminal;
    private Role[] _required = [],
        _optional = [];
    private int _timeAt;
    private bool _usesStamps,
        _hasReported;
    private double _secondsPerUnit;
    private Pace _pace;

    public Log(string path, LogOptions options, Terminal terminal)
    {
        (Path, _options, _terminal) = (path, options, terminal);
        _stream = InputFile.Open(path);
        try
        {
            _layout = Named(() => Layout.Detect(_stream));
            Columns = Named(() => new ColumnMap(_layout.Names, options.Columns));
        }
        catch
        {
            _stream.Dispose();
            throw;
        }
    }

    public string Path { get; }

    public ColumnMap Columns { get; }

    /// <summary>What only the user can settle. It is gathered, so that one message can ask for all of it.</summary>
    public List<string> Questions { get; } = [];

    /// <summary>Runs something whose errors should start with this file's name.</summary>
    public T Named<T>(Func<T> action)
    {
        try
        {
            return action();
        }
        catch (UserError error)
        {
            throw new UserError($"{Path}: {error.Message}", error.IsUsage);
        }
    }

    public void Require(string what, string example, params Role[] roles) =>
        Named(() =>
        {
            Columns.Require(what, $"--columns{_options.FlagSuffix} {example}", roles);
            return true;
        });

    public void Say(string message) => _terminal.Say($"{Path}: {message}");

    public void Warn(string message) => _terminal.Warn($"{Path}: {message}");

    /// <summary>
    /// Chooses the columns and settles the time. Returns the first rows, to judge units by; their times are 0 if that
    /// is still a question.
    /// </summary>
    public List<Row> Select(Role[] required, Role[] optional)
    {
        _usesStamps = _options.RateHertz == null && Columns.Has(Role.T);
        if (_usesStamps)
            Require("the time", "t=1", Role.T);
        _timeAt = required.Length;
        _required =
        [
            .. required,
            .. _usesStamps ? new[] { Role.T } : [],
            .. _usesStamps && Columns.Has(Role.Nsec) ? new[] { Role.Nsec } : [],
        ];
        _optional = optional;
        OptionalAt = _required.Length;

        List<double[]> first = [];
        using (RowReader reader = NewReader())
        {
            for (
                double[] values = NewValues();
                first.Count < PreviewRows && Named(() => reader.Read(values));
                values = NewValues()
            )
                first.Add(values);
            if (first.Count == 0 || reader.IncompleteRows > 4 * first.Count + 10)
            {
                throw new UserError(
                    $"{Path}: {(first.Count == 0 ? "no row has" : "few rows have")} a number in every column that is needed. Rows: {reader.Skipped}. {reader.Unreadable}"
                );
            }

            List<double> stamps = [.. first.Select((values, index) => Stamp(values, index))];
            double Change(int row) =>
                Math.Abs(first[row][0] - first[row - 1][0])
                + Math.Abs(first[row][1] - first[row - 1][1])
                + Math.Abs(first[row][2] - first[row - 1][2]);
            _pace = Pace.Of([
                .. Enumerable.Range(1, first.Count - 1).Select(row => (stamps[row] - stamps[row - 1], Change(row))),
            ]);
            _secondsPerUnit = _usesStamps
                ? TimeUnit(stamps, reader.HasClockTimes)
                : 1 / _options.RateHertz
                    ?? Ask("it has no time column. Give its samples a second, as in --rate{0} 100.");
        }

        if (_pace.Burst > 0 && _secondsPerUnit > 0)
            Say(
                $"its time stamps come in bunches, so the samples are spread evenly, {1 / (_pace.Step * _secondsPerUnit):G4} a second."
            );
        return [.. Rows(null).Take(PreviewRows).Select(row => row with { Values = [.. row.Values] })];
    }

    /// <summary>Where the optional roles start in a row's values.</summary>
    public int OptionalAt { get; private set; }

    public void AskQuestions()
    {
        if (Questions.Count > 0)
            throw new UserError(string.Join('\n', Questions.Select(question => $"{Path}: {question}")));
    }

    /// <summary>Every row. The first pass to reach the end says what was skipped.</summary>
    /// <param name="objection">Says what is wrong with a row's values, if anything, so that it is skipped.</param>
    public IEnumerable<Row> Read(Func<double[], string?>? objection = null) => Rows(objection ?? (_ => null));

    public void Dispose() => _stream.Dispose();

    private IEnumerable<Row> Rows(Func<double[], string?>? objection)
    {
        using RowReader reader = NewReader();
        using var progress = new Progress(_stream, _terminal);
        var events = new LineTally();
        var timeline = new Timeline(_pace, _secondsPerUnit, events);
        double[] values = NewValues(),
            next = NewValues();
        Func<bool> readNext = () => reader.Read(next);

        // One row ahead, to tell a stray stamp from a gap or a restart.
        bool hasNext = Named(readNext);
        for (long index = 0; hasNext; index++, progress.Tick())
        {
            long line = reader.Line;
            (values, next) = (next, values);
            hasNext = Named(readNext);
            double stamp = Stamp(values, index);
            if (
                (
                    hasNext && timeline.IsStray(stamp, Stamp(next, index + 1))
                        ? "with a stray time"
                        : objection?.Invoke(values)
                )
                is string problem
            )
            {
                reader.Skipped.Add(problem, line);
                continue;
            }

            timeline.Advance(stamp, line);
            yield return new Row(timeline.Seconds, timeline.StepSeconds, timeline.HasRestarted, line, values);
        }

        if (objection == null || _hasReported)
            yield break;
        _hasReported = true;
        if (reader.Skipped.Total > 0)
            Say($"skipped {reader.Skipped.Total} row{(reader.Skipped.Total > 1 ? "s" : "")}: {reader.Skipped}.");
        if (events.Total > 0)
            Say($"time runs on through these rows: {events}.");
    }

    private RowReader NewReader() => Named(() => new RowReader(_stream, _layout, Columns, _required, _optional));

    private double[] NewValues() => new double[_required.Length + _optional.Length];

    private double Stamp(double[] values, long index) =>
        !_usesStamps ? index
        : _required[^1] == Role.Nsec ? values[_timeAt] + values[_timeAt + 1] * 1e-9
        : values[_timeAt];

    private double Ask(string question)
    {
        Questions.Add(string.Format(null, question, _options.FlagSuffix));
        return 0;
    }

    private double TimeUnit(List<double> stamps, bool hasClockTimes)
    {
        if (stamps.Count > 1 && _pace.Step == 0)
            return Ask("its time never advances. Give its samples a second, as in --rate{0} 100.");
        if (hasClockTimes)
            return 1;
        string? unit = UnitChoice.Of(this, Role.T, _options.TimeUnit, "--time-unit" + _options.FlagSuffix);
        if (unit == null)
        {
            // Each unit is a thousand times the next, so only one can give a plausible rate, or a plausible date.
            string[] units = ["s", "ms", "us", "ns"];
            unit = units.FirstOrDefault(each =>
                _pace.Step != 1 && _pace.Step * Units.Factor(Role.T, each) is >= 0.0004 and <= 0.25
            ) ?? units.FirstOrDefault(each => stamps[0] * Units.Factor(Role.T, each) is > 1e9 and < 4e9);
            if (unit == null)
                return Ask(
                    $"its time advances by {_pace.Step:G4} a row, in a unit that cannot be told. Add --time-unit{{0}} s, ms, us or ns; or --rate{{0}} if it only counts rows."
                );
            Say(
                $"assumed that time is in {unit}"
                    + (
                        _pace.Step > 0
                            ? $", which makes {1 / (_pace.Step * Units.Factor(Role.T, unit)):G4} samples a second."
                            : "."
                    )
            );
        }

        return Units.Factor(Role.T, unit);
    }
}
