namespace NanoOrientation.Recordings.Logs;

/// <summary>
/// A blackbox log as CSV. blackbox_decode puts a unit after a name unless the value is raw. Blackbox Explorer writes
/// raw values, below the log's settings. The axes are forward-left-up.
/// </summary>
internal static class Betaflight
{
    public const string Name = "Betaflight's blackbox CSV";

    private const string Gyro = "gyroADC[0],gyroADC[1],gyroADC[2]";
    private const string Throttle = "rcCommand[3]";

    // The throttle usually runs from 1000 to 2000.
    private const double BeyondUsualResolution = 5000;

    public static Format? Recognise(Opening file)
    {
        if (!file.Has("time", "gyroADC[0]"))
            return null;

        // A raw rate is in deg/s, but for old firmware's counts, which the data then shows.
        Dictionary<Role, Unit[]> units = Units.Usual(time: "us", gyro: Units.DegreesPerSecond);
        if (file.Setting("acc_1G") is double countsPerG)
            units[Role.Ax] = [new Unit($"counts of 1/{countsPerG} g", Scalar.StandardGravity / countsPerG)];

        Layout layout = file.Layout with { HasKnownTitle = true };
        string remark = "";
        switch (HasHighResolution(file))
        {
            case true:
                (layout, units[Role.Gx]) = InTenths(layout);
                remark = "It was logged with blackbox_high_resolution, so its rates are divided by ten.";
                break;
            case null:
                units[Role.Gx] = [.. units[Role.Gx], Units.Named(Role.Gx, Units.TenthDegreesPerSecond)];
                remark =
                    "It does not show whether blackbox_high_resolution was on. If it was, its rates are in "
                    + $"tenths of a degree: --gyro-unit {Units.TenthDegreesPerSecond}.";
                break;
        }

        return new Format(Name)
        {
            Remark = remark,
            Layouts = [layout],
            Claims =
            [
                new(Role.T, "time"),
                new(Role.Gx, Gyro),
                new(Role.Ax, "accSmooth[0],accSmooth[1],accSmooth[2]"),
                new(Role.Mx, "magADC[0],magADC[1],magADC[2]"),
            ],
            UsualUnits = units,
        };
    }

    // The setting multiplies the rates and the sticks by ten. blackbox_decode neither undoes nor mentions that.
    private static bool? HasHighResolution(Opening file)
    {
        const string Key = "blackbox_high_resolution";
        if (file.Title.Any(line => line.Contains(Key, StringComparison.Ordinal)))
            return file.Setting(Key) != null;
        double throttle = file.Has(Throttle) ? file.Layout.TypicalLength(file.Layout.IndexOf(Throttle)) : double.NaN;
        return throttle >= 900 ? throttle > BeyondUsualResolution : null;
    }

    // The unit in the header, if there is one, is ten times too large too.
    private static (Layout, Unit[]) InTenths(Layout layout)
    {
        bool IsRate(string name) => name.StartsWith("gyroADC", StringComparison.OrdinalIgnoreCase);
        string bracket = NameWords.Of(layout.Names[layout.IndexOf("gyroADC[0]")]).Bracket;
        Unit unit =
            Units.Parse(Role.Gx, bracket) == Units.RadiansPerSecond
                ? new Unit("0.1rad/s", 0.1)
                : Units.Named(Role.Gx, Units.TenthDegreesPerSecond);
        string[] names = Array.ConvertAll(layout.Names, name => IsRate(name) ? name.Split('(')[0].Trim() : name);
        return (layout with { Names = names }, [unit]);
    }
}
