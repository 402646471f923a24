using System.Runtime.CompilerServices;

namespace NanoOrientation.Recordings.Files;

/// <summary>
/// Writes numbers with a fixed number of decimals, several times as fast as .NET's general formatting.
/// </summary>
internal static class FixedPoint
{
    /// <summary>No number takes more room.</summary>
    public const int MostBytes = 24;

    private static ReadOnlySpan<ulong> PowersOfTen =>
        [
            1,
            10,
            100,
            1_000,
            10_000,
            100_000,
            1_000_000,
            10_000_000,
            100_000_000,
            1_000_000_000,
            10_000_000_000,
            100_000_000_000,
            1_000_000_000_000,
            10_000_000_000_000,
            100_000_000_000_000,
            1_000_000_000_000_000,
            10_000_000_000_000_000,
            100_000_000_000_000_000,
            1_000_000_000_000_000_000,
        ];

    /// <summary>The digits of a whole number of steps, with a point put among them. It never gives "-0.000".</summary>
    /// <returns>How many bytes it wrote.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Write(double value, int decimals, Span<byte> text)
    {
        ReadOnlySpan<ulong> powers = PowersOfTen;
        ulong steps = (ulong)(long)(Math.Abs(value) * (long)powers[decimals] + 0.5);
        int digits = decimals + 1;
        while (digits < powers.Length && steps >= powers[digits])
            digits++;

        int sign = value < 0 && steps > 0 ? 1 : 0;
        int point = sign + digits - decimals;
        int length = decimals > 0 ? sign + digits + 1 : point;
        text[0] = (byte)'-';
        text[point] = (byte)'.';
        for (int at = length - 1; at >= sign; at--)
        {
            if (at == point)
                continue;
            (steps, ulong digit) = Math.DivRem(steps, 10);
            text[at] = (byte)('0' + digit);
        }

        return length;
    }
}
