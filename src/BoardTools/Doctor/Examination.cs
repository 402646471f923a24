using NanoOrientation.Recordings.Streams;
using NanoOrientation.Telemetry;

namespace NanoOrientation.BoardTools.Doctor;

/// <summary>A board under examination: its stream, and waits for what it should show.</summary>
internal sealed class Examination
{
    /// <summary>How long the user has to begin a step, before it counts as skipped.</summary>
    public const double PatienceSeconds = 30;

    private readonly BoardLink _link;

    public Examination(BoardLink link, Hearing hearing)
    {
        (_link, Hearing) = (link, hearing);
        Stream.Attitude += Take;
    }

    public Hearing Hearing { get; }

    public BoardStream Stream => Hearing.Stream;

    public Rotation Attitude { get; private set; } = Rotation.Identity;

    public AttitudeStatus Status { get; private set; }

    /// <summary>The turn about the vertical since the first frame, to the left, through any number of turns.</summary>
    public double TurnedDegrees { get; private set; }

    public bool IsAtRest => Status.HasFlag(AttitudeStatus.Ready | AttitudeStatus.AtRest);

    /// <summary>False if the time ran out first.</summary>
    public bool WaitUntil(Func<bool> hasHappened, double seconds = PatienceSeconds) =>
        _link.Listen(Hearing, seconds, hasHappened);

    public bool WaitForFrames(double seconds)
    {
        long before = Stream.Frames;
        return WaitUntil(() => Stream.Frames > before, seconds);
    }

    /// <summary>What comes in the next so many seconds.</summary>
    public (List<TimedAttitude> Frames, List<ReadingsFrame> Readings) Record(double seconds)
    {
        List<TimedAttitude> frames = [];
        List<ReadingsFrame> readings = [];
        Stream.Attitude += frames.Add;
        Stream.Readings += readings.Add;
        WaitUntil(() => false, seconds);
        Stream.Attitude -= frames.Add;
        Stream.Readings -= readings.Add;
        return (frames, readings);
    }

    /// <summary>False if the port was still there when the time ran out.</summary>
    public bool WaitForUnplugging()
    {
        try
        {
            return WaitUntil(() => false);
        }
        catch (PortGoneException)
        {
            return true;
        }
    }

    public bool WaitForPort() => _link.TryReopen(PatienceSeconds);

    private void Take(TimedAttitude frame)
    {
        Rotation step = frame.Attitude * Attitude.Inverse();
        TurnedDegrees += double.RadiansToDegrees(step.ToRotationVector().Z);
        (Attitude, Status) = (frame.Attitude, frame.Status);
    }
}
