using NanoOrientation.Telemetry;

namespace NanoOrientation.Recordings.Streams;

/// <summary>Reads a board's bytes in whichever format they turn out to be: the firmware's, or a sketch's.</summary>
internal sealed class BoardStream
{
    private readonly StreamDecoder _native = new();
    private readonly MavlinkReader _mavlink = new();
    private readonly SketchReader _sketch;
    private StreamFormat? _checkedFormat;
    private double? _nowSeconds;
    private string _lastSketchLine = "";

    /// <param name="options">What the command line says about a sketch's lines.</param>
    public BoardStream(LogOptions? options = null) =>
        _sketch = new SketchReader(options ?? new LogOptions(), Deliver, Deliver);

    public event Action<TimedAttitude>? Attitude;

    public event Action<SampleFrame>? Sample;

    /// <summary>The firmware's mean readings, about ten a second.</summary>
    public event Action<ReadingsFrame>? Readings;

    /// <summary>The firmware's report on itself.</summary>
    public event Action<BoardInfo>? Reported;

    /// <summary>A message of the firmware's own.</summary>
    public event Action<string>? Message;

    /// <summary>Any other line, such as boot text.</summary>
    public event Action<string>? OtherText;

    /// <summary>For a live stream: gives the time now, for the lines that carry none.</summary>
    public Func<double>? Clock { get; init; }

    /// <summary>Null until something has decoded, and for lines that only a sketch would print.</summary>
    public StreamFormat? Format => _checkedFormat ?? Sketch?.Format;

    /// <summary>The kind of line that is read, if it is one without a check.</summary>
    public SketchKind? Sketch => _checkedFormat == null ? _sketch.Kind : null;

    /// <summary>The format or the kind of line, for the user.</summary>
    public string FormatName => Sketch?.Name ?? Format?.ToString().ToLowerInvariant() ?? "text";

    /// <summary>What had to be assumed about a sketch's lines.</summary>
    public string[] Assumptions => _checkedFormat == null ? _sketch.Assumptions.All : [];

    /// <summary>The units of a sketch's samples.</summary>
    public SampleScaler Scaler => _sketch.Scaler;

    /// <summary>Why a sketch's lines give no frames, if that is known.</summary>
    public string? SketchProblem => _checkedFormat == null ? _sketch.Problem : null;

    /// <summary>Lines that hold nothing of a sketch's frames.</summary>
    public long OtherLines => Signs.UnreadLines - _sketch.EarlyLines;

    public StreamSigns Signs { get; } = new();

    /// <summary>Lines and packets of any kind that have decoded.</summary>
    public long Decoded { get; private set; }

    /// <summary>Attitudes and raw samples.</summary>
    public long Frames { get; private set; }

    public long ReadingsLines { get; private set; }

    public long Bytes => Signs.Bytes;

    /// <summary>True if the bytes are neither text nor anything known.</summary>
    public bool IsNoise => Decoded == 0 && Signs.IsNoise;

    public bool EndsInBootPing => Signs.EndsInBootPing;

    public long LostFrames => Format == StreamFormat.Mavlink ? _mavlink.LostPackets : _native.LostFrames;

    public long DamagedLines => _native.DamagedLines;

    public long Restarts => _native.Restarts;

    public BoardInfo? Info => _native.Info;

    /// <summary>What the firmware said since its last frame, which is how it reports a missing sensor.</summary>
    public string? Complaint { get; private set; }

    public void Push(ReadOnlySpan<byte> bytes)
    {
        _nowSeconds = Clock?.Invoke();
        foreach (byte value in bytes)
        {
            Signs.TakeByte(value);
            if (_checkedFormat is null or StreamFormat.Mavlink)
                TakePacket(value);

            // Some sketches end their lines with a carriage return alone.
            if (_checkedFormat != StreamFormat.Mavlink)
                TakeLine(_native.Push(value == '\r' && _checkedFormat == null ? (byte)'\n' : value));
        }

        if (Clock != null && _checkedFormat == null)
            _sketch.EndBunch();
    }

    /// <summary>Says that no more bytes will come. A last line with no end is read unless it seems cut short.</summary>
    public void End()
    {
        if (_checkedFormat != null)
            return;
        if (_native.Push((byte)'\n') == LineKind.Other)
        {
            SketchText last = SketchText.Parse(_native.Text);
            if (last.EndsLike(_lastSketchLine))
                TakeText(_native.Text);
            else
                Skip(last.Text);
        }

        _sketch.End();
    }

    /// <summary>Why no frames are coming from a board, in words for the user.</summary>
    public string Diagnose() => Diagnosis.OfBoard(this);

    private static TimedAttitude AttitudeOf(AttitudeFrame frame) =>
        new TimedAttitude(frame.TimeSeconds, frame.Attitude, frame.Status).Within(
            frame.TiltUncertaintyRadians,
            frame.HeadingUncertaintyRadians
        );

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
        StreamFormat eitherNative = _checkedFormat ?? StreamFormat.Native;
        switch (kind)
        {
            case LineKind.Attitude:
                Found(StreamFormat.Native);
                Deliver(AttitudeOf(_native.Frame));
                break;
            case LineKind.Sample:
                Found(StreamFormat.Samples);
                Deliver(_native.Sample);
                break;
            case LineKind.Readings:
                Found(eitherNative);
                ReadingsLines++;
                Readings?.Invoke(_native.Readings!);
                break;
            case LineKind.Info:
                Found(eitherNative);
                Reported?.Invoke(_native.Info!);
                break;
            case LineKind.Message:
                Found(eitherNative);
                Complain(_native.Text);
                break;
            case LineKind.Other:
                TakeText(_native.Text);
                break;
        }
    }

    // A sketch's lines have no check, so they are not believed in a stream that has shown a better format.
    private void TakeText(string line)
    {
        SketchText text = SketchText.Parse(line);
        bool mayBeSketch = _checkedFormat == null && line.Length < WireFormat.LongestLine;
        if (MessageOpenings.Match(text.Text))
        {
            Decoded++;
            Complain(text.Text);
        }
        else if (mayBeSketch && _sketch.Read(text, _nowSeconds))
        {
            Decoded++;
            _lastSketchLine = text.Text;
        }
        else
        {
            Skip(text.Text);
        }
    }

    private void Skip(string line)
    {
        if (line.Length == 0)
            return;
        Signs.TakeUnreadLine(line);
        OtherText?.Invoke(line);
    }

    private void Found(StreamFormat format) => (_checkedFormat, Decoded) = (format, Decoded + 1);

    private void Deliver(TimedAttitude attitude)
    {
        (Frames, Complaint) = (Frames + 1, null);
        Attitude?.Invoke(attitude);
    }

    private void Deliver(SampleFrame sample)
    {
        (Frames, Complaint) = (Frames + 1, null);
        Sample?.Invoke(sample);
    }

    private void Complain(string text) => Message?.Invoke(Complaint = text);
}
