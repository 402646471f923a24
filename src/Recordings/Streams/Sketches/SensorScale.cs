namespace NanoOrientation.Recordings.Streams;

/// <summary>The unit of one of a sketch's sensors.</summary>
/// <param name="Name">As the flags spell it.</param>
/// <param name="Factor">SI for each unit.</param>
/// <param name="Range">The largest reading in SI, which is known only for counts.</param>
internal sealed record SensorScale(string Name, double Factor, double? Range = null)
{
    public static SensorScale OfUnit(Role sensor, string unit) => new(unit, Units.Factor(sensor, unit));

    /// <summary>16-bit counts, at a range in deg/s or g.</summary>
    public static SensorScale OfCounts(Role sensor, double range)
    {
        double factor = Units.CountFactor(sensor, range);
        return new SensorScale($"{Units.Counts}:{range}", factor, factor * short.MaxValue);
    }

    /// <summary>What a flag says; null if there is none.</summary>
    public static SensorScale? OfFlag(Role sensor, string? flag, string flagName)
    {
        if (flag == null)
            return null;
        string? unit = Units.Parse(sensor, flag.Split(':')[0]);
        if (unit == null)
            throw new UserError($"{flagName} does not know \"{flag}\". See --help for the units.", isUsage: true);
        if (unit != Units.Counts)
            return OfUnit(sensor, unit);
        return UnitChoice.RangeOf(flag, flagName) is double range
            ? OfCounts(sensor, range)
            : throw new UserError($"{flagName} counts needs the range, as in counts:RANGE.", isUsage: true);
    }

    /// <summary>What a line says; null if that is nothing, or counts at an unknown range.</summary>
    public static SensorScale? OfLine(Role sensor, Printed printed) =>
        printed switch
        {
            { Factor: double factor } => new SensorScale("its own", factor),
            { Unit: string unit and not Units.Counts } => OfUnit(sensor, unit),
            _ => null,
        };
}
