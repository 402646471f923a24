using NanoOrientation.Monitor.Live;
using NanoOrientation.Recordings.Logs;

namespace NanoOrientation.Monitor.Played;

/// <summary>Collects what is read from a file, or worked out from it, into a recording.</summary>
internal sealed class RecordingBuilder
{
    private readonly List<TimedAttitude> _frames = [];
    private readonly List<TimedReadings> _readings = [];
    private readonly SensorSeries _sensors = new();
    private readonly SampleAverager _averager = new();
    private double _sampledAt = double.NegativeInfinity;

    public bool HasFrames => _frames.Count > 0;

    /// <summary>The file's own attitude, if it has one beside ours.</summary>
    public Reference? Reference { get; set; }

    public void Add(TimedAttitude frame) => _frames.Add(frame);

    /// <summary>Mean readings show the sensors' health. They are plotted only where there are no samples.</summary>
    public void Add(TimedReadings readings)
    {
        _readings.Add(readings);
        if (readings.Seconds - _sampledAt > StreamFeed.LapseSeconds)
            _sensors.Add(readings.Seconds, readings.AngularRate, readings.Acceleration, readings.MagneticField);
    }

    public void Add(SensorSample sample)
    {
        _sampledAt = sample.Seconds;
        _sensors.Add(sample.Seconds, sample.Rate, sample.Force, sample.Field);
    }

    /// <summary>For a sensor log, which has no mean readings of its own.</summary>
    public void AddAndAverage(SensorSample sample)
    {
        Add(sample);
        if (_averager.Add(sample, gyroRange: null, accelerometerRange: null) is TimedReadings readings)
            Add(readings);
    }

    /// <summary>It needs a frame.</summary>
    public PlayedRecording Build()
    {
        List<TimedAttitude> frames = InOrder(_frames, frame => frame.Seconds);
        ReferenceTrack? track = Reference == null ? null : new(Reference, frames);
        return new PlayedRecording(frames, InOrder(_readings, each => each.Seconds), _sensors, track);
    }

    // A capture that mixes two sources of time, as samples and then attitudes, may step back where they meet.
    private static List<T> InOrder<T>(List<T> items, Func<T, double> seconds)
    {
        bool stepsBack = items.Zip(items.Skip(1), (a, b) => seconds(b) < seconds(a)).Contains(true);
        return stepsBack ? [.. items.OrderBy(seconds)] : items;
    }
}
