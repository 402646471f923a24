using System.Globalization;
using System.Text.RegularExpressions;

namespace NanoOrientation.Recordings;

/// <summary>Reads a time that is written as on a clock.</summary>
internal static partial class ClockText
{
    /// <summary>A date and time as Unix seconds, or a time of day as seconds since midnight.</summary>
    public static bool TryRead(ReadOnlySpan<char> cell, out double seconds)
    {
        seconds = 0;
        if (!cell.Contains(':'))
            return false;
        string text = Cells.Trim(cell).ToString().Replace(',', '.').Replace('\u202f', ' ');
        return TryDateTime(text, out seconds) || TryTimeOfDay(text, out seconds);
    }

    private static bool TryDateTime(string text, out double seconds)
    {
        seconds = 0;
        bool startsWithYear = text is [_, _, _, _, '-' or '/', ..];
        const DateTimeStyles Universal = DateTimeStyles.AssumeUniversal;
        if (!startsWithYear || !DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, Universal, out var moment))
            return false;
        seconds = (moment - DateTimeOffset.UnixEpoch).TotalSeconds;
        return true;
    }

    // 01/02/2024 may be January or February, but only the time of day matters between samples.
    private static bool TryTimeOfDay(string text, out double seconds)
    {
        Match time = TimeOfDay().Match(text);
        double Part(string name) =>
            time.Groups[name].Success ? double.Parse(time.Groups[name].Value, CultureInfo.InvariantCulture) : 0;
        double hours = time.Groups["half"].Value switch
        {
            "a" or "A" => Part("h") % 12,
            "p" or "P" => Part("h") % 12 + 12,
            _ => Part("h"),
        };
        seconds = (hours * 60 + Part("m")) * 60 + Part("s") + Part("ms") / 1000;
        return time.Success;
    }

    // Some loggers write the milliseconds as a fourth field, and pad no field: 9:3:7:45 is 09:03:07.045.
    [GeneratedRegex(
        """
            ^(\S+[ T])?
            ( (?<h>[0-9]{1,2}):(?<m>[0-9]{1,2}):(?<s>[0-9]{1,2}):(?<ms>[0-9]{1,3})
            | (?<h>[0-9]{1,2}):(?<m>[0-9]{1,2}):(?<s>[0-9]{1,2}(\.[0-9]+)?)
            | (?<m>[0-9]{1,2}):(?<s>[0-9]{2}(\.[0-9]+)?) )
            [ ]?((?<half>[AaPp])[Mm])?$
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex TimeOfDay();
}
