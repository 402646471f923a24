namespace NanoOrientation.Monitor.Live;

/// <summary>
/// The view for a pipe: ten plain lines of results for each second of data, and a message when the state or the
/// uncertainty changes. Scripts read the lines of results, so those keep their words.
/// </summary>
internal sealed class PlainView(Session session, Terminal terminal)
{
    private const double LineSeconds = 0.095;

    private string[] _said = [];
    private long _cursor;
    private Uncertainty? _saidUncertainty;
    private bool _wasReset;
    private double _printedAt = double.NegativeInfinity;

    public static void Run(Session session, Terminal terminal, CancellationToken stop)
    {
        var view = new PlainView(session, terminal);
        bool isLast;
        do
        {
            isLast = stop.WaitHandle.WaitOne(50);
            view.SayWhatIsNew();
            view.PrintFrames();
        } while (!isLast);

        if (session.Latest != null)
            terminal.Say(string.Join("; ", Health.Of(session).Facts.Select(fact => $"{fact[0]}: {fact[1]}")) + ".");
    }

    // One is twice the other, and they are a degree apart.
    private static bool IsFar(double a, double b) => Math.Abs(a - b) >= Math.Max(1, Math.Min(a, b));

    private void SayWhatIsNew()
    {
        Health health = Health.Of(session);
        string[] standing =
        [
            session.Source,
            health.Headline,
            .. health.Warnings.Select(warning => "warning: " + warning),
            .. (session.Stream?.Assumptions ?? []).Select(assumption => $"warning: {assumption}."),
        ];
        foreach (string message in standing.Except(_said).Where(message => message != ""))
            terminal.Say(message);
        _said = standing;
    }

    // From each frame, since a fast playback passes a reset between two looks at the state.
    private void SayTrust(TimedAttitude frame)
    {
        bool isReset = frame.Status.HasFlag(AttitudeStatus.Reset);
        if (isReset && !_wasReset)
            terminal.Say($"At {frame.Seconds:F2} s the attitude was reset.");
        _wasReset = isReset;

        if (!frame.Status.HasFlag(AttitudeStatus.Ready) || Uncertainty.Of(frame) is not Uncertainty now)
            return;
        bool isNews =
            _saidUncertainty is not Uncertainty said
            || IsFar(said.TiltDegrees, now.TiltDegrees)
            || IsFar(said.HeadingDegrees, now.HeadingDegrees);
        if (!isNews)
            return;
        _saidUncertainty = now;
        terminal.Say($"At {frame.Seconds:F2} s the uncertainty is: {now}.");
    }

    private void PrintFrames()
    {
        session.Frames.Take(ref _cursor, out Shown[] frames);
        foreach ((TimedAttitude frame, _, double? heading) in frames)
        {
            SayTrust(frame);
            if (Math.Abs(frame.Seconds - _printedAt) <= LineSeconds)
                continue;
            _printedAt = frame.Seconds;
            EulerAngles angles = frame.Attitude.ToEulerAngles();
            string tilt = $"roll {angles.RollDegrees:F2} pitch {angles.PitchDegrees:F2}";
            string line = $"time {frame.Seconds:F2} {tilt} yaw {angles.YawDegrees:F2}";
            terminal.Print(heading == null ? line : $"{line} heading {heading:F2}");
        }
    }
}
