using System.Text.RegularExpressions;

namespace NanoOrientation.Recordings;

/// <summary>A line without its colour codes, and parted from the time stamp that a serial monitor put before it.</summary>
internal readonly ref partial struct SerialLine
{
    private const int ClockLength = 12;

    public SerialLine(ReadOnlySpan<char> line)
    {
        // The stream's decoder writes '~' for the escape character.
        if (line.ContainsAny('\e', '~'))
            line = ColourCode().Replace(line.ToString(), "");
        Text = line;
        ReadOnlySpan<char> start = line.TrimStart(' ').TrimStart('[');
        if (start is not [_, _, ':', _, _, ':', ..])
            return;
        foreach (ValueMatch stamp in Stamp().EnumerateMatches(start))
        {
            Clock = start[..ClockLength];
            Text = start[stamp.Length..];
        }
    }

    /// <summary>What the board printed.</summary>
    public ReadOnlySpan<char> Text { get; }

    /// <summary>The time of day, as "12:00:01.234"; empty if the line had no stamp.</summary>
    public ReadOnlySpan<char> Clock { get; }

    // As the Arduino IDE ("->"), PlatformIO (">") or a terminal ("[...]") writes it.
    [GeneratedRegex(@"^[0-9]{2}:[0-9]{2}:[0-9]{2}[.:][0-9]{3}(\]|\s*->| > )", RegexOptions.ExplicitCapture)]
    private static partial Regex Stamp();

    [GeneratedRegex(@"[\e~]\[[\d;]*m")]
    private static partial Regex ColourCode();
}
