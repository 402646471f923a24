using NanoOrientation.Recordings.Logs;

namespace NanoOrientation.Recordings;

/// <summary>Settles the unit of roll, pitch and yaw.</summary>
internal static class AngleUnit
{
    /// <summary>In radians; 0 if it has to be asked for.</summary>
    public static double Settle(Table table, LogOptions options, List<Row> first)
    {
        if (UnitChoice.Of(table, Role.Roll) is Unit stated)
            return stated.Factor;

        // Yaw may count whole turns, but roll and pitch do not.
        bool passesATurn = first.Any(row => Math.Abs(row.Values[0]) > 7 || Math.Abs(row.Values[1]) > 7);
        Unit? unit = table.UsualUnits(Role.Roll).FirstOrDefault()
            ?? (passesATurn ? Units.Named(Role.Roll, "deg") : null);
        if (unit != null)
        {
            table.Notes.Say($"assumed that roll, pitch and yaw are in {unit.Name}.");
            return unit.Factor;
        }

        int column = table.Columns[Role.Roll].Index + 1;
        table.Notes.Ask(
            $"its angles could be in degrees or radians. Add {options.ColumnsFlag} roll_deg={column} "
                + $"or roll_rad={column}."
        );
        return 0;
    }
}
