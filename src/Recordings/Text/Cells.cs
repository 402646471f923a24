using System.Globalization;
using csFastFloat;

namespace NanoOrientation.Recordings;

/// <summary>Reads the number in one cell.</summary>
internal static class Cells
{
    private const string Padding = " \t\u00a0\u202f\"'=";
    private const int LongestNumber = 64;

    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> cell) => cell.Trim(Padding);

    /// <summary>
    /// A finite number, with a decimal point or comma. Digit groups are taken only where nothing else can be meant.
    /// </summary>
    public static bool TryNumber(ReadOnlySpan<char> cell, out double value)
    {
        bool isPlain = FastDoubleParser.TryParseDouble(cell, out int used, out value) && used == cell.Length;
        return (isPlain || TryUnusualNumber(Trim(cell), out value)) && double.IsFinite(value);
    }

    /// <summary>NaN if the cell holds no number.</summary>
    public static double NumberIn(string? cell) => TryNumber(cell, out double value) ? value : double.NaN;

    /// <summary>A number or a time.</summary>
    public static bool IsData(string cell) => TryNumber(cell, out _) || ClockText.TryRead(cell, out _);

    /// <summary>How many digits follow the decimal mark.</summary>
    public static int DecimalsOf(ReadOnlySpan<char> cell)
    {
        int mark = cell.LastIndexOfAny('.', ',');
        return mark < 0 ? 0 : cell.Length - mark - 1;
    }

    private static bool TryUnusualNumber(ReadOnlySpan<char> cell, out double value)
    {
        value = 0;
        if (cell.Length is 0 or > LongestNumber)
            return false;

        int decimalMark = DecimalMarkOf(cell);
        int length = 0;
        Span<char> plain = stackalloc char[LongestNumber];
        for (int i = 0; i < cell.Length; i++)
        {
            bool isMark = cell[i] is '.' or ',' or ' ' or '\u00a0' or '\u202f' or '\'';
            if (i == decimalMark)
                plain[length++] = '.';
            else if (!isMark)
                plain[length++] = cell[i] == '\u2212' ? '-' : cell[i];
            else if (!PartsDigitGroups(cell, i))
                return false;
        }

        return double.TryParse(plain[..length], NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }

    // Of a point and a comma, the later is the decimal mark. Several of one mark are digit groups.
    private static int DecimalMarkOf(ReadOnlySpan<char> cell)
    {
        int last = cell.LastIndexOfAny('.', ',');
        return last >= 0 && cell.Count(cell[last]) == 1 ? last : -1;
    }

    private static bool PartsDigitGroups(ReadOnlySpan<char> cell, int mark)
    {
        ReadOnlySpan<char> after = cell[(mark + 1)..];
        int end = after.IndexOfAnyExceptInRange('0', '9');
        int digitsAfter = end < 0 ? after.Length : end;
        return mark > 0 && char.IsAsciiDigit(cell[mark - 1]) && digitsAfter == 3;
    }
}
