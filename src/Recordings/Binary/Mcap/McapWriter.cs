using System.Diagnostics.CodeAnalysis;
using System.IO.Hashing;
using System.Text;

namespace NanoOrientation.Recordings.Binary;

/// <summary>
/// Writes an MCAP file for ROS 2, with the chunks, indexes and summary that let a player seek. It never seeks itself.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "Its own streams are only memory.")]
internal sealed class McapWriter
{
    private const int ChunkBytes = 1 << 20;

    private readonly Stream _output;
    private readonly MemoryStream _chunk = new();
    private readonly List<Channel> _channels = [];
    private readonly MemoryStream _chunkIndexes = new();
    private readonly BinaryWriter _body = new(new MemoryStream());
    private (ulong First, ulong Last) _chunkTimes = (ulong.MaxValue, 0);
    private (ulong First, ulong Last) _fileTimes = (ulong.MaxValue, 0);
    private uint _chunks;
    private long _position;

    public McapWriter(Stream output)
    {
        _output = output;
        Emit(McapFile.Magic);
        Emit(Record(Opcode.Header, body => Write(body, "ros2", McapFile.OwnLibrary)));
    }

    /// <summary>Adds a topic, and gives its channel.</summary>
    /// <param name="topic">Such as /imu/data.</param>
    /// <param name="type">Such as sensor_msgs/msg/Imu.</param>
    /// <param name="definition">The type's fields, and those of the types in it.</param>
    public ushort AddChannel(string topic, string type, string definition)
    {
        ushort id = (ushort)(_channels.Count + 1);
        byte[] schema = Record(Opcode.Schema, body =>
            {
                body.Write(id);
                Write(body, type, "ros2msg", definition);
            })
            .ToArray();
        byte[] channel = Record(Opcode.Channel, body =>
            {
                body.Write(id);
                body.Write(id);
                Write(body, topic, "cdr");

                // rosbag2 looks for this key. Left empty, it plays the topic with its default quality of service.
                const string Key = "offered_qos_profiles";
                body.Write(2 * sizeof(uint) + Key.Length);
                Write(body, Key, "");
            })
            .ToArray();
        _chunk.Write([.. schema, .. channel]);
        _channels.Add(new Channel(id, schema, channel));
        return id;
    }

    public void WriteMessage(ushort id, ulong nanoseconds, ReadOnlyMemory<byte> data)
    {
        Channel channel = _channels[id - 1];
        channel.Index.Add((nanoseconds, _chunk.Length));
        _chunk.Write(Record(Opcode.Message, body =>
            {
                body.Write(id);
                body.Write((uint)channel.Messages++);
                body.Write(nanoseconds);
                body.Write(nanoseconds);
                body.Write(data.Span);
            }));
        _chunkTimes = (Math.Min(_chunkTimes.First, nanoseconds), Math.Max(_chunkTimes.Last, nanoseconds));
        if (_chunk.Length >= ChunkBytes)
            EndChunk();
    }

    /// <summary>Writes the summary and the footer. A checksum of 0 stands for none.</summary>
    public void Finish()
    {
        EndChunk();
        Emit(Record(Opcode.DataEnd, body => body.Write(0u)));

        long summaryStart = _position;
        (Opcode Opcode, byte[] Bytes)[] groups =
        [
            (Opcode.Schema, [.. _channels.SelectMany(channel => channel.Schema)]),
            (Opcode.Channel, [.. _channels.SelectMany(channel => channel.Definition)]),
            (Opcode.Statistics, Record(Opcode.Statistics, WriteStatistics).ToArray()),
            (Opcode.ChunkIndex, _chunkIndexes.ToArray()),
        ];
        foreach ((_, byte[] bytes) in groups)
            Emit(bytes);

        long offsetsStart = _position;
        long groupStart = summaryStart;
        foreach ((Opcode opcode, byte[] bytes) in groups)
        {
            Emit(Record(Opcode.SummaryOffset, body =>
                {
                    body.Write((byte)opcode);
                    Write(body, groupStart, bytes.Length);
                }));
            groupStart += bytes.Length;
        }

        Emit(Record(Opcode.Footer, body =>
            {
                Write(body, summaryStart, offsetsStart);
                body.Write(0u);
            }));
        Emit(McapFile.Magic);
    }

    private static void Write(BinaryWriter body, params ReadOnlySpan<string> texts)
    {
        foreach (string text in texts)
        {
            body.Write(Encoding.UTF8.GetByteCount(text));
            body.Write(Encoding.UTF8.GetBytes(text));
        }
    }

    private static void Write(BinaryWriter body, params ReadOnlySpan<long> numbers)
    {
        foreach (long number in numbers)
            body.Write(number);
    }

    private static void WriteMap(BinaryWriter body, (ushort Channel, long Value)[] entries)
    {
        body.Write(entries.Length * (sizeof(ushort) + sizeof(long)));
        foreach ((ushort channel, long value) in entries)
        {
            body.Write(channel);
            body.Write(value);
        }
    }

    private void EndChunk()
    {
        if (_chunk.Length == 0)
            return;
        (long first, long last) = ((long)_chunkTimes.First, (long)_chunkTimes.Last);
        long chunkStart = _position;
        Emit(Record(Opcode.Chunk, body =>
            {
                ReadOnlySpan<byte> records = _chunk.GetBuffer().AsSpan(0, (int)_chunk.Length);
                Write(body, first, last, records.Length);
                body.Write(Crc32.HashToUInt32(records));
                Write(body, "");
                Write(body, records.Length);
                body.Write(records);
            }));

        long indexStart = _position;
        (ushort, long)[] indexes = [.. _channels.Where(channel => channel.Index.Count > 0).Select(EmitIndex)];
        _chunkIndexes.Write(Record(Opcode.ChunkIndex, body =>
            {
                Write(body, first, last, chunkStart, indexStart - chunkStart);
                WriteMap(body, indexes);
                Write(body, _position - indexStart);
                Write(body, "");
                Write(body, _chunk.Length, _chunk.Length);
            }));

        _fileTimes = (Math.Min(_fileTimes.First, _chunkTimes.First), Math.Max(_fileTimes.Last, _chunkTimes.Last));
        _chunkTimes = (ulong.MaxValue, 0);
        _chunk.SetLength(0);
        _chunks++;
    }

    private (ushort Channel, long Position) EmitIndex(Channel channel)
    {
        long start = _position;
        Emit(Record(Opcode.MessageIndex, body =>
            {
                body.Write(channel.Id);
                body.Write(channel.Index.Count * 2 * sizeof(long));
                foreach ((ulong nanoseconds, long offset) in channel.Index)
                    Write(body, (long)nanoseconds, offset);
            }));
        channel.Index.Clear();
        return (channel.Id, start);
    }

    private void WriteStatistics(BinaryWriter body)
    {
        const uint Attachments = 0;
        const uint MetadataRecords = 0;
        body.Write(_channels.Sum(channel => channel.Messages));
        body.Write((ushort)_channels.Count);
        body.Write((uint)_channels.Count);
        body.Write(Attachments);
        body.Write(MetadataRecords);
        body.Write(_chunks);
        Write(body, (long)Math.Min(_fileTimes.First, _fileTimes.Last), (long)_fileTimes.Last);
        WriteMap(body, [.. _channels.Select(channel => (channel.Id, channel.Messages))]);
    }

    // The bytes are valid until the next record is made.
    private ReadOnlySpan<byte> Record(Opcode opcode, Action<BinaryWriter> writeBody)
    {
        var record = (MemoryStream)_body.BaseStream;
        record.SetLength(0);
        record.Position = McapScanner.HeaderBytes;
        writeBody(_body);
        record.Position = 0;
        _body.Write((byte)opcode);
        _body.Write(record.Length - McapScanner.HeaderBytes);
        return record.GetBuffer().AsSpan(0, (int)record.Length);
    }

    private void Emit(ReadOnlySpan<byte> bytes)
    {
        _output.Write(bytes);
        _position += bytes.Length;
    }

    private sealed record Channel(ushort Id, byte[] Schema, byte[] Definition)
    {
        public long Messages { get; set; }

        /// <summary>The times and places of its messages in the open chunk.</summary>
        public List<(ulong Nanoseconds, long Offset)> Index { get; } = [];
    }
}
