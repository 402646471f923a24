namespace NanoOrientation.Recordings;

/// <summary>What an autopilot puts into its attitude, and leaves out of the readings that it logs.</summary>
/// <param name="DeclinationDegrees">East is positive. Null if the log does not say.</param>
/// <param name="Trim">From the sensors' axes to the vehicle's. Null if they are the same.</param>
internal sealed record AutopilotSettings(double? DeclinationDegrees = null, Rotation? Trim = null)
{
    // ArduPilot allows 10°, so anything near this is damage.
    private const double LargestTrimRadians = 0.5;

    public static AutopilotSettings OfPx4(IReadOnlyDictionary<string, double> parameters) =>
        new(Declination(Find(parameters, "EKF2_MAG_DECL") ?? Find(parameters, "ATT_MAG_DECL")));

    /// <summary>ArduPilot keeps both in radians, and its trim about forward, right and down.</summary>
    public static AutopilotSettings OfArduPilot(IReadOnlyDictionary<string, double> parameters)
    {
        double Trim(char axis) => Find(parameters, $"AHRS_TRIM_{axis}") ?? 0;
        var trim = new Vector3D(Trim('X'), -Trim('Y'), -Trim('Z'));
        bool hasTrim = trim.Length is > 0 and < LargestTrimRadians;
        return new AutopilotSettings(
            Declination(Find(parameters, "COMPASS_DEC") / Scalar.RadiansPerDegree),
            hasTrim ? Rotation.CreateFromEulerAngles(new EulerAngles(trim.X, trim.Y, trim.Z)) : null
        );
    }

    /// <summary>Whether a parameter is one of those that are read here.</summary>
    public static bool Needs(string name) =>
        name is "EKF2_MAG_DECL" or "ATT_MAG_DECL" or "COMPASS_DEC" or "AHRS_TRIM_X" or "AHRS_TRIM_Y" or "AHRS_TRIM_Z";

    // Zero is what each of them is until it has been set.
    private static double? Find(IReadOnlyDictionary<string, double> parameters, string name) =>
        parameters.TryGetValue(name, out double value) && value != 0 ? value : null;

    private static double? Declination(double? degrees) => degrees is >= -180 and <= 180 ? degrees : null;
}
