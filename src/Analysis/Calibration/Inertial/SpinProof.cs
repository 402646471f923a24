using MathNet.Numerics.Statistics;
using NanoOrientation.Analysis.Calibration.Poses;

namespace NanoOrientation.Analysis.Calibration.Inertial;

/// <summary>
/// Judges the spins, the turns about the vertical. A gyro that reads 1035° may be 4 % off, or may have turned by just
/// that. So a spin counts only if the magnetometer shows that it ended where it began, or if the user vouches for it
/// and the magnetometer does not object.
/// </summary>
internal sealed class SpinProof
{
    private const double ProvenDegrees = 1,
        DisprovenDegrees = 3;

    // The level part of the earth's field is larger than this, except near the poles.
    private const double LeastRadiusUt = 5;

    private readonly List<string> _reasons = [];

    /// <param name="turns">All that the recording has.</param>
    /// <param name="samples">The recording. It is read only if there is a spin.</param>
    /// <param name="isVouchedFor">Whether the user has said what the spins were multiples of.</param>
    public SpinProof(List<Turn> turns, IEnumerable<SensorSample> samples, bool isVouchedFor)
    {
        List<Turn> spins = turns.FindAll(turn => turn.IsSpin);
        if (spins.Count == 0)
            return;

        List<SensorSample> withField =
        [
            .. Gaps.Mark(samples).Where(sample => sample.Field != null && spins.Exists(spin => Covers(spin, sample))),
        ];
        foreach (Turn spin in spins)
            Judge(spin, DegreesFromItsStart(spin, withField), isVouchedFor);
    }

    public List<Turn> Unproven { get; } = [];

    /// <summary>What was left out and why; empty if nothing was.</summary>
    public string Remark =>
        Unproven.Count == 0
            ? ""
            : $"Dropped {Words.Count(Unproven.Count, "turn")} about the vertical. {string.Join(' ', _reasons)}";

    private static bool Covers(Turn spin, SensorSample sample) =>
        spin.From.Readings.Start <= sample.Seconds && sample.Seconds <= spin.To.Readings.End;

    // Through a spin even an uncalibrated magnetometer's readings go round a circle, or nearly one, and whole turns
    // close it. Null if the magnetometer cannot tell.
    private static double? DegreesFromItsStart(Turn spin, List<SensorSample> samples)
    {
        Vector3D[] Fields(double start, double end) =>
            [.. samples.Where(sample => start <= sample.Seconds && sample.Seconds <= end).Select(s => s.Field!.Value)];
        Vector3D[] before = Fields(spin.From.Readings.Start, spin.From.Readings.End),
            during = Fields(spin.From.Readings.End, spin.To.Readings.Start),
            after = Fields(spin.To.Readings.Start, spin.To.Readings.End);
        bool isMeantWhole = Math.Abs(Math.IEEERemainder(spin.SpinRadians!.Value, Math.Tau)) < 1e-6;
        if (!isMeantWhole || before.Length == 0 || during.Length == 0 || after.Length == 0)
            return null;

        Vector3D first = Algebra.Mean(before);
        double diameter = during.Select(field => (field - first).Length).Percentile(95);
        double chord = (Algebra.Mean(after) - first).Length;
        return diameter > 2 * LeastRadiusUt
            ? double.RadiansToDegrees(2 * Math.Asin(Math.Min(1, chord / diameter)))
            : null;
    }

    private void Judge(Turn spin, double? degreesOff, bool isVouchedFor)
    {
        bool isDisproven = degreesOff > DisprovenDegrees;
        if (degreesOff < ProvenDegrees || (isVouchedFor && !isDisproven))
            return;

        double meant = double.RadiansToDegrees(spin.SpinRadians!.Value);
        string when = $"from {spin.From.Readings.End:F0} to {spin.To.Readings.Start:F0} s";
        string reading = $"The one {when} reads {spin.ReadDegrees:F0} deg";
        Unproven.Add(spin);
        _reasons.Add(
            isDisproven
                ? $"{reading}, and the magnetometer shows that it was about {degreesOff:F0} deg off {meant:F0}."
                : $"{reading}, and nothing proves that it was {meant:F0}; if you are sure, add --turn-degrees 360."
        );
    }
}
