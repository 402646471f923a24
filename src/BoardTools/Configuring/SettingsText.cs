using NanoOrientation.Firmware;

namespace NanoOrientation.BoardTools.Configuring;

/// <summary>Settings as people read them, under the names of their flags.</summary>
internal static class SettingsText
{
    public static readonly string[] GyroRanges = ["250", "500", "1000", "2000"],
        AccelerometerRanges = ["2", "4", "8", "16"],
        LowPasses = ["188", "98", "42", "20", "10", "5"];

    private static readonly (SettingKey Key, string Sensor)[] Calibrations =
    [
        (SettingKey.AccelerometerCalibration, "accelerometer"),
        (SettingKey.GyroCalibration, "gyroscope"),
        (SettingKey.MagnetometerCalibration, "magnetometer"),
    ];

    /// <summary>The sensors that a file has a calibration for.</summary>
    public static string[] Calibrated(SettingsFile file) =>
        [.. Calibrations.Where(part => file.Get(part.Key) != null).Select(part => part.Sensor)];

    /// <summary>A line for each setting. Those that the file does not hold are marked as defaults.</summary>
    public static IEnumerable<string> Lines(SettingsFile file)
    {
        foreach ((SettingKey key, string name, object value) in Values(file.ToSettings()))
            yield return $"{name, -23}{value}" + (file.Get(key) == null ? " (default)" : "");
        yield return $"{"calibration", -23}{DescribeCalibration(file) ?? "none (default)"}";
    }

    /// <summary>A line for each setting that differs, with its old value and its new one.</summary>
    public static IEnumerable<string> Changes(SettingsFile old, SettingsFile file)
    {
        foreach (var (before, after) in Values(old.ToSettings()).Zip(Values(file.ToSettings())))
        {
            if ($"{before.Value}" != $"{after.Value}")
                yield return $"{after.Name}: {before.Value} -> {after.Value}";
        }

        foreach ((SettingKey key, string sensor) in Calibrations)
        {
            (double[]? before, double[]? after) = (old.Get(key), file.Get(key));
            if (!(before ?? []).SequenceEqual(after ?? []))
                yield return $"{sensor}'s calibration: {Summarize(key, before)} -> {Summarize(key, after)}";
        }
    }

    /// <summary>A file's mounting as --mounting takes it, if it looks measured; otherwise null.</summary>
    public static string? MeasuredMounting(SettingsFile file)
    {
        // People type axes or whole degrees, and a measurement has decimals.
        string mounting = Describe(file.ToSettings().Estimator.Mounting);
        return mounting.Contains('.') ? mounting : null;
    }

    private static string? DescribeCalibration(SettingsFile file)
    {
        Chips chips = Chips.Of(file.ToSettings().Calibration);
        string sensors = string.Join(", ", Calibrated(file));
        return sensors.Length == 0 ? null
            : chips == Chips.Unknown ? sensors
            : $"{sensors}; of the {chips}";
    }

    // By the first three of its numbers.
    private static string Summarize(SettingKey key, double[]? numbers) =>
        numbers == null
            ? "none"
            : (key == SettingKey.GyroCalibration ? "scale " : "offset ")
                + string.Join(',', numbers.Take(3).Select(number => Math.Round(number, 4)));

    private static (SettingKey Key, string Name, object Value)[] Values(Settings settings)
    {
        EstimatorSettings estimator = settings.Estimator;
        double declination = double.RadiansToDegrees(estimator.MagneticDeclinationRadians);
        return
        [
            (SettingKey.SdaPin, "sda", settings.SdaPin),
            (SettingKey.SclPin, "scl", settings.SclPin),
            (SettingKey.PowerHoldPin, "power-hold", settings.PowerHoldPin < 0 ? "none" : settings.PowerHoldPin),
            (SettingKey.SampleRate, "sample-rate", settings.Sensor.SampleRateHertz),
            (SettingKey.GyroRange, "gyro-range", GyroRanges[(int)settings.Sensor.GyroRange]),
            (
                SettingKey.AccelerometerRange,
                "accel-range",
                AccelerometerRanges[(int)settings.Sensor.AccelerometerRange]
            ),
            (SettingKey.LowPass, "low-pass", LowPasses[(int)settings.Sensor.LowPass - 1]),
            (SettingKey.RunUnknownChip, "unknown-chip", OnOrOff(settings.Sensor.RunUnknownChip)),
            (SettingKey.FindMagnetometer, "magnetometer", OnOrOff(settings.Sensor.FindMagnetometer)),
            (SettingKey.OutputRate, "output-rate", settings.OutputRateHertz),
            (SettingKey.UsbFormat, "format", settings.UsbFormat.ToString().ToLowerInvariant()),
            (SettingKey.SendReadings, "readings", OnOrOff(settings.SendReadings)),
            (SettingKey.UsbBaudRate, "usb-baud", settings.UsbBaudRate),
            (SettingKey.SendMavlink, "mavlink", OnOrOff(settings.SendMavlink)),
            (SettingKey.MavlinkTxPin, "mavlink-tx", settings.MavlinkTxPin),
            (SettingKey.MavlinkRxPin, "mavlink-rx", settings.MavlinkRxPin),
            (SettingKey.MavlinkBaudRate, "mavlink-baud", settings.MavlinkBaudRate),
            (SettingKey.MavlinkSystemId, "mavlink-id", settings.MavlinkSystemId),
            (SettingKey.Vehicle, "vehicle", estimator.Vehicle.ToString().ToLowerInvariant()),
            (SettingKey.Mounting, "mounting", Describe(estimator.Mounting)),
            (SettingKey.Declination, "declination", Math.Round(declination, 4)),
            (SettingKey.TiltTimeConstant, "tilt-time-constant", estimator.TiltTimeConstantSeconds),
            (SettingKey.HeadingTimeConstant, "heading-time-constant", estimator.HeadingTimeConstantSeconds),
        ];
    }

    private static string OnOrOff(bool isOn) => isOn ? "on" : "off";

    // As --mounting takes it: three axes if it is square, or else three angles.
    private static string Describe(Rotation mounting)
    {
        Vector3D[] bodyAxes = [Vector3D.UnitX, Vector3D.UnitY, Vector3D.UnitZ];
        string?[] names = [.. bodyAxes.Select(axis => NameOfAxis(mounting.Inverse().Rotate(axis)))];
        return names.Contains(null) ? MountingText.ToAngles(mounting) : string.Join(',', names);
    }

    private static string? NameOfAxis(Vector3D direction)
    {
        double[] parts = [direction.X, direction.Y, direction.Z];
        int axis = Array.FindIndex(parts, part => Math.Abs(part) > 1 - 1e-10);
        return axis < 0 ? null : (parts[axis] < 0 ? "-" : "") + "xyz"[axis];
    }
}
