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
    // docs/tool.md gives these limits. The firmware lowers its rates at that load.
    private const double DoubtfulTiltDegrees = 5;
    private const double LostTiltDegrees = 15;
    private const double DoubtfulHeadingDegrees = 20;
    private const int HighLoadPercent = 85;

    public static Health Of(Session session)
    {
        var sensors = new SensorHealth(session);
        List<string> warnings = [.. HealthWarnings.Of(session, sensors)];
        (Level level, string headline) = StateOf(session);
        if (level == Level.Good && warnings.Count > 0)
            level = Level.Wait;
        return new Health(level, headline, warnings, [.. HealthFacts.Of(session, sensors)]);
    }

    private static (Level, string) StateOf(Session session)
    {
        if (session.Problem is string problem)
            return (Level.Bad, problem);
        if (session.Latest is not { Frame: TimedAttitude frame })
            return (Level.Wait, "Waiting for data.");
        if (session.IsStale)
            return (Level.Bad, "No new data: this attitude is old.");

        (Level Level, string Words)? trouble = TroubleWith(frame);
        if (session.Playback is not { IsPaused: true } playback)
            return trouble ?? StateOfBoard(session, frame.Status);

        // Whoever pauses at a fault wants to read what it was.
        string paused = playback.IsAtEnd ? "The recording has ended." : "Paused.";
        return (trouble?.Level ?? Level.Good, $"{paused} {trouble?.Words}".TrimEnd());
    }

    // The gravest first. Null if the attitude can be trusted.
    private static (Level, string)? TroubleWith(TimedAttitude frame)
    {
        AttitudeStatus status = frame.Status;
        var uncertainty = Uncertainty.Of(frame);
        if (!status.HasFlag(AttitudeStatus.Ready))
            return (Level.Wait, "Starting: two seconds at rest will do, or up to 30 in motion.");
        if (status.HasFlag(AttitudeStatus.Reset))
            return (Level.Bad, "Reset: the attitude was far off, and was corrected in one jump.");

        Level level = uncertainty?.TiltDegrees > LostTiltDegrees ? Level.Bad : Level.Wait;
        if (status.HasFlag(AttitudeStatus.Clipped))
            return (level, "Turned faster than the gyroscope can measure. Hold still to recover the tilt.");
        if (status.HasFlag(AttitudeStatus.Gap))
            return (level, "Samples were lost a moment ago.");
        if (level == Level.Bad)
            return (level, $"Do not trust the tilt: it may be more than {LostTiltDegrees}° off.");
        if (uncertainty?.TiltDegrees > DoubtfulTiltDegrees)
            return (level, $"The tilt may be more than {DoubtfulTiltDegrees}° off.");
        if (status.HasFlag(AttitudeStatus.MagneticDisturbance))
            return (level, "The magnetometer is disturbed or out; the gyroscope is carrying the heading.");

        // A relative yaw is expected to drift without end, so it is no fault.
        if (status.HasFlag(AttitudeStatus.MagneticHeading) && uncertainty?.HeadingDegrees > DoubtfulHeadingDegrees)
            return (level, $"The heading may be more than {DoubtfulHeadingDegrees}° off.");
        return null;
    }

    private static (Level, string) StateOfBoard(Session session, AttitudeStatus status)
    {
        string state = status.HasFlag(AttitudeStatus.AtRest) ? "At rest." : "Tracking.";
        if (session.EstimatedLoad >= HighLoadPercent)
            return (Level.Wait, $"{state} A real ESP32's load would be high at these rates.");

        // A played capture knows only its last report, which says nothing of the moment that is shown.
        if (session is { Playback: null, Board.Info.LoadPercent: >= HighLoadPercent })
            return (Level.Wait, $"{state} The board's load is high: lower its sample rate or its output rate.");
        return (Level.Good, state);
    }
}
