using NanoOrientation.Monitor.Streams;
using NanoOrientation.Telemetry;

namespace NanoOrientation.Monitor.Live;

internal enum Level
{
    Good,
    Wait,
    Bad,
}

/// <summary>How things stand, in plain words, for every view.</summary>
/// <param name="Level">How much attention the headline needs.</param>
/// <param name="Headline">The one thing to know.</param>
/// <param name="Facts">Names and values.</param>
internal sealed record Health(Level Level, string Headline, List<string[]> Facts)
{
    public static Health Of(Session session)
    {
        AttitudeStatus status = session.Latest?.Frame.Status ?? default;
        (Level level, string headline) =
            session.Problem is string problem ? (Level.Bad, problem)
            : session.Recorder.Failure is string failure ? (Level.Bad, failure)
            : session.Latest == null ? (Level.Wait, "Waiting for data.")
            : session.IsStale ? (Level.Bad, "No new data: this attitude is old.")
            : !status.HasFlag(AttitudeStatus.Ready)
                ? (Level.Wait, "Starting: two seconds at rest will do, or up to 30 in motion.")
            : status.HasFlag(AttitudeStatus.Clipped)
                ? (Level.Wait, "Turned faster than the gyroscope can measure. Hold still to recover the tilt.")
            : status.HasFlag(AttitudeStatus.Gap) ? (Level.Wait, "Samples were lost a moment ago.")
            : status.HasFlag(AttitudeStatus.MagneticDisturbance)
                ? (Level.Wait, "The magnetic field is disturbed; the gyroscope is carrying the heading.")
            : (Level.Good, status.HasFlag(AttitudeStatus.AtRest) ? "At rest." : "Tracking.");

        List<string[]> facts =
        [
            ["Heading", DescribeHeading(status)],
        ];
        if (session.Stream is { Format: not null } stream)
            facts.AddRange(Describe(stream, session.EstimatedLoad));
        if (session.Recorder.Path is string path)
            facts.Add([session.Recorder.IsRecording ? "Recording" : "Recorded", path]);
        return new Health(level, headline, facts);
    }

    public static string Faults(FaultCounts faults)
    {
        (long Count, string Name)[] all =
        [
            (faults.BusErrors, "failed transfer"),
            (faults.Overflows, "FIFO overflow"),
            (faults.FifoErrors, "FIFO error"),
            (faults.Freezes, "freeze"),
            (faults.Resets, "sensor reset"),
            (faults.Gaps, "gap"),
        ];
        return string.Join(
            ", ",
            all.Where(fault => fault.Count > 0)
                .Select(fault => $"{fault.Count} {fault.Name}{(fault.Count > 1 ? "s" : "")}")
                .DefaultIfEmpty("none")
        );
    }

    private static string DescribeHeading(AttitudeStatus status) =>
        status.HasFlag(AttitudeStatus.MagneticHeading) ? "from the magnetometer; 0° is east"
        : status.HasFlag(AttitudeStatus.VerticalOffsetUnknown)
            ? "yaw may drift fast: the gyroscope's offset about the vertical is not known yet. Two seconds at rest will find it."
        : "yaw is relative, and drifts slowly";

    private static IEnumerable<string[]> Describe(BoardStream stream, int? estimatedLoad)
    {
        if (stream.Info is BoardInfo info)
        {
            yield return ["Chip", info.Chip + (info.IsPolling ? ", polled because its FIFO misbehaves" : "")];
            yield return ["Rates", $"{info.SampleRateHertz} Hz in, {info.OutputRateHertz} Hz out"];
            yield return
            [
                "Board load",
                estimatedLoad == null ? $"{info.LoadPercent} %" : $"about {estimatedLoad} %, an estimate for an ESP32",
            ];
            yield return ["Faults", Faults(info.Faults)];
        }

        if (stream.Format is StreamFormat.Native or StreamFormat.Samples or StreamFormat.Mavlink)
        {
            yield return
            [
                "Lost frames",
                $"{stream.LostFrames} of {stream.Frames + stream.LostFrames}"
                    + (stream.Info?.DroppedFrames > 0 ? ", since the link is too slow" : ""),
            ];
        }

        if (stream.Restarts > 0)
            yield return ["Restarts", $"{stream.Restarts}"];
    }
}
