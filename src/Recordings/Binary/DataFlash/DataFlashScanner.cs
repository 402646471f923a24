using System.Runtime.CompilerServices;
using NanoOrientation.Recordings.Files;
using NanoOrientation.Recordings.Topics;

namespace NanoOrientation.Recordings.Binary;

/// <summary>
/// Reads ArduPilot's DataFlash log. Each message is the bytes A3 95, a type and its fields. Only the FMT message of
/// that type, which may come anywhere before it, tells its length.
/// </summary>
internal sealed class DataFlashScanner(ByteSource bytes, Recording recording) : RecordScanner(bytes, HeaderBytes)
{
    public static readonly BinaryLog Format = new(
        HasDefinition,
        () =>
            new Recording("ArduPilot's DataFlash log")
            {
                Frame = AttitudeAxes.NorthEastDown,
                Sought = "IMU or ATT messages with a time. The parameter LOG_BITMASK chooses what is logged",
            },
        Read
    );

    private const int HeaderBytes = MessageFormat.HeaderBytes;
    private const byte DefinitionType = 0x80;
    private const int DefinitionLength = 89;

    private readonly Message?[] _messages = new Message?[byte.MaxValue + 1];
    private readonly Dictionary<string, double> _parameters = [];

    private static ReadOnlySpan<byte> DefinitionStart => [0xA3, 0x95, DefinitionType];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override int TakeRun(ReadOnlySpan<byte> ahead)
    {
        int taken = 0;
        while (
            ahead[taken..] is [0xA3, 0x95, not DefinitionType and byte type, ..] && _messages[type] is Message message
        )
        {
            int end = taken + message.Format.Length;
            if (end >= ahead.Length || ahead[end..] is not [0xA3, 0x95, ..])
                break;
            TakeMessage(message, ahead[(taken + HeaderBytes)..end]);
            taken = end;
        }

        return taken;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override long LengthAt(long at, bool isSearching) =>
        Bytes.At(at, HeaderBytes) switch
        {
            [0xA3, 0x95, DefinitionType] => DefinitionLength,
            [0xA3, 0x95, byte type] => _messages[type]?.Format.Length ?? 0,
            _ => 0,
        };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override bool StartsAt(long at) => Bytes.At(at, 2) is [0xA3, 0x95];

    protected override bool ProvesItself(long at, long length) => IsDefinition(Bytes.At(at, (int)length));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override bool Take(long at, long length)
    {
        ReadOnlySpan<byte> record = Bytes.At(at, (int)length);
        ReadOnlySpan<byte> body = record[HeaderBytes..];
        if (record[2] == DefinitionType)
            return Define(MessageFormat.Parse(body));
        TakeMessage(_messages[record[2]]!, body);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TakeMessage(Message message, ReadOnlySpan<byte> body)
    {
        foreach (Tap tap in message.Taps)
            tap.Take(body, message.Time!.In(body), (int)(message.InstanceField?.In(body) ?? message.Instance));
        if (message.HoldsParameters)
            TakeParameter(message.Format, body);
    }

    // A download may lack its first bytes, so the first definition need not be at the very start.
    private static bool HasDefinition(ReadOnlySpan<byte> head)
    {
        for (int at; (at = head.IndexOf(DefinitionStart)) >= 0; head = head[(at + 1)..])
        {
            if (IsDefinition(head[at..]))
                return true;
        }

        return false;
    }

    private static bool IsDefinition(ReadOnlySpan<byte> bytes) =>
        bytes.Length >= DefinitionLength
        && bytes.StartsWith(DefinitionStart)
        && MessageFormat.Parse(bytes[HeaderBytes..]).IsConsistent;

    private static void Read(Stream file, Recording recording, Damage damage, Terminal terminal)
    {
        var bytes = new ByteSource(file);
        var scanner = new DataFlashScanner(bytes, recording);
        using var progress = new Progress(file, terminal);
        scanner.Scan(0, bytes.LengthWithoutFilling(), damage, progress);
        recording.Settings = AutopilotSettings.OfArduPilot(scanner._parameters);
    }

    // Some firmware pads a message beyond its fields, so a definition need not be consistent to be of use.
    private bool Define(MessageFormat format)
    {
        bool wouldSpoilSoundOne = !format.IsConsistent && _messages[format.Type] is { Format.IsConsistent: true };
        if (format.Length < HeaderBytes || wouldSpoilSoundOne)
            return false;

        (string name, int instance) = ArduPilotMessages.Identify(format.Name);
        Field? time = ArduPilotMessages.TimeOf(name, format.Find);
        Tap[] taps = time == null ? [] : Tap.For(ArduPilotMessages.Recipes, name, format.Find, recording);
        _messages[format.Type] = new Message(format, taps, time, format.Find("I"), instance, name == "PARM");
        return true;
    }

    private void TakeParameter(MessageFormat format, ReadOnlySpan<byte> body)
    {
        if (
            format.Offsets.GetValueOrDefault("Name") is not (int offset, 'N')
            || format.Find("Value") is not Field value
        )
            return;
        string name = MessageFormat.TextIn(body.Slice(offset, 16));
        if (AutopilotSettings.Needs(name))
            _parameters[name] = value.In(body);
    }

    private sealed record Message(
        MessageFormat Format,
        Tap[] Taps,
        Field? Time,
        Field? InstanceField,
        int Instance,
        bool HoldsParameters
    );
}
