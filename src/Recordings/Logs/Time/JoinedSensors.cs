namespace NanoOrientation.Recordings.Logs;

/// <summary>
/// A sample for each row of the gyroscope's table, in the files' own units. A sensor that is in another table is joined
/// to it by time.
/// </summary>
internal sealed class JoinedSensors
{
    private readonly SensorTables _tables;
    private readonly TimedRows _main;
    private readonly TimedRows? _forces;
    private readonly TimedRows? _gravity;
    private readonly TimedRows? _fields;
    private readonly TimedRows? _speeds;
    private readonly TimedRows? _courses;

    // Where each is among the values of the gyroscope's rows; -1 if it is not.
    private readonly int _forceAt;
    private readonly int _fieldAt;
    private readonly int _speedAt;
    private readonly int _courseAt;

    public JoinedSensors(SensorTables tables, LogOptions options)
    {
        _tables = tables;
        Role[] InMain(Table? table, Role kind) => table == tables.Gyro ? kind.Parts() : [];
        TimedRows? Apart(Table? table, Role kind) =>
            table == null || table == tables.Gyro ? null : new TimedRows(table, options, kind.Parts(), []);

        Role[] required = [.. Role.Gx.Parts(), .. InMain(tables.Accelerometer, Role.Ax)];
        Role[] optional =
        [
            .. InMain(tables.Magnetometer, Role.Mx),
            .. InMain(tables.Speed?.Table, Role.Speed),
            .. InMain(tables.Course?.Table, Role.Course),
        ];
        int PlaceOf(Role role) => Array.IndexOf([.. required, .. optional], role);
        (_forceAt, _fieldAt) = (PlaceOf(Role.Ax), PlaceOf(Role.Mx));
        (_speedAt, _courseAt) = (PlaceOf(Role.Speed), PlaceOf(Role.Course));
        _main = new TimedRows(tables.Gyro, options, required, optional);
        _forces = Apart(tables.Accelerometer, Role.Ax);
        _gravity = Apart(tables.Gravity, Role.GravityX);
        _fields = Apart(tables.Magnetometer, Role.Mx);
        _speeds = Apart(tables.Speed?.Table, Role.Speed);
        _courses = Apart(tables.Course?.Table, Role.Course);

        IsTimed = new[] { _main, _forces, _gravity, _fields, _speeds, _courses }.All(rows => rows?.IsTimed != false);
        Preview =
            IsTimed || _forces == null
                ? [.. Join(_main.Preview, rows => rows.Preview, new Scales(), isWholePass: false)]
                : [];
        if (IsTimed && Preview.Count == 0)
            throw NoSharedTime();
    }

    /// <summary>False if a table's time is still a question.</summary>
    public bool IsTimed { get; }

    /// <summary>The first samples, to judge by.</summary>
    public List<SensorSample> Preview { get; }

    public bool IsLongerThanPreview => _main.IsLongerThanPreview;

    /// <summary>In seconds.</summary>
    public double UsualStep => _main.UsualStep;

    /// <summary>Every sample, but for those that the scales put beyond any sensor.</summary>
    public IEnumerable<SensorSample> Read(Scales scales)
    {
        const string Absurd = "with a reading beyond any sensor";
        double largestRate = Plausible.LargestRate / scales.Gyro;
        double largestForce = Plausible.LargestAcceleration / scales.Accelerometer;
        string? ToMain(in Row row) =>
            IsWithin(row.VectorAt(0), largestRate) && (_forceAt < 0 || IsWithin(row.VectorAt(_forceAt), largestForce))
                ? null
                : Absurd;
        string? ToForce(in Row row) => IsWithin(row.VectorAt(0), largestForce) ? null : Absurd;

        IEnumerable<Row> ReadApart(TimedRows rows) => rows.Read(rows == _forces || rows == _gravity ? ToForce : null);
        return Join(_main.Read(ToMain), ReadApart, scales, isWholePass: true);
    }

    private static bool IsWithin(in Vector3D reading, double limit) => Vector3D.Dot(reading, reading) < limit * limit;

    private IEnumerable<SensorSample> Join(
        IEnumerable<Row> main,
        Func<TimedRows, IEnumerable<Row>> read,
        Scales scales,
        bool isWholePass
    )
    {
        Follower? Follow(TimedRows? rows) => rows == null ? null : new Follower(read(rows), rows.UsualStep);
        using Follower? forces = Follow(_forces);
        using Follower? gravity = Follow(_gravity);
        using Follower? fields = Follow(_fields);
        using Follower? speeds = Follow(_speeds);
        using Follower? courses = Follow(_courses);
        static double ValueOf(in Row row, int at, Follower? apart) =>
            at >= 0 ? row.Values[at] : apart?.NewAt(row.Seconds)?.X ?? double.NaN;

        LineTally alone = _tables.Gyro.NewTally();
        double? lostSeconds = null;
        foreach (Row row in main)
        {
            Vector3D? force = _forceAt >= 0 ? row.VectorAt(_forceAt) : Vector3D.Zero;
            if (forces != null)
                force = forces.At(row.Seconds);
            if (gravity != null)
                force += gravity.At(row.Seconds);
            if (force == null)
            {
                alone.Add("with no accelerometer reading near its time", row.Line);
                lostSeconds += row.StepSeconds;
                continue;
            }

            Vector3D? field = _fieldAt >= 0 ? row.VectorAt(_fieldAt) : fields?.NewAt(row.Seconds);
            yield return new SensorSample(
                row.Seconds,
                lostSeconds == null ? 0 : row.StepSeconds + lostSeconds.Value,
                row.HasRestarted,
                row.VectorAt(0) * scales.Gyro,
                force.Value * scales.Accelerometer,
                field is { Length: > 0 and < double.PositiveInfinity } ? field * scales.Magnetometer : null,
                ValueOf(row, _speedAt, speeds) * scales.Speed,
                ValueOf(row, _courseAt, courses) * scales.Course
            );
            lostSeconds = 0;
        }

        forces?.Finish();
        gravity?.Finish();
        fields?.Finish();
        if (isWholePass && alone.Total > 0)
            _tables.Gyro.Notes.SayOnce($"left out {alone}.");
    }

    private UserError NoSharedTime()
    {
        if (_forces == null || _main.Preview.Count == 0 || _forces.Preview.Count == 0)
            return _tables.Gyro.Notes.Error("no row has a time that a clock could show.");
        return _tables.Gyro.Notes.Error(
            $"it shares no time with {_tables.Accelerometer!.Notes.Path}: it starts at {_main.Preview[0].Seconds:F1} s, "
                + $"and that at {_forces.Preview[0].Seconds:F1} s. Are they of the same recording?"
        );
    }
}
