using NanoOrientation.Monitor.Streams;

namespace NanoOrientation.Monitor.Board.Doctor;

/// <summary>A board under examination: its stream, and waits for what it should show.</summary>
internal sealed class Examination
{
    /// <summary>How long the user has to begin a step, before it counts as skipped.</summary>
    public const double PatienceSeconds = 30;

    private readonly BoardLink _link;
    private readonly SerialSystem _system;

    public Examination(BoardLink link, SerialSystem system, Hearing hearing)
    {
        (_link, _system, Hearing) = (link, system, hearing);
        Stream.Attitude += Take;
    }

    public Hearing Hearing { get; }

    public BoardStream Stream => Hearing.Stream;

    public Rotation Attitude { get; private set; } = Rotation.Identity;

    public AttitudeStatus Status { get; private set; }

    /// <summary>The turn about the vertical since the first frame, to the left, through any number of turns.</summary>
    public double TurnedDegrees { get; private set; }

    public bool IsAtRest => Status.HasFlag(AttitudeStatus.Ready | AttitudeStatus.AtRest);

    public double Seconds => _system.Seconds;

    /// <summary>False if the time ran out first.</summary>
    public bool WaitUntil(Func<bool> hasHappened, double seconds = PatienceSeconds) =>
        _link.Listen(Hearing, seconds, hasHappened);

    public bool WaitForFrames(double seconds)
    {
        long before = Stream.Frames;
        return WaitUntil(() => Stream.Frames > before, seconds);
    }

    /// <summary>The frames of the next so many seconds.</summary>
    public List<TimedAttitude> Record(double seconds)
    {
        List<TimedAttitude> frames = [];
        Stream.Attitude += frames.Add;
        WaitUntil(() => false, seconds);
        Stream.Attitude -= frames.Add;
        return frames;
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
