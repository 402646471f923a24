using NanoOrientation.Recordings.Logs;

namespace NanoOrientation.Analysis.Calibration.Poses;

/// <summary>A spell of rest, without the quarter second at either end in which the sensor settled.</summary>
/// <param name="Readings">Its times and mean readings.</param>
/// <param name="Restarts">How many restarts came before it. Each may change the gyro's offset.</param>
internal readonly record struct Pose(Stretch Readings, int Restarts)
{
    /// <summary>The accelerometer's mean reading in g.</summary>
    public Vector3D Gravity => Readings.MeanForce * (1 / Scalar.StandardGravity);
}

/// <summary>The poses of a recording. One that lasts to its end counts, so a growing one can be asked again.</summary>
/// <param name="Still">In the order of time.</param>
/// <param name="Shaken">The accelerometer's reading in each pose that was held, but never without a tremor.</param>
internal sealed record StillPoses(List<Pose> Still, List<Vector3D> Shaken)
{
    /// <summary>How far the accelerometer may wander within a pose, in m/s².</summary>
    public const double MostForceChange = 0.1;

    private const double PartSeconds = 0.25,
        ShortestSeconds = 0.45,
        MostRateChange = 0.01,
        MostOffsetChange = 0.025,
        SamePoseRadians = 0.25;

    public static StillPoses Find(IEnumerable<SensorSample> samples)
    {
        List<Pose> steady = [];
        List<Stretch> spell = [];
        List<SensorSample> window = [];
        List<Vector3D> shaking = [];
        int restarts = 0;
        void EndSpell()
        {
            Stretch inner = spell.Skip(1).SkipLast(1).Aggregate(default(Stretch), (sum, part) => sum + part);
            if (inner.End - inner.Start >= ShortestSeconds)
                steady.Add(new Pose(inner, restarts));
            spell.Clear();
        }

        foreach (List<SensorSample> partSamples in Parts(Gaps.Mark(samples)))
        {
            if (partSamples[0].HasRestarted)
            {
                EndSpell();
                window.Clear();
                restarts++;
            }

            Stretch part = Steadiness.Sum(partSamples);
            if (spell.Count > 0 && !Continues(spell[0], part))
                EndSpell();
            if (Steadiness.IsStill(part))
                spell.Add(part);

            window.AddRange(partSamples);
            if (window[^1].Seconds - window[0].Seconds < Steadiness.WindowSeconds - PartSeconds / 2)
                continue;
            if (Steadiness.Judge(window) == Handling.Shaking)
                shaking.Add(Steadiness.Sum(window).MeanForce);
            window.Clear();
        }

        EndSpell();
        List<Pose> still = [.. steady.GroupBy(pose => pose.Restarts).SelectMany(WithoutSmoothTurns)];
        return new StillPoses(still, NeverStill(shaking, still));
    }

    private static IEnumerable<List<SensorSample>> Parts(IEnumerable<SensorSample> samples)
    {
        List<SensorSample> part = [];
        foreach (SensorSample sample in samples)
        {
            if (part.Count > 0 && (sample.HasRestarted || IsFull(part, sample.Seconds)))
            {
                yield return part;
                part = [];
            }

            part.Add(sample);
        }

        if (part.Count > 0)
            yield return part;
    }

    // One sample has no spread to judge.
    private static bool IsFull(List<SensorSample> part, double seconds) =>
        part.Count > 1 && seconds - part[0].Seconds >= PartSeconds - 1e-6;

    private static bool Continues(Stretch first, Stretch part) =>
        Steadiness.IsStill(part)
        && (part.MeanForce - first.MeanForce).Length < MostForceChange
        && (part.MeanRate - first.MeanRate).Length < MostRateChange;

    // A smooth turn about the vertical is steady too, but its rate stands out from the offset that true poses share.
    private static IEnumerable<Pose> WithoutSmoothTurns(IEnumerable<Pose> poses)
    {
        Vector3D[] rates = [.. poses.Take(200).Select(pose => pose.Readings.MeanRate)];
        Vector3D offset = rates.MinBy(rate => rates.Sum(other => (other - rate).Length));
        return poses.Where(pose => (pose.Readings.MeanRate - offset).Length < MostOffsetChange);
    }

    private static List<Vector3D> NeverStill(List<Vector3D> shaking, List<Pose> still)
    {
        List<Vector3D> lost = [];
        foreach (Vector3D force in shaking)
        {
            IEnumerable<Vector3D> counted = lost.Concat(still.Select(pose => pose.Gravity));
            if (!counted.Any(other => Directions.RadiansBetween(force, other) < SamePoseRadians))
                lost.Add(force);
        }

        return lost;
    }
}
