using System.Text.RegularExpressions;

namespace NanoOrientation.Recordings;

/// <summary>
/// Reads labelled values line by line. In YAML and in indented JSON a value's name is spread over several lines, as an
/// "x" under "angular_velocity", so it remembers what the current line stands under.
/// </summary>
internal sealed partial class LabelReader
{
    private const int DeepestNesting = 8;

    private readonly List<(int Indent, string Key)> _parents = [];
    private int _items;

    /// <summary>The last key, unless that is only a part of a name, as in "accel.x" or "header.stamp.secs".</summary>
    public static string NameOf(string[] path) => PartOfAName().IsMatch(path[^1]) ? string.Join('.', path) : path[^1];

    public LabelledLine Read(string line)
    {
        if (JsonLine.Parse(line) is LabelledLine json)
            return json;

        Match entry = Entry().Match(line);
        if (!entry.Success)
        {
            _parents.Clear();
            return Flat(line);
        }

        (int indent, string key, string value) = (
            entry.Groups["indent"].Length,
            entry.Groups["key"].Value,
            entry.Groups["value"].Value
        );

        // YAML writes the items of a list no further in than its key.
        bool isItem = key == "";
        _parents.RemoveAll(parent => isItem ? parent.Indent > indent : parent.Indent >= indent);
        if (!isItem && value is "" or "{" or "[" && _parents.Count < DeepestNesting)
        {
            _parents.Add((indent, key));
            _items = 0;
            return Structure;
        }

        if (
            value.StartsWith('"')
            || (_parents.Count > 0 && !isItem && !Cells.IsData(value) && Flat(line).Names.Length == 0)
        )
            return Structure;
        if (_parents.Count == 0 || !Cells.TryNumber(value, out _))
            return Flat(line);
        string[] path = [.. _parents.Select(parent => parent.Key)];
        return new LabelledLine([isItem ? $"{NameOf(path)}[{_items++}]" : NameOf([.. path, key])], [value]);
    }

    private static LabelledLine Structure { get; } = new([], []) { IsStructure = true };

    // Some sketches put only a space between a label and its value.
    private static LabelledLine Flat(string line)
    {
        string spaced = Blanks().Replace(line, " ");
        bool hasMarks = spaced.AsSpan().ContainsAny(':', '=');
        return LabelledLine.Parse(hasMarks ? spaced : GapBeforeNumber().Replace(spaced, ":"));
    }

    // One key with at most one value, or one item of a list.
    [GeneratedRegex(
        """^(?<indent>[ \t]*)("?(?<key>[A-Za-z_]\w{0,40})"?:[ ]*(?<value>"[^"]*"|[^\s,]*)|(- )?(?<value>[-+]?\d[-+.\deE]*)),?\s*$""",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Entry();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Blanks();

    [GeneratedRegex(@"(?<=[A-Za-z]) (?=[-+]?\d)")]
    private static partial Regex GapBeforeNumber();

    [GeneratedRegex(
        "^([wxyz](?![a-z])|(n|nano)?secs?$|stamp$|values?$|data$)",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex PartOfAName();
}
