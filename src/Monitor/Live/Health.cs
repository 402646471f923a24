namespace NanoOrientation.Monitor.Live;

internal enum Level
{
    Good,
    Wait,
    Bad,
}

/// <summary>How things stand, in plain words, for every view.</summary>
/// <param name="Level">How much attention the headline needs.</param>
/// <param name="Headline">The state of the board or the playback.</param>
/// <param name="Warnings">What else needs the user. The words of each stay the same while it lasts.</param>
/// <param name="Facts">Names and values.</param>
internal sealed record Health(Level Level, string Headline, List<string> Warnings, List<string[]> Facts)
{
    public static Health Of(Session session)
    {
        (Level level, string headline) = StateOfSource(session) ?? StateOfAttitude(session.Latest!.Value.Frame.Status);
        var sensors = new SensorHealth(session);
        return new Health(
            level,
            headline,
            [.. HealthWarnings.Of(session, sensors)],
            [.. HealthFacts.Of(session, sensors)]
        );
    }

    // Null while attitudes are coming.
    private static (Level, string)? StateOfSource(Session session)
    {
        if (session.Problem is string problem)
            return (Level.Bad, problem);
        if (session.Playback is { IsAtEnd: true })
            return (Level.Wait, "The recording has ended.");
        if (session.Playback is { IsPaused: true })
            return (Level.Wait, "Paused.");
        if (session.Latest == null)
            return (Level.Wait, "Waiting for data.");
        return session.IsStale ? (Level.Bad, "No new data: this attitude is old.") : null;
    }

    private static (Level, string) StateOfAttitude(AttitudeStatus status)
    {
        if (!status.HasFlag(AttitudeStatus.Ready))
            return (Level.Wait, "Starting: two seconds at rest will do, or up to 30 in motion.");
        if (status.HasFlag(AttitudeStatus.Clipped))
            return (Level.Wait, "Turned faster than the gyroscope can measure. Hold still to recover the tilt.");
        if (status.HasFlag(AttitudeStatus.Gap))
            return (Level.Wait, "Samples were lost a moment ago.");
        if (status.HasFlag(AttitudeStatus.MagneticDisturbance))
            return (Level.Wait, "The magnetometer is disturbed or out; the gyroscope is carrying the heading.");
        return (Level.Good, status.HasFlag(AttitudeStatus.AtRest) ? "At rest." : "Tracking.");
    }
}
