using System.Diagnostics;
using NanoOrientation.Monitor.Live;

namespace NanoOrientation.Monitor.Played;

/// <summary>Plays a recording into a session, at a speed and from a place that the views can change.</summary>
internal sealed class Playback(PlayedRecording recording)
{
    private readonly Lock _lock = new();
    private readonly List<TimedAttitude> _frames = recording.Frames;
    private readonly List<TimedReadings> _readings = recording.Readings;
    private int _nextFrame;
    private int _nextReadings;
    private bool _hasJumped;

    public PlayedRecording Recording => recording;

    public double Start => _frames[0].Seconds;

    public double End => _frames[^1].Seconds;

    public double Position { get; private set; } = recording.Frames[0].Seconds;

    public double Speed
    {
        get;
        set => field = Math.Clamp(value, 0.01, 1000);
    } = 1;

    public bool IsPaused { get; private set; }

    public bool IsAtEnd => _nextFrame == _frames.Count;

    public void Pause(bool isPaused)
    {
        lock (_lock)
        {
            if (!isPaused && IsAtEnd)
                Seek(Start);
            IsPaused = isPaused;
        }
    }

    /// <summary>The readings just before the new place are sent again, since the warnings come from them.</summary>
    public void Seek(double seconds)
    {
        lock (_lock)
        {
            Position = Math.Clamp(seconds, Start, End);
            _nextFrame = FramesDue() - 1;
            _nextReadings = Sorted.CountUpTo(_readings, Position - SensorHealth.SpanSeconds, each => each.Seconds);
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
            SendFrames(session);
            IsPaused |= IsAtEnd;
        }
    }

    private int FramesDue() => Sorted.CountUpTo(_frames, Position, frame => frame.Seconds);

    // No more than a view can use, but always the newest, so that a paused view shows the very sample.
    private void SendFrames(Session session)
    {
        double sentAt = double.NegativeInfinity;
        for (int due = FramesDue(); _nextFrame < due; _nextFrame++)
        {
            TimedAttitude frame = _frames[_nextFrame];
            if (frame.Seconds - sentAt < StreamFeed.ShortestStepSeconds && _nextFrame < due - 1)
                continue;
            sentAt = frame.Seconds;
            session.Add(frame);
        }
    }
}
