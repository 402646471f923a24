namespace NanoOrientation.Recordings.Logs;

/// <summary>
/// What the common Arduino examples print. None prints a time. Adafruit's names its own units, so it needs no entry.
/// </summary>
internal static class Mpu6050Sketches
{
    private static readonly string[] RawOrder = ["ax", "ay", "az", "gx", "gy", "gz", "mx", "my", "mz"];

    public static Format? Recognise(Opening file)
    {
        // Both raw sketches leave the chip at its default ranges.
        Dictionary<Role, Unit[]> counts = new()
        {
            [Role.Gx] = [Units.InCounts(Role.Gx, 250)],
            [Role.Ax] = [Units.InCounts(Role.Ax, 2)],
        };
        Layout layout = file.Layout;
        if (IsRawExample(layout))
        {
            Layout named = layout with { Names = ["", .. RawOrder.Take(layout.Names.Length - 1)], HeaderLine = 0 };
            return new Format("i2cdevlib's raw example") { Layouts = [named], UsualUnits = counts };
        }

        if (layout.Shapes == null)
            return null;
        if (file.Has("AcX", "Tmp", "GyX"))
            return new Format("the Arduino Playground's MPU-6050 sketch") { UsualUnits = counts };
        if (layout.Names.Any(name => name.StartsWith("ACCELERO ", StringComparison.Ordinal)))
            return new Format("MPU6050_light's example")
            {
                UsualUnits = Units.Usual(gyro: "deg/s", accelerometer: "g"),
            };
        return null;
    }

    private static bool IsRawExample(Layout layout) =>
        (layout.FirstCells(0).FirstOrDefault(), layout.Names.Length) is ("a/g:", 7) or ("a/g/m:", 10);
}
