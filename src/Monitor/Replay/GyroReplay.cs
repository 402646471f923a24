using NanoOrientation.Monitor.Logs;

namespace NanoOrientation.Monitor.Replay;

/// <summary>
/// Takes level and offset from the first still two seconds of a log, and then follows the gyroscope alone.
/// </summary>
internal static class GyroReplay
{
    private const double StillSeconds = 2,
        StartSeconds = 10;

    /// <param name="read">Reads the log from its start; it is called three times.</param>
    /// <param name="mounting">From the sensor's axes to the body's.</param>
    /// <param name="log">For messages.</param>
    public static IEnumerable<TimedAttitude> Run(Func<IEnumerable<SensorSample>> read, Rotation mounting, Log log)
    {
        Stretch still = FindStill(read(), log);
        if (still.MeanForce.Length < 1)
            throw new UserError($"{log.Path}: the accelerometer reads no gravity to level by.");
        IEnumerable<TimedAttitude> Integrate(Rotation start)
        {
            var integrator = new GyroIntegrator { Attitude = start, GyroOffset = still.MeanRate };
            foreach (SensorSample sample in read())
            {
                // The rate after a gap says nothing about the gap.
                bool isGap = sample.HasRestarted || sample.StepSeconds > 0.5;
                if (!isGap)
                    integrator.Update(sample.Rate, sample.StepSeconds);
                yield return new TimedAttitude(
                    sample.Seconds,
                    integrator.Attitude * mounting.Inverse(),
                    AttitudeStatus.Ready | (isGap ? AttitudeStatus.Gap : 0)
                );
            }
        }

        // Gravity as the first sample would have seen it. The attitude starts level by that, with yaw 0.
        Rotation toFirst =
            Integrate(Rotation.Identity).First(row => row.Seconds >= (still.Start + still.End) / 2).Attitude * mounting;
        Vector3D up = mounting.Rotate(toFirst.Rotate(still.MeanForce));
        return Integrate(
            Rotation.CreateFromEulerAngles(
                new EulerAngles(Math.Atan2(up.Y, up.Z), Math.Atan2(-up.X, double.Hypot(up.Y, up.Z)), 0)
            ) * mounting
        );
    }

    private static Stretch FindStill(IEnumerable<SensorSample> samples, Log log)
    {
        const int Parts = 8;
        var recent = new Queue<Stretch>();
        Stretch calmest = default,
            whole = default;
        double? first = null;
        foreach (Stretch part in Stretch.Cut(samples, StillSeconds / Parts))
        {
            first ??= part.Start;
            recent.Enqueue(part);
            while (part.Start - recent.Peek().Start > StillSeconds * (Parts - 0.5) / Parts)
                recent.Dequeue();
            whole = recent.Aggregate((a, b) => a + b);
            if (part.Start - first < StillSeconds * (Parts - 1.5) / Parts)
                continue;
            if (whole.IsStill)
            {
                log.Say(
                    $"level and gyroscope offset are from the still {whole.Start - first:F1} to {whole.End - first:F1} s."
                );
                return whole;
            }

            if (calmest.Count == 0 || (whole.End - first < StartSeconds && whole.RateSpreadDps < calmest.RateSpreadDps))
                calmest = whole;
        }

        if (calmest.Count == 0)
            calmest = whole;
        log.Warn(
            $"it is never still for two seconds. Level and offset are from its calmest start, {calmest.Start - first:F1} to {calmest.End - first:F1} s, "
                + $"where the gyroscope varies by {calmest.RateSpreadDps:F1} deg/s. Expect drift; --mode 6d needs no still start."
        );
        return calmest;
    }
}
