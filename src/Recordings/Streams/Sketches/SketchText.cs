using System.Globalization;
using System.Text.RegularExpressions;

namespace NanoOrientation.Recordings.Streams;

/// <summary>A line of a sketch, parted from the time stamp that a serial monitor put before it.</summary>
/// <param name="Text">What the sketch printed.</param>
/// <param name="StampSeconds">The time of day, if it had a stamp.</param>
internal readonly partial record struct SketchText(string Text, double? StampSeconds)
{
    /// <param name="line">As the stream's decoder gives it, with a '~' for each byte that is not ASCII.</param>
    public static SketchText Parse(string line)
    {
        line = ColourCode().Replace(line, "");
        Match start = Start().Match(line);
        string text = line[start.Length..].TrimEnd();
        double? stamp = start.Groups["hour"].Success ? TimeOfDay(start) : null;
        return new SketchText(text.Contains('~') ? WithSymbolsSpelledOut(text) : text, stamp);
    }

    private static double TimeOfDay(Match stamp)
    {
        int Part(string name) => int.Parse(stamp.Groups[name].ValueSpan, CultureInfo.InvariantCulture);
        return 3600 * Part("hour") + 60 * Part("minute") + Part("second") + Part("thousandth") / 1000.0;
    }

    // In UTF-8, each of °, ² and µ is two bytes.
    private static string WithSymbolsSpelledOut(string text) =>
        DegreeSign().Replace(text.Replace("~~/s", "deg/s").Replace("m/s~~", "m/s2").Replace("~~T", "uT"), "");

    // A byte-order mark, then a stamp as the Arduino IDE ("->"), PlatformIO (">") or a terminal ("[...]") writes it.
    [GeneratedRegex(
        @"^(~~~)?\s*(\[?(?<hour>\d\d):(?<minute>\d\d):(?<second>\d\d)[.:](?<thousandth>\d{3})(\]|\s*->| > )\s*)?",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Start();

    [GeneratedRegex(@"~\[[\d;]*m")]
    private static partial Regex ColourCode();

    [GeneratedRegex(@"(?<=\d) ?~~(?=[\s,;|]|$)")]
    private static partial Regex DegreeSign();
}
