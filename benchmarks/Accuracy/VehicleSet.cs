using System.Collections.Concurrent;
using NanoOrientation;

namespace Accuracy;

/// <summary>A mean score in degrees, beside that of VQF at the better of its two settings.</summary>
public readonly record struct Rivalry(double Ours, double Vqf)
{
    public double Ratio => Ours / Vqf;

    public override string ToString() => $"{Ours:F2}° ({Ratio:F2})";
}

/// <summary>What one way of running a set's recordings gives: means over them, but the worst of their steps.</summary>
public sealed record Outcome(
    double Inclination,
    double WorstInclination,
    double Heading,
    double Total,
    Cover TiltCover,
    Cover HeadingCover,
    double WorstStep,
    int MostResets
)
{
    public static Outcome Of(IEnumerable<VehicleSample[]> recordings, Setup setup)
    {
        Outcome[] each = [.. recordings.AsParallel().AsOrdered().Select(samples => Of(Estimates.Run(samples, setup)))];
        return new Outcome(
            each.Average(one => one.Inclination),
            each.Max(one => one.WorstInclination),
            each.Average(one => one.Heading),
            each.Average(one => one.Total),
            Cover.Mean(each.Select(one => one.TiltCover)),
            Cover.Mean(each.Select(one => one.HeadingCover)),
            each.Max(one => one.WorstStep),
            each.Max(one => one.MostResets)
        );
    }

    private static Outcome Of(Score score) =>
        new(
            score.Inclination,
            score.WorstInclination,
            score.Heading,
            score.Total,
            score.TiltCover,
            score.HeadingCover,
            score.Steps.WorstRate,
            score.Steps.Resets
        );
}

/// <summary>One rig's recordings, and their scores.</summary>
public sealed class VehicleSet
{
    // No constant was fitted to these sets.
    private static readonly string[] SetAside = ["blackbird", "comma2k19", "tumvi", "thor", "roofcar"];

    private readonly VehicleRecording[] _recordings;
    private readonly ConcurrentDictionary<Setup, Outcome> _outcomes = [];

    private VehicleSet(VehicleRecording[] recordings) => _recordings = recordings;

    public string Name => _recordings[0].Set;

    public Vehicle Vehicle => _recordings[0].Vehicle;

    public bool IsSetAside => SetAside.Contains(Name);

    public bool HasField => _recordings[0].Samples[0].Field != null;

    public bool HasSpeed => _recordings[0].Samples.Any(sample => double.IsFinite(sample.Speed));

    /// <summary>With six axes and no setting.</summary>
    public Rivalry Inclination => InclinationAs(Vehicle.General);

    public Rivalry Heading => Against("heading_vqf", this[default].Heading);

    /// <summary>With the magnetometer and no setting.</summary>
    public Rivalry Total => Against("total_vqf", this[new Setup(UsesField: true)].Total);

    /// <summary>With no setting and with its own vehicle, each with six axes and with nine if it has them.</summary>
    public IEnumerable<Setup> UsualSetups =>
        from vehicle in new[] { Vehicle.General, Vehicle }.Distinct()
        from usesField in new[] { false, HasField }.Distinct()
        select new Setup(vehicle, usesField);

    public Outcome this[Setup setup] =>
        _outcomes.GetOrAdd(setup, _ => Outcome.Of(_recordings.Select(recording => recording.Samples), setup));

    public static VehicleSet[] LoadAll(string folder) =>
        [
            .. VehicleRecording
                .LoadAll(folder)
                .GroupBy(recording => recording.Set)
                .Select(set => new VehicleSet([.. set])),
        ];

    public static double GeometricMean(IEnumerable<Rivalry> scores) =>
        Math.Exp(scores.Average(score => Math.Log(score.Ratio)));

    public Rivalry InclinationAs(Vehicle vehicle, bool usesSpeed = false) =>
        Against("inclination_vqf", this[new Setup(vehicle, UsesSpeed: usesSpeed)].Inclination);

    /// <summary>In hindsight, against VQF's offline variant.</summary>
    public Rivalry SmoothedAs(Vehicle vehicle) =>
        Against("inclination_offline", this[new Setup(vehicle, IsSmoothed: true)].Inclination);

    private Rivalry Against(string column, double ours)
    {
        double Mean(string name) =>
            _recordings.Average(recording => recording.Peers.GetValueOrDefault(name, double.NaN));
        return new Rivalry(ours, Math.Min(Mean(column), Mean(column + "_wide")));
    }
}
