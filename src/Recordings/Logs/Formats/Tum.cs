namespace NanoOrientation.Recordings.Logs;

/// <summary>
/// A trajectory as in the TUM RGB-D benchmark: a time, a position and a quaternion with w last, parted by spaces. The
/// header is a comment, and is often left out.
/// </summary>
internal static class Tum
{
    private static readonly string[] Names = ["timestamp", "tx", "ty", "tz", "qx", "qy", "qz", "qw"];

    public static Format? Recognise(Opening file)
    {
        Layout layout = file.Layout;
        bool hasTheShape = layout.Separator is ' ' or '\t' && layout.Names.Length == Names.Length;
        bool isBare = hasTheShape && layout.Names.All(name => ColumnName.Parse(name) == null);
        bool endsInQuaternion = isBare && Math.Abs(layout.TypicalLength(4, 5, 6, 7) - 1) < 0.001;
        if (!endsInQuaternion && !layout.Names.SequenceEqual(Names))
            return null;
        return new Format("a TUM trajectory")
        {
            Remark = isBare ? $"It has no header, so its columns are taken to be {string.Join(' ', Names)}." : "",
            Layouts = [layout with { Names = Names, HasKnownTitle = true }],
            UsualUnits = Units.Usual(time: "s"),
        };
    }
}
