using System.Buffers.Binary;
using System.Text;
using System.Text.RegularExpressions;

namespace NanoOrientation.BoardTools.Flashing;

/// <summary>What the tool needs of an assembly in nanoCLR's format, a .pe file.</summary>
/// <param name="Name">As the runtime knows it.</param>
/// <param name="Bytes">Its length.</param>
/// <param name="NativeChecksum">What nanoFramework's native half of it must have; 0 if it needs none.</param>
/// <param name="References">The assemblies that it needs.</param>
/// <param name="Stamp">A version with a build's hash, if its text holds one.</param>
internal sealed partial record BoardAssembly(
    string Name,
    int Bytes,
    uint NativeChecksum,
    string[] References,
    string? Stamp
)
{
    private const int HeaderCheckAt = 8,
        BodyCheckAt = 12,
        NativeChecksumAt = 20,
        NameAt = 36,
        TableStartsAt = 40,
        HeaderBytes = 124,
        ReferenceBytes = 12,
        CoreLibraryIndex = 0xFCD2;

    private enum Table
    {
        References = 0,
        Strings = 11,
        End = 15,
    }

    public static bool StartsAt(ReadOnlySpan<byte> bytes) => bytes.StartsWith("NFMRK1"u8);

    /// <summary>Null if the bytes do not start with a whole assembly that passes the board's own two checks.</summary>
    public static BoardAssembly? TryRead(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length < HeaderBytes || !StartsAt(bytes) || !IsHeaderSound(bytes) || !AreTablesInOrder(bytes))
            return null;
        int length = StartOf(Table.End, bytes);
        if (Crc(bytes[HeaderBytes..length]) != Word(bytes, BodyCheckAt))
            return null;

        string strings = Encoding.Latin1.GetString(Contents(Table.Strings, bytes));
        ReadOnlySpan<byte> references = Contents(Table.References, bytes);
        string[] names = new string[references.Length / ReferenceBytes];
        for (int i = 0; i < names.Length; i++)
            names[i] = NameFrom(strings, references[(i * ReferenceBytes)..]);

        string? stamp = StampedVersion().Match(strings) is { Success: true } match ? match.Value : null;
        return new BoardAssembly(
            NameFrom(strings, bytes[NameAt..]),
            length,
            Word(bytes, NativeChecksumAt),
            names,
            stamp
        );
    }

    private static uint Word(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadUInt32LittleEndian(bytes[at..]);

    private static int StartOf(Table table, ReadOnlySpan<byte> bytes) =>
        (int)Word(bytes, TableStartsAt + 4 * (int)table);

    private static ReadOnlySpan<byte> Contents(Table table, ReadOnlySpan<byte> bytes) =>
        bytes[StartOf(table, bytes)..StartOf(table + 1, bytes)];

    private static bool IsHeaderSound(ReadOnlySpan<byte> bytes)
    {
        byte[] header = bytes[..HeaderBytes].ToArray();
        Array.Clear(header, HeaderCheckAt, 4);
        return Crc(header) == Word(bytes, HeaderCheckAt);
    }

    private static bool AreTablesInOrder(ReadOnlySpan<byte> bytes)
    {
        int previous = HeaderBytes;
        for (Table table = 0; table <= Table.End; table++)
        {
            if (StartOf(table, bytes) < previous)
                return false;
            previous = StartOf(table, bytes);
        }

        return previous <= bytes.Length;
    }

    // An index past the table means a common word that the runtime holds itself.
    private static string NameFrom(string strings, ReadOnlySpan<byte> indexBytes)
    {
        int index = BinaryPrimitives.ReadUInt16LittleEndian(indexBytes);
        if (index == CoreLibraryIndex)
            return "mscorlib";
        return index < strings.Length ? strings[index..].Split('\0', 2)[0] : $"assembly 0x{index:X4}";
    }

    // nanoCLR's CRC-32 takes the highest bit first, starts at 0 and is not inverted.
    private static uint Crc(ReadOnlySpan<byte> bytes)
    {
        const uint Polynomial = 0x04C11DB7;
        uint crc = 0;
        foreach (byte value in bytes)
        {
            crc ^= (uint)value << 24;
            for (int bit = 0; bit < 8; bit++)
                crc = (crc << 1) ^ ((crc >> 31) * Polynomial);
        }

        return crc;
    }

    [GeneratedRegex(@"(?<=\x00)\d+\.\d+\.\d+[\w.-]*\+[0-9a-f]{8}(?=\x00)")]
    private static partial Regex StampedVersion();
}
