namespace NanoOrientation.Monitor.Calibration;

/// <summary>Something that the user may do.</summary>
/// <param name="Command">What the page sends. No two stages share one, so a double click skips only once.</param>
/// <param name="Label">Its words.</param>
/// <param name="Key">Its key: a letter, or "Enter".</param>
internal sealed record Choice(string Command, string Label, string Key)
{
    public const string Enter = "Enter";

    public static readonly Choice SkipPoses = new("skip-poses", "Skip the other poses", "s"),
        SkipMagnetometer = new("skip-magnetometer", "Stop turning", "s"),
        TurnAfresh = new("turn-afresh", "Begin the turning again", "a"),
        ItIsLevel = new("level", "It is level", Enter),
        SkipMounting = new("skip-mounting", "Keep the board's mounting", "k"),
        Send = new("send", "Send to the board", Enter),
        Keep = new("keep", "Finish without sending", "f"),
        MorePoses = new("more-poses", "Back to the poses", "b"),
        RedoMounting = new("redo-mounting", "Find the mounting", "m"),
        Restart = new("restart", "Start over", "o"),
        DoRestart = new("do-restart", "Yes, start over", "y"),
        GoOn = new("go-on", "No, go on", "n"),
        Quit = new("quit", "Quit", "q");

    public static List<Choice> OfferedBy(Guide guide)
    {
        IEnumerable<Choice> own = guide.Stage switch
        {
            Stage.Poses => [SkipPoses],
            Stage.Magnetometer => [SkipMagnetometer, TurnAfresh],
            Stage.LayingLevel => [ItIsLevel, SkipMounting],
            Stage.Level or Stage.NoseUp => [SkipMounting],
            _ => InReview(guide),
        };
        return [.. own, Restart, Quit];
    }

    private static IEnumerable<Choice> InReview(Guide guide)
    {
        if (guide.Result.IsAnyAccepted || guide.Mounting != null)
        {
            yield return Send;
            yield return Keep;
        }

        if (guide.Checklist.Next != null || guide.Result.Magnetometer is { IsAccepted: false })
            yield return MorePoses;
        yield return RedoMounting;
    }
}
