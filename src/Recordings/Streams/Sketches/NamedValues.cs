using System.Globalization;
using System.Text.RegularExpressions;

namespace NanoOrientation.Recordings.Streams;

/// <summary>A number, and what its label says that it is.</summary>
internal readonly record struct NamedValue(string Label, ColumnName Name, double Value);

/// <summary>Finds the values in a line that have a known name: by their labels, or by their places.</summary>
internal sealed partial class NamedValues
{
    private const int MostLabelsKept = 256;

    // Above that of any label.
    private const double ChosenScore = 100;

    private static readonly char[] Separators = [',', ';', '\t', ' ', '/', '|'];

    private readonly Dictionary<string, ColumnName?> _meanings = [];
    private readonly ColumnChoice[] _choices;

    // A list in order names every value of a line.
    private readonly int? _valuesPerLine;

    /// <param name="columns">What --columns says; or null.</param>
    public NamedValues(string? columns)
    {
        _choices = ColumnChoice.ParseAll(columns);
        _valuesPerLine = columns?.Contains('=') == false ? _choices.Length : null;
    }

    /// <summary>Why the last line of bare numbers did not fit --columns, if it did not.</summary>
    public string? Problem { get; private set; }

    /// <summary>Whether a line is nothing but three numbers or more.</summary>
    public static bool IsBareNumbers(string line) => BareNumbers().IsMatch(line);

    public List<NamedValue> Parse(string line)
    {
        bool isBare = IsBareNumbers(line);
        (string[] labels, string[] cells) = isBare
            ? ([], line.Split(Separators, StringSplitOptions.RemoveEmptyEntries))
            : ByLabel(line);
        bool hasPlaces = _valuesPerLine == null ? isBare : _valuesPerLine == cells.Length;
        if (isBare && _valuesPerLine != null)
            Problem = hasPlaces
                ? null
                : $"--columns names {_valuesPerLine} values, but the lines have {cells.Length}. Skip one with _.";

        List<NamedValue> values = [];
        for (int i = 0; i < cells.Length; i++)
        {
            string label = labels.ElementAtOrDefault(i) ?? "";
            ColumnChoice? choice = Chosen(label, hasPlaces ? i + 1 : null);
            string name = choice?.Name ?? label;
            bool isNumber =
                double.TryParse(cells[i], CultureInfo.InvariantCulture, out double value) && Math.Abs(value) < 1e15;
            if (!isNumber || Meaning(name) is not ColumnName meaning)
                continue;
            values.Add(
                choice == null
                    ? new(name, meaning, value)
                    : new(name, meaning with { Score = ChosenScore }, choice.Sign * value)
            );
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

    private ColumnChoice? Chosen(string label, int? place) =>
        Array.Find(_choices, choice =>
            choice.Place is int wanted
                ? wanted == place
                : choice.Source.Equals(label, StringComparison.OrdinalIgnoreCase)
        );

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
