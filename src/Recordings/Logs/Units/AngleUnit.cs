namespace NanoOrientation.Recordings.Logs;

/// <summary>Settles the unit of roll, pitch and yaw.</summary>
internal static class AngleUnit
{
    /// <summary>In radians; 0 if it has to be asked for.</summary>
    public static double Settle(Table table, LogOptions options, List<Row> first)
    {
        if (UnitChoice.Of(table, Role.Roll) is Unit stated)
            return stated.Factor;

        // Yaw may count whole turns, but roll and pitch do not, and nothing turns that far from one row to the next.
        // Nor does a count of turns start far from zero.
        const double BeyondATurn = 7;
        bool passesATurn =
            first.Any(row => Math.Abs(row.Values[0]) > BeyondATurn || Math.Abs(row.Values[1]) > BeyondATurn)
            || first.Zip(first.Skip(1), (a, b) => Math.Abs(b.Values[2] - a.Values[2])).Any(step => step > BeyondATurn)
            || Math.Abs(first[0].Values[2]) > BeyondATurn;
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
