namespace NanoOrientation.Recordings.Logs;

/// <summary>A log of attitudes: quaternions, or failing those Z-Y-X angles.</summary>
/// <param name="Rows">In this project's axes if the file's are known, and with times that only rise.</param>
/// <param name="UnreadRows">The rows that gave no attitude.</param>
/// <param name="Frame">What was known of its axes.</param>
internal sealed record AttitudeLog(List<TimedAttitude> Rows, long UnreadRows, AttitudeAxes Frame)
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
        return Of(log, options);
    }

    public static AttitudeLog Of(Log log, LogOptions options)
    {
        (Table table, Role kind) = FindAttitude(log, options);
        table.Introduce(kind);
        Role[] extras = Array.FindAll([Role.Status, Role.TiltUncertainty, Role.HeadingUncertainty], role =>
            table.Columns.Has(role)
        );
        var rows = new TimedRows(table, options, kind.Parts(), extras);
        double? angleUnit = kind == Role.Roll ? AngleUnit.Settle(table, options, rows.Preview) : null;
        log.AskQuestions();

        AttitudeAxes frame = table.Columns[kind].IsChosen ? AttitudeAxes.AsWritten : table.Format?.Frame ?? default;
        bool isNed = frame == AttitudeAxes.NorthEastDown;
        Role[] roles = [.. kind.Parts(), .. extras];
        double Extra(in Row row, Role role) =>
            Array.IndexOf(roles, role) is int at and >= 0 ? row.Values[at] : double.NaN;
        AttitudeStatus usualStatus = AttitudeStatus.Ready | (isNed ? AttitudeStatus.MagneticHeading : 0);
        LineTally repeats = table.NewTally();
        List<TimedAttitude> attitudes = [];
        foreach (Row row in rows.Read(angleUnit == null ? ObjectToQuaternion : ObjectToAngles))
        {
            if (attitudes.Count > 0 && row.Seconds <= attitudes[^1].Seconds)
            {
                repeats.Add("with no later time than the row before", row.Line);
                continue;
            }

            Rotation attitude = RotationIn(row, angleUnit);
            AttitudeStatus status = extras.Contains(Role.Status)
                ? (AttitudeStatus)Extra(row, Role.Status)
                : usualStatus;
            attitudes.Add(
                new TimedAttitude(row.Seconds, isNed ? EarthFrames.NedToEnu(attitude) : attitude, status).Within(
                    double.DegreesToRadians(Extra(row, Role.TiltUncertainty)),
                    double.DegreesToRadians(Extra(row, Role.HeadingUncertainty))
                )
            );
        }

        if (repeats.Total > 0)
            table.Notes.Say($"left out {repeats}.");
        if (attitudes.Count < 2)
            throw table.Notes.Error("fewer than two rows hold an attitude; a quaternion must be of length 1.");
        return new AttitudeLog(attitudes, rows.UnreadRows + repeats.Total, frame);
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
            throw table.Notes.Error(hint + (table.IsText ? lack : "no topic has an attitude."));
        }

        Column w = table.Columns[kind];
        if (kind == Role.Qw && table.Format == null && !w.IsChosen && table.Layout.Names[w.Index].Contains('0'))
            table.Notes.Say($"assumed that {table.Columns.Describe(w.Index)} is the quaternion's real part.");
        if (
            kind == Role.Roll
            && table.Columns[Role.Yaw] is { IsChosen: false } yaw
            && ColumnName.IsHeading(table.Layout.Names[yaw.Index])
        )
        {
            table.Notes.Say(
                "assumed that its heading is a yaw, which counts anticlockwise. "
                    + $"If it counts as a compass does, add {options.ColumnsFlag} yaw=-{yaw.Index + 1}."
            );
        }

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
