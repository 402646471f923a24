using System.Globalization;
using System.Text.RegularExpressions;
using csFastFloat;

namespace NanoOrientation.Monitor.Logs;

/// <summary>Reads the text of one cell.</summary>
internal static partial class Cells
{
    private const string Padding = " \t\u00a0\u202f\"'=";

    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> cell) => cell.Trim(Padding);

    /// <summary>
    /// A finite number, with a decimal point or comma. Digit groups are taken only where nothing else can be meant.
    /// </summary>
    public static bool TryNumber(ReadOnlySpan<char> cell, out double value) =>
        (
            (FastDoubleParser.TryParseDouble(cell, out int used, out value) && used == cell.Length)
            || TryUnusualNumber(cell, out value)
        ) && double.IsFinite(value);

    /// <summary>A date and time as Unix seconds, or a time of day as seconds since midnight.</summary>
    public static bool TryClock(ReadOnlySpan<char> cell, out double seconds)
    {
        seconds = 0;
        if (!cell.Contains(':'))
            return false;
        string text = Trim(cell).ToString().Replace(',', '.').Replace('\u202f', ' ');
        if (
            text is [_, _, _, _, '-' or '/', ..]
            && DateTimeOffset.TryParse(
                text,
                CultureInfo.InvariantCulture,
                DateTimeStyles.AssumeUniversal,
                out DateTimeOffset moment
            )
        )
        {
            seconds = (moment - DateTimeOffset.UnixEpoch).TotalSeconds;
            return true;
        }

        // 01/02/2024 may be January or February, but only the time of day matters between samples.
        Match time = TimeOfDay().Match(text);
        if (!time.Success)
            return false;
        double Part(string name) =>
            time.Groups[name].Success ? double.Parse(time.Groups[name].Value, CultureInfo.InvariantCulture) : 0;
        double hours = time.Groups["half"].Success
            ? Part("h") % 12 + (time.Groups["half"].Value is "p" or "P" ? 12 : 0)
            : Part("h");
        seconds = (hours * 60 + Part("m")) * 60 + Part("s");
        return true;
    }

    private static bool TryUnusualNumber(ReadOnlySpan<char> cell, out double value)
    {
        value = 0;
        cell = Trim(cell);
        if (cell.Length is 0 or > 64)
            return false;

        // Of a point and a comma, the later is the decimal mark. Several of one mark are digit groups.
        int last = cell.LastIndexOfAny('.', ','),
            length = 0;
        bool isGroupOnly = last >= 0 && cell.Count(cell[last]) > 1;
        Span<char> plain = stackalloc char[64];
        for (int i = 0; i < cell.Length; i++)
        {
            bool isMark = cell[i] is '.' or ',' or ' ' or '\u00a0' or '\u202f' or '\'';
            if (i == last && !isGroupOnly)
                plain[length++] = '.';
            else if (!isMark)
                plain[length++] = cell[i] == '\u2212' ? '-' : cell[i];
            else if (i == 0 || !char.IsAsciiDigit(cell[i - 1]) || DigitsAt(cell[(i + 1)..]) != 3)
                return false;
        }

        return double.TryParse(plain[..length], NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }

    private static int DigitsAt(ReadOnlySpan<char> text) =>
        text.IndexOfAnyExceptInRange('0', '9') is int count and >= 0 ? count : text.Length;

    [GeneratedRegex(@"^(\S+[ T])?((?<h>\d{1,2}):)?(?<m>\d{1,2}):(?<s>\d\d(\.\d+)?) ?((?<half>[AaPp])[Mm])?$")]
    private static partial Regex TimeOfDay();
}
