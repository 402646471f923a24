using NanoOrientation.Recordings.Logs;

namespace NanoOrientation.Recordings;

/// <summary>Which of a log's tables gives each sensor. Most often one gives them all.</summary>
/// <param name="Gyro">Its rows set the times of the samples.</param>
/// <param name="Accelerometer">Read at those times.</param>
/// <param name="Gravity">To add to an accelerometer that is without it.</param>
/// <param name="Magnetometer">Null if there is none.</param>
internal sealed record SensorTables(Table Gyro, Table Accelerometer, Table? Gravity, Table? Magnetometer)
{
    private static readonly Role[] Inertial = [.. Role.Gx.Parts(), .. Role.Ax.Parts()];

    public static SensorTables Of(Log log)
    {
        Table gyro = log.Holder(Role.Gx) ?? throw Missing(log, log.Holder(Role.Ax) ?? log.Tables[0]);
        Table? Beside(Role kind) => gyro.Columns.HasAll(kind) ? gyro.ViewOf(kind) : log.Holder(kind);
        Table accelerometer = Beside(Role.Ax) ?? throw Missing(log, gyro);
        Table? gravity = accelerometer.Format is { LacksGravity: true } ? GravityFor(accelerometer, log) : null;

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
        Column x = accelerometer.Columns[Role.Ax];
        if (!x.IsChosen && accelerometer.Format == null && accelerometer.Columns.HasOtherAccelerometer)
            accelerometer.Notes.Say(
                $"of its accelerometers, the one from {accelerometer.Columns.Describe(x.Index)} is used."
            );
        return new SensorTables(gyro, accelerometer, gravity, magnetometer);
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
        if (!hasOneSensor && BoardCapture.Describe(nearest.Stream) is string capture)
            return nearest.Notes.Error(capture);
        if (log.HoldsOnlyAttitudes)
        {
            return nearest.Notes.Error(
                "this is a file of attitudes, and has no gyroscope or accelerometer readings. "
                    + "`orient compare` takes it."
            );
        }

        bool hasNoOtherColumns = hasOneSensor && nearest.Layout.Names.Length < Inertial.Length;
        string elsewhere = $"If the {missing.Noun()} is in another file, give replay both files, or their folder.";
        if (hasNoOtherColumns)
            return nearest.Notes.Error($"it has no {missing.Noun()}: {nearest.Columns.DescribeAll()}. {elsewhere}");

        const string Example = "t,ax,ay,az,gx,gy,gz (in the file's order) or by name, as in gx=NAME,gy=NAME";
        string? lack = nearest.Columns.Lack("the gyroscope and accelerometer", "--columns", Example, Inertial);
        return nearest.Notes.Error(hasOneSensor ? $"{lack} {elsewhere}" : $"{lack}");
    }
}
