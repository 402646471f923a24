using NanoOrientation.Recordings.Logs;

namespace NanoOrientation.Recordings;

/// <summary>Settles the unit of the forward speed.</summary>
internal static class SpeedUnit
{
    /// <summary>
    /// Null if there is no speed to use. A bare "speed" may be anything, so only --columns makes it count.
    /// </summary>
    public static Unit? Settle(Table table)
    {
        if (!table.Columns.Has(Role.Speed))
            return null;
        Column column = table.Columns[Role.Speed];
        int number = column.Index + 1;
        if (column.Unit == null && !column.IsChosen)
        {
            table.Notes.Say(
                "its speed has no unit, and is not used. If it is the forward speed in m/s, add "
                    + $"--columns speed={number}."
            );
            return null;
        }

        // A phone's speed comes from its satellite receiver, and the phone may point any way.
        if (table.Format is { Name: PhysicsToolbox.Name } && !column.IsChosen)
            return null;
        if (table.Columns.Lack("the speed", "--columns", "speed=NAME", [Role.Speed]) is string doubt)
            throw table.Notes.Error(doubt);
        Unit unit = Units.Named(Role.Speed, column.Unit ?? "m/s");
        table.Notes.Say($"column {number} is taken as the forward speed, in {unit.Name}.");
        return unit;
    }
}
