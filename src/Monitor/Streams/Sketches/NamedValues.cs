using System.Globalization;
using System.Text.RegularExpressions;
using NanoOrientation.Monitor.Logs;

namespace NanoOrientation.Monitor.Streams;

/// <summary>A number, and what its label says that it is.</summary>
internal readonly record struct NamedValue(string Label, ColumnName Name, double Value);

/// <summary>Finds the values in a line that have a known name: by their labels, or by their places.</summary>
internal sealed partial class NamedValues
{
    private const int MostLabelsKept = 256;

    private readonly Dictionary<string, ColumnName?> _meanings = [];
    private readonly string[] _columns;

    /// <param name="columns">The names of bare numbers, in order and with commas between; or null.</param>
    public NamedValues(string? columns) => _columns = columns?.Split(',', StringSplitOptions.TrimEntries) ?? [];

    /// <summary>Whether a line is nothing but three numbers or more.</summary>
    public static bool IsBareNumbers(string line) => BareNumbers().IsMatch(line);

    public List<NamedValue> Parse(string line)
    {
        (string[] labels, string[] cells) = IsBareNumbers(line) ? ByPlace(line) : ByLabel(line);
        List<NamedValue> values = [];
        foreach ((string label, string cell) in labels.Zip(cells))
        {
            bool isNumber = double.TryParse(cell, CultureInfo.InvariantCulture, out double value);
            if (isNumber && Math.Abs(value) < 1e15 && Meaning(label) is ColumnName name)
                values.Add(new NamedValue(label, name, value));
        }

        return values;
    }

    private static (string[] Labels, string[] Cells) ByLabel(string line)
    {
        string spaced = Blanks().Replace(line, " ");
        bool hasMarks = spaced.AsSpan().ContainsAny(':', '=');
        LabelledLine labelled = LabelledLine.Parse(hasMarks ? spaced : GapBeforeNumber().Replace(spaced, ":"));
        return (labelled.Names, labelled.Values);
    }

    private (string[] Labels, string[] Cells) ByPlace(string line)
    {
        string[] cells = line.Split([',', ';', '\t', ' ', '/', '|'], StringSplitOptions.RemoveEmptyEntries);
        return cells.Length == _columns.Length ? (_columns, cells) : ([], []);
    }

    // A sketch repeats a few labels for ever, but noise makes new ones.
    private ColumnName? Meaning(string label)
    {
        if (_meanings.TryGetValue(label, out ColumnName? known))
            return known;
        if (_meanings.Count == MostLabelsKept)
            _meanings.Clear();
        return _meanings[label] = ColumnName.Parse(label) ?? ColumnName.Parse(label.ToLowerInvariant());
    }

    [GeneratedRegex(
        @"^(?>[-+]?\d[-+.\deE]*)([,;/|\s]+(?>[-+]?\d[-+.\deE]*)){2,}[,;/|\s]*$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex BareNumbers();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Blanks();

    [GeneratedRegex(@"(?<=[A-Za-z]) (?=[-+]?\d)")]
    private static partial Regex GapBeforeNumber();
}
