using System.Runtime.CompilerServices;
using System.Text;
using NanoOrientation.Recordings.Files;
using NanoOrientation.Recordings.Topics;
using static System.Buffers.Binary.BinaryPrimitives;

namespace NanoOrientation.Recordings.Binary;

/// <summary>
/// Reads PX4's ULog. After a header of 16 bytes, each record is a 16-bit size, a letter for its kind, and a body.
/// </summary>
internal sealed class ULogScanner(ByteSource bytes, Recording recording) : RecordScanner(bytes, HeaderBytes)
{
    public static readonly BinaryLog Format = new(
        head => head.StartsWith("ULog\u0001\u00125"u8),
        () =>
            new Recording("PX4's ULog")
            {
                Frame = AttitudeAxes.NorthEastDown,
                Sought = "sensor_combined or vehicle_attitude",
            },
        Read
    );

    private const int FileHeaderBytes = 16;
    private const int HeaderBytes = 3;
    private const int IdBytes = 2;

    // Only data is ever longer. PX4's own reader takes any other record beyond this for damage.
    private const int LongestUnknownBody = 10_000;

    private readonly ULogTypes _types = new();
    private readonly Subscription?[] _subscriptions = new Subscription?[ushort.MaxValue + 1];
    private readonly Dictionary<string, double> _parameters = [];
    private int _dropouts;
    private long _droppedMilliseconds;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override int TakeRun(ReadOnlySpan<byte> ahead)
    {
        int taken = 0;
        for (Subscription? current = DataOf(ahead); current != null; )
        {
            int end = taken + HeaderBytes + ReadUInt16LittleEndian(ahead[taken..]);
            if (end >= ahead.Length || DataOf(ahead[end..]) is not Subscription next)
                break;
            if (current.Taps.Length > 0)
                current.Take(ahead[(taken + HeaderBytes + IdBytes)..end]);
            (current, taken) = (next, end);
        }

        return taken;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override long LengthAt(long at, bool isSearching)
    {
        ReadOnlySpan<byte> head = Bytes.At(at, HeaderBytes + IdBytes);
        if (head.Length < HeaderBytes + IdBytes)
            return head.Length >= HeaderBytes && !isSearching ? HeaderBytes + ReadUInt16LittleEndian(head) : 0;

        int size = ReadUInt16LittleEndian(head);
        if (DataOf(head) != null)
            return HeaderBytes + size;
        bool isPlausible = isSearching
            ? ProvesItself(at, HeaderBytes + size)
            : char.IsAsciiLetterUpper((char)head[2]) && size is > 0 and <= LongestUnknownBody;
        return isPlausible ? HeaderBytes + size : 0;
    }

    protected override bool ProvesItself(long at, long length)
    {
        byte kind = Bytes.At(at, HeaderBytes)[2];
        if (kind is not ((byte)'F' or (byte)'A' or (byte)'P') || at + length > Bytes.Length)
            return false;
        ReadOnlySpan<byte> body = Bytes.At(at + HeaderBytes, (int)length - HeaderBytes);
        return (char)kind switch
        {
            'F' => body.EndsWith(";"u8) && !body.ContainsAnyExceptInRange((byte)' ', (byte)'~'),
            'A' => body.Length is > 3 and < 256 && _types.Has(Encoding.ASCII.GetString(body[3..])),
            _ => IsFloatParameter(body),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override bool Take(long at, long length)
    {
        ReadOnlySpan<byte> record = Bytes.At(at, (int)length);
        ReadOnlySpan<byte> body = record[HeaderBytes..];
        switch ((char)record[2])
        {
            case 'D' when body.Length >= IdBytes:
                return _subscriptions[ReadUInt16LittleEndian(body)]?.Take(body[IdBytes..]) ?? true;
            case 'F':
                _types.Define(Encoding.ASCII.GetString(body));
                break;
            case 'A' when body.Length > 3:
                Subscribe(
                    instance: body[0],
                    id: ReadUInt16LittleEndian(body[1..]),
                    Encoding.ASCII.GetString(body[3..])
                );
                break;
            case 'P' when IsFloatParameter(body):
                TakeParameter(body);
                break;
            case 'O' when body.Length == 2:
                _dropouts++;
                _droppedMilliseconds += ReadUInt16LittleEndian(body);
                break;
        }

        return true;
    }

    private static void Read(Stream file, Recording recording, Damage damage, Terminal terminal)
    {
        var bytes = new ByteSource(file);
        var scanner = new ULogScanner(bytes, recording);
        using var progress = new Progress(file, terminal);
        long start = FileHeaderBytes;
        long end = bytes.LengthWithoutFilling();

        // PX4 appends its report of a crash wherever the log stopped, which may be within a record.
        foreach (long stop in AppendedOffsets(bytes).Where(offset => offset > start && offset < end).Append(end))
        {
            scanner.Scan(start, stop, damage, progress);
            start = stop;
        }

        recording.Settings = AutopilotSettings.OfPx4(scanner._parameters);
        if (scanner._dropouts > 0)
        {
            recording.Warnings.Add(
                $"the autopilot's logger fell behind {Words.Count(scanner._dropouts, "time")}, "
                    + $"and dropped {scanner._droppedMilliseconds} ms of data."
            );
        }
    }

    // The first record may hold 8 bytes of flags that a reader can ignore, 8 that it cannot, and three offsets.
    private static long[] AppendedOffsets(ByteSource bytes)
    {
        const byte HasAppendedData = 1;
        ReadOnlySpan<byte> record = bytes.At(FileHeaderBytes, HeaderBytes + 40);
        if (record.Length < HeaderBytes + 40 || record[2] != 'B')
            return [];
        ReadOnlySpan<byte> flags = record[HeaderBytes..];
        if (ReadUInt64LittleEndian(flags[8..]) > HasAppendedData)
            throw new UserError(
                "this ULog uses a newer feature than orient knows. Run ulog2csv on it, or update orient."
            );
        return
        [
            ReadInt64LittleEndian(flags[16..]),
            ReadInt64LittleEndian(flags[24..]),
            ReadInt64LittleEndian(flags[32..]),
        ];
    }

    // The length of a key such as "float EKF2_MAG_DECL", the key, and the value.
    private static bool IsFloatParameter(ReadOnlySpan<byte> body) =>
        body.Length > 1 && body.Length == 1 + body[0] + sizeof(float) && body[1..^sizeof(float)].StartsWith("float "u8);

    // The topic whose data starts here, if the record has its size.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Subscription? DataOf(ReadOnlySpan<byte> record)
    {
        if (record is not [_, _, (byte)'D', _, _, ..])
            return null;
        Subscription? subscription = _subscriptions[ReadUInt16LittleEndian(record[HeaderBytes..])];
        return subscription?.Fits(ReadUInt16LittleEndian(record) - IdBytes) == true ? subscription : null;
    }

    private void TakeParameter(ReadOnlySpan<byte> body)
    {
        string name = Encoding.ASCII.GetString(body[(1 + "float ".Length)..^sizeof(float)]);
        if (AutopilotSettings.Needs(name))
            _parameters[name] = ReadSingleLittleEndian(body[^sizeof(float)..]);
    }

    private void Subscribe(int instance, int id, string name)
    {
        if (_types.ShapeOf(name) is not ULogTypes.Shape shape)
            return;
        Field? time = shape.Find("timestamp");
        Tap[] taps = time == null ? [] : Tap.For(Px4Topics.Recipes, name, shape.Find, recording);
        _subscriptions[id] = new Subscription(shape, instance, taps, time, shape.Find("timestamp_sample"));
    }

    /// <summary>A topic that is being logged. Its times are in microseconds.</summary>
    private sealed record Subscription(ULogTypes.Shape Shape, int Instance, Tap[] Taps, Field? Time, Field? SampleTime)
    {
        public bool Fits(int size) => size <= Shape.Size && size >= Shape.Size - Shape.PaddingBytes;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public bool Take(ReadOnlySpan<byte> message)
        {
            if (!Fits(message.Length))
                return false;
            foreach (Tap tap in Taps)
            {
                double microseconds = SampleTime?.In(message) is double sampled and > 0 ? sampled : Time!.In(message);
                tap.Take(message, microseconds / 1e6, Instance);
            }

            return true;
        }
    }
}
