using System.Text.RegularExpressions;

namespace NanoOrientation.Recordings.Logs;

/// <summary>Reads a line above the header such as "// Update Rate: 100.0Hz" or "Sampling Rate:40ms".</summary>
internal static partial class TitleRate
{
    /// <summary>In samples a second; null unless the title states exactly one.</summary>
    public static double? In(Opening file)
    {
        double[] rates = [.. file.Title.SelectMany(line => Statement().Matches(line)).Select(Hertz).Distinct()];
        return rates is [>= 0.1 and <= 1e5] ? rates[0] : null;
    }

    private static double Hertz(Match statement)
    {
        double number = Cells.NumberIn(statement.Groups["number"].Value);
        return statement.Groups["period"].Success ? 1000 / number : number;
    }

    [GeneratedRegex(
        @"(sampl(e|ing)|update|output)[ _]?(rate|freq|frequency)\W{1,5}"
            + @"(?<number>[0-9]{1,6}([.,][0-9]{1,6})?) ?(Hz|(?<period>ms))\b",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Statement();
}
