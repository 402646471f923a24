namespace NanoOrientation.Recordings.Logs;

/// <summary>Which of a log's tables gives each sensor. Most often one gives them all.</summary>
/// <param name="Gyro">Its rows set the times of the samples.</param>
/// <param name="Accelerometer">Read at those times. Null only if the log has none and can do without.</param>
/// <param name="Gravity">To add to an accelerometer that is without it.</param>
/// <param name="Magnetometer">Null if there is none.</param>
internal sealed record SensorTables(Table Gyro, Table? Accelerometer, Table? Gravity, Table? Magnetometer)
{
    private static readonly Role[] Inertial = [.. Role.Gx.Parts(), .. Role.Ax.Parts()];

    public Aid? Speed { get; init; }

    public Aid? Course { get; init; }

    public static SensorTables Of(Log log, LogOptions options)
    {
        Table gyro = log.Holder(Role.Gx) ?? throw Missing(log, log.Holder(Role.Ax) ?? log.Tables[0]);
        Table? Beside(Role kind) => gyro.Columns.HasAll(kind) ? gyro.ViewOf(kind) : log.Holder(kind);
        Table? accelerometer = Beside(Role.Ax);
        if (accelerometer == null && options.NeedsAccelerometer)
            throw Missing(log, gyro);
        Table? gravity = accelerometer?.Format is { LacksGravity: true } ? GravityFor(accelerometer, log) : null;

        // A magnetometer's own table may have no rows, as when a flight controller has no compass.
        Table? magnetometer = Beside(Role.Mx);
        if (magnetometer != gyro && magnetometer?.HasRows(Role.Mx) == false)
            magnetometer = null;
        if (magnetometer == null && Role.Mx.Parts().Any(role => gyro.Columns.Has(role)))
            gyro.Notes.Warn("it has only some of the magnetometer's three columns, so they are not used.");

        Introduce(log, gyro, Role.Gx);
        Introduce(log, accelerometer, Role.Ax);
        Introduce(log, gravity, Role.GravityX);
        Introduce(log, magnetometer, Role.Mx);
        if (
            accelerometer is { Format: null, Columns.HasOtherAccelerometer: true }
            && accelerometer.Columns[Role.Ax] is { IsChosen: false } x
        )
            accelerometer.Notes.Say(
                $"of its accelerometers, the one from {accelerometer.Columns.Describe(x.Index)} is used."
            );
        return new SensorTables(gyro, accelerometer, gravity, magnetometer)
        {
            Speed = Aid.Find(Role.Speed, log, gyro),
            Course = Aid.Find(Role.Course, log, gyro),
        };
    }

    private static void Introduce(Log log, Table? table, Role kind)
    {
        if (table == null)
            return;
        if (table.Columns.Lack($"the {kind.Noun()}", "--columns", "", kind.Parts()) is string doubt)
            throw table.Notes.Error(doubt);
        table.Introduce(kind);
        if (log.HasSeveralFiles)
            table.Notes.Say($"gives the {kind.Noun()}.");
    }

    private static Table GravityFor(Table accelerometer, Log log) =>
        log.Holder(Role.GravityX)
        ?? throw accelerometer.Notes.Error(
            "this is the acceleration without gravity. Give TotalAcceleration.csv in its place, or Gravity.csv too."
        );

    private static UserError Missing(Log log, Table nearest)
    {
        bool hasGyro = nearest.Columns.HasAll(Role.Gx);
        bool hasOneSensor = hasGyro || nearest.Columns.HasAll(Role.Ax);
        Role missing = hasGyro ? Role.Ax : Role.Gx;
        if (log.HasSeveralFiles)
            return log.Notes.Error(
                $"none of the files has the {missing.Noun()}'s x, y and z, by its header or its name."
            );
        if (log.HoldsOnlyAttitudes)
        {
            return nearest.Notes.Error(
                "this is a file of attitudes, and has no gyroscope or accelerometer readings. "
                    + "`orient compare` takes it, and `orient monitor` plays it. "
                    + "`orient decode` turns a board's capture into CSV."
            );
        }

        string without = hasGyro ? " --mode gyro replays it without one." : "";
        if (!nearest.IsText || (hasGyro && nearest.Format is { Name: Betaflight.Name }))
            return nearest.Notes.Error($"no {missing.Noun()} was logged in it.{without}");

        bool hasNoOtherColumns = hasOneSensor && nearest.Layout.Names.Length < Inertial.Length;
        string elsewhere =
            $"If the {missing.Noun()} is in another file, give replay both files, or their folder.{without}";
        if (hasNoOtherColumns)
            return nearest.Notes.Error($"it has no {missing.Noun()}: {nearest.Columns.DescribeAll()}. {elsewhere}");

        const string Example = "t,ax,ay,az,gx,gy,gz (in the file's order) or by name, as in gx=NAME,gy=NAME";
        string? lack = nearest.Columns.Lack("the gyroscope and accelerometer", "--columns", Example, Inertial);
        return nearest.Notes.Error(hasOneSensor ? $"{lack} {elsewhere}" : $"{lack}");
    }
}
