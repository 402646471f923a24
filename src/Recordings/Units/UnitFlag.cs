namespace NanoOrientation.Recordings;

/// <summary>Reads the value of --time-unit, --gyro-unit or --acc-unit.</summary>
internal static class UnitFlag
{
    /// <summary>Null if the flag was not given. Counts without a range are an open unit.</summary>
    public static Unit? Parse(Role kind, string? flag, string flagName)
    {
        if (flag == null)
            return null;
        string[] parts = flag.Split(':');
        string name = Units.Parse(kind, parts[0])
            ?? throw new UserError($"{flagName} does not know \"{flag}\". See --help for the units.", isUsage: true);
        if (parts is not [_, string text])
            return Units.Named(kind, name);
        if (!double.TryParse(text, out double range) || range is not (>= 1 and <= 10000))
            throw new UserError($"{flagName} {flag}: the range must be a number from 1 to 10000.", isUsage: true);
        return name == Units.Counts ? Units.InCounts(kind, range) : Units.Named(kind, name);
    }
}
