using System.Text.RegularExpressions;

namespace NanoOrientation.Recordings.Streams;

/// <summary>A number, and what its label says that it is. It is NaN where the sketch printed none.</summary>
internal readonly record struct NamedValue(string Label, ColumnName Name, double Value);

/// <summary>Finds the values in a line that have a known name: by their labels, or by their places.</summary>
internal sealed partial class NamedValues
{
    private const int MostLabelsKept = 256;

    // Above that of any label.
    private const double ChosenScore = 100;

    private static readonly char[] Separators = [',', ';', '\t', ' ', '/', '|'];

    private readonly Dictionary<string, ColumnName?> _meanings = [];
    private readonly LabelReader _labels = new();
    private readonly List<ColumnChoice> _choices;

    // A list in order names every value of a line.
    private readonly int? _valuesPerLine;

    private string[] _header = [];

    /// <param name="columns">What --columns says; or null.</param>
    public NamedValues(string? columns)
    {
        _choices = ColumnChoice.Parse(columns);
        _valuesPerLine = columns?.Contains('=') == false ? columns.Split(',').Length : null;
    }

    /// <summary>Why the last line of bare numbers did not fit --columns, if it did not.</summary>
    public string? Problem { get; private set; }

    /// <summary>Whether a line is nothing but three numbers or more.</summary>
    public static bool IsBareNumbers(string line) => BareNumbers().IsMatch(line);

    /// <summary>If a line is a table's header, its names are given to the bare numbers that follow.</summary>
    public void TakeHeader(string line)
    {
        const int FewestNames = 3;
        char[] separators = line.AsSpan().IndexOfAny(",;\t|") is int at and >= 0 ? [line[at]] : [' '];
        string[] names = line.Split(separators, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        if (!names.Any(Cells.IsData) && names.Count(name => Meaning(name) != null) >= FewestNames)
            _header = names;
    }

    public List<NamedValue> Parse(string line)
    {
        bool isBare = IsBareNumbers(line.TrimStart());
        (string[] labels, string[] cells) = isBare ? Bare(line) : _labels.Read(line);
        bool hasPlaces = _valuesPerLine == null ? isBare : _valuesPerLine == cells.Length;
        if (isBare && _valuesPerLine != null)
            Problem = hasPlaces
                ? null
                : $"--columns names {_valuesPerLine} values, but the lines have {cells.Length}. Skip one with _.";

        List<NamedValue> values = [];
        for (int i = 0; i < cells.Length; i++)
        {
            string label = labels.ElementAtOrDefault(i) ?? "";
            double value =
                Cells.TryNumber(cells[i], out double number) && Math.Abs(number) < 1e15 ? number : double.NaN;
            if (Chosen(label, hasPlaces ? i + 1 : null) is ColumnChoice choice)
                values.Add(
                    new(choice.Text, new ColumnName(choice.Role, ChosenScore, choice.Unit), choice.Sign * value)
                );
            else if (_valuesPerLine != cells.Length && Meaning(label) is ColumnName meaning)
                values.Add(new(label, meaning, value));
        }

        return values;
    }

    // Between semicolons or tabs, a comma may be a decimal mark.
    private LabelledLine Bare(string line)
    {
        string[] cells = line.Split(Separators, StringSplitOptions.RemoveEmptyEntries);
        string[] withCommas = line.Split(Separators[1..], StringSplitOptions.RemoveEmptyEntries);
        if (
            cells.Length != (_valuesPerLine ?? _header.Length)
            && withCommas.Length == (_valuesPerLine ?? _header.Length)
        )
            cells = withCommas;
        return new LabelledLine(cells.Length == _header.Length ? _header : [], cells);
    }

    private ColumnChoice? Chosen(string label, int? place) =>
        _choices.Find(choice =>
            choice.Number is int wanted
                ? wanted == place
                : choice.Column.Equals(label, StringComparison.OrdinalIgnoreCase)
        );

    // A sketch repeats a few labels for ever, but noise makes new ones.
    private ColumnName? Meaning(string label)
    {
        if (_meanings.TryGetValue(label, out ColumnName? known))
            return known;
        if (_meanings.Count == MostLabelsKept)
            _meanings.Clear();
        return _meanings[label] = ColumnName.Parse(label);
    }

    [GeneratedRegex(
        @"^(?>[-+]?\d[-+.\deE]*)([,;/|\s]+(?>[-+]?\d[-+.\deE]*)){2,}[,;/|\s]*$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex BareNumbers();
}
