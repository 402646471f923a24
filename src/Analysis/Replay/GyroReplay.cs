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
    /// <param name="log">For messages.</param>
    public static IEnumerable<TimedAttitude> Run(Func<IEnumerable<SensorSample>> read, Rotation mounting, Log log)
    {
        Stretch still = FindStill(read(), log);
        if (still.MeanForce.Length < 1)
            throw new UserError($"{log.Path}: the accelerometer reads no gravity to level by.");

        // Gravity as the first sample would have seen it. The attitude starts level by that, with yaw 0.
        double middle = (still.Start + still.End) / 2;
        Rotation toFirst = Integrate(read(), Rotation.Identity, still.MeanRate)
            .First(row => row.Seconds >= middle)
            .Attitude;
        Rotation level = LevelBy(mounting.Rotate(toFirst.Rotate(still.MeanForce)));
        return Integrate(read(), level * mounting, still.MeanRate)
            .Select(row => row with { Attitude = row.Attitude * mounting.Inverse() });
    }

    private static Rotation LevelBy(Vector3D up)
    {
        double roll = Math.Atan2(up.Y, up.Z);
        double pitch = Math.Atan2(-up.X, double.Hypot(up.Y, up.Z));
        return Rotation.CreateFromEulerAngles(new EulerAngles(roll, pitch, 0));
    }

    // The sensor's own attitudes.
    private static IEnumerable<TimedAttitude> Integrate(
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
            yield return new TimedAttitude(sample.Seconds, integrator.Attitude, status);
        }
    }

    private static Stretch FindStill(IEnumerable<SensorSample> samples, Log log)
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
            {
                log.Say($"level and gyroscope offset are from the still {Span(whole)}.");
                return whole;
            }

            bool isCalmerStart = whole.End - first < StartSeconds && whole.RateSpreadDps < calmest.RateSpreadDps;
            if (calmest.Count == 0 || isCalmerStart)
                calmest = whole;
        }

        if (calmest.Count == 0)
            calmest = whole;
        log.Warn(
            $"it is never still for two seconds. Level and offset are from its calmest start, {Span(calmest)}, "
                + $"where the gyroscope varies by {calmest.RateSpreadDps:F1} deg/s. "
                + "Expect drift; --mode 6d needs no still start."
        );
        return calmest;
    }
}
