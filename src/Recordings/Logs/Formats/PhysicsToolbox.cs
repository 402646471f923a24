namespace NanoOrientation.Recordings.Logs;

/// <summary>
/// The Physics Toolbox app. Its "g-force" is the accelerometer; its ax, ay and az are without gravity.
/// </summary>
internal static class PhysicsToolbox
{
    public const string Name = "a Physics Toolbox recording";

    public static Format? Recognise(Opening file)
    {
        if (!file.Has("gFx", "gFy", "gFz"))
            return null;
        return new Format(Name)
        {
            Remark = "Its accelerometer is gFx, gFy and gFz, which include gravity.",
            Layouts = [file.Layout with { HasKnownTitle = true }],
            Claims = [new(Role.Ax, "gFx,gFy,gFz"), new(Role.Mx, "Bx,By,Bz")],
            UsualUnits = Units.Usual(time: "s", gyro: "rad/s", accelerometer: "g", magnetometer: "uT"),
        };
    }
}
