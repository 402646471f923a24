using NanoOrientation.Recordings.Logs;

namespace NanoOrientation.Analysis.Replay;

/// <summary>
/// Takes level and offset from the first still two seconds of a log, and then follows the gyroscope alone.
/// </summary>
internal static class GyroReplay
{
    private const int Parts = 8;
    private const double PartSeconds = 2.0 / Parts;
    private const double StartSeconds = 10;
    private const double LongestStep = 0.5;

    /// <param name="read">Reads the log from its start; it is called three times.</param>
    /// <param name="mounting">From the sensor's axes to the body's.</param>
    /// <param name="hasAccelerometer">Without one, the body is taken to start level.</param>
    /// <param name="log">For messages.</param>
    public static IEnumerable<(SensorSample Sample, TimedAttitude Row)> Run(
        Func<IEnumerable<SensorSample>> read,
        Rotation mounting,
        bool hasAccelerometer,
        Log log
    )
    {
        (Rotation start, Vector3D offset) = hasAccelerometer
            ? StartByGravity(read, mounting, log)
            : (Rotation.Identity, OffsetWithoutGravity(read(), log));
        return Integrate(read(), start * mounting, offset)
            .Select(step => (step.Sample, step.Row with { Attitude = step.Row.Attitude * mounting.Inverse() }));
    }

    private static (Rotation Start, Vector3D Offset) StartByGravity(
        Func<IEnumerable<SensorSample>> read,
        Rotation mounting,
        Log log
    )
    {
        (Stretch still, string span) = FindStill(read());
        if (still.IsStill)
            log.Say($"level and gyroscope offset are from the still {span}.");
        else
            log.Warn(
                $"it is never still for two seconds. Level and offset are from its calmest start, {span}, "
                    + $"where the gyroscope varies by {still.RateSpreadDps:F1} deg/s. "
                    + "Expect drift; --mode 6d needs no still start."
            );
        if (still.MeanForce.Length < 1)
            throw new UserError($"{log.Path}: the accelerometer reads no gravity to level by.");

        // Gravity as the first sample would have seen it. The attitude starts level by that, with yaw 0.
        double middle = (still.Start + still.End) / 2;
        Rotation toFirst = Integrate(read(), Rotation.Identity, still.MeanRate)
            .First(step => step.Row.Seconds >= middle)
            .Row.Attitude;
        return (LevelBy(mounting.Rotate(toFirst.Rotate(still.MeanForce))), still.MeanRate);
    }

    // A flight controller has taken the offset out already, so a log that is never still is best left as it is.
    private static Vector3D OffsetWithoutGravity(IEnumerable<SensorSample> samples, Log log)
    {
        Vector3D gravity = Vector3D.UnitZ * Scalar.StandardGravity;
        (Stretch still, string span) = FindStill(samples.Select(sample => sample with { Force = gravity }));
        string offset = still.IsStill
            ? $"The gyroscope's offset is from the still {span}."
            : "It is never still, so the gyroscope is taken to have no offset.";
        log.Warn($"it has no accelerometer readings, so it is taken to start level. {offset}");
        return still.IsStill ? still.MeanRate : Vector3D.Zero;
    }

    private static Rotation LevelBy(Vector3D up)
    {
        double roll = Math.Atan2(up.Y, up.Z);
        double pitch = Math.Atan2(-up.X, double.Hypot(up.Y, up.Z));
        return Rotation.CreateFromEulerAngles(new EulerAngles(roll, pitch, 0));
    }

    // The sensor's own attitudes.
    private static IEnumerable<(SensorSample Sample, TimedAttitude Row)> Integrate(
        IEnumerable<SensorSample> samples,
        Rotation start,
        Vector3D offset
    )
    {
        var integrator = new GyroIntegrator { Attitude = start, GyroOffset = offset };
        foreach (SensorSample sample in samples)
        {
            // The rate after a gap says nothing about the gap.
            bool isGap = sample.HasRestarted || sample.StepSeconds > LongestStep;
            if (!isGap)
                integrator.Update(sample.Rate, sample.StepSeconds);
            AttitudeStatus status = AttitudeStatus.Ready | (isGap ? AttitudeStatus.Gap : 0);
            yield return (sample, new TimedAttitude(sample.Seconds, integrator.Attitude, status));
        }
    }

    // The first still two seconds, or else the calmest near the start; and when they are, in words.
    private static (Stretch Stretch, string Span) FindStill(IEnumerable<SensorSample> samples)
    {
        var recent = new Queue<Stretch>();
        Stretch calmest = default;
        Stretch whole = default;
        double? first = null;
        string Span(Stretch stretch) => $"{stretch.Start - first:F1} to {stretch.End - first:F1} s";
        foreach (Stretch part in Stretch.Cut(samples, PartSeconds))
        {
            first ??= part.Start;
            recent.Enqueue(part);
            while (part.Start - recent.Peek().Start > (Parts - 0.5) * PartSeconds)
                recent.Dequeue();
            whole = recent.Aggregate((a, b) => a + b);
            bool isTooEarly = part.Start - first < (Parts - 1.5) * PartSeconds;
            if (isTooEarly)
                continue;
            if (whole.IsStill)
                return (whole, Span(whole));

            bool isCalmerStart = whole.End - first < StartSeconds && whole.RateSpreadDps < calmest.RateSpreadDps;
            if (calmest.Count == 0 || isCalmerStart)
                calmest = whole;
        }

        if (calmest.Count == 0)
            calmest = whole;
        return (calmest, Span(calmest));
    }
}
