namespace NanoOrientation.Recordings.Logs;

/// <summary>What is known of a file because of the tool that wrote it.</summary>
/// <param name="Name">As it ends the words "read as".</param>
internal sealed record Format(string Name)
{
    /// <summary>Whatever else the user should know of how it was read, in whole sentences.</summary>
    public string Remark { get; init; } = "";

    /// <summary>Its tables, where the guess from its lines does not serve.</summary>
    public Layout[]? Layouts { get; init; }

    /// <summary>Its columns, the best first where several are of one kind. The rest are found by their names.</summary>
    public Claim[] Claims { get; init; } = [];

    /// <summary>For each kind, the units that it usually has. A header, a flag or the data may overrule them.</summary>
    public Dictionary<Role, Unit[]> UsualUnits { get; init; } = [];

    public AttitudeAxes Frame { get; init; }

    public AutopilotSettings Settings { get; init; } = new();

    /// <summary>Whether a column named status holds this project's flags.</summary>
    public bool HasOwnStatus { get; init; }

    /// <summary>Whether gravity has been taken out of its accelerometer, and is in another file.</summary>
    public bool LacksGravity { get; init; }
}

/// <summary>The columns that a format has for one quantity.</summary>
/// <param name="Kind">The quantity.</param>
/// <param name="Names">With commas between them, and a minus before an axis that is reversed.</param>
/// <param name="Score">Decides between files that hold the same sensor. The default beats any guess.</param>
internal sealed record Claim(Role Kind, string Names, double Score = 10)
{
    /// <summary>Null unless the table has them all.</summary>
    public Column[]? Find(Layout layout)
    {
        List<Column> columns = [];
        foreach (string name in Names.Split(','))
        {
            int index = layout.IndexOf(name.TrimStart('-'));
            if (index < 0)
                return null;
            string? unit = Units.Parse(Kind, NameWords.Of(layout.Names[index]).Bracket);
            columns.Add(new Column(index, unit, Score, Sign: name.StartsWith('-') ? -1 : 1));
        }

        return [.. columns];
    }
}
