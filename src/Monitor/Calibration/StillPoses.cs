using NanoOrientation.Monitor.Logs;

namespace NanoOrientation.Monitor.Calibration;

internal static class StillPoses
{
    private const double PartSeconds = 0.25,
        ShortestSeconds = 0.45;

    /// <summary>
    /// The spells in which the sensor lay still, each without the quarter second at either end in which it settled.
    /// </summary>
    public static List<Stretch> Find(IEnumerable<SensorSample> samples)
    {
        List<Stretch> poses = [];
        Stretch first = default,
            inner = default,
            last = default;
        foreach (Stretch part in Stretch.Cut(samples, PartSeconds).Append(default))
        {
            bool continues =
                first.Count > 0
                && part.IsStill
                && (part.MeanForce - first.MeanForce).Length < 0.1
                && (part.MeanRate - first.MeanRate).Length < 0.01;
            if (continues)
            {
                if (last.Count > 0)
                    inner += last;
                last = part;
                continue;
            }

            if (inner.End - inner.Start >= ShortestSeconds)
                poses.Add(inner);
            (first, inner, last) = (part.IsStill ? part : default, default, default);
        }

        // A smooth turn about the vertical is steady too, but its rate stands out from the offset that the true poses
        // share.
        Vector3D offset =
            poses.Count == 0
                ? default
                : poses.MinBy(pose => poses.Take(200).Sum(other => (other.MeanRate - pose.MeanRate).Length)).MeanRate;
        return poses.FindAll(pose => (pose.MeanRate - offset).Length < 0.025);
    }
}
