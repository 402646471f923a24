using System.Text.RegularExpressions;

namespace NanoOrientation.Monitor.Logs;

/// <summary>
/// A line that names its own values, as sketches print them: "ax:1 ay:2", "gyro=(1, 2, 3)" or "Rotation X: 1, Y: 2, Z:
/// 3 rad/s".
/// </summary>
/// <param name="Names">A column name for each value, with its unit in brackets if the line has one.</param>
/// <param name="Values">The values as they were written.</param>
internal sealed partial record LabelledLine(string[] Names, string[] Values)
{
    /// <summary>The same for lines that differ only in their values.</summary>
    public string Shape { get; } = string.Join('\n', Names);

    public static LabelledLine Parse(string line)
    {
        List<string> names = [],
            values = [];
        string group = "";
        int withoutUnit = 0;
        foreach (Match match in Field().Matches(line))
        {
            string label = match.Groups["label"].Value.Trim();
            CaptureCollection numbers = match.Groups["number"].Captures;
            bool isAxis = label is "X" or "Y" or "Z" or "x" or "y" or "z";
            if (!isAxis)
                (group, withoutUnit) = (label.TrimEnd('X', 'x'), names.Count);
            for (int i = 0; i < numbers.Count; i++)
            {
                names.Add(
                    isAxis ? $"{group} {label}"
                    : numbers.Count == 3 ? $"{label} {"xyz"[i]}"
                    : numbers.Count == 1 ? label
                    : $"{label} #{i + 1}"
                );
                values.Add(numbers[i].Value);
            }

            for (; match.Groups["unit"].Success && withoutUnit < names.Count; withoutUnit++)
                names[withoutUnit] += $" [{match.Groups["unit"].Value}]";
        }

        return new LabelledLine([.. names], [.. values]);
    }

    [GeneratedRegex(
        """
            (?<![\w.])(?<label>[A-Za-z]\w{0,40}(?:[ ]?[(\[][^()\[\]]{1,12}[)\]])?(?:[: ][ ]?[XYZxyz])?)"?[ \t]*[:=][ \t]*[(\[]?[ \t]*
            (?<number>[-+]?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?)(?:[,;]?[ \t]*(?<=[,; \t])(?<number>[-+]?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?)){0,12}[)\]]?
            (?:[ ]?(?<unit>m/s\^?[2²]|rad/s|deg/s|°/s|dps|[uµ]T|m?g|[mu]?s)(?![\w/]|[ ]?[:=]))?
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Field();
}
