using System.Text.RegularExpressions;

namespace NanoOrientation.Recordings;

/// <summary>
/// Reads labelled values line by line. In YAML and in indented JSON a value's name is spread over several lines, as an
/// "x" under "angular_velocity", so it remembers what the current line stands under.
/// </summary>
internal sealed partial class LabelReader
{
    private const int DeepestNesting = 8;

    private static readonly LabelledLine Structure = new([], []) { IsStructure = true };

    private readonly List<(int Indent, string Key)> _parents = [];
    private int _items;

    /// <summary>The last key, unless that is only a part of a name, as in "accel.x" or "header.stamp.secs".</summary>
    public static string NameOf(string[] path) => PartOfAName().IsMatch(path[^1]) ? string.Join('.', path) : path[^1];

    public LabelledLine Read(string line)
    {
        if (JsonLine.Parse(line) is LabelledLine json)
            return json;

        Match entry = Entry().Match(line);
        if (entry.Success)
            return ReadEntry(entry, line);
        if (!string.IsNullOrWhiteSpace(line))
            _parents.Clear();
        return Flat(line);
    }

    private LabelledLine ReadEntry(Match entry, string line)
    {
        int indent = entry.Groups["indent"].Length;
        string key = entry.Groups["key"].Value;
        string value = entry.Groups["value"].Value;

        // YAML writes the items of a list no further in than its key.
        bool isItem = key == "";
        _parents.RemoveAll(parent => isItem ? parent.Indent > indent : parent.Indent >= indent);
        bool opensBlock = !isItem && value is "" or "{" or "[";
        if (opensBlock && _parents.Count < DeepestNesting)
        {
            _parents.Add((indent, key));
            _items = 0;
            return Structure;
        }

        bool isQuoted = value.StartsWith('"');
        if (_parents.Count == 0 && !isQuoted)
            return Flat(line);
        if (!Cells.IsData(value) || value.Contains(','))
            return Flat(line) is { Names.Length: > 0 } withUnit ? withUnit : Structure;

        string[] path = [.. _parents.Select(parent => parent.Key)];
        string name = isItem ? $"{NameOf(path)}[{_items++}]" : NameOf([.. path, key]);
        return new LabelledLine([name], [value.Trim('"')]);
    }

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
