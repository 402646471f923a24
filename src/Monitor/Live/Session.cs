using System.Diagnostics;
using NanoOrientation.Monitor.Played;
using NanoOrientation.Recordings.Streams;
using NanoOrientation.Telemetry;

namespace NanoOrientation.Monitor.Live;

/// <summary>An attitude as the views show it.</summary>
/// <param name="Frame">With yaw zeroed, if that was asked for.</param>
/// <param name="Truth">The simulation's truth or the file's own attitude, if any, turned likewise.</param>
/// <param name="HeadingDegrees">The compass heading, which no zeroing changes; null while yaw is relative.</param>
internal readonly record struct Shown(TimedAttitude Frame, Rotation? Truth, double? HeadingDegrees)
{
    public Shown TurnedBy(Rotation turn) =>
        new(
            Frame with
            {
                Attitude = turn * Frame.Attitude,
            },
            Truth is Rotation truth ? turn * truth : null,
            HeadingDegrees
        );
}

/// <summary>What one source writes and any number of views read.</summary>
internal sealed class Session : IDisposable
{
    private const double StaleSeconds = 1.2;

    private readonly Lock _zeroLock = new();
    private readonly Stopwatch _watch = Stopwatch.StartNew();
    private Rotation _zero;
    private double _receivedAt = double.NegativeInfinity;

    /// <summary>Each frame as it came, on the source's thread.</summary>
    public event Action<TimedAttitude>? Received;

    /// <summary>Each of the firmware's readings lines, from every stream in turn, on the source's thread.</summary>
    public event Action<ReadingsFrame>? ReadingsReceived;

    /// <summary>Something that the user should be told once.</summary>
    public event Action<string>? Noticed;

    /// <summary>Where the frames come from, in words.</summary>
    public string Source { get; set; } = "";

    /// <summary>Why there are none, if the source knows.</summary>
    public string? Problem { get; set; }

    public SourceOptions Options { get; init; } = new();

    /// <summary>The vehicle to draw, whatever the board reports.</summary>
    public Vehicle? Model { get; init; }

    public Func<double, Rotation>? Truth { get; init; }

    /// <summary>What the views call the attitude that ours is compared with.</summary>
    public string TruthName => Playback?.Recording.Reference?.Name ?? "truth";

    /// <summary>True once the user has zeroed yaw.</summary>
    public bool IsYawZeroed { get; private set; }

    /// <summary>For a simulated board: the load that a real one is estimated to have, in percent.</summary>
    public int? EstimatedLoad { get; set; }

    /// <summary>Null unless the source is a file.</summary>
    public Playback? Playback { get; set; }

    /// <summary>What comes of the stream being read, if the source has one.</summary>
    public StreamFeed? Feed { get; private set; }

    public BoardStream? Stream => Feed?.Stream;

    public BoardRecord Board { get; } = new();

    public History<Shown> Frames { get; } = new(6144);

    public History<TimedReadings> Readings { get; } = new(1024);

    public DeviceText DeviceText { get; } = new();

    public Recorder Recorder { get; } = new();

    /// <summary>The time since the session began.</summary>
    public double Seconds => _watch.Elapsed.TotalSeconds;

    public bool IsStale => Playback == null && Seconds - Volatile.Read(ref _receivedAt) > StaleSeconds;

    public Shown? Latest => Frames.TryGetLatest(out Shown latest) ? latest : null;

    /// <summary>A live stream whose frames and text come here.</summary>
    public BoardStream NewStream()
    {
        var stream = new BoardStream(Options.Lines) { Clock = () => Seconds };
        stream.OtherText += DeviceText.Add;
        stream.Readings += readings => ReadingsReceived?.Invoke(readings);
        Follow(new StreamFeed(stream, Options, Add, Add));
        return stream;
    }

    /// <summary>Takes the board's reports and messages from a stream, wherever its frames go.</summary>
    public void Follow(StreamFeed feed)
    {
        feed.Stream.Message += DeviceText.Add;
        Board.Follow(feed.Stream);
        Feed = feed;
    }

    /// <summary>For a file that turned out to be better read as a log.</summary>
    public void StopFollowing() => Feed = null;

    public void Add(TimedAttitude frame)
    {
        Rotation? truth = Truth?.Invoke(frame.Seconds) ?? Playback?.Recording.Reference?.At(frame.Seconds);
        var shown = new Shown(frame, truth, frame.HeadingDegrees);
        lock (_zeroLock)
            Frames.Add(shown.TurnedBy(_zero), frame.Seconds);
        Volatile.Write(ref _receivedAt, Seconds);
        Received?.Invoke(frame);
    }

    public void Add(TimedReadings readings) => Readings.Add(readings, readings.Seconds);

    public void Notice(string text) => Noticed?.Invoke(text);

    /// <summary>Tells the views that what comes next does not follow from what came before.</summary>
    public void Jump()
    {
        Frames.Jump();
        Readings.Jump();
    }

    /// <summary>In the views only: recordings and MAVLink keep the board's own yaw.</summary>
    public void ZeroYaw()
    {
        lock (_zeroLock)
        {
            if (Latest is not Shown latest)
                return;
            double yaw = latest.Frame.Attitude.ToEulerAngles().YawRadians;
            Rotation turn = Rotation.CreateFromAxisAngle(Vector3D.UnitZ, -yaw);
            _zero = turn * _zero;
            Frames.Add(latest.TurnedBy(turn), latest.Frame.Seconds);
            Playback?.Recording.TurnYaw(-double.RadiansToDegrees(yaw));
            IsYawZeroed = true;
        }
    }

    public void Dispose() => Recorder.Dispose();
}
