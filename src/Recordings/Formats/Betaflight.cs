namespace NanoOrientation.Recordings;

/// <summary>
/// A blackbox log as CSV. blackbox_decode puts a unit after a name unless the value is raw. Blackbox Explorer writes
/// raw values, below the log's settings. The axes are forward-left-up.
/// </summary>
internal static class Betaflight
{
    public static Format? Recognise(Opening file)
    {
        if (!file.Has("time", "gyroADC[0]"))
            return null;

        // A raw rate is in deg/s, but for old firmware's counts, which the data then shows.
        Dictionary<Role, Unit[]> units = Units.Usual(time: "us", gyro: "deg/s");
        if (file.Setting("acc_1G") is double countsPerG)
            units[Role.Ax] = [new Unit($"counts of 1/{countsPerG} g", Scalar.StandardGravity / countsPerG)];
        return new Format("Betaflight's blackbox CSV")
        {
            Layouts = [file.Layout with { HasKnownTitle = true }],
            Claims =
            [
                new(Role.T, "time"),
                new(Role.Gx, "gyroADC[0],gyroADC[1],gyroADC[2]"),
                new(Role.Ax, "accSmooth[0],accSmooth[1],accSmooth[2]"),
                new(Role.Mx, "magADC[0],magADC[1],magADC[2]"),
            ],
            UsualUnits = units,
        };
    }
}
