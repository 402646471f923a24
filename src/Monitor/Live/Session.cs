using NanoOrientation.Monitor.Streams;

namespace NanoOrientation.Monitor.Live;

/// <summary>
/// An attitude as the views show it: with the heading zeroed if asked, and beside the truth if that is known.
/// </summary>
internal readonly record struct Shown(TimedAttitude Frame, Rotation? Truth);

/// <summary>
/// What one source writes and any number of views read. A view takes copies at its own pace from a bounded history,
/// so none can hold the source up.
/// </summary>
internal sealed class Session : IDisposable
{
    private const int FramesKept = 2048,
        LinesKept = 6;

    private readonly Lock _lock = new();
    private readonly Shown[] _frames = new Shown[FramesKept];
    private readonly Queue<string> _lines = [];
    private readonly System.Diagnostics.Stopwatch _watch = System.Diagnostics.Stopwatch.StartNew();
    private Rotation _zero;
    private long _count,
        _jumpedAt,
        _receivedAt;

    /// <summary>Each frame as it came, on the source's thread.</summary>
    public event Action<TimedAttitude>? Received;

    /// <summary>Something that the user should be told once.</summary>
    public event Action<string>? Noticed;

    /// <summary>Where the frames come from, in words.</summary>
    public string Source { get; set; } = "";

    /// <summary>Why there are none, if the source knows.</summary>
    public string? Problem { get; set; }

    /// <summary>The stream being read, if the source has one.</summary>
    public BoardStream? Stream { get; set; }

    public Func<double, Rotation>? Truth { get; init; }

    /// <summary>For a simulated board: the load that a real one is estimated to have, in percent.</summary>
    public int? EstimatedLoad { get; set; }

    /// <summary>Null unless the source is a file.</summary>
    public Playback? Playback { get; set; }

    public Recorder Recorder { get; } = new();

    /// <summary>The time since the session began.</summary>
    public double Seconds => _watch.Elapsed.TotalSeconds;

    public bool IsStale =>
        Playback == null && (_count == 0 || Environment.TickCount64 - Volatile.Read(ref _receivedAt) > 1200);

    /// <summary>The last few lines of text from the device.</summary>
    public string[] DeviceText
    {
        get
        {
            lock (_lock)
                return [.. _lines];
        }
    }

    public Shown? Latest
    {
        get
        {
            lock (_lock)
                return _count == 0 ? null : _frames[(_count - 1) % FramesKept];
        }
    }

    /// <summary>
    /// A stream whose frames and text come here. Raw samples are put through an estimator on the way.
    /// </summary>
    public BoardStream NewStream()
    {
        var stream = new BoardStream { Clock = () => Seconds };
        stream.Attitude += Add;
        stream.Sample += SampleFollower.To(Add);
        stream.Message += AddText;
        stream.OtherText += AddText;
        return Stream = stream;
    }

    public void Add(TimedAttitude frame)
    {
        lock (_lock)
        {
            if (_count > 0 && frame.Seconds < _frames[(_count - 1) % FramesKept].Frame.Seconds)
                _jumpedAt = _count;
            _frames[_count++ % FramesKept] = new Shown(
                frame with
                {
                    Attitude = _zero * frame.Attitude,
                },
                Truth == null ? null : _zero * Truth(frame.Seconds)
            );
            _receivedAt = Environment.TickCount64;
        }

        Received?.Invoke(frame);
    }

    public void AddText(string line)
    {
        lock (_lock)
        {
            if (_lines.LastOrDefault() != line)
                _lines.Enqueue(line);
            if (_lines.Count > LinesKept)
                _lines.Dequeue();
        }
    }

    public void Notice(string text) => Noticed?.Invoke(text);

    /// <summary>Tells the views that the next frames do not follow from those before.</summary>
    public void Jump()
    {
        lock (_lock)
            _jumpedAt = _count;
    }

    /// <summary>
    /// The frames since a view last asked, or as many of them as are kept. True if they replace what it had.
    /// </summary>
    public bool Take(ref long cursor, out Shown[] frames)
    {
        lock (_lock)
        {
            long first = Math.Max(Math.Max(cursor, _jumpedAt), _count - FramesKept);
            bool replaces = first < _count && (first > cursor || first == _jumpedAt);
            frames = [.. Enumerable.Range(0, (int)(_count - first)).Select(i => _frames[(first + i) % FramesKept])];
            if (frames.Length > 0)
                cursor = _count;
            return replaces;
        }
    }

    /// <summary>In the views only: recordings and MAVLink keep the board's own heading.</summary>
    public void ZeroHeading()
    {
        lock (_lock)
        {
            if (Latest is not Shown latest)
                return;
            Rotation turn = Rotation.CreateFromAxisAngle(
                Vector3D.UnitZ,
                -latest.Frame.Attitude.ToEulerAngles().YawRadians
            );
            _zero = turn * _zero;
            _frames[_count++ % FramesKept] = new Shown(
                latest.Frame with
                {
                    Attitude = turn * latest.Frame.Attitude,
                },
                latest.Truth is Rotation truth ? turn * truth : null
            );
        }
    }

    public void Dispose() => Recorder.Dispose();
}
