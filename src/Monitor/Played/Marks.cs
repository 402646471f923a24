namespace NanoOrientation.Monitor.Played;

internal enum MarkKind
{
    Gap,
    Clipping,
    Reset,
}

/// <summary>A span of a recording in which something went wrong.</summary>
internal readonly record struct Mark(MarkKind Kind, double From, double To);

/// <summary>Finds the gaps, the clipping and the resets in a recording.</summary>
internal static class Marks
{
    // Trouble of one kind that comes again this soon counts as the same.
    private const double JoinedSeconds = 0.5;

    /// <summary>The marks of each kind in turn, in order of time.</summary>
    public static List<Mark> Find(
        List<TimedAttitude> frames,
        List<TimedReadings> readings,
        IEnumerable<(double From, double To)> holes
    )
    {
        IEnumerable<(double, double)> Flagged(AttitudeStatus flag) =>
            frames.Where(frame => frame.Status.HasFlag(flag)).Select(frame => (frame.Seconds, frame.Seconds));
        IEnumerable<(double, double)> clippedReadings = readings
            .Where(each => each.IsGyroClipped || each.IsAccelerometerClipped)
            .Select(each => (each.Seconds, each.Seconds));

        return
        [
            .. Joined(MarkKind.Gap, holes.Concat(Flagged(AttitudeStatus.Gap))),
            .. Joined(MarkKind.Clipping, clippedReadings.Concat(Flagged(AttitudeStatus.Clipped))),
            .. Joined(MarkKind.Reset, Flagged(AttitudeStatus.Reset)),
        ];
    }

    private static List<Mark> Joined(MarkKind kind, IEnumerable<(double From, double To)> spans)
    {
        List<Mark> marks = [];
        foreach ((double from, double to) in spans.Order())
        {
            if (marks is [.., Mark last] && from - last.To <= JoinedSeconds)
                marks[^1] = last with { To = Math.Max(last.To, to) };
            else
                marks.Add(new Mark(kind, from, to));
        }

        return marks;
    }
}
