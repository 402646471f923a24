using System.Collections.Concurrent;
using System.Diagnostics;
using NanoOrientation.Firmware;
using NanoOrientation.Monitor.Live;
using NanoOrientation.Recordings.Streams;
using NanoOrientation.Telemetry;

namespace NanoOrientation.Monitor.Calibration;

/// <summary>Carries a board's readings from the port's thread to the guide's, so that a slow fit loses none.</summary>
internal sealed class BoardFeed(SerialSource source) : IDisposable
{
    private const double StaleSeconds = 1.5;
    private const int MostWaiting = 600,
        FramesWithoutReadings = 50;

    private readonly Session _session = new();
    private readonly BlockingCollection<ReadingsFrame> _waiting = new(MostWaiting);
    private readonly CancellationTokenSource _release = new();
    private readonly ManualResetEventSlim _released = new();
    private readonly Stopwatch _sinceReading = new();
    private int _framesSinceReading;
    private BoardStream? _followed;

    public string Source => _session.Source;

    public BoardInfo? Info => _session.Board.Info;

    /// <summary>The firmware's message about a settings file that it cannot use.</summary>
    public string? SettingsProblem { get; private set; }

    /// <summary>Whether a reading has come lately.</summary>
    public bool IsLive => _sinceReading.IsRunning && _sinceReading.Elapsed.TotalSeconds < StaleSeconds;

    /// <summary>Why none has; null if it is too early to say.</summary>
    public string? Problem =>
        _session.Problem
        ?? (
            _framesSinceReading > FramesWithoutReadings
                ? "The board sends no sensor readings. Turn them on with `orient configure --readings on "
                    + "--format native`, or update it with `orient flash`."
                : null
        );

    /// <summary>Whether <see cref="Run"/> has ended with an error, which says all that there is to say.</summary>
    public bool HasFailed { get; private set; }

    /// <summary>Reads the port until it is released, and returns only at the stop.</summary>
    public void Run(CancellationToken stop)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(stop, _release.Token);
        _session.Received += _ => _framesSinceReading++;
        _session.ReadingsReceived += frame =>
        {
            _framesSinceReading = 0;
            FollowMessages();
            while (!either.IsCancellationRequested && !_waiting.TryAdd(frame, 100)) { }
        };
        try
        {
            source.Run(_session, either.Token);
        }
        catch
        {
            HasFailed = true;
            throw;
        }
        finally
        {
            _released.Set();
        }

        stop.WaitHandle.WaitOne();
    }

    /// <summary>The readings that have come. If there is none, it waits a moment for one.</summary>
    public List<ReadingsFrame> Take()
    {
        List<ReadingsFrame> frames = [];
        while (frames.Count < MostWaiting && _waiting.TryTake(out ReadingsFrame? frame, frames.Count == 0 ? 100 : 0))
            frames.Add(frame);
        if (frames.Count > 0)
            _sinceReading.Restart();
        return frames;
    }

    /// <summary>Returns once the port is closed.</summary>
    public void ReleasePort()
    {
        _release.Cancel();
        _released.Wait();
    }

    public void Dispose()
    {
        _session.Dispose();
        _waiting.Dispose();
        _release.Dispose();
        _released.Dispose();
    }

    // Each connection has a stream of its own.
    private void FollowMessages()
    {
        if (_session.Stream == _followed)
            return;
        (_followed, SettingsProblem) = (_session.Stream, null);
        _followed!.Message += message =>
        {
            if (message.StartsWith(StartupSettings.ProblemOpening, StringComparison.Ordinal))
                SettingsProblem = message;
        };
    }
}
