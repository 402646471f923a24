namespace NanoOrientation.Recordings.Logs;

/// <summary>Settles the accelerometer's unit, by the size of gravity where nothing states it.</summary>
internal static class AccelerometerUnit
{
    private const double G = Scalar.StandardGravity;

    /// <summary>Whether a typical reading can be gravity: in this unit, or in any usual one if it is null.</summary>
    public static bool IsGravity(double typical, string? unit) =>
        unit is null or Units.Counts
            ? Gravity.UnitOf(typical, mustBeCounts: unit != null) != null
            : IsNearGravity(typical * Units.Factor(Role.Ax, unit));

    /// <summary>Null if it has to be asked for.</summary>
    public static Unit? Settle(Table table, string? flag, List<SensorSample> first)
    {
        double typical = TypicalOf(first);
        Unit? stated = UnitChoice.Of(table, Role.Ax, flag, "--acc-unit");
        if (stated is { IsOpen: false })
        {
            // A rocket reads gravity only before its launch.
            double atTheStart = TypicalOf(first.TakeWhile(sample => sample.Seconds - first[0].Seconds < 1));
            bool startsAtGravity = Math.Abs(atTheStart * stated.Factor / G - 1) < 0.1;
            if (!IsNearGravity(typical * stated.Factor) && !startsAtGravity)
            {
                table.Notes.Warn(
                    $"in {stated.Name}, the accelerometer typically reads {typical * stated.Factor / G:G3} g. "
                        + "Gravity alone is 1 g: is the unit right, and is gravity included?"
                );
            }

            return stated;
        }

        // Where a format has counts, their range may have been changed, which a loose match would hide.
        Unit? usual = table.UsualUnits(Role.Ax).FirstOrDefault(unit => Gravity.Fits(unit, typical));
        Unit? found = usual ?? Gravity.UnitOf(typical, mustBeCounts: stated != null);
        if (found != null)
        {
            table.Notes.Say(
                $"assumed that the accelerometer is in {found.Name}, since it typically reads {typical:G5}."
            );
            return found;
        }

        table.Notes.Ask(
            $"its accelerometer typically reads {typical:G4}, which is 1 g in no usual unit. Is gravity included? "
                + "If so, add --acc-unit g, m/s2, mg or counts:RANGE."
        );
        return null;
    }

    private static double TypicalOf(IEnumerable<SensorSample> samples) =>
        Typical.Of(samples.Select(sample => sample.Force.Length));

    private static bool IsNearGravity(double force) => force / G is >= 0.6 and <= 2.5;
}
