namespace NanoOrientation.Monitor.Live;

/// <summary>
/// The view for a pipe: ten plain lines of results for each second of data, and a message when the state changes.
/// </summary>
internal sealed class PlainView(Session session, Terminal terminal)
{
    private const double LineSeconds = 0.095;

    private string[] _said = [];
    private long _cursor;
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

    private void PrintFrames()
    {
        session.Frames.Take(ref _cursor, out Shown[] frames);
        foreach ((TimedAttitude frame, _, double? heading) in frames)
        {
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
