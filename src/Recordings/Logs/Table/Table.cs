using NanoOrientation.Recordings.Topics;

namespace NanoOrientation.Recordings.Logs;

/// <summary>One table of a log: where it is, how it is laid out, and what its columns hold.</summary>
internal sealed class Table
{
    private readonly Stream? _text;
    private readonly Topic? _topic;

    public Table(Topic topic, Format format, Layout layout, Notes notes)
        : this(format, layout, notes) => _topic = topic;

    private Table(Opening file, Format? format, Layout layout, Notes notes)
        : this(format, layout, notes)
    {
        _text = file.Stream;
        TitleRate = layout.HeaderLine > 0 ? Logs.TitleRate.In(file) : null;
    }

    private Table(Format? format, Layout layout, Notes notes)
    {
        (Format, Layout, Notes) = (format, layout, notes);
        Columns = new ColumnMap(layout, format);
    }

    public bool IsText => _text != null;

    /// <summary>Null if the file is of no known format.</summary>
    public Format? Format { get; }

    public Layout Layout { get; }

    public ColumnMap Columns { get; }

    /// <summary>The samples a second that the file's title states.</summary>
    public double? TitleRate { get; }

    public Notes Notes { get; }

    /// <summary>
    /// Whether its sensors take turns, so that a row which is empty of one is another's, and no fault.
    /// </summary>
    public bool TakesTurns { get; private set; }

    /// <summary>The tables of a text file. Most files are one.</summary>
    public static Table[] In(Stream stream, Notes notes)
    {
        var file = new Opening(notes.Path, stream);
        Format? format = KnownFormats.Recognise(file);
        Layout[] layouts = format?.Layouts ?? [file.Layout];
        return [.. layouts.Select(layout => new Table(file, format, layout, notes))];
    }

    /// <summary>Starts a pass over the rows.</summary>
    public RowReader Open(Role[] roles, Role[] optional) =>
        _topic != null
            ? new TopicRows(_topic, this, roles, optional)
            : Notes.Naming(() => new TextRows(_text!, this, roles, optional));

    public LineTally NewTally() => new(_topic == null ? "line" : $"{_topic.Name} message");

    /// <summary>Says what the file was taken for, unless --columns has said where a quantity is.</summary>
    public void Introduce(Role kind)
    {
        if (Format != null && !Columns[kind].IsChosen)
            Notes.SayOnce($"read as {Format.Name}. {Format.Remark}".TrimEnd());
    }

    /// <summary>How plain its claim to a quantity is; 0 if it has none.</summary>
    public double ClaimTo(Role kind) => kind.Parts().Max(role => Columns.Has(role) ? Columns[role].Score : 0);

    /// <summary>
    /// The table to read a sensor from: a second view of this one, if it never shares a row with the gyroscope.
    /// </summary>
    public Table ViewOf(Role kind)
    {
        bool[] Filled(Role role) => [.. Layout.FirstCells(Columns[role].Index).Select(Cells.IsData)];
        (bool[] gyro, bool[] other) = (Filled(Role.Gx), Filled(kind));
        bool hasRowsOfItsOwn = gyro.Contains(true) && other.Contains(true) && !gyro.Zip(other).Contains((true, true));
        if (!hasRowsOfItsOwn || !Columns.Has(Role.T))
            return this;
        TakesTurns = true;
        return (Table)MemberwiseClone();
    }

    /// <summary>Whether any row has a reading of a quantity.</summary>
    public bool HasRows(Role kind)
    {
        using RowReader reader = Open(kind.Parts(), optional: []);
        return Notes.Naming(() => reader.Read(new double[kind.Parts().Length]));
    }

    /// <summary>
    /// The units that the format has for a quantity, unless a header, a flag or the data says otherwise.
    /// </summary>
    public Unit[] UsualUnits(Role kind) => Format?.UsualUnits.GetValueOrDefault(kind) ?? [];
}
