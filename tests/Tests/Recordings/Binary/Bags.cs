using System.IO.Hashing;
using K4os.Compression.LZ4.Streams;
using ZstdSharp;

namespace NanoOrientation.Tests.Recordings.Binary;

/// <summary>Writes readings as ROS records them in MCAP.</summary>
internal sealed record Bags
{
    public const int ReadingsPerChunk = 10;

    public static readonly byte[] Magic = [0x89, .. "MCAP0\r\n"u8];

    /// <summary>Null for no chunks.</summary>
    public string? Compression { get; init; } = "";

    public bool IsRos1 { get; init; }

    public bool IsBigEndian { get; init; }

    public bool PacksEachMessage { get; init; }

    public bool HasStamps { get; init; } = true;

    public string Topic { get; init; } = "/imu/data";

    public static byte[] Record(byte opcode, params object[] values) =>
        Packed.Of(opcode, (long)Packed.Of(values).Length, Packed.Of(values));

    public static byte[] Text(string text) => Packed.Of(Packed.Of(text).Length, text);

    public static byte[] Zstd(byte[] bytes)
    {
        using var compressor = new Compressor();
        return compressor.Wrap(bytes).ToArray();
    }

    public byte[] Write(Reading[] data)
    {
        (string folder, string encoding) = IsRos1 ? ("sensor_msgs/", "ros1") : ("sensor_msgs/msg/", "cdr");
        byte[] definitions = Packed.Of(
            Record(3, (ushort)1, Text(folder + "Imu"), Text("ros2msg"), Text("")),
            Record(3, (ushort)2, Text(folder + "MagneticField"), Text("ros2msg"), Text("")),
            Record(3, (ushort)3, Text(folder + "Image"), Text("ros2msg"), Text("")),
            Record(4, (ushort)1, (ushort)1, Text(Topic), Text(encoding), 0),
            Record(4, (ushort)2, (ushort)2, Text("/imu/mag"), Text(encoding), 0),
            Record(4, (ushort)3, (ushort)3, Text("/camera"), Text(encoding), 0)
        );
        IEnumerable<byte[]> chunks = data.Chunk(ReadingsPerChunk)
            .Select((some, i) => Chunk([.. i == 0 ? definitions : [], .. some.SelectMany(Messages)]));
        byte[] start = Packed.Of(Magic, Record(1, Text("ros2"), Text("test")), Packed.Of([.. chunks]), Record(0x0F, 0));
        return Packed.Of(start, definitions, Record(2, (long)start.Length, 0L, 0), Magic);
    }

    private static byte[] Lz4(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (Stream encoder = LZ4Stream.Encode(packed, leaveOpen: true))
            encoder.Write(bytes);
        return packed.ToArray();
    }

    private byte[] Chunk(byte[] records)
    {
        if (Compression == null)
            return records;
        byte[] packed = Compression switch
        {
            "zstd" => Zstd(records),
            "lz4" => Lz4(records),
            _ => records,
        };
        uint checksum = Crc32.HashToUInt32(records);
        return Record(6, 0L, 0L, (long)records.Length, checksum, Text(Compression), (long)packed.Length, packed);
    }

    private byte[] Messages(Reading r)
    {
        double[] covariance = new double[9];
        Rotation q = r.Attitude;
        double[] imu =
        [
            q.X,
            q.Y,
            q.Z,
            q.W,
            .. covariance,
            .. r.Rate.ToArray(),
            .. covariance,
            .. r.Force.ToArray(),
            .. covariance,
        ];
        double[] field = [.. (r.Field * 1e-6).ToArray(), .. covariance];
        return [.. Message(1, r, imu), .. Message(2, r, field), .. Record(5, (ushort)3, 0, 0L, 0L, new byte[40])];
    }

    // It was recorded a while after its own stamp. In ROS 2 the frame's name leaves the numbers 7 bytes out of line.
    private byte[] Message(ushort channel, Reading r, double[] numbers)
    {
        byte[] InOrder(object value) => IsBigEndian ? [.. Enumerable.Reverse(Packed.Of(value))] : Packed.Of(value);
        byte[] stamp = [.. InOrder((int)(r.Milliseconds / 1000)), .. InOrder((int)(r.Milliseconds % 1000) * 1_000_000)];
        stamp = HasStamps ? stamp : new byte[8];
        byte[] header = IsRos1
            ? Packed.Of(r.Index, stamp, Text("imu_0"))
            : Packed.Of(
                new byte[] { 0, IsBigEndian ? (byte)0 : (byte)1, 0, 0 },
                stamp,
                InOrder(5),
                "base\0",
                new byte[7]
            );
        byte[] data = [.. header, .. numbers.SelectMany(number => InOrder(number))];
        long logged = (r.Milliseconds + (HasStamps ? 500 : 0)) * 1_000_000;
        return Record(5, channel, 0, logged, logged, PacksEachMessage ? Zstd(data) : data);
    }
}
