using NanoOrientation.Recordings.Topics;

namespace NanoOrientation.Recordings.Logs;

/// <summary>Chooses a topic of a recording for each quantity, and makes tables of those topics.</summary>
internal static class TopicTables
{
    private const int NamesShown = 12;

    private static readonly Quantity[] Main =
    [
        Quantity.Gyro,
        Quantity.Accelerometer,
        Quantity.Magnetometer,
        Quantity.Quaternion,
        Quantity.Angles,
    ];

    private static readonly Quantity[] OnRequest = [Quantity.Airspeed, Quantity.GpsSpeed, Quantity.GpsCourse];

    public static Table[] Of(Recording recording, LogOptions options, Notes notes)
    {
        Topic[] topics = [.. recording.Topics.Where(topic => topic.Rows > 1 && topic.Quantities.Any(topic.Has))];
        if (!topics.Any(topic => Main.Any(topic.Has)))
            throw notes.Error(string.Join(" And ", recording.Warnings.Prepend($"it has no {recording.Sought}.")));
        foreach (string warning in recording.Warnings)
            notes.Warn(warning);

        Dictionary<Quantity, Topic> chosen = Choose(topics, Asked(topics, options, notes));
        var format = new Format(recording.FormatName)
        {
            Remark = Words.Sentences(Sources(chosen), Others(topics, chosen, options), Requests(chosen, options)),
            UsualUnits = Units.Usual(gyro: "rad/s", accelerometer: "m/s2"),
            Frame = recording.Frame,
            Settings = recording.Settings,
            HasOwnStatus = true,
        };
        Table TableOf(Topic topic) => new(topic, format, LayoutOf(topic, chosen, recording.HasSureUnits), notes);
        return [.. chosen.Values.Distinct().Select(TableOf)];
    }

    private static string[] Asked(Topic[] topics, LogOptions options, Notes notes)
    {
        string[] asked = options.Topics?.Split(',', StringSplitOptions.TrimEntries) ?? [];
        if (Array.Find(asked, name => !topics.Any(topic => IsNamed(topic, name))) is string unknown)
            throw notes.Error($"it has no readings or attitudes in a topic {unknown}. It has them in {Names(topics)}.");
        return asked;
    }

    private static bool IsNamed(Topic topic, string name) =>
        topic.Name.TrimStart('/').Equals(name.Replace("[0]", "").TrimStart('/'), StringComparison.OrdinalIgnoreCase);

    // What was asked for comes first, then the format's own order. Of ROS's topics, the fullest and fastest is taken.
    private static Dictionary<Quantity, Topic> Choose(Topic[] topics, string[] asked)
    {
        Topic[] ranked =
        [
            .. from topic in topics
            let isAsked = asked.Any(name => IsNamed(topic, name))
            orderby isAsked descending, topic.Rank, topic.Quantities.Count(topic.Has) descending, topic.Rows descending
            select topic,
        ];
        return Main.Concat(OnRequest)
            .Where(quantity => ranked.Any(topic => topic.Has(quantity)))
            .ToDictionary(quantity => quantity, quantity => ranked.First(topic => topic.Has(quantity)));
    }

    // A quantity that another topic gives keeps its columns, under names that claim nothing.
    private static Layout LayoutOf(Topic topic, Dictionary<Quantity, Topic> chosen, bool hasSureUnits)
    {
        IEnumerable<string> names =
            from quantity in topic.Quantities
            let isUsed = topic.Has(quantity) && chosen.GetValueOrDefault(quantity, topic) == topic
            from column in quantity.Columns
            select isUsed ? column + (hasSureUnits ? quantity.Unit : "") : "unused";
        return new Layout(["time_s", .. names]);
    }

    private static string Sources(Dictionary<Quantity, Topic> chosen)
    {
        IEnumerable<string> sources =
            from quantity in Main.Where(chosen.ContainsKey)
            group quantity.Noun by chosen[quantity].Name into topic
            select $"{topic.Key} ({string.Join(", ", topic)})";
        return $"It uses {Words.List(sources)}.";
    }

    private static string Others(Topic[] topics, Dictionary<Quantity, Topic> chosen, LogOptions options)
    {
        Topic[] others = [.. topics.Where(topic => Main.Any(topic.Has)).ExceptBy(chosen.Values.Select(NameOf), NameOf)];
        const int Examples = 4;
        string[] names = [.. others.OrderBy(topic => topic.Rank).Select(NameOf)];
        string more = names.Length > Examples ? ", ..." : ".";
        return names.Length == 0
            ? ""
            : $"--topic{options.FlagSuffix} can choose others: {string.Join(", ", names.Take(Examples))}{more}";
    }

    private static string Requests(Dictionary<Quantity, Topic> chosen, LogOptions options)
    {
        Quantity[] speeds = [Quantity.Airspeed, Quantity.GpsSpeed];
        string[] flags = [.. speeds.Where(chosen.ContainsKey).Select(speed => $"speed={speed.Columns[0]}")];
        bool isWorthSaying = flags.Length > 0 && options is { Columns: null, IsForSensors: true };
        return isWorthSaying ? $"--columns {string.Join(" or ", flags)} adds the forward speed." : "";
    }

    private static string NameOf(Topic topic) => topic.Name;

    private static string Names(Topic[] topics)
    {
        string[] names = [.. topics.OrderBy(topic => topic.Rank).Select(NameOf).Distinct()];
        return string.Join(", ", names.Take(NamesShown)) + (names.Length > NamesShown ? ", ..." : "");
    }
}
