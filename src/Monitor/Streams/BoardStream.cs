using System.Text.RegularExpressions;
using NanoOrientation.Telemetry;

namespace NanoOrientation.Monitor.Streams;

/// <summary>The formats that the firmware can send.</summary>
internal enum StreamFormat
{
    Native,
    Mavlink,
    Teleplot,
    Adafruit,
    Plotter,

    /// <summary>Raw samples in the native format.</summary>
    Samples,
}

/// <summary>
/// Reads a board's bytes in whichever format they turn out to be, and can say why if they are in none.
/// </summary>
internal sealed partial class BoardStream
{
    // What follows the mark in a ping: the rest of a 32-byte header, and two words.
    private const int PingTailBytes = 33;

    private static readonly byte[] DebuggerMark = "NFPKTV1"u8.ToArray();

    private readonly StreamDecoder _native = new();
    private readonly MavlinkReader _mavlink = new();
    private readonly ViewerReader _viewer = new();
    private long _bytes,
        _textBytes,
        _debuggerPackets,
        _bytesAtMark,
        _newerLines;
    private int _markMatched;
    private string _lastText = "";

    public event Action<TimedAttitude>? Attitude;

    public event Action<SampleFrame>? Sample;

    /// <summary>A message of the firmware's own.</summary>
    public event Action<string>? Message;

    /// <summary>Any other line, such as boot text.</summary>
    public event Action<string>? OtherText;

    /// <summary>Null until something has decoded.</summary>
    public StreamFormat? Format { get; private set; }

    /// <summary>Lines and packets of any kind that have decoded.</summary>
    public long Decoded { get; private set; }

    /// <summary>Attitudes and raw samples.</summary>
    public long Frames { get; private set; }

    public long Bytes => _bytes;

    /// <summary>True if the bytes are neither text nor anything known.</summary>
    public bool IsNoise => Decoded + _debuggerPackets == 0 && _textBytes < 0.85 * _bytes;

    /// <summary>True if nothing has followed the one packet that nanoFramework sends at every boot.</summary>
    public bool EndsInBootPing => _debuggerPackets == 1 && _bytes - _bytesAtMark <= PingTailBytes;

    public long LostFrames => Format == StreamFormat.Mavlink ? _mavlink.LostPackets : _native.LostFrames;

    public long DamagedLines => _native.DamagedLines;

    public long Restarts => _native.Restarts;

    public BoardInfo? Info => _native.Info;

    /// <summary>What the firmware said since its last frame, which is how it reports a missing sensor.</summary>
    public string? Complaint { get; private set; }

    /// <summary>
    /// For the formats that carry no time: gives the time now. Without it, they are taken to come at the firmware's
    /// default rate.
    /// </summary>
    public Func<double>? Clock
    {
        init => _viewer.Clock = value;
    }

    public void Push(ReadOnlySpan<byte> bytes)
    {
        foreach (byte value in bytes)
        {
            _bytes++;
            if (value is (>= 32 and < 127) or 9 or 10 or 13)
                _textBytes++;
            _markMatched =
                value == DebuggerMark[_markMatched] ? _markMatched + 1
                : value == DebuggerMark[0] ? 1
                : 0;
            if (_markMatched == DebuggerMark.Length)
                (_markMatched, _debuggerPackets, _bytesAtMark) = (0, _debuggerPackets + 1, _bytes);
            if (Format is null or StreamFormat.Mavlink)
                TakePacket(value);
            if (Format != StreamFormat.Mavlink)
                TakeLine(_native.Push(value));
        }
    }

    /// <summary>Why no frames are coming, in words for the user.</summary>
    public string Diagnose()
    {
        if (EndsInBootPing)
            return "nanoFramework has started, but its application did not load. Deploy it again, with package versions that match the board's firmware.";
        if (Complaint != null)
            return "The board says: " + Complaint;
        if (_bytes == 0)
            return "Silence: not a byte has come. Check that the firmware is deployed and the cable carries data, then press the board's reset button.";

        // nanoFramework sends one packet at every boot.
        if (_debuggerPackets > 1)
            return "The board is talking to a debugger (NFPKTV1 packets), which silences its stream. Close nanoff, quit Visual Studio or choose its Disable Device Watchers, then reset the board.";
        if (_newerLines > 2)
            return "The board sends a newer version of the format. Update orient.";
        if (Format != null)
            return "The board is there, but sends no frames. Press its reset button.";
        if (IsNoise)
            return "Only noise has come, which means a wrong baud rate. nanoFramework's is 921600, or 115200 on some boards.";
        return _native.DamagedLines > 2
            ? "Frames come, but all are damaged. Try another cable, and close any other program that reads the port."
            : $"Text comes, but no frames. Is the NanoOrientation firmware deployed? The last line was: {_lastText}";
    }

    private void TakePacket(byte value)
    {
        for (MavlinkReader.Kind kind = _mavlink.Push(value); kind != MavlinkReader.Kind.None; kind = _mavlink.Next())
        {
            Found(StreamFormat.Mavlink);
            if (kind == MavlinkReader.Kind.Attitude)
                Deliver(_mavlink.Attitude);
            if (kind == MavlinkReader.Kind.Text)
                Complain(_mavlink.Text);
        }
    }

    private void TakeLine(LineKind kind)
    {
        switch (kind)
        {
            case LineKind.Attitude:
                Found(StreamFormat.Native);
                Deliver(new TimedAttitude(_native.Frame.TimeSeconds, _native.Frame.Attitude, _native.Frame.Status));
                break;
            case LineKind.Sample:
                Found(StreamFormat.Samples);
                (Frames, Complaint) = (Frames + 1, null);
                Sample?.Invoke(_native.Sample);
                break;
            case LineKind.Info or LineKind.Message:
                Found(Format == StreamFormat.Samples ? StreamFormat.Samples : StreamFormat.Native);
                if (kind == LineKind.Message)
                    Complain(_native.Text);
                break;
            case LineKind.Other:
                TakeText(_native.Text);
                break;
        }
    }

    // The viewers' formats have no check, so they are not believed in a stream that has shown a better one.
    private void TakeText(string line)
    {
        if (
            Format is not (StreamFormat.Native or StreamFormat.Samples)
            && _viewer.TryRead(line, out StreamFormat format, out TimedAttitude? attitude)
        )
        {
            Found(format);
            if (attitude != null)
                Deliver(attitude.Value);
        }
        else if (MessageOpenings.Match(line))
        {
            Decoded++;
            Complain(line);
        }
        else
        {
            if (NewerLine().IsMatch(line))
                _newerLines++;
            OtherText?.Invoke(_lastText = line);
        }
    }

    private void Found(StreamFormat format) => (Format, Decoded) = (format, Decoded + 1);

    private void Deliver(TimedAttitude attitude)
    {
        (Frames, Complaint) = (Frames + 1, null);
        Attitude?.Invoke(attitude);
    }

    private void Complain(string text) => Message?.Invoke(Complaint = text);

    [GeneratedRegex(@"^\$[ASIM][2-9]")]
    private static partial Regex NewerLine();
}
