namespace NanoOrientation.Recordings.Logs;

/// <summary>
/// One sensor's time, x, y and z with no header, as imu_tk keeps them. The file's name tells the sensor. Its counts may
/// be unsigned, with zero in the middle of their 16 bits.
/// </summary>
internal static class BareSensor
{
    private const double Middle = 32768;

    public static Format? Recognise(Opening file)
    {
        Layout layout = file.Layout;
        if (layout.HasHeader || layout.Names.Length != 4 || Phyphox.ClaimByFileName(file) is not Claim claim)
            return null;

        int[] axes = [1, 2, 3];
        bool isUnsigned = axes.All(axis => Math.Abs(layout.TypicalLength(axis) - Middle) < Middle / 2);
        Layout named = layout with
        {
            Names = ["time", "x", "y", "z"],
            Zeros = isUnsigned ? axes.ToDictionary(axis => axis, _ => Middle) : [],
        };
        return new Format($"the {claim.Kind.Noun()}'s time, X, Y and Z")
        {
            Remark = isUnsigned ? $"Its counts are unsigned, so {Middle} is taken off them." : "",
            Layouts = [named],
            Claims = [claim],
        };
    }
}
