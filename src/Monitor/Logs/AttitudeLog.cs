namespace NanoOrientation.Monitor.Logs;

/// <summary>A log of attitudes: quaternions, or failing those Z-Y-X angles with their unit in the header.</summary>
internal static class AttitudeLog
{
    public static List<TimedAttitude> Read(string path, LogOptions options, Terminal terminal)
    {
        using var log = new Log(path, options, terminal);
        Role[] quaternion = [Role.Qw, Role.Qx, Role.Qy, Role.Qz],
            angles = [Role.Roll, Role.Pitch, Role.Yaw];
        string? angleUnit =
            !log.Columns.Has(quaternion) && log.Columns.Has(angles) ? UnitChoice.Of(log, Role.Roll, null, "") : null;
        log.Require(
            "an attitude",
            "qw=NAME,qx=NAME,qy=NAME,qz=NAME or roll_deg=NAME,pitch_deg=NAME,yaw_deg=NAME",
            angleUnit == null ? quaternion : angles
        );
        log.Select(angleUnit == null ? quaternion : angles, []);
        log.AskQuestions();

        double radians = angleUnit == null ? 0 : Units.Factor(Role.Roll, angleUnit);
        static Quaternion Parts(double[] v) => new(v[0], v[1], v[2], v[3]);
        List<TimedAttitude> rows = [];
        foreach (
            Row row in log.Read(v =>
                (
                    angleUnit == null
                        ? Math.Abs(Parts(v).Length - 1) < 0.05
                        : v.Take(3).All(angle => Math.Abs(angle) < 1e9)
                )
                    ? null
                    : "with no rotation"
            )
        )
        {
            double[] v = row.Values;
            if (rows.Count > 0 && row.Seconds <= rows[^1].Seconds)
                continue;
            rows.Add(
                new TimedAttitude(
                    row.Seconds,
                    angleUnit == null
                        ? Rotation.CreateFromQuaternion(Parts(v))
                        : Rotation.CreateFromEulerAngles(new(v[0] * radians, v[1] * radians, v[2] * radians))
                )
            );
        }

        return rows.Count >= 2
            ? rows
            : throw new UserError($"{path}: fewer than two rows hold an attitude; a quaternion must be of length 1.");
    }
}
