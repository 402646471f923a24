namespace NanoOrientation.Recordings;

/// <summary>What a column's name says about it.</summary>
/// <param name="Role">What it holds.</param>
/// <param name="Score">Higher for a plainer claim to that role, when several columns have one.</param>
/// <param name="Unit">As <see cref="Units"/> names it, if the name gives one.</param>
internal sealed record ColumnName(Role Role, double Score, string? Unit)
{
    /// <summary>The name given to the time that the Arduino IDE puts before each line.</summary>
    public const string ArrivalTime = "arrival clock";

    private const int LongestName = 300;
    private const int MostWords = 12;

    // These are about a reading, and are not the reading.
    private static readonly string[] DerivedWords = "covariance cov bias offset std dt delta".Split(' ');

    private static readonly string[] TimeWords =
        "time timestamp datetime t ts stamp seconds millis micros elapsed uptime epoch".Split(' ');

    private static readonly string[] OtherTimeWords = "timestamps tempo tiempo temps zeit tijd czas".Split(' ');

    /// <summary>Capitals part the words of a name, unless they then make no sense, as in "ROll".</summary>
    public static ColumnName? Parse(string text) =>
        ParseAsWritten(text) ?? (text.Any(char.IsUpper) ? ParseAsWritten(text.ToLowerInvariant()) : null);

    /// <summary>Whether a name for yaw leaves in doubt which way it counts.</summary>
    public static bool IsHeading(string text) => NameWords.Of(text).Words is ["heading", ..];

    private static ColumnName? ParseAsWritten(string text)
    {
        if (text == ArrivalTime)
            return new ColumnName(Role.T, 0.5, null);
        if (text.Length > LongestName)
            return null;

        NameWords name = NameWords.Of(text);
        if (string.Concat(name.Words) == "orientformat")
            return new ColumnName(Role.Version, 1, null);
        if (name.Words.Length is 0 or > MostWords || name.Words.Any(DerivedWords.Contains))
            return null;

        // Sketches print the angle that a sensor gives as "gyroAngleX".
        ColumnName? sensor = name.Words.Contains("angle") ? null : SensorWords.Parse(name);
        return sensor ?? Angle(name) ?? Aid(name, Role.Speed) ?? Aid(name, Role.Course) ?? Time(name);
    }

    private static ColumnName? Angle(NameWords name)
    {
        int axis = Array.IndexOf(["roll", "pitch", "yaw", "heading"], name.Words[0]);
        if (axis < 0 || name.Words.Length > 2)
            return null;

        // Sketches print their yaw as "Heading". Beside a yaw, it is a compass's.
        (Role role, double score) = axis < 3 ? (Role.Roll + axis, 1) : (Role.Yaw, 0.5);
        return new ColumnName(role, score, name.UnitOf(Role.Roll, name.Words[1..]));
    }

    // "speed" or "course", and at most a unit. Any other word, as in "motor_speed", may make it something else.
    private static ColumnName? Aid(NameWords name, Role role)
    {
        if (name.Words[0] != role.Name())
            return null;
        string rest = string.Concat(name.Words[1..]) + name.Bracket;
        if (Units.Parse(role, rest) is string unit)
            return new ColumnName(role, 2, unit);
        return rest == "" ? new ColumnName(role, 1, null) : null;
    }

    private static ColumnName? Time(NameWords name)
    {
        string[] words = name.Words;
        if (words is [.., "stamp", "nanosec" or "nsec" or "nsecs"])
            return new ColumnName(Role.Nsec, 1, null);
        double score = words switch
        {
            [.., "header", "stamp"] or [.., "stamp", "sec" or "secs"] => 4,
            _ when words.Any(TimeWords.Contains) => 3,
            ["ms" or "us" or "sec" or "secs" or "milliseconds" or "microseconds"] => 2,
            _ when words.Any(OtherTimeWords.Contains) => 1.5,
            ["date"] => 0.7,
            _ => 0,
        };
        if (score == 0)
            return null;

        // A long word such as "millis" is a unit wherever it stands.
        IEnumerable<string?> unitWords = words.Where(word => word.Length > 3).Select(word => Units.Parse(Role.T, word));
        string? unit = name.UnitOf(Role.T, words) ?? unitWords.FirstOrDefault(found => found != null);
        return new ColumnName(Role.T, score - 0.05 * words.Length, unit);
    }
}
