using NanoOrientation.Analysis.Smoothing;
using NanoOrientation.Recordings.Files;
using NanoOrientation.Recordings.Logs;

namespace NanoOrientation.Analysis.Replay;

/// <summary>What the command line says about a replay.</summary>
/// <param name="Estimator">All but the gyroscope's range, the declination and the mounting.</param>
/// <param name="Mode">"gyro", "6d" or "9d"; null to go by the log.</param>
/// <param name="Calibration">Null if there is none.</param>
/// <param name="GyroRangeDps">Null to go by the log.</param>
internal sealed record ReplaySettings(
    EstimatorSettings Estimator,
    string? Mode,
    SensorCalibration? Calibration,
    double? GyroRangeDps
)
{
    /// <summary>East is positive. Null to go by the log.</summary>
    public double? DeclinationDegrees { get; init; }

    /// <summary>Null to go by the log.</summary>
    public Rotation? Mounting { get; init; }

    /// <summary>Whether each attitude is from the whole log, and not only from the samples up to it.</summary>
    public bool IsSmoothed { get; init; }
}

/// <summary>Chooses the sensors to use, and runs the board's estimator over a log, a sample at a time.</summary>
internal sealed class LogReplay(Log log, SensorLog sensors, ReplaySettings settings)
{
    // What the estimator's setting takes.
    private const double SmallestRangeDps = 60;

    // The estimator is made for at least this many samples a second.
    private const double SlowestRateHertz = 10;

    // A GPS course is the nose's bearing to about this much, but only while the vehicle moves forward.
    private const double CourseUncertaintyRadians = 10 * Scalar.RadiansPerDegree;
    private const double SlowestCourseMps = 1;

    private readonly Rotation _mounting = settings.Mounting ?? sensors.Autopilot.Trim ?? Rotation.Identity;
    private SensorSample _latest;

    /// <summary>Is shown each sample as the estimator gets it, just before its attitude is given.</summary>
    public Action<SensorSample>? Watcher { get; init; }

    /// <summary>The gyroscope's full scale, if the flags or the log tell it.</summary>
    public double? GyroRangeDps => settings.GyroRangeDps ?? sensors.GyroRange;

    /// <summary>The sample of the latest attitude, in the body's axes.</summary>
    public SensorSample Readings =>
        _mounting.W == 1
            ? _latest
            : _latest with
            {
                Rate = _mounting.Rotate(_latest.Rate),
                Force = _mounting.Rotate(_latest.Force),
                Field = _latest.Field is Vector3D reading ? _mounting.Rotate(reading) : null,
            };

    /// <summary>One attitude for each sample.</summary>
    public IEnumerable<TimedAttitude> Run()
    {
        if (settings.Mounting == null && sensors.Autopilot.Trim is Rotation trim)
            log.Say($"the autopilot's trim is applied, as by --mounting={MountingText.ToAngles(trim)}.");
        if (1 / sensors.UsualStep is double hertz and < 0.95 * SlowestRateHertz)
        {
            log.Warn(
                $"it has only {hertz:G3} samples a second, and the estimator is made for {SlowestRateHertz} or more. "
                    + "Any motion between two samples is lost, so log faster if you can."
            );
        }

        IEnumerable<(SensorSample Sample, TimedAttitude Row)> steps =
            settings.Mode == "gyro"
                ? GyroReplay.Run(Read, _mounting, sensors.HasAccelerometer, log)
                : Estimate(UsesMagnetometer());
        foreach ((SensorSample sample, TimedAttitude row) in steps)
        {
            _latest = sample;
            Watcher?.Invoke(sample);
            yield return row;
        }
    }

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

    private EstimatorSettings Configure(bool usesMagnetometer)
    {
        EstimatorSettings estimator = settings.Estimator;
        estimator.Mounting = _mounting;
        if (GyroRangeDps is double range and >= SmallestRangeDps)
            estimator.GyroRangeRadiansPerSecond = double.DegreesToRadians(range);
        if (settings.GyroRangeDps == null && sensors.Ceiling is double seen)
            log.Say($"the gyroscope stops at {seen:F0} deg/s, so readings there count as clipped.");

        double? declination = settings.DeclinationDegrees ?? sensors.Autopilot.DeclinationDegrees;
        estimator.MagneticDeclinationRadians = double.DegreesToRadians(declination ?? 0);
        if (usesMagnetometer && settings.DeclinationDegrees == null && declination != null)
            log.Say($"the autopilot's declination is applied, as by --declination={declination:F2}, for true north.");
        if (!usesMagnetometer && settings.DeclinationDegrees != null)
            log.Warn("--declination does nothing, since no magnetometer is used.");
        return estimator;
    }

    // The samples, without the courses of a vehicle that is too slow to have one.
    private IEnumerable<SensorSample> ReadWithUsefulCourses()
    {
        bool isCourseOfUse = true;
        foreach (SensorSample sample in Read())
        {
            if (!double.IsNaN(sample.Speed))
                isCourseOfUse = sample.Speed >= SlowestCourseMps;
            yield return isCourseOfUse ? sample : sample with { Course = double.NaN };
        }
    }

    private IEnumerable<(SensorSample, TimedAttitude)> RunForward(bool usesMagnetometer)
    {
        var estimator = new AttitudeEstimator(Configure(usesMagnetometer));
        foreach (SensorSample sample in ReadWithUsefulCourses())
        {
            estimator.Update(sample.Rate, sample.Force, WholeRecording.StepOf(sample));
            if (usesMagnetometer && sample.Field is Vector3D field)
                estimator.UpdateMagnetometer(field);
            estimator.UpdateForwardSpeed(sample.Speed);
            if (!double.IsNaN(sample.Course))
                estimator.UpdateHeading(sample.Course, CourseUncertaintyRadians);
            Rotation attitude = estimator.Attitude;
            var row = new TimedAttitude(sample.Seconds, attitude, estimator.Status);
            yield return (sample, row.Within(estimator.TiltUncertaintyRadians, estimator.HeadingUncertaintyRadians));
        }
    }

    private IEnumerable<(SensorSample, TimedAttitude)> Smooth(bool usesMagnetometer)
    {
        EstimatorSettings estimator = Configure(usesMagnetometer);
        SensorSample[] samples = [.. ReadWithUsefulCourses()];
        long ticks = 0;
        double ShareDone() => (double)ticks / Smoother.MostTicksPerSample / samples.Length;
        using var progress = new Progress(ShareDone, log.Notes.Terminal) { Verb = "smoothed" };
        var recording = new WholeRecording(samples, estimator)
        {
            UsesField = usesMagnetometer,
            CourseUncertaintyRadians = CourseUncertaintyRadians,
            Tick = () =>
            {
                ticks++;
                progress.Tick();
            },
        };
        foreach ((SensorSample, TimedAttitude) step in samples.Zip(Smoother.Run(recording)))
            yield return step;
    }

    private IEnumerable<(SensorSample, TimedAttitude)> Estimate(bool usesMagnetometer)
    {
        (long All, long Disturbed) rows = default;
        var ceiling = new GyroCeiling();
        foreach (
            (SensorSample sample, TimedAttitude row) in settings.IsSmoothed
                ? Smooth(usesMagnetometer)
                : RunForward(usesMagnetometer)
        )
        {
            ceiling.Add(sample.Rate);
            rows = (rows.All + 1, rows.Disturbed + (row.Status.HasFlag(AttitudeStatus.MagneticDisturbance) ? 1 : 0));
            yield return (sample, row);
        }

        if (2 * rows.Disturbed > rows.All)
        {
            log.Say(
                $"the magnetic field was disturbed in {100 * rows.Disturbed / rows.All} % of the rows, so do not rely "
                    + "on the heading. Calibrate the magnetometer where it is mounted, or use --mode 6d."
            );
        }

        // The first rows did not show it, and the rest have been written by now.
        if (GyroRangeDps == null && ceiling.Dps is double dps and < 1900)
            log.Warn($"the gyroscope stops at {dps:F0} deg/s. Add --gyro-range {dps:F0} to count that as clipping.");
    }
}
