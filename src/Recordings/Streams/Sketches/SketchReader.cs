using NanoOrientation.Telemetry;

namespace NanoOrientation.Recordings.Streams;

/// <summary>
/// Reads the lines of Arduino sketches, and those that the firmware writes for other people's viewers. Attitudes and
/// samples each pass through a choice of kind and a clock, and samples are then scaled.
/// </summary>
internal sealed class SketchReader
{
    private readonly NamedValues _names;
    private readonly ValueGatherer _gatherer;
    private readonly KindChoice _attitudeChoice;
    private readonly KindChoice _sampleChoice;
    private readonly SketchClock _attitudeClock;
    private readonly SketchClock _sampleClock;

    public SketchReader(LogOptions options, Action<TimedAttitude> passAttitude, Action<SampleFrame> passSample)
    {
        _names = new NamedValues(options.Columns);
        _gatherer = new ValueGatherer(UnitFlag.Parse(Role.T, options.TimeUnit, "--time-unit")?.Name);
        Scaler = new SampleScaler(options, Assumptions, passSample);
        _attitudeClock = new SketchClock(options.RateHertz, Assumptions, (frame, seconds) =>
        {
            Kind = frame.Kind;
            passAttitude(new TimedAttitude(seconds, ((SketchAttitude)frame).Attitude));
        });
        _sampleClock = new SketchClock(options.RateHertz, Assumptions, (frame, seconds) =>
        {
            Kind ??= frame.Kind;
            Scaler.Take((SketchSample)frame, seconds);
        });
        _attitudeChoice = new KindChoice(_attitudeClock.Take);
        _sampleChoice = new KindChoice(_sampleClock.Take);
    }

    /// <summary>The kind of line that is being followed; null until one is.</summary>
    public SketchKind? Kind { get; private set; }

    public Assumptions Assumptions { get; } = new();

    public SampleScaler Scaler { get; }

    /// <summary>Why lines that look like a sketch's give no frames, if that is known.</summary>
    public string? Problem => Scaler.Problem ?? _names.Problem ?? (Kind == null ? _gatherer.Problem : null);

    /// <summary>Lines with parts of a frame that came before a sketch was recognised.</summary>
    public long EarlyLines { get; private set; }

    /// <summary>True if the line holds an attitude, a sample or a part of one.</summary>
    /// <param name="line">A line of text.</param>
    /// <param name="nowSeconds">For a live stream, the time now.</param>
    public bool Read(SketchText line, double? nowSeconds)
    {
        double? arrival = nowSeconds ?? line.StampSeconds;
        string text = line.Text;
        if ((TaggedLine.Parse(text) ?? TeleplotLine.ParseBox(text)) is SketchFrame whole)
        {
            Pass(whole, arrival);
            return true;
        }

        (string labelled, double? seconds) = TeleplotLine.ParseValue(text) ?? (line.Indented, null);
        _gatherer.Seconds = seconds ?? _gatherer.Seconds;
        List<NamedValue> values = _names.Parse(labelled);
        if (values.Count == 0)
        {
            // A file with a header is a table, which the log reader takes and can judge by all of its rows.
            if (nowSeconds != null)
                _names.TakeHeader(text);
            return false;
        }

        bool hasFrame = false;
        foreach (SketchFrame frame in _gatherer.Take(values))
        {
            Pass(frame, arrival);
            hasFrame = true;
        }

        if (hasFrame && _gatherer.HasHeading)
            Assumptions.Add("heading", "the heading is taken to be a yaw, which counts anticlockwise (--columns)");
        if (!hasFrame && values.Exists(value => double.IsNaN(value.Value)))
            return false;

        // A stray label in boot text or noise is no sign of a sketch.
        bool isSketch = hasFrame || Kind != null;
        if (!isSketch)
            EarlyLines++;
        return isSketch;
    }

    /// <summary>Passes on the lines that a live stream has just received together.</summary>
    public void EndBunch()
    {
        _attitudeClock.EndBunch();
        _sampleClock.EndBunch();
    }

    /// <summary>Passes on whatever was waiting for more lines.</summary>
    public void End()
    {
        _attitudeChoice.End();
        _attitudeClock.End();
        _sampleChoice.End();
        _sampleClock.End();
        Scaler.End();
    }

    private void Pass(SketchFrame frame, double? arrival)
    {
        KindChoice choice = frame is SketchAttitude ? _attitudeChoice : _sampleChoice;
        choice.Take(frame with { OwnSeconds = _gatherer.Seconds, ArrivalSeconds = arrival });
    }
}
