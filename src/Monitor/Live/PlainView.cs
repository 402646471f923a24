namespace NanoOrientation.Monitor.Live;

/// <summary>
/// The view for a pipe: ten plain lines of results for each second of data, and a message when the state changes.
/// </summary>
internal static class PlainView
{
    public static void Run(Session session, Terminal terminal, CancellationToken stop)
    {
        long cursor = 0;
        double printedAt = double.NegativeInfinity;
        string source = "",
            headline = "";
        for (bool isLast = false; !isLast; )
        {
            isLast = stop.WaitHandle.WaitOne(50);
            Health health = Health.Of(session);
            if (session.Source != source)
                terminal.Say(source = session.Source);
            if (health.Headline != headline)
                terminal.Say(headline = health.Headline);
            session.Take(ref cursor, out Shown[] frames);
            foreach (
                TimedAttitude frame in frames
                    .Select(shown => shown.Frame)
                    .Where(frame => Math.Abs(frame.Seconds - printedAt) > 0.095)
            )
            {
                EulerAngles angles = frame.Attitude.ToEulerAngles();
                terminal.Print(
                    $"time {printedAt = frame.Seconds:F2} roll {angles.RollDegrees:F2} pitch {angles.PitchDegrees:F2} yaw {angles.YawDegrees:F2}"
                );
            }
        }

        if (session.Latest != null)
            terminal.Say(string.Join("; ", Health.Of(session).Facts.Select(fact => $"{fact[0]}: {fact[1]}")) + ".");
    }
}
