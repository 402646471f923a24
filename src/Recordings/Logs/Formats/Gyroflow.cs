namespace NanoOrientation.Recordings.Logs;

/// <summary>
/// Gyroflow's gcsv. Its title gives the factors that turn its columns into seconds, rad/s, g and gauss. The defaults
/// are those of Gyroflow's own reader, telemetry-parser.
/// </summary>
internal static class Gyroflow
{
    public static Format? Recognise(Opening file)
    {
        bool hasMark = file.Lines[0].Text.Trim(' ', '"', ',', ';', '\t') is "GYROFLOW IMU LOG" or "CAMERA IMU LOG";
        if (!hasMark && file.Setting("gscale") == null)
            return null;

        Unit Scaled(string key, double otherwise, Role kind, string unit)
        {
            double scale = file.Setting(key) ?? otherwise;
            return new Unit($"{scale:G6} {unit} ({key})", scale * Units.Factor(kind, unit));
        }

        return new Format("Gyroflow's gcsv")
        {
            Remark = "The axes are the sensor's: its line \"orientation\" is not applied.",
            Layouts = [file.Layout with { HasKnownTitle = true }],
            UsualUnits = new()
            {
                [Role.T] = [Scaled("tscale", 0.001, Role.T, "s")],
                [Role.Gx] = [Scaled("gscale", 1, Role.Gx, "rad/s")],

                // Some phone apps scale to m/s² instead.
                [Role.Ax] = [Scaled("ascale", 1, Role.Ax, "g"), Scaled("ascale", 1, Role.Ax, "m/s2")],
                [Role.Mx] = [Scaled("mscale", 1, Role.Mx, "gauss")],
            },
        };
    }
}
