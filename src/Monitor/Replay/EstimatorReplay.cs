using NanoOrientation.Monitor.Logs;

namespace NanoOrientation.Monitor.Replay;

/// <summary>
/// Runs the board's estimator over a log, a sample at a time, each attitude from the samples up to it.
/// </summary>
internal static class EstimatorReplay
{
    // Any step past half a second is a gap to the estimator.
    private const double UnknownSeconds = 1;

    public static IEnumerable<TimedAttitude> Run(
        IEnumerable<SensorSample> samples,
        EstimatorSettings settings,
        bool useMagnetometer
    )
    {
        var estimator = new AttitudeEstimator(settings);
        foreach (SensorSample sample in samples)
        {
            estimator.Update(sample.Rate, sample.Force, sample.HasRestarted ? UnknownSeconds : sample.StepSeconds);
            if (useMagnetometer && sample.Field is Vector3D field)
                estimator.UpdateMagnetometer(field);
            estimator.UpdateForwardSpeed(sample.Speed);
            yield return new TimedAttitude(sample.Seconds, estimator.Attitude, estimator.Status);
        }
    }
}
