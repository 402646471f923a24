using System.Text.RegularExpressions;

namespace NanoOrientation.Monitor.Logs;

/// <summary>What a column can hold. The names are those that --columns takes.</summary>
internal enum Role
{
    T,
    Gx,
    Gy,
    Gz,
    Ax,
    Ay,
    Az,
    Mx,
    My,
    Mz,
    Qw,
    Qx,
    Qy,
    Qz,
    Roll,
    Pitch,
    Yaw,

    /// <summary>The forward speed.</summary>
    Speed,

    /// <summary>Nanoseconds to add to the time, as ROS 2 writes it.</summary>
    Nsec,
    Version,
}

/// <summary>What a column's name says about it.</summary>
/// <param name="Role">What it holds.</param>
/// <param name="Score">Higher for a plainer claim to that role, when several columns have one.</param>
/// <param name="Unit">As <see cref="Units"/> names it, if the name gives one.</param>
internal sealed partial record ColumnName(Role Role, double Score, string? Unit)
{
    /// <summary>The name given to the time that the Arduino IDE puts before each line.</summary>
    public const string ArrivalTime = "arrival clock";

    private static readonly (Role First, double Score, string Pattern)[] Sensors =
    [
        (Role.Gx, 3, "gyro|gyr|gyros|gyroscope|angularvelocity|angularrate|angvel|rotationrate|omega"),
        (Role.Ax, 3, "acc|accel|accl|accelerometer|acceleration|linearacceleration"),
        (Role.Mx, 3, "mag|magn|magnet|magnetometer|magneticfield|magnetic|compass"),
        (Role.Qw, 3, "q|quat|quaternion|orientation"),
        (Role.Gx, 2, "gy|g|w|rotation"),
        (Role.Ax, 2, "ac|a"),
        (Role.Mx, 2, "m"),
    ];

    public static ColumnName? Parse(string name)
    {
        if (name == ArrivalTime)
            return new ColumnName(Role.T, 0.5, null);
        name = Units.SpellOutSymbols(name);
        Match bracket = Bracketed().Match(name);
        string[] words =
        [
            .. Word()
                .Matches(bracket.Success && bracket.Index > 0 ? name[..bracket.Index] : name)
                .Select(word => word.Value.ToLowerInvariant()),
        ];
        string joined = string.Concat(words),
            suffix = bracket.Success && bracket.Index > 0 ? bracket.Value : "";
        if (joined == "orientformat")
            return new ColumnName(Role.Version, 1, null);
        if (
            words.Length is 0 or > 12
            || words.Any(word => word is "covariance" or "cov" or "bias" or "offset" or "std" or "dt" or "delta")
        )
            return null;

        // "x [m/s2]" and "acc[x]" both have brackets; only the first has a unit in them.
        if (suffix.Trim('(', ')', '[', ']').ToLowerInvariant() is "x" or "y" or "z" or "w" && suffix.Length == 3)
            (words, suffix) = ([.. words, suffix[1..2].ToLowerInvariant()], "");
        return Sensor(words, suffix) ?? Angle(words, suffix) ?? Speed(words, suffix) ?? Time(words, suffix);
    }

    private static ColumnName? Sensor(string[] words, string suffix)
    {
        foreach ((Role first, double score, string pattern) in Sensors)
        {
            // The axis is a word of its own anywhere, or is joined to either end of the sensor's word.
            string axes = first == Role.Qw ? "wxyz0123" : "xyz";
            string[] names = pattern.Split('|');
            for (int at = 0; at < words.Length; at++)
            {
                for (int length = Math.Min(2, words.Length - at); length > 0; length--)
                {
                    string word = string.Concat(words[at..(at + length)]);
                    List<string> rest = [.. words[..at], .. words[(at + length)..]];
                    string? axis = (
                        names.Contains(word) ? rest.Find(other => other.Length == 1 && axes.Contains(other[0])) : null
                    )
                        ?? (
                            length > 1 ? null
                            : names.Contains(word[..^1]) && axes.Contains(word[^1]) ? word[^1..]
                            : score > 2 && names.Contains(word[1..]) && axes.Contains(word[0]) ? word[..1]
                            : null
                        );
                    if (axis == null)
                        continue;

                    rest.Remove(axis);
                    Role role = first + axes.IndexOf(axis[0]) % 4;
                    string? unit = UnitOf(role, rest, suffix)
                        ?? (
                            word is "angularvelocity" && words.Length > 3 && words[0] is "field" or "imu"
                                ? Units.RadiansPerSecond
                                : null
                        );
                    return new ColumnName(role, score - 0.05 * rest.Count, unit);
                }
            }
        }

        return null;
    }

    private static ColumnName? Angle(string[] words, string suffix) =>
        Array.IndexOf(["roll", "pitch", "yaw"], words[0]) is int index and >= 0 && words.Length <= 2
            ? new ColumnName(Role.Roll + index, 1, UnitOf(Role.Roll, [.. words[1..]], suffix))
            : null;

    // "speed" and at most a unit. Any other word, as in "speed_z" or "motor_speed", may make it another speed.
    private static ColumnName? Speed(string[] words, string suffix)
    {
        if (words[0] != "speed")
            return null;
        string unitText = string.Concat(words[1..]) + suffix;
        string? unit = Units.Parse(Role.Speed, unitText);
        return unit != null || unitText == "" ? new ColumnName(Role.Speed, unit == null ? 1 : 2, unit) : null;
    }

    private static ColumnName? Time(string[] words, string suffix)
    {
        if (words is [.., "stamp", "nanosec" or "nsec" or "nsecs"])
            return new ColumnName(Role.Nsec, 1, null);
        double score =
            words is [.., "header", "stamp"] or [.., "stamp", "sec" or "secs"] ? 4
            : words.Any(word =>
                word
                    is "time"
                        or "timestamp"
                        or "datetime"
                        or "t"
                        or "ts"
                        or "stamp"
                        or "seconds"
                        or "millis"
                        or "micros"
                        or "elapsed"
                        or "uptime"
                        or "epoch"
            )
                ? 3
            : words is ["ms" or "us" or "sec" or "secs" or "milliseconds" or "microseconds"] ? 2
            : words is ["date"] ? 0.7
            : 0;
        string? unit = UnitOf(Role.T, [.. words], suffix)
            ?? words
                .Where(word => word.Length > 3)
                .Select(word => Units.Parse(Role.T, word))
                .FirstOrDefault(found => found != null);
        return score == 0 ? null : new ColumnName(Role.T, score - 0.05 * words.Length, unit);
    }

    // In brackets, or else the longest run of words at the end that is a unit.
    private static string? UnitOf(Role role, List<string> words, string suffix) =>
        Units.Parse(role, suffix)
        ?? Enumerable
            .Range(0, words.Count)
            .Select(start => Units.Parse(role, string.Concat(words[start..])))
            .FirstOrDefault(unit => unit != null);

    [GeneratedRegex(@"[(\[][^(\[]*[)\]]\W*$")]
    private static partial Regex Bracketed();

    // GyroX, ACCX, AcX and gyro_x all part where a reader would part them; "uT" stays whole.
    [GeneratedRegex("[unm]T(?![a-z])|[A-Z]?[a-z]+|[A-Z]+(?![a-z])|[0-9]+")]
    private static partial Regex Word();
}
