using NanoOrientation.Monitor.Live;

namespace NanoOrientation.Monitor.Played;

/// <summary>All that is known of a played file, at its full rate.</summary>
internal sealed class PlayedRecording
{
    private readonly SensorSeries _sensors;

    /// <param name="frames">In order of time, and at least one.</param>
    /// <param name="readings">In order of time, if there are any.</param>
    /// <param name="sensors">What the sensors' plots draw.</param>
    /// <param name="reference">Null if the file has none.</param>
    public PlayedRecording(
        List<TimedAttitude> frames,
        List<TimedReadings> readings,
        SensorSeries sensors,
        ReferenceTrack? reference
    )
    {
        (Frames, Readings, _sensors, Reference) = (frames, readings, sensors, reference);
        foreach (TimedAttitude frame in frames)
            AddRows(frame);
        Marks = Played.Marks.Find(frames, readings, Attitude.Holes());
    }

    public List<TimedAttitude> Frames { get; }

    public List<TimedReadings> Readings { get; }

    public ReferenceTrack? Reference { get; }

    public List<Mark> Marks { get; }

    /// <summary>Rises whenever what the plots draw has changed.</summary>
    public int Revision { get; private set; }

    /// <summary>In degrees, as the reference's lines are too.</summary>
    public Series Attitude { get; } = new("roll", "pitch", "yaw");

    /// <summary>By the names that Page/protocol.ts gives them. A series that the file lacks has no rows.</summary>
    public Dictionary<string, Series> AllSeries =>
        new()
        {
            ["attitude"] = Attitude,
            ["uncertainty"] = Uncertainties,
            ["reference"] = ReferenceAngles,
            ["error"] = Errors,
            ["gyro"] = _sensors.Gyro,
            ["accelerometer"] = _sensors.Accelerometer,
            ["magnetometer"] = _sensors.Magnetometer,
        };

    private Series Uncertainties { get; } = new("tilt", "heading");

    private Series ReferenceAngles { get; } = new("roll", "pitch", "yaw");

    private Series Errors { get; } = new("tilt", "heading");

    /// <summary>Turns the plotted yaw, as zeroing turns the rest of the views.</summary>
    public void TurnYaw(double degrees)
    {
        float Turned(float yaw) => (float)Math.IEEERemainder(yaw + degrees, 360);
        Attitude.Change("yaw", Turned);
        ReferenceAngles.Change("yaw", Turned);
        Revision++;
    }

    private static void AddAngles(Series series, double seconds, Rotation attitude)
    {
        EulerAngles angles = attitude.ToEulerAngles();
        series.Add(seconds, (float)angles.RollDegrees, (float)angles.PitchDegrees, (float)angles.YawDegrees);
    }

    private void AddRows(TimedAttitude frame)
    {
        AddAngles(Attitude, frame.Seconds, frame.Attitude);
        if (Uncertainty.Of(frame) is Uncertainty bound)
            Uncertainties.Add(frame.Seconds, (float)bound.TiltDegrees, (float)bound.HeadingDegrees);
        if (Reference?.At(frame.Seconds) is not Rotation reference)
            return;

        AddAngles(ReferenceAngles, frame.Seconds, reference);
        var error = Difference.Between(frame.Attitude, reference);
        Errors.Add(frame.Seconds, (float)error.TiltDegrees, (float)Math.Abs(error.YawDegrees));
    }
}
