using System.Diagnostics;

namespace NanoOrientation.Monitor.Live;

/// <summary>Plays a recording into a session, at a speed and from a place that the views can change.</summary>
/// <param name="frames">In order of time, and at least one.</param>
/// <param name="readings">In order of time, if there are any.</param>
internal sealed class Playback(List<TimedAttitude> frames, List<TimedReadings>? readings = null)
{
    private readonly Lock _lock = new();
    private readonly List<TimedReadings> _readings = readings ?? [];
    private int _nextFrame;
    private int _nextReadings;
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

    public bool IsAtEnd => _nextFrame == frames.Count;

    public void Pause(bool isPaused)
    {
        lock (_lock)
        {
            if (!isPaused && IsAtEnd)
                Seek(Start);
            IsPaused = isPaused;
        }
    }

    /// <summary>What lies just before the new place is sent again at once, to fill the plots.</summary>
    public void Seek(double seconds)
    {
        lock (_lock)
        {
            Position = Math.Clamp(seconds, Start, End);
            double from = Position - Session.HistorySeconds;
            int shownFrame = frames.FindLastIndex(frame => frame.Seconds <= Position);
            _nextFrame = Math.Min(frames.FindIndex(frame => frame.Seconds >= from), shownFrame);
            _nextReadings = _readings.FindLastIndex(each => each.Seconds < from) + 1;
            _hasJumped = true;
        }
    }

    /// <param name="session">Gets the frames.</param>
    /// <param name="mayEnd">Asked at the last frame: false waits there, for a view that can seek.</param>
    /// <param name="stop">Ends it at any time.</param>
    public void Run(Session session, Func<bool> mayEnd, CancellationToken stop)
    {
        var watch = Stopwatch.StartNew();
        while (!stop.WaitHandle.WaitOne(15) && !(IsAtEnd && mayEnd()))
        {
            double elapsed = watch.Elapsed.TotalSeconds;
            watch.Restart();
            Advance(session, elapsed);
        }
    }

    /// <summary>Plays on for a span of real time.</summary>
    public void Advance(Session session, double elapsedSeconds)
    {
        lock (_lock)
        {
            if (_hasJumped)
                session.Jump();
            else if (!IsPaused)
                Position = Math.Min(End, Position + elapsedSeconds * Speed);
            _hasJumped = false;

            while (_nextReadings < _readings.Count && _readings[_nextReadings].Seconds <= Position)
                session.Add(_readings[_nextReadings++]);
            while (!IsAtEnd && frames[_nextFrame].Seconds <= Position)
                session.Add(frames[_nextFrame++]);
            IsPaused |= IsAtEnd;
        }
    }
}
