using NanoOrientation.Recordings.Logs;

namespace NanoOrientation.Analysis.Replay;

/// <summary>What the command line says about a replay.</summary>
/// <param name="Estimator">All but the gyroscope's range.</param>
/// <param name="Mode">"gyro", "6d" or "9d"; null to go by the log.</param>
/// <param name="Calibration">Null if there is none.</param>
/// <param name="GyroRangeDps">Null to go by the log.</param>
internal sealed record ReplaySettings(
    EstimatorSettings Estimator,
    string? Mode,
    SensorCalibration? Calibration,
    double? GyroRangeDps
);

/// <summary>Chooses the sensors to use, and runs the board's estimator over a log, a sample at a time.</summary>
internal sealed class LogReplay(Log log, SensorLog sensors, ReplaySettings settings)
{
    // Any step past half a second is a gap to the estimator.
    private const double UnknownSeconds = 1;

    // What the estimator's setting takes.
    private const double SmallestRangeDps = 60;

    /// <summary>Each attitude is from the samples up to it.</summary>
    public IEnumerable<TimedAttitude> Run() =>
        settings.Mode == "gyro" ? GyroReplay.Run(Read, settings.Estimator.Mounting, log) : Estimate(UsesMagnetometer());

    private IEnumerable<SensorSample> Read() =>
        ReadAhead.Of(settings.Calibration == null ? sensors.Read() : sensors.Read().Select(Correct));

    private SensorSample Correct(SensorSample sample)
    {
        SensorCalibration calibration = settings.Calibration!;
        return sample with
        {
            Rate = calibration.CorrectAngularRate(sample.Rate),
            Force = calibration.CorrectAcceleration(sample.Force),
            Field = sample.Field is Vector3D field ? calibration.CorrectMagneticField(field) : null,
        };
    }

    private bool UsesMagnetometer()
    {
        bool isAskedFor = settings.Mode == "9d";
        if (isAskedFor && !sensors.HasMagnetometer)
        {
            throw new UserError(
                $"{log.Path} has no magnetometer columns, which --mode 9d needs. "
                    + "Use --mode 6d, or name them with --columns mx=NAME,my=NAME,mz=NAME."
            );
        }

        if (settings.Mode == "6d" || !sensors.HasMagnetometer)
            return false;
        if (sensors.MagnetometerFault(settings.Calibration == null ? null : Correct) is not string fault)
            return true;
        log.Warn(
            isAskedFor
                ? $"the magnetometer is used, as --mode 9d asks, but {fault}"
                : $"the magnetometer is left out, so yaw is relative: {fault} --mode 9d uses it as it is."
        );
        return isAskedFor;
    }

    private IEnumerable<TimedAttitude> Estimate(bool usesMagnetometer)
    {
        double? range = settings.GyroRangeDps ?? sensors.GyroRange;
        if (range >= SmallestRangeDps)
            settings.Estimator.GyroRangeRadiansPerSecond = double.DegreesToRadians(range.Value);
        if (settings.GyroRangeDps == null && sensors.Ceiling is double seen)
            log.Say($"the gyroscope stops at {seen:F0} deg/s, so readings there count as clipped.");

        var estimator = new AttitudeEstimator(settings.Estimator);
        var ceiling = new GyroCeiling();
        foreach (SensorSample sample in Read())
        {
            estimator.Update(sample.Rate, sample.Force, sample.HasRestarted ? UnknownSeconds : sample.StepSeconds);
            if (usesMagnetometer && sample.Field is Vector3D field)
                estimator.UpdateMagnetometer(field);
            estimator.UpdateForwardSpeed(sample.Speed);
            ceiling.Add(sample.Rate);
            yield return new TimedAttitude(sample.Seconds, estimator.Attitude, estimator.Status);
        }

        // The first rows did not show it, and the rest have been written by now.
        if (range == null && ceiling.Dps is double dps and < 1900)
            log.Warn($"the gyroscope stops at {dps:F0} deg/s. Add --gyro-range {dps:F0} to count that as clipping.");
    }
}
