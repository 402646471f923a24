namespace NanoOrientation.Monitor.Live;

/// <summary>What spoils the attitude or the recording, and what to do about it.</summary>
internal static class HealthWarnings
{
    // In m/s². docs/tool.md says how real vehicles compare.
    private const double StrongVibration = 3;
    private const double SlowStepSeconds = 0.15;

    public static IEnumerable<string> Of(Session session, SensorHealth sensors)
    {
        if (session.Recorder.Failure is string failure)
            yield return failure;
        if (sensors.IsGyroClipped)
            yield return "The gyroscope is clipping, so part of each fast turn is missed. Give it a wider range.";
        if (sensors.IsAccelerometerClipped)
            yield return "The accelerometer is clipping, so the tilt leans. Soften the mount, or widen its range.";
        if (sensors.Vibration > StrongVibration)
            yield return "Strong vibration, which can make the tilt lean. Soften the mount and balance the propellers.";
        if (session.Feed is { IsEstimating: true, Follower.StepSeconds: > SlowStepSeconds })
            yield return "Too few samples a second to follow a turn. Shorten the sketch's delay to 10 ms.";
        if (Magnetometer(session) is string magnetometer)
            yield return magnetometer;
    }

    private static string? Magnetometer(Session session)
    {
        AttitudeStatus status = session.Latest?.Frame.Status ?? default;
        bool isInUse =
            status.HasFlag(AttitudeStatus.MagneticHeading) && !status.HasFlag(AttitudeStatus.MagneticDisturbance);
        if (isInUse || session.IsStale)
            return null;
        return session.Feed is { IsEstimating: true, Follower.HasLeftOutMagnetometer: true }
            ? "The magnetometer is not used, since its raw readings give a wrong heading. Add --calibration FILE, from "
                + "`orient calibrate`."
            : session.Board.MagnetometerMessage;
    }
}
