namespace NanoOrientation.Recordings.Binary;

/// <summary>The start of a chunk, which is a record that holds other records.</summary>
/// <param name="Bytes">The length of this header.</param>
/// <param name="Compression">Empty for none.</param>
/// <param name="PackedBytes">The length of its records in the file.</param>
/// <param name="UnpackedBytes">Null in a chunk that its writer never finished.</param>
/// <param name="Checksum">The CRC-32 of its unpacked records; 0 if it has none.</param>
internal sealed record ChunkHeader(int Bytes, string Compression, long PackedBytes, ulong? UnpackedBytes, uint Checksum)
{
    private const int LongestHeader = 64;

    /// <summary>Null unless the record here is a chunk whose lengths agree with each other.</summary>
    public static ChunkHeader? At(ByteSource file, long position)
    {
        var fields = new Cursor(file.At(position, LongestHeader));
        bool isChunk = (Opcode)fields.Take(1)[0] == Opcode.Chunk;
        ulong length = fields.UInt64();
        fields.Take(2 * sizeof(ulong));
        (ulong unpacked, uint checksum, string compression) = (fields.UInt64(), fields.UInt32(), fields.Text());
        ulong packed = fields.UInt64();
        if (!isChunk || fields.IsPastEnd || !compression.All(char.IsAsciiLetterOrDigit))
            return null;

        // A writer that streams its chunks fills in their lengths afterwards, unless it crashes first.
        long rest = file.Length - position - fields.Position;
        if (length == ulong.MaxValue && packed == ulong.MaxValue)
            return new ChunkHeader(fields.Position, compression, rest + 1, UnpackedBytes: null, Checksum: 0);
        bool agrees =
            packed < McapScanner.LongestRecord && length == packed + (ulong)fields.Position - McapScanner.HeaderBytes;
        return agrees ? new ChunkHeader(fields.Position, compression, (long)packed, unpacked, checksum) : null;
    }
}
