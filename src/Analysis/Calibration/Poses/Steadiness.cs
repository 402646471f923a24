using NanoOrientation.Recordings.Logs;

namespace NanoOrientation.Analysis.Calibration.Poses;

internal enum Handling
{
    Moving,

    /// <summary>It keeps its pose, but trembles as in a hand or on a running machine.</summary>
    Shaking,
    Still,
}

/// <summary>Tells rest from a tremor, and a tremor from a turn.</summary>
internal static class Steadiness
{
    /// <summary>The span of samples that <see cref="Judge"/> is made for.</summary>
    public const double WindowSeconds = 1;

    /// <summary>In m/s². Like the rate's limit, it is several times an MPU6050's noise.</summary>
    public const double MostForceSpread = 0.25;

    private const double MostRateSpreadDps = 0.6;

    // In m/s², with an offset of up to half a g.
    private const double LeastGravity = 4,
        MostGravity = 16;

    // In rad/s: 20°/s on every axis, and some warming.
    private const double LargestOffset = 0.75;

    // In m/s², between the halves of the window: about 3°.
    private const double MostSway = 0.5;
    private const int FewestReversals = 3;

    public static bool IsStill(Stretch stretch) =>
        CanBeAPose(stretch) && stretch.RateSpreadDps < MostRateSpreadDps && stretch.ForceSpread < MostForceSpread;

    /// <summary>What happened to the sensor during about a second of samples.</summary>
    public static Handling Judge(IReadOnlyList<SensorSample> samples)
    {
        Stretch whole = Sum(samples);
        if (!CanBeAPose(whole))
            return Handling.Moving;
        int half = samples.Count / 2;
        double sway = (Sum(samples.Take(half)).MeanForce - Sum(samples.Skip(half)).MeanForce).Length;
        if (IsStill(whole))
            return sway < StillPoses.MostForceChange ? Handling.Still : Handling.Moving;

        double rateSpread = double.DegreesToRadians(whole.RateSpreadDps);
        bool rateTrembles =
            whole.RateSpreadDps >= MostRateSpreadDps
            && SwingsToAndFro(samples.Select(sample => sample.Rate - whole.MeanRate), rateSpread);
        bool forceTrembles =
            whole.ForceSpread >= MostForceSpread
            && SwingsToAndFro(samples.Select(sample => sample.Force - whole.MeanForce), whole.ForceSpread);
        return sway < MostSway && (rateTrembles || forceTrembles) ? Handling.Shaking : Handling.Moving;
    }

    public static Stretch Sum(IEnumerable<SensorSample> samples) =>
        Stretch.Cut(samples, double.PositiveInfinity).FirstOrDefault();

    private static bool CanBeAPose(Stretch stretch) =>
        stretch.Count > 1
        && stretch.MeanForce.Length is > LeastGravity and < MostGravity
        && stretch.MeanRate.Length < LargestOffset;

    private static bool SwingsToAndFro(IEnumerable<Vector3D> deviations, double spread)
    {
        int reversals = -1;
        Vector3D side = Vector3D.Zero;
        foreach (Vector3D deviation in deviations)
        {
            if (deviation.Length > spread / 2 && Vector3D.Dot(deviation, side) <= 0)
            {
                side = deviation;
                reversals++;
            }
        }

        return reversals >= FewestReversals;
    }
}
