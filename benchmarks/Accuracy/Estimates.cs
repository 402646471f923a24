using NanoOrientation;
using NanoOrientation.Analysis.Smoothing;
using NanoOrientation.Recordings;

namespace Accuracy;

/// <summary>How a recording is run: with which vehicle, which of its other sensors, and whether in hindsight.</summary>
public readonly record struct Setup(
    Vehicle Vehicle = Vehicle.General,
    bool UsesField = false,
    bool UsesSpeed = false,
    bool IsSmoothed = false
);

/// <summary>
/// Runs a recording as `orient replay` does, a sample at a time and with the delay at zero, and scores it.
/// </summary>
public static class Estimates
{
    public static Score Run(VehicleSample[] samples, Setup setup) =>
        setup.IsSmoothed ? Smoothed(samples, setup) : Causal(samples, setup);

    private static Score Causal(VehicleSample[] samples, Setup setup)
    {
        var estimator = new AttitudeEstimator(new EstimatorSettings { Vehicle = setup.Vehicle });
        var score = new Score { IsHeadingAbsolute = setup.UsesField };
        foreach (VehicleSample sample in samples)
        {
            estimator.Update(sample.Rate, sample.Force, sample.StepSeconds);
            if (setup.UsesField && sample.Field is Vector3D field)
                estimator.UpdateMagnetometer(field);
            if (setup.UsesSpeed)
                estimator.UpdateForwardSpeed(sample.Speed);
            score.Steps.Add(estimator, sample.StepSeconds);
            if (sample.Truth is Rotation truth)
                score.Add(
                    estimator.Attitude,
                    truth.ToQuaternion(),
                    estimator.TiltUncertaintyRadians,
                    estimator.HeadingUncertaintyRadians
                );
        }

        return score;
    }

    private static Score Smoothed(VehicleSample[] samples, Setup setup)
    {
        SensorSample ToReadings(VehicleSample sample) =>
            new(
                0,
                sample.StepSeconds,
                false,
                sample.Rate,
                sample.Force,
                sample.Field,
                setup.UsesSpeed ? sample.Speed : double.NaN
            );
        var recording = new WholeRecording(
            [.. samples.Select(ToReadings)],
            new EstimatorSettings { Vehicle = setup.Vehicle }
        )
        {
            UsesField = setup.UsesField,
        };
        var score = new Score { IsHeadingAbsolute = setup.UsesField };
        foreach ((VehicleSample sample, TimedAttitude row) in samples.Zip(Smoother.Run(recording)))
        {
            if (sample.Truth is Rotation truth)
                score.Add(
                    row.Attitude,
                    truth.ToQuaternion(),
                    row.TiltUncertaintyRadians ?? 0,
                    row.HeadingUncertaintyRadians ?? 0
                );
        }

        return score;
    }
}
