using System.Runtime.CompilerServices;
using static System.Buffers.Binary.BinaryPrimitives;

namespace NanoOrientation.Recordings.Binary;

/// <summary>Reads the records of an MCAP file, or of one of its chunks. Messages of no use are never loaded.</summary>
/// <param name="bytes">The records.</param>
/// <param name="channels">Takes the definitions and the messages.</param>
/// <param name="takeChunk">Given a chunk and its place, says whether it was sound. Null within a chunk.</param>
internal sealed class McapScanner(ByteSource bytes, RosChannels channels, Func<ChunkHeader, long, bool>? takeChunk)
    : RecordScanner(bytes, HeaderBytes)
{
    public const int HeaderBytes = 9;
    public const ulong LongestRecord = 1UL << 36;

    // A channel, a counter and two times.
    private const int MessageHeaderBytes = 22;
    private const byte FirstPrivateOpcode = 0x80;

    // Enough for the names at the start of a definition, and for any Imu message.
    private const int BytesOfUse = 2048;

    private bool _isAmongPackedChunks;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override long LengthAt(long at, bool isSearching)
    {
        ReadOnlySpan<byte> head = Bytes.At(at, HeaderBytes + sizeof(ushort));
        if (head.Length < HeaderBytes)
            return 0;
        var opcode = (Opcode)head[0];
        if (opcode == Opcode.Chunk)
            return takeChunk == null ? 0 : LengthOfChunk(at, isSearching);

        ulong length = ReadUInt64LittleEndian(head[1..]);
        if (length is 0 or > LongestRecord || (opcode == Opcode.Message && length < MessageHeaderBytes))
            return 0;
        bool isKnown = opcode is >= Opcode.Header and <= Opcode.DataEnd;
        bool isPlausible = isSearching
            ? IsHardToMistake(opcode, head[HeaderBytes..], at, HeaderBytes + (long)length)
            : isKnown || head[0] >= FirstPrivateOpcode;
        return isPlausible ? HeaderBytes + (long)length : 0;
    }

    // A chunk's header may be cut by the end of the file, and the record before it is whole all the same.
    protected override bool StartsAt(long at) =>
        base.StartsAt(at) || (Bytes.Length - at < 64 && (Opcode)Bytes.At(at, 1)[0] == Opcode.Chunk);

    protected override bool ProvesItself(long at, long length) =>
        (Opcode)Bytes.At(at, 1)[0] switch
        {
            Opcode.Chunk => true,
            Opcode.Schema or Opcode.Channel => at + length <= Bytes.Length && Definition(at, length) != null,
            _ => false,
        };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override bool Take(long at, long length)
    {
        switch ((Opcode)Bytes.At(at, 1)[0])
        {
            case Opcode.Message:
                return TakeMessage(at, length);
            case Opcode.Chunk:
                ChunkHeader chunk = ChunkHeader.At(Bytes, at)!;
                _isAmongPackedChunks = chunk.Compression != "";
                return takeChunk!(chunk, at);
            case Opcode.Schema or Opcode.Channel:
                Action? define = Definition(at, length);
                define?.Invoke();
                return define != null;
            default:
                return true;
        }
    }

    // The records of a chunk that is not compressed are read where they lie, as if they followed its header.
    private long LengthOfChunk(long at, bool isSearching) =>
        ChunkHeader.At(Bytes, at) switch
        {
            null => 0,
            { Compression: "" } plain => isSearching && plain.PackedBytes == 0 ? 0 : plain.Bytes,
            ChunkHeader packed => packed.Bytes + packed.PackedBytes,
        };

    // Compression leaves some bytes as they are, so a damaged chunk may show messages that are no longer whole.
    private bool IsHardToMistake(Opcode opcode, ReadOnlySpan<byte> id, long at, long length) =>
        opcode == Opcode.Message
            ? !_isAmongPackedChunks && id.Length == sizeof(ushort) && channels.Has(ReadUInt16LittleEndian(id))
            : ProvesItself(at, length);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TakeMessage(long at, long length)
    {
        ushort channel = ReadUInt16LittleEndian(Bytes.At(at + HeaderBytes, sizeof(ushort)));
        if (!channels.Wants(channel))
            return true;
        ReadOnlySpan<byte> body = BodyAt(at, length);
        double loggedSeconds = ReadUInt64LittleEndian(body[6..]) / 1e9;
        return channels.Take(channel, body[MessageHeaderBytes..], loggedSeconds);
    }

    // What a schema or a channel defines; null unless its lengths add up.
    private Action? Definition(long at, long length)
    {
        bool isSchema = (Opcode)Bytes.At(at, 1)[0] == Opcode.Schema;
        var fields = new Cursor(BodyAt(at, length));
        ushort id = fields.UInt16();
        ushort schema = isSchema ? id : fields.UInt16();
        (string name, string encoding, uint restBytes) = (fields.Text(), fields.Text(), fields.UInt32());
        if (fields.IsPastEnd || name == "" || HeaderBytes + fields.Position + restBytes > length)
            return null;
        return isSchema
            ? () => channels.DefineSchema(id, name)
            : () => channels.DefineChannel(id, schema, name, encoding);
    }

    private ReadOnlySpan<byte> BodyAt(long at, long length) =>
        Bytes.At(at + HeaderBytes, (int)Math.Min(length - HeaderBytes, BytesOfUse));
}
