using System.Text;

namespace NanoOrientation.Recordings;

/// <summary>Tells a file's encoding from its first bytes, and refuses a file that is not text.</summary>
internal static class TextEncoding
{
    public const string SqliteRefusal =
        "this is an SQLite database. If it is a ROS 2 bag, turn it into MCAP with `ros2 bag convert` or `mcap convert`.";

    // UTF-32's little-endian mark begins with UTF-16's, so it comes first.
    private static readonly Encoding[] Marked =
    [
        Encoding.UTF32,
        new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        Encoding.Unicode,
        Encoding.BigEndianUnicode,
        Encoding.UTF8,
    ];

    private static readonly (byte[] Start, string Refusal)[] Binaries =
    [
        ([.. "PK\u0003\u0004"u8], "this is a spreadsheet or an archive, not text. Save it as CSV, or unpack it."),
        ([0xD0, 0xCF, 0x11, 0xE0], "this is a spreadsheet, not text. Save it as CSV."),
        ([0x1F, 0x8B], "this is compressed, not text. Unpack it."),
        ([.. "ULogEnc"u8], "this ULog is encrypted. Decrypt it with PX4's tools first."),
        ([.. "SQLite format 3"u8], SqliteRefusal),
        ([.. "H Product:Blackbox"u8], "this is a binary blackbox log. Run blackbox_decode on it."),
        ([.. "#ROSBAG"u8], "this is a ROS 1 bag. Turn it into MCAP with `mcap convert`."),
    ];

    public static Encoding Of(ReadOnlySpan<byte> head)
    {
        if (ByMark(head) is Encoding marked)
            return marked;
        foreach ((byte[] start, string refusal) in Binaries)
        {
            if (head.StartsWith(start))
                throw new UserError(refusal);
        }

        return UnmarkedUtf16(head) ?? SingleBytes(head.TrimEnd((byte)0));
    }

    /// <summary>UTF-16 or UTF-32, if the text is in one of them. Windows PowerShell saves redirected text so.</summary>
    public static Encoding? Wide(ReadOnlySpan<byte> head) =>
        (ByMark(head) ?? UnmarkedUtf16(head)) is Encoding found and not UTF8Encoding ? found : null;

    private static Encoding? ByMark(ReadOnlySpan<byte> head)
    {
        foreach (Encoding encoding in Marked)
        {
            if (head.StartsWith(encoding.Preamble))
                return encoding;
        }

        return null;
    }

    // ASCII in UTF-16 has a zero in every other byte.
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> head)
    {
        int[] zeros = [0, 0];
        for (int i = 0; i < head.Length; i++)
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        if (zeros.Max() <= 0.45 * head.Length || zeros.Min() >= 0.01 * head.Length)
            return null;
        return zeros[1] > zeros[0] ? Encoding.Unicode : Encoding.BigEndianUnicode;
    }

    private static Encoding SingleBytes(ReadOnlySpan<byte> head)
    {
        int controls = 0;
        foreach (byte value in head)
            controls += value is < 32 and not (9 or 10 or 13 or 27) ? 1 : 0;

        // A serial capture may begin with a little noise.
        if (controls > head.Length * 0.07)
            throw new UserError("this is a binary file, and no ULog, DataFlash or MCAP. Export it as CSV.");

        // Only a header is ever outside ASCII, and Latin-1 covers the units there.
        ReadOnlySpan<byte> wholeLines = head[..Math.Max(0, head.LastIndexOfAny((byte)'\n', (byte)'\r'))];
        return System.Text.Unicode.Utf8.IsValid(wholeLines) ? Encoding.UTF8 : Encoding.Latin1;
    }
}
