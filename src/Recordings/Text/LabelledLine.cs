using System.Text.RegularExpressions;

namespace NanoOrientation.Recordings;

/// <summary>
/// A line that names its own values, as sketches print them: "ax:1 ay:2", "gyro=(1, 2, 3)" or "Rotation X: 1, Y: 2, Z:
/// 3 rad/s".
/// </summary>
/// <param name="Names">A column name for each value, with its unit in brackets if the line has one.</param>
/// <param name="Values">The values as they were written.</param>
internal sealed partial record LabelledLine(string[] Names, string[] Values)
{
    // A word, perhaps with a unit in brackets and an axis.
    private const string Label =
        @"(?<![\w.])(?<label>[A-Za-z]\w{0,40}([ ]?[(\[][^()\[\]]{1,12}[)\]])?([: \t][ \t]{0,12}[XYZxyz])?)""?";
    private const string Sign = @"[ \t]*[:=]";

    // Arduino prints nan, inf or ovf for what is no number. Digits before a colon are a time's.
    private const string Number = @"(?<number>(?>[-+]?(\d+(\.\d+)?([eE][-+]?\d+)?|(?i:nan|inf|ovf)\b))(?!:[-+]?\d))";
    private const string Numbers =
        @"[ \t]*[(\[]?[ \t]*" + Number + @"([,;]?[ \t]*(?<=[,; \t])" + Number + @"){0,12}[)\]]?";

    // What looks like a unit is the next label if a colon follows it.
    private const string Unit = @"([ ]?(?<unit>m/s\^?[2²]|rad/s|deg/s|°/s|dps|[uµ]T|m?g|[mu]?s)(?![\w/]|[ ]?[:=]))?";

    /// <summary>The same for lines that differ only in their values.</summary>
    public string Shape { get; } = string.Join('\n', Names);

    /// <summary>True for a line of YAML or JSON that only holds others together, or has text for its value.</summary>
    public bool IsStructure { get; init; }

    public static LabelledLine Parse(string line)
    {
        List<string> names = [];
        List<string> values = [];
        string sensor = "";
        int firstWithoutUnit = 0;
        foreach (Match field in Field().Matches(line))
        {
            // A bare "Y" belongs to the sensor that was last named.
            string label = field.Groups["label"].Value.Trim();
            if (label is "X" or "Y" or "Z" or "x" or "y" or "z")
                label = $"{sensor} {label}";
            else
                (sensor, firstWithoutUnit) = (label.TrimEnd('X', 'x'), names.Count);

            CaptureCollection numbers = field.Groups["number"].Captures;
            names.AddRange(NamesOf(label, numbers.Count));
            values.AddRange(numbers.Select(number => number.Value));

            Group unit = field.Groups["unit"];
            while (unit.Success && firstWithoutUnit < names.Count)
                names[firstWithoutUnit++] += $" [{unit.Value}]";
        }

        return new LabelledLine([.. names], [.. values]);
    }

    /// <summary>For the values that follow one label.</summary>
    public static IEnumerable<string> NamesOf(string label, int count) =>
        count switch
        {
            1 => [label],
            3 => "xyz".Select(axis => $"{label} {axis}"),
            _ => Enumerable.Range(1, count).Select(number => $"{label} #{number}"),
        };

    [GeneratedRegex(Label + Sign + Numbers + Unit, RegexOptions.ExplicitCapture)]
    private static partial Regex Field();
}
