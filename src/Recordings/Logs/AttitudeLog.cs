namespace NanoOrientation.Recordings.Logs;

/// <summary>A log of attitudes: quaternions, or failing those Z-Y-X angles.</summary>
/// <param name="Rows">In this project's axes if the file's are known, and with times that only rise.</param>
/// <param name="UnreadRows">The rows that gave no attitude.</param>
/// <param name="IsFromNorthEastDown">Whether its format has north-east-down, and so a true heading.</param>
internal sealed record AttitudeLog(List<TimedAttitude> Rows, long UnreadRows, bool IsFromNorthEastDown)
{
    private const double LengthTolerance = 0.05;
    private const double LargestAngle = 1e9;

    /// <summary>Whether its yaw is known to count from east, and not from wherever it started.</summary>
    public bool HasTrueHeading => Rows.Exists(row => row.Status.HasFlag(AttitudeStatus.MagneticHeading));

    public static List<TimedAttitude> Read(string path, LogOptions options, Terminal terminal) =>
        Open(path, options, terminal).Rows;

    public static AttitudeLog Open(string path, LogOptions options, Terminal terminal)
    {
        using var log = new Log(path, options, terminal);
        (Table table, Role kind) = FindAttitude(log, options);
        table.Introduce(kind);
        var rows = new TimedRows(table, options, kind.Parts(), table.Columns.Has(Role.Status) ? [Role.Status] : []);
        double? angleUnit = kind == Role.Roll ? AngleUnit.Settle(table, options, rows.Preview) : null;
        log.AskQuestions();

        bool isNed = table.Format is { IsNorthEastDown: true } && !table.Columns[kind].IsChosen;
        int statusAt = table.Columns.Has(Role.Status) ? kind.Parts().Length : -1;
        AttitudeStatus usualStatus = AttitudeStatus.Ready | (isNed ? AttitudeStatus.MagneticHeading : 0);
        var repeats = new LineTally();
        List<TimedAttitude> attitudes = [];
        foreach (Row row in rows.Read(angleUnit == null ? ObjectToQuaternion : ObjectToAngles))
        {
            if (attitudes.Count > 0 && row.Seconds <= attitudes[^1].Seconds)
            {
                repeats.Add("with no later time than the row before", row.Line);
                continue;
            }

            Rotation attitude = RotationIn(row, angleUnit);
            AttitudeStatus status = statusAt < 0 ? usualStatus : (AttitudeStatus)row.Values[statusAt];
            attitudes.Add(new TimedAttitude(row.Seconds, isNed ? EarthFrames.NedToEnu(attitude) : attitude, status));
        }

        if (repeats.Total > 0)
            table.Notes.Say($"left out {repeats}.");
        if (attitudes.Count < 2)
            throw table.Notes.Error("fewer than two rows hold an attitude; a quaternion must be of length 1.");
        return new AttitudeLog(attitudes, rows.UnreadRows + repeats.Total, isNed);
    }

    private static (Table Table, Role Kind) FindAttitude(Log log, LogOptions options)
    {
        Table? quaternions = log.Holder(Role.Qw);
        Table? angles = quaternions == null ? log.Holder(Role.Roll) : null;
        (Table table, Role kind) = angles != null ? (angles, Role.Roll) : (quaternions ?? log.Tables[0], Role.Qw);

        const string Example = "qw=NAME,qx=NAME,qy=NAME,qz=NAME or roll_deg=NAME,pitch_deg=NAME,yaw_deg=NAME";
        if (table.Columns.Lack("an attitude", options.ColumnsFlag, Example, kind.Parts()) is string lack)
        {
            string hint = table.Columns.HasAll(Role.Gx)
                ? "this is a sensor log, which `orient replay` turns into attitudes. Here, "
                : "";
            throw table.Notes.Error(BoardCapture.Describe(table.Stream) ?? hint + lack);
        }

        Column w = table.Columns[kind];
        if (kind == Role.Qw && table.Format == null && !w.IsChosen && table.Layout.Names[w.Index].Contains('0'))
            table.Notes.Say($"assumed that {table.Columns.Describe(w.Index)} is the quaternion's real part.");
        return (table, kind);
    }

    private static Quaternion QuaternionIn(in Row row) => new(row.Values[0], row.VectorAt(1));

    private static string? ObjectToQuaternion(in Row row) =>
        Math.Abs(QuaternionIn(row).Length - 1) < LengthTolerance ? null : "with no rotation";

    private static string? ObjectToAngles(in Row row) =>
        row.VectorAt(0).Length < LargestAngle ? null : "with no rotation";

    private static Rotation RotationIn(in Row row, double? angleUnit)
    {
        if (angleUnit is not double radians)
            return Rotation.CreateFromQuaternion(QuaternionIn(row));
        Vector3D angles = row.VectorAt(0) * radians;
        return Rotation.CreateFromEulerAngles(new EulerAngles(angles.X, angles.Y, angles.Z));
    }
}
