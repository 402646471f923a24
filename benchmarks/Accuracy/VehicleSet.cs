using NanoOrientation;

namespace Accuracy;

/// <summary>A mean score in degrees, beside that of VQF at the better of its two settings.</summary>
public readonly record struct Rivalry(double Ours, double Vqf)
{
    public double Ratio => Ours / Vqf;

    public override string ToString() => $"{Ours:F2}° ({Ratio:F2})";
}

/// <summary>
/// The scores of one rig's recordings. Every run is causal, a sample at a time, with no setting but the vehicle.
/// </summary>
public sealed class VehicleSet
{
    // No constant was fitted to these sets.
    private static readonly string[] SetAside = ["blackbird", "comma2k19", "tumvi"];

    private readonly VehicleRecording[] _recordings;

    private VehicleSet(VehicleRecording[] recordings)
    {
        _recordings = recordings;
        Score[] general = Run(Vehicle.General);
        Inclination = Against("inclination", general.Average(score => score.Inclination));
        Heading = Against("heading", general.Average(score => score.Heading));
    }

    public string Name => _recordings[0].Set;

    public Vehicle Vehicle => _recordings[0].Vehicle;

    public bool IsSetAside => SetAside.Contains(Name);

    public Rivalry Inclination { get; }

    public Rivalry Heading { get; }

    /// <summary>The total error with the magnetometer, if there is one.</summary>
    public Rivalry? Total =>
        _recordings[0].Samples[0].Field == null
            ? null
            : Against("total", Run(Vehicle.General, useField: true).Average(score => score.Total));

    public static VehicleSet[] LoadAll(string folder) =>
        [
            .. VehicleRecording
                .LoadAll(folder)
                .GroupBy(recording => recording.Set)
                .Select(set => new VehicleSet([.. set])),
        ];

    public static double GeometricMean(IEnumerable<Rivalry> scores) =>
        Math.Exp(scores.Average(score => Math.Log(score.Ratio)));

    public Rivalry InclinationAs(Vehicle vehicle) =>
        Against("inclination", Run(vehicle).Average(score => score.Inclination));

    private static Score Run(VehicleRecording recording, Vehicle vehicle, bool useField)
    {
        var estimator = new AttitudeEstimator(new EstimatorSettings { Vehicle = vehicle });
        var score = new Score();
        foreach (VehicleSample sample in recording.Samples)
        {
            estimator.Update(sample.Rate, sample.Force, sample.StepSeconds);
            if (useField && sample.Field is Vector3D field)
                estimator.UpdateMagnetometer(field);
            Rotation attitude = estimator.Attitude;
            if (sample.Truth is Rotation truth)
                score.Add(attitude, truth.ToQuaternion());
        }

        return score;
    }

    private Score[] Run(Vehicle vehicle, bool useField = false) =>
        [.. _recordings.AsParallel().AsOrdered().Select(recording => Run(recording, vehicle, useField))];

    private Rivalry Against(string measure, double ours)
    {
        double Mean(string column) => _recordings.Average(recording => recording.Peers[column]);
        return new Rivalry(ours, Math.Min(Mean(measure + "_vqf"), Mean(measure + "_vqf_wide")));
    }
}
