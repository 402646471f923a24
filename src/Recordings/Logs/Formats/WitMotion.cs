namespace NanoOrientation.Recordings.Logs;

/// <summary>
/// What WitMotion's apps record. "As" is the angular speed and "H" the magnetic field, and the header has the units.
/// The rows of several sensors may take turns in one file.
/// </summary>
internal static class WitMotion
{
    public static Format? Recognise(Opening file)
    {
        if (!file.Has("AsX", "AccX") && !file.Has("wx", "ax", "AngleX"))
            return null;

        Layout layout = file.Layout;
        int column = layout.IndexOf("DeviceName");
        string[] devices = column < 0 ? [] : [.. layout.FirstCells(column).Distinct()];
        return new Format("a WitMotion recording")
        {
            Remark = devices.Length > 1 ? $"It has {devices.Length} devices, and only {devices[0]} is used." : "",
            Layouts = [layout with { HasKnownTitle = true, Marks = devices.Length > 0 ? [(column, devices[0])] : [] }],
            Claims =
            [
                new(Role.T, "time"),
                new(Role.Gx, "AsX,AsY,AsZ"),
                new(Role.Mx, "HX,HY,HZ"),
                new(Role.Roll, "AngleX,AngleY,AngleZ"),
            ],
        };
    }
}
