using NanoOrientation.Telemetry;

namespace NanoOrientation.Monitor.Live;

/// <summary>
/// Runs the board's estimator over raw samples as they come, so that their source can be watched too.
/// </summary>
/// <param name="calibration">Without one that covers it, the magnetometer is left out.</param>
internal sealed class SampleFollower(SensorCalibration? calibration)
{
    // The estimator takes half a second for a gap, but stock sketches wait that long, or a second, between samples.
    private const double LongestStepSeconds = 0.25;
    private const double GapSeconds = 1.5;

    private readonly EstimatorSettings _settings = new();
    private readonly AttitudeEstimator _estimator = new();
    private double? _lastSeconds;

    /// <summary>True once a magnetometer's reading has come that could not be trusted.</summary>
    public bool HasLeftOutMagnetometer { get; private set; }

    /// <summary>The mean time between the latest samples.</summary>
    public double? StepSeconds { get; private set; }

    public void Configure(Vehicle vehicle, double? gyroRange)
    {
        double range = Math.Clamp(gyroRange ?? _settings.GyroRangeRadiansPerSecond, 1, Plausible.LargestRate);
        if (vehicle == _settings.Vehicle && range == _settings.GyroRangeRadiansPerSecond)
            return;
        (_settings.Vehicle, _settings.GyroRangeRadiansPerSecond) = (vehicle, range);
        _estimator.Configure(_settings);
    }

    public TimedAttitude Follow(SampleFrame sample)
    {
        double elapsed = sample.TimeSeconds - _lastSeconds ?? 0;
        _lastSeconds = sample.TimeSeconds;
        bool isStep = elapsed is > 0 and < GapSeconds;
        if (isStep)
            StepSeconds = StepSeconds + (elapsed - StepSeconds) / 50 ?? elapsed;

        Vector3D rate = calibration?.CorrectAngularRate(sample.AngularRate) ?? sample.AngularRate;
        Vector3D acceleration = calibration?.CorrectAcceleration(sample.Acceleration) ?? sample.Acceleration;
        bool isSlowSource = isStep && StepSeconds > LongestStepSeconds;
        int steps = isSlowSource ? (int)Math.Ceiling(elapsed / LongestStepSeconds) : 1;
        for (int i = 0; i < steps; i++)
            _estimator.Update(rate, acceleration, elapsed / steps);

        if (sample.HasMagneticField && calibration is { HasMagnetometer: true })
            _estimator.UpdateMagnetometer(calibration.CorrectMagneticField(sample.MagneticField));
        else
            HasLeftOutMagnetometer |= sample.HasMagneticField;
        var frame = new TimedAttitude(sample.TimeSeconds, _estimator.Attitude, _estimator.Status);
        return frame.Within(_estimator.TiltUncertaintyRadians, _estimator.HeadingUncertaintyRadians);
    }
}
