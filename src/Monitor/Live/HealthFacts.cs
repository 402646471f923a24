using NanoOrientation.Monitor.Played;
using NanoOrientation.Recordings.Streams;
using NanoOrientation.Telemetry;

namespace NanoOrientation.Monitor.Live;

/// <summary>The names and values that the views list, the most useful first.</summary>
internal static class HealthFacts
{
    public static IEnumerable<string[]> Of(Session session, SensorHealth sensors) =>
        [
            .. OfRecorder(session.Recorder),
            ["Yaw is", DescribeYaw(session) + (session.IsYawZeroed ? "; zeroed in this view" : "")],
            .. OfReference(session.Playback?.Recording.Reference),
            .. OfSketch(session),
            .. OfBoard(session),
            .. OfSensors(sensors),
            .. OfLink(session),
        ];

    private static IEnumerable<string[]> OfRecorder(Recorder recorder) =>
        recorder.Path is string path
            ?
            [
                [recorder.IsRecording ? "Recording" : "Recorded", path],
            ]
            : [];

    private static string DescribeYaw(Session session)
    {
        AttitudeStatus status = session.Latest?.Frame.Status ?? default;
        if (status.HasFlag(AttitudeStatus.MagneticHeading))
            return "held by the magnetometer";
        if (status.HasFlag(AttitudeStatus.VerticalOffsetUnknown))
            return "relative, and may drift fast until two seconds at rest have shown the gyroscope's offset";
        bool hasNoStatus =
            session.Feed is { IsEstimating: false, Stream: { Sketch: not null } or { Format: StreamFormat.Mavlink } };
        return hasNoStatus
            ? "as it was sent: this format does not say if it has a heading"
            : "relative, and drifts slowly";
    }

    private static IEnumerable<string[]> OfReference(ReferenceTrack? reference)
    {
        if (reference != null && Math.Abs(reference.TurnDegrees) >= 0.05)
            yield return
            [
                "Lined up",
                $"the {reference.Name}'s yaw is turned by {Math.Abs(reference.TurnDegrees):F1}° to match ours",
            ];
    }

    private static IEnumerable<string[]> OfSketch(Session session)
    {
        if (session.Feed is { IsEstimating: true, Follower.StepSeconds: double step })
            yield return ["Estimator", $"runs on this PC, on about {1 / step:F0} samples a second"];
        if (session.Stream?.Assumptions is [_, ..] assumptions)
            yield return ["Assumed", string.Join("; ", assumptions)];
    }

    private static IEnumerable<string[]> OfBoard(Session session)
    {
        if (session.Board.Info is not BoardInfo info)
            yield break;
        yield return ["Chip", info.Chip + (info.IsPolling ? ", polled because its FIFO misbehaves" : "")];
        if (info.Magnetometer != null || info.Faults.MagnetometerFaults > 0)
            yield return ["Magnetometer", info.Magnetometer ?? "does not answer"];
        yield return ["Rates", $"{info.SampleRateHertz} Hz in, {info.OutputRateHertz} Hz out"];
        string? estimate = session.EstimatedLoad is int load ? $"about {load} %, an estimate for an ESP32" : null;
        yield return ["Board load", estimate ?? $"{info.LoadPercent} %"];
        yield return ["Faults", session.Board.Faults.ToString()];
    }

    private static IEnumerable<string[]> OfSensors(SensorHealth sensors)
    {
        if (sensors.TemperatureCelsius is double celsius)
            yield return ["Temperature", $"{celsius:F1} °C"];
        if (sensors.Vibration is double vibration)
            yield return ["Vibration", $"{vibration:F2} m/s²"];
    }

    private static IEnumerable<string[]> OfLink(Session session)
    {
        BoardRecord board = session.Board;
        bool hasSequence = session.Stream is { Sketch: null } && board.Frames > 0;
        string cause = board.Info?.DroppedFrames > 0 ? ", since the link is too slow" : "";
        if (hasSequence)
            yield return ["Lost frames", $"{board.LostFrames} of {board.Frames + board.LostFrames}{cause}"];
        if (board.Restarts > 0)
            yield return ["Restarts", $"{board.Restarts}"];
        if (board.Reconnections > 0)
            yield return ["Reconnected", board.Reconnections == 1 ? "once" : $"{board.Reconnections} times"];
    }
}
