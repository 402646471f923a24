using System.Text.RegularExpressions;

namespace NanoOrientation.Recordings.Streams;

/// <summary>A line of a sketch, parted from the time stamp that a serial monitor put before it.</summary>
/// <param name="Indented">What the sketch printed.</param>
/// <param name="StampSeconds">The time of day, if it had a stamp.</param>
internal readonly partial record struct SketchText(string Indented, double? StampSeconds)
{
    public string Text => Indented.TrimStart();

    /// <param name="line">As the stream's decoder gives it, with a '~' for each byte that is not ASCII.</param>
    public static SketchText Parse(string line)
    {
        const string ByteOrderMark = "~~~";
        var serial = new SerialLine(
            line.StartsWith(ByteOrderMark, StringComparison.Ordinal) ? line.AsSpan(ByteOrderMark.Length) : line
        );
        string text = serial.Text.TrimEnd().ToString();
        double? stamp = ClockText.TryRead(serial.Clock, out double seconds) ? seconds : null;
        return new SketchText(text.Contains('~') ? WithSymbolsSpelledOut(text) : text, stamp);
    }

    /// <summary>
    /// Whether it seems whole beside an earlier line: it has as many numbers, and the last has as many decimals, or as
    /// many digits if there are no decimals.
    /// </summary>
    public bool EndsLike(string earlier)
    {
        (MatchCollection own, MatchCollection other) = (Number().Matches(Text), Number().Matches(earlier));
        if (other.Count == 0 || own.Count < other.Count)
            return false;
        bool hasTextAfter = own[^1].Index + own[^1].Length < Text.TrimEnd('.', 'e', 'E', '-').Length;
        int decimals = Cells.DecimalsOf(other[^1].ValueSpan);
        return hasTextAfter
            || (decimals > 0 ? Cells.DecimalsOf(own[^1].ValueSpan) >= decimals : own[^1].Length >= other[^1].Length);
    }

    // Each of °, ² and µ is two bytes in UTF-8, and one in Latin-1.
    private static string WithSymbolsSpelledOut(string text)
    {
        text = text.Replace("~~", "~").Replace("~/s", "deg/s").Replace("m/s~", "m/s2").Replace("~T", "uT");
        return DegreeSign().Replace(text, "");
    }

    [GeneratedRegex(@"\d+(\.\d+)?")]
    private static partial Regex Number();

    [GeneratedRegex(@"(?<=\d) ?~(?=[\s,;|]|$)")]
    private static partial Regex DegreeSign();
}
