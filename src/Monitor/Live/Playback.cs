using System.Diagnostics;
using NanoOrientation.Monitor.Files;
using NanoOrientation.Monitor.Streams;

namespace NanoOrientation.Monitor.Live;

/// <summary>Plays recorded frames into a session, at a speed and from a place that the views can change.</summary>
internal sealed class Playback(List<TimedAttitude> frames)
{
    // After a seek, this much before the new place is sent at once, to fill the chart.
    private const double HistorySeconds = 15;

    private readonly Lock _lock = new();
    private int _next;
    private bool _hasJumped;

    public double Start => frames[0].Seconds;

    public double End => frames[^1].Seconds;

    public double Position { get; private set; } = frames[0].Seconds;

    public double Speed
    {
        get;
        set => field = Math.Clamp(value, 0.01, 1000);
    } = 1;

    public bool IsPaused { get; private set; }

    public bool IsAtEnd => _next == frames.Count;

    /// <summary>Reads a capture into a session, ready to play.</summary>
    public static Playback OfCapture(string path, Session session)
    {
        List<TimedAttitude> frames = [];
        BoardStream stream = session.Stream = new BoardStream();
        stream.Attitude += frames.Add;
        stream.Sample += SampleFollower.To(frames.Add);
        stream.Message += session.AddText;
        using Stream file = InputFile.Open(path);
        Capture.Read(file, path, stream, progress: null);
        return new Playback(frames);
    }

    public void Pause(bool isPaused)
    {
        if (!isPaused && IsAtEnd)
            Seek(Start);
        IsPaused = isPaused;
    }

    public void Seek(double seconds)
    {
        lock (_lock)
        {
            Position = Math.Clamp(seconds, Start, End);
            _next = Math.Min(
                frames.FindIndex(frame => frame.Seconds >= Position - HistorySeconds),
                frames.FindLastIndex(frame => frame.Seconds <= Position)
            );
            _hasJumped = true;
        }
    }

    /// <param name="session">Gets the frames.</param>
    /// <param name="mayEnd">Asked at the last frame: false waits there, for a view that can seek.</param>
    /// <param name="stop">Ends it at any time.</param>
    public void Run(Session session, Func<bool> mayEnd, CancellationToken stop)
    {
        for (var watch = Stopwatch.StartNew(); !stop.WaitHandle.WaitOne(15) && !(IsAtEnd && mayEnd()); )
        {
            lock (_lock)
            {
                if (_hasJumped)
                    session.Jump();
                if (!IsPaused && !_hasJumped)
                    Position = Math.Min(End, Position + watch.Elapsed.TotalSeconds * Speed);
                _hasJumped = false;
                watch.Restart();
                for (; _next < frames.Count && frames[_next].Seconds <= Position; _next++)
                    session.Add(frames[_next]);
                IsPaused |= IsAtEnd;
            }
        }
    }
}
