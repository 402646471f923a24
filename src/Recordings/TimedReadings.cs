using NanoOrientation.Telemetry;

namespace NanoOrientation.Recordings;

/// <summary>
/// The sensors' mean readings over about a tenth of a second: in SI, uncalibrated, in their own axes.
/// </summary>
internal sealed record TimedReadings(double Seconds, Vector3D AngularRate, Vector3D Acceleration)
{
    public Vector3D? MagneticField { get; init; }

    public double? TemperatureCelsius { get; init; }

    /// <summary>As <see cref="ReadingsFrame.Vibration"/>; null if the samples are too far apart to show it.</summary>
    public double? Vibration { get; init; }

    public bool IsGyroClipped { get; init; }

    public bool IsAccelerometerClipped { get; init; }

    public static TimedReadings Of(ReadingsFrame frame) =>
        new(frame.TimeSeconds, frame.AngularRate, frame.Acceleration)
        {
            MagneticField = frame.HasMagneticField ? frame.MagneticField : null,
            TemperatureCelsius = frame.TemperatureCelsius,
            Vibration = frame.Vibration,
            IsGyroClipped = frame.IsGyroClipped,
            IsAccelerometerClipped = frame.IsAccelerometerClipped,
        };
}
