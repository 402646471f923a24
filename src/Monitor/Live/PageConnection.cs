using NanoOrientation.Monitor.Played;

namespace NanoOrientation.Monitor.Live;

/// <summary>The talk with one browser that shows the attitude. Page/protocol.ts has the other end.</summary>
internal sealed class PageConnection(Session session) : IPageTalk
{
    private readonly RecordingPlots? _plots = session.Playback is Playback played ? new(played.Recording) : null;
    private long _frameCursor;
    private long _readingsCursor;

    public object NextUpdate() =>
        new
        {
            Replaces = session.Frames.Take(ref _frameCursor, out Shown[] frames),
            Frames = frames.Select(Describe),
            ReplacesReadings = session.Readings.Take(ref _readingsCursor, out TimedReadings[] readings),
            Readings = readings.Select(Describe),
            Vehicle = session.Model ?? session.Board.Info?.Vehicle ?? Vehicle.General,
            session.Source,
            session.IsStale,
            DeviceText = session.DeviceText.Lines,
            session.Recorder.IsRecording,
            Health = Health.Of(session),
            Playback = session.Playback is Playback playback ? Describe(playback) : null,
            session.TruthName,
            Overview = _plots?.TakeOverview(),
            Detail = _plots?.TakeDetail(),
            Values = _plots?.ValuesAt(session.Playback!.Position),
        };

    /// <summary>A command is a word and perhaps some numbers.</summary>
    public void Obey(string command)
    {
        switch (command.Split(' '))
        {
            case ["zero"]:
                session.ZeroYaw();
                break;
            case ["record"] when session.Playback == null:
                session.Recorder.Toggle();
                break;
            case ["pause" or "play"]:
                session.Playback?.Pause(command == "pause");
                break;
            case ["seek", string text] when Number(text) is double seconds:
                session.Playback?.Seek(seconds);
                break;
            case ["speed", string text] when Number(text) is double speed:
                session.Playback?.Speed = speed;
                break;
            case ["plot", string from, string to, string columns]
                when (Number(from), Number(to), Number(columns)) is (double start, double end, double width):
                _plots?.Want(start, end, width);
                break;
        }
    }

    private static double? Number(string text) =>
        double.TryParse(text, out double value) && double.IsFinite(value) ? value : null;

    private static double[] Rounded(params double[] values) => [.. values.Select(value => Math.Round(value, 6))];

    private static double[] Parts(Vector3D vector) => Rounded(vector.X, vector.Y, vector.Z);

    private static double[] Parts(Quaternion q) => Rounded(q.W, q.X, q.Y, q.Z);

    private static double[] Parts(EulerAngles angles) =>
        Rounded(angles.RollDegrees, angles.PitchDegrees, angles.YawDegrees);

    private static object Describe(Shown shown)
    {
        Rotation attitude = shown.Frame.Attitude;
        return new
        {
            shown.Frame.Seconds,
            Quaternion = Parts(attitude.ToWrittenQuaternion()),
            Degrees = Parts(attitude.ToEulerAngles()),
            Heading = shown.HeadingDegrees is double degrees
                ? new { Degrees = degrees, Words = Compass.Describe(degrees) }
                : null,
            Truth = shown.Truth is Rotation truth ? DescribeTruth(truth, attitude) : null,
            IsReady = shown.Frame.Status.HasFlag(AttitudeStatus.Ready),
            Uncertainty = Uncertainty.Of(shown.Frame),
        };
    }

    private static object DescribeTruth(Rotation truth, Rotation estimate)
    {
        var error = Difference.Between(estimate, truth);
        return new
        {
            Quaternion = Parts(truth.ToWrittenQuaternion()),
            Degrees = Parts(truth.ToEulerAngles()),
            ErrorDegrees = double.RadiansToDegrees(truth.AngleTo(estimate)),
            TiltErrorDegrees = error.TiltDegrees,
            HeadingErrorDegrees = Math.Abs(error.YawDegrees),
        };
    }

    private static object Describe(TimedReadings readings) =>
        new
        {
            readings.Seconds,
            Gyro = Parts(readings.AngularRate * (1 / Scalar.RadiansPerDegree)),
            Accelerometer = Parts(readings.Acceleration),
            Magnetometer = readings.MagneticField is Vector3D field ? Parts(field) : null,
        };

    private static object Describe(Playback playback) =>
        new
        {
            playback.Start,
            playback.End,
            playback.Position,
            playback.Speed,
            playback.IsPaused,
        };
}
