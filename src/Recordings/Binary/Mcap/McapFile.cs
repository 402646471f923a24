using System.IO.Hashing;
using NanoOrientation.Recordings.Files;
using NanoOrientation.Recordings.Topics;

namespace NanoOrientation.Recordings.Binary;

/// <summary>Reads an MCAP file, in which ROS 2 records its bags, from start to end. It needs no index.</summary>
internal sealed class McapFile
{
    /// <summary>How the files that this tool writes name their writer.</summary>
    public const string OwnLibrary = "NanoOrientation";

    public static readonly BinaryLog Format = new(
        head => head.StartsWith(Magic) || Unpacker.IsZstd(head),
        () =>
            new Recording("a ROS bag in MCAP")
            {
                HasSureUnits = false,
                Sought = "topic of type sensor_msgs/Imu or sensor_msgs/MagneticField",
            },
        Read
    );

    private const int FooterBytes = McapScanner.HeaderBytes + 20;

    private readonly ByteSource _file;
    private readonly ByteSource _chunk = new(new MemoryStream());
    private readonly RosChannels _channels;
    private readonly Unpacker _unpacker;
    private readonly Damage _damage;
    private long _checkedUpTo;
    private int _oversizedChunks;
    private int _alteredChunks;
    private string? _unknownCompression;

    private McapFile(Stream file, Recording recording, Unpacker unpacker, Damage damage)
    {
        (_file, _unpacker, _damage) = (new ByteSource(file), unpacker, damage);
        _channels = new RosChannels(recording, unpacker);
    }

    /// <summary>At the start and at the end of the file.</summary>
    public static ReadOnlySpan<byte> Magic => [0x89, (byte)'M', (byte)'C', (byte)'A', (byte)'P', (byte)'0', 13, 10];

    private static void Read(Stream file, Recording recording, Damage damage, Terminal terminal)
    {
        using var unpacker = new Unpacker(file.Length);
        using Stream? unpacked = Unpacker.IsZstd(InputFile.Head(file, 4)) ? UnpackWhole(file, unpacker) : null;
        using var progress = new Progress(unpacked ?? file, terminal);
        var mcap = new McapFile(unpacked ?? file, recording, unpacker, damage);
        recording.Frame = mcap.IsOwn() ? AttitudeAxes.AsWritten : AttitudeAxes.AnyHeading;
        mcap.Scan(progress);
        recording.Warnings.AddRange(mcap.Warnings());
    }

    // rosbag2 can also compress a finished file as a whole.
    private static FileStream UnpackWhole(Stream file, Unpacker unpacker)
    {
        using var start = new MemoryStream();
        unpacker.Unpack(file, "zstd", start, Magic.Length);
        if (!Magic.SequenceEqual(start.ToArray()))
            throw new UserError("this is compressed with zstd, and is no MCAP file inside. Unpack it.");

        FileStream copy = InputFile.Temporary();
        file.Position = 0;
        unpacker.Unpack(file, "zstd", copy, unpacker.Budget);
        if (unpacker.Budget > 0)
            return copy;
        copy.Dispose();
        throw new UserError($"it unpacks to over {Unpacker.LargestRatio} times its size, which is past the limit.");
    }

    private bool IsOwn()
    {
        var header = new Cursor(_file.At(Magic.Length + McapScanner.HeaderBytes, 256));
        (_, string library) = (header.Text(), header.Text());
        return library == OwnLibrary;
    }

    private void Scan(Progress progress)
    {
        var scanner = new McapScanner(_file, _channels, TakeChunk);
        long end = _file.Length - Magic.Length;
        bool isFinished = end >= Magic.Length + FooterBytes && _file.At(end, Magic.Length).SequenceEqual(Magic);
        if (isFinished)
        {
            // The summary repeats the definitions, which saves the messages if the first ones are damaged.
            ulong summary = new Cursor(_file.At(end - FooterBytes + McapScanner.HeaderBytes, 8)).UInt64();
            if (summary < (ulong)end && FollowsDataEnd((long)summary))
                new McapScanner(_file, _channels, takeChunk: null).Scan((long)summary, end, new Damage(), null);
        }

        scanner.Scan(Magic.Length, isFinished ? end : _file.LengthWithoutFilling(), _damage, progress);
    }

    private bool FollowsDataEnd(long position)
    {
        const int DataEndBytes = McapScanner.HeaderBytes + sizeof(uint);
        return position > DataEndBytes
            && _file.At(position - DataEndBytes, 5) is [(byte)Opcode.DataEnd, sizeof(uint), 0, 0, 0];
    }

    private bool TakeChunk(ChunkHeader header, long at)
    {
        long start = at + header.Bytes;
        bool isCut = start + header.PackedBytes > _file.Length;
        if (header.Compression == "")
        {
            // Its records are read next. A checksum cannot say which of them is wrong, so none is dropped for it.
            if (isCut || start < _checkedUpTo)
                return true;
            _checkedUpTo = start + header.PackedBytes;
            _alteredChunks += HasChecksum(header, _file, start, header.PackedBytes) ? 0 : 1;
            return true;
        }

        if (header.Compression is not ("zstd" or "lz4"))
        {
            _unknownCompression = header.Compression;
            return false;
        }

        if (header.UnpackedBytes > (ulong)Math.Max(0, _unpacker.ChunkLimit))
        {
            _oversizedChunks++;
            return !isCut;
        }

        _chunk.Stream.SetLength(0);
        _file.Stream.Position = start;
        long wanted = (long?)header.UnpackedBytes ?? _unpacker.ChunkLimit;
        bool hasAll = _unpacker.Unpack(_file.Stream, header.Compression, _chunk.Stream, wanted);
        _chunk.Reset();

        // Damage to compressed data can alter anything after it, but what comes before a cut is sound.
        bool isSound = !isCut && hasAll && _chunk.Length == wanted && HasChecksum(header, _chunk, 0, wanted);
        if (!isSound)
            _unpacker.ChargeForFailure(_file.Stream.Position - start);
        if (!isSound && !isCut)
            return false;
        var within = new Damage();
        new McapScanner(_chunk, _channels, takeChunk: null).Scan(0, _chunk.Length, within, progress: null);
        _alteredChunks += within.Places > 0 ? 1 : 0;
        return isSound;
    }

    private static bool HasChecksum(ChunkHeader header, ByteSource records, long start, long length)
    {
        if (header.Checksum == 0)
            return true;
        var checksum = new Crc32();
        for (long done = 0; done < length; done += ByteSource.LongestRead)
            checksum.Append(records.At(start + done, (int)Math.Min(length - done, ByteSource.LongestRead)));
        return checksum.GetCurrentHashAsUInt32() == header.Checksum;
    }

    private IEnumerable<string> Warnings()
    {
        if (_oversizedChunks > 0)
        {
            yield return $"refused {Words.Count(_oversizedChunks, "chunk")} past the limit. One may unpack to "
                + $"{Unpacker.LargestChunkMegabytes} MB, and all together to {Unpacker.LargestRatio} times the file's size.";
        }

        if (_alteredChunks > 0)
            yield return $"damage was found within {Words.Count(_alteredChunks, "chunk")}, so some values may be wrong.";
        if (_unknownCompression != null)
            yield return $"it has chunks compressed with {_unknownCompression}. Only zstd and lz4 can be read.";
    }
}
