namespace NanoOrientation.Recordings.Logs;

/// <summary>
/// The Sensor Logger app's folder. Each sensor's file has "time,seconds_elapsed,z,y,x". Accelerometer.csv is without
/// gravity. Only Android writes TotalAcceleration.csv, and an iPhone reverses both acceleration and gravity unless the
/// app is set to standardise them.
/// </summary>
internal static class SensorLogger
{
    private const string Axes = Phyphox.Axes;

    public static Format? Recognise(Opening file)
    {
        if (!file.Has("time", "seconds_elapsed") || !(file.Has("x") || file.Has("qx")))
            return null;

        bool isReversed = IsUnstandardisedIphone(file.Path);
        string forceAxes = isReversed ? "-x,-y,-z" : Axes;
        Claim? sensor = file.Stem switch
        {
            "Gyroscope" => new(Role.Gx, Axes),
            "GyroscopeUncalibrated" => new(Role.Gx, Axes, Score: 9),
            "TotalAcceleration" => new(Role.Ax, Axes),
            "AccelerometerUncalibrated" => new(Role.Ax, forceAxes, Score: 9),
            "Accelerometer" => new(Role.Ax, forceAxes, Score: 8),
            "Gravity" => new(Role.GravityX, forceAxes),
            "Magnetometer" => new(Role.Mx, Axes),
            "MagnetometerUncalibrated" => new(Role.Mx, Axes, Score: 9),
            _ => null,
        };

        // A file that has been renamed is told by the words of its name.
        sensor ??= Phyphox.ClaimByFileName(file);
        return new Format("a Sensor Logger file")
        {
            Remark =
                isReversed && sensor?.Kind == Role.Ax ? "An iPhone's acceleration is reversed, which is undone." : "",
            Claims = [new(Role.T, "seconds_elapsed"), .. sensor == null ? [] : new[] { sensor }],
            UsualUnits = Units.Usual(time: "s", gyro: "rad/s", accelerometer: "m/s2", magnetometer: "uT"),
            LacksGravity = sensor?.Kind == Role.Ax && file.Stem.EndsWith("Accelerometer", StringComparison.Ordinal),
        };
    }

    private static bool IsUnstandardisedIphone(string path)
    {
        string metadata = Path.Combine(Path.GetDirectoryName(path) ?? "", "Metadata.csv");
        if (!File.Exists(metadata) || new FileInfo(metadata).Length > 100_000)
            return false;
        if (Csv.Split(File.ReadLines(metadata).Take(2), ',') is not [string[] keys, string[] values])
            return false;
        bool Says(string key, string value) =>
            value.Equals(values.ElementAtOrDefault(Array.IndexOf(keys, key)), StringComparison.OrdinalIgnoreCase);
        return Says("platform", "ios") && !Says("standardisation", "true");
    }
}
