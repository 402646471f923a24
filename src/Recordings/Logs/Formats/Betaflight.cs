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

        bool? hasHighResolution = HasHighResolution(file);
        (Layout layout, Unit[] rateUnits) = RatesOf(
            file.Layout with
            {
                HasKnownTitle = true,
            },
            hasHighResolution == true
        );
        Dictionary<Role, Unit[]> units = Units.Usual(time: "us");
        units[Role.Gx] = rateUnits;
        if (file.Setting("acc_1G") is double countsPerG)
            units[Role.Ax] = [new Unit($"counts of 1/{countsPerG} g", Scalar.StandardGravity / countsPerG)];

        string remark = hasHighResolution switch
        {
            true => "It was logged with blackbox_high_resolution, so its rates are divided by ten.",
            false => "",
            null => "It does not show whether blackbox_high_resolution was on. If it was, its rates are in "
                + $"tenths of a degree: --gyro-unit {Units.TenthDegreesPerSecond}.",
        };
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

    // A header's unit takes no account of the resolution, so it becomes a usual one, which the data may overrule. So
    // may it for a raw rate, which is in deg/s but for old firmware's counts.
    private static (Layout, Unit[]) RatesOf(Layout layout, bool isInTenths)
    {
        static string Bare(string name) =>
            name.StartsWith("gyroADC", StringComparison.OrdinalIgnoreCase) ? name.Split('(')[0].Trim() : name;
        string bracket = NameWords.Of(layout.Names[layout.IndexOf("gyroADC[0]")]).Bracket;
        bool isRadians = Units.Parse(Role.Gx, bracket) == Units.RadiansPerSecond;
        Unit whole = Units.Named(Role.Gx, isRadians ? Units.RadiansPerSecond : Units.DegreesPerSecond);
        var tenths = new Unit("0.1" + whole.Name, whole.Factor / 10);
        return (layout with { Names = Array.ConvertAll(layout.Names, Bare) }, isInTenths ? [tenths] : [whole, tenths]);
    }
}
