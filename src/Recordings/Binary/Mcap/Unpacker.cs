using K4os.Compression.LZ4.Streams;
using ZstdSharp;

namespace NanoOrientation.Recordings.Binary;

/// <summary>Undoes compression, within limits that keep a small file from taking all of the memory or the day.</summary>
/// <param name="packedLength">The length of the file on its disk.</param>
internal sealed class Unpacker(long packedLength) : IDisposable
{
    public const int LargestChunkMegabytes = 256;
    public const int LargestRatio = 1000;

    private const long Megabyte = 1 << 20;

    // Blank images and maps shrink far beyond the ratio, so a small file is given room for some.
    private const long Allowance = 64 * Megabyte;

    private readonly Decompressor _zstd = new();
    private readonly byte[] _buffer = new byte[1 << 16];

    /// <summary>How many more bytes may be unpacked.</summary>
    public long Budget { get; private set; } = Allowance + LargestRatio * packedLength;

    /// <summary>The most that the next chunk may unpack to.</summary>
    public long ChunkLimit => Math.Min(LargestChunkMegabytes * Megabyte, Budget);

    public static bool IsZstd(ReadOnlySpan<byte> bytes) => bytes is [0x28, 0xB5, 0x2F, 0xFD, ..];

    /// <summary>Unpacks from where a file stands, up to a limit, to the end of the data or to damage.</summary>
    /// <param name="file">Is left anywhere.</param>
    /// <param name="compression">"zstd" or "lz4".</param>
    /// <param name="output">Gets the bytes.</param>
    /// <param name="limit">The most bytes to give.</param>
    /// <returns>False if it met damage.</returns>
    public bool Unpack(Stream file, string compression, Stream output, long limit)
    {
        using Stream input =
            compression == "lz4"
                ? LZ4Stream.Decode(file, leaveOpen: true, interactive: true)
                : new DecompressionStream(file, leaveOpen: true);
        while (limit > 0)
        {
            int? count = TryRead(input, (int)Math.Min(limit, _buffer.Length));
            if (count is not > 0)
                return count == 0;
            output.Write(_buffer, 0, count.Value);
            limit -= count.Value;
            Budget -= count.Value;
        }

        return true;
    }

    /// <summary>Counts bytes that were read in vain, so that no file can have itself read over and over.</summary>
    public void ChargeForFailure(long packedBytes) => Budget -= 10 * packedBytes;

    /// <summary>A message that rosbag2 compressed by itself. Empty if it is damaged, or too long to be a reading.</summary>
    public ReadOnlySpan<byte> UnpackMessage(ReadOnlySpan<byte> packed)
    {
        try
        {
            return _buffer.AsSpan(0, _zstd.Unwrap(packed, _buffer));
        }
        catch (ZstdException)
        {
            return [];
        }
    }

    public void Dispose() => _zstd.Dispose();

    // The two libraries tell of damage with all of these.
    private int? TryRead(Stream input, int count)
    {
        try
        {
            return input.Read(_buffer, 0, count);
        }
        catch (Exception error)
            when (error
                    is ZstdException
                        or EndOfStreamException
                        or InvalidDataException
                        or InvalidOperationException
                        or NotImplementedException
                        or ArgumentException
            )
        {
            return null;
        }
    }
}
