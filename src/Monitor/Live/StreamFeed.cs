using NanoOrientation.Recordings.Streams;
using NanoOrientation.Telemetry;

namespace NanoOrientation.Monitor.Live;

/// <summary>
/// Turns a stream into what the views show: attitudes and readings. Whichever of them it does not send is made from its
/// raw samples.
/// </summary>
internal sealed class StreamFeed
{
    // No view is served by more attitudes than about 60 a second.
    public const double ShortestStepSeconds = 0.015;

    // What has not come for this long is no longer being sent.
    public const double LapseSeconds = 1.5;

    private readonly SourceOptions _options;
    private readonly Action<TimedAttitude> _showAttitude;
    private readonly Action<TimedReadings> _showReadings;
    private readonly SampleAverager _averager = new();
    private double _sentAttitudeAt = double.NegativeInfinity;
    private double _sentReadingsAt = double.NegativeInfinity;
    private double _shownAt = double.NegativeInfinity;

    public StreamFeed(
        BoardStream stream,
        SourceOptions options,
        Action<TimedAttitude> showAttitude,
        Action<TimedReadings> showReadings
    )
    {
        (Stream, _options, _showAttitude, _showReadings) = (stream, options, showAttitude, showReadings);
        Follower = new SampleFollower(options.Calibration);
        stream.Attitude += TakeAttitude;
        stream.Readings += TakeReadings;
        stream.Sample += TakeSample;
    }

    public BoardStream Stream { get; }

    public SampleFollower Follower { get; }

    /// <summary>For a file that is kept whole. It gets every raw sample, and no attitude is left out.</summary>
    public Action<SensorSample>? KeepSample { get; init; }

    /// <summary>True if the attitude that is shown is worked out here, and not by the source.</summary>
    public bool IsEstimating { get; private set; }

    private void TakeAttitude(TimedAttitude frame)
    {
        _sentAttitudeAt = frame.Seconds;
        IsEstimating = false;
        _showAttitude(frame);
    }

    private void TakeReadings(ReadingsFrame frame)
    {
        _sentReadingsAt = frame.TimeSeconds;
        _showReadings(TimedReadings.Of(frame));
    }

    private void TakeSample(SampleFrame sample)
    {
        double seconds = sample.TimeSeconds;
        double? gyroRange = Stream.Scaler.GyroRange;
        Vector3D? field = sample.HasMagneticField ? sample.MagneticField : null;
        var row = new SensorSample(
            seconds,
            StepSeconds: 0,
            HasRestarted: false,
            sample.AngularRate,
            sample.Acceleration,
            field
        );
        KeepSample?.Invoke(row);
        if (seconds - _sentReadingsAt > LapseSeconds)
        {
            if (_averager.Add(row, gyroRange, Stream.Scaler.AccelerometerRange) is TimedReadings readings)
                _showReadings(readings);
        }

        // A sketch's attitudes and samples are timed apart, so their times cannot be compared.
        bool sendsAttitudes =
            Stream.Sketch != null ? double.IsFinite(_sentAttitudeAt) : seconds - _sentAttitudeAt < LapseSeconds;
        IsEstimating = !sendsAttitudes;
        if (sendsAttitudes)
            return;
        Follower.Configure(_options.Vehicle ?? Stream.Info?.Vehicle ?? Vehicle.General, gyroRange);
        TimedAttitude frame = Follower.Follow(sample);
        if (KeepSample == null && Math.Abs(seconds - _shownAt) < ShortestStepSeconds)
            return;
        _shownAt = seconds;
        _showAttitude(frame);
    }
}
