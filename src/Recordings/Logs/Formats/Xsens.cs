namespace NanoOrientation.Recordings.Logs;

/// <summary>
/// Xsens's two exports. MT Manager's has a title of "//" lines, rates in rad/s and a clock of 10 kHz. The DOT app's
/// has rates in deg/s and a clock of 1 MHz. Either may have only a packet counter, and the rate in its title.
/// </summary>
internal static class Xsens
{
    private const string Clock = "SampleTimeFine";

    public static Format? Recognise(Opening file)
    {
        bool hasSlashes = file.Lines[0].Text.StartsWith("//", StringComparison.Ordinal);
        if (!file.Has("PacketCounter") && !(hasSlashes && file.Has("Counter")))
            return null;

        bool isManager = hasSlashes || file.Layout.Separator == '\t' || file.Has("Quat_q0");
        Dictionary<Role, Unit[]> units = Units.Usual(
            gyro: isManager ? "rad/s" : "deg/s",
            accelerometer: "m/s2",
            angle: "deg"
        );
        List<Claim> claims =
        [
            new(Role.Qw, "Quat_q0,Quat_q1,Quat_q2,Quat_q3"),
            new(Role.Roll, "Euler_X,Euler_Y,Euler_Z"),
        ];
        if (file.Has(Clock) && file.Layout.FirstCells(file.Layout.IndexOf(Clock)).Any(Cells.IsData))
        {
            claims.Add(new Claim(Role.T, Clock));
            units[Role.T] = [isManager ? new Unit("ticks of 0.1 ms", 1e-4) : Units.Named(Role.T, "us")];
        }
        else if (TitleRate.In(file) is double hertz)
        {
            // The counter shows where packets were lost, which a bare rate would not.
            claims.AddRange([new(Role.T, "PacketCounter"), new(Role.T, "Counter")]);
            units[Role.T] = [new Unit($"packets at the title's {hertz} Hz", 1 / hertz)];
        }

        return new Format("an Xsens export")
        {
            Layouts = [file.Layout with { HasKnownTitle = true }],
            Claims = [.. claims],
            UsualUnits = units,
        };
    }
}
