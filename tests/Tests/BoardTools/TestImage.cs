using System.Text;

namespace NanoOrientation.Tests.BoardTools;

/// <summary>Images of nanoFramework's real core library, and of assemblies that hold only names and a text.</summary>
internal static class TestImage
{
    /// <summary>As the core library's package states it.</summary>
    public const uint CoreChecksum = 0x1549C856;

    private const int HeaderBytes = 124;

    public static byte[] CoreLibrary { get; } =
        Padded(File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "mscorlib.pe")));

    public static byte[] Firmware(string version) => [.. CoreLibrary, .. Assembly("NanoOrientation.Firmware", version)];

    /// <summary>An assembly that refers to one other.</summary>
    public static byte[] Assembly(string name, string text, string reference = "mscorlib")
    {
        byte[] references = new byte[12],
            strings = Padded(Encoding.ASCII.GetBytes($"\0{name}\0{reference}\0{text}\0"));
        references[0] = (byte)(name.Length + 2);

        byte[] bytes = [.. "NFMRK1"u8, .. new byte[HeaderBytes - 6], .. references, .. strings];
        bytes[36] = 1;
        for (int table = 0; table < 16; table++)
        {
            int start = table switch
            {
                0 => HeaderBytes,
                <= 11 => HeaderBytes + references.Length,
                _ => bytes.Length,
            };
            BitConverter.TryWriteBytes(bytes.AsSpan(40 + 4 * table), start);
        }

        BitConverter.TryWriteBytes(bytes.AsSpan(12), Crc(bytes[HeaderBytes..]));
        BitConverter.TryWriteBytes(bytes.AsSpan(8), Crc(bytes[..HeaderBytes]));
        return bytes;
    }

    private static byte[] Padded(byte[] bytes) => [.. bytes, .. new byte[-bytes.Length & 3]];

    // The remainder of the message, with 32 zeros after it, by the polynomial.
    private static uint Crc(byte[] bytes)
    {
        long remainder = 0;
        foreach (byte value in bytes.Concat(new byte[4]))
        {
            for (int bit = 7; bit >= 0; bit--)
            {
                remainder = remainder << 1 | (long)(value >> bit & 1);
                if (remainder >> 32 != 0)
                    remainder ^= 0x104C11DB7;
            }
        }

        return (uint)remainder;
    }
}
