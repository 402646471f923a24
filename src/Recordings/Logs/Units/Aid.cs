namespace NanoOrientation.Recordings.Logs;

/// <summary>A forward speed or a course: one value that helps the estimator.</summary>
/// <param name="Role">Which of them.</param>
/// <param name="Table">Has it.</param>
/// <param name="Unit">Its unit there.</param>
internal sealed record Aid(Role Role, Table Table, Unit Unit)
{
    /// <summary>
    /// Null if there is none to use. A bare "speed" may be anything, and so may one in another table than the
    /// gyroscope's. Only --columns makes those count.
    /// </summary>
    public static Aid? Find(Role role, Log log, Table gyro)
    {
        Table table = Array.Find(log.Tables, each => each.Columns.Has(role) && each.Columns[role].IsChosen) ?? gyro;
        if (!table.Columns.Has(role))
            return null;
        (string meaning, string usualUnit) =
            role == Role.Speed ? ("the forward speed", "m/s") : ("the nose's bearing from north", "deg");
        Column column = table.Columns[role];
        int number = column.Index + 1;
        if (column.Unit == null && !column.IsChosen)
        {
            table.Notes.Say(
                $"its {role.Name()} has no unit, and is not used. If it is {meaning} in {usualUnit}, add "
                    + $"--columns {role.Name()}={number}."
            );
            return null;
        }

        // A phone's come from its satellite receiver, and the phone may point any way.
        if (table.Format is { Name: PhysicsToolbox.Name } && !column.IsChosen)
            return null;
        if (table.Columns.Lack($"the {role.Name()}", "--columns", $"{role.Name()}=NAME", [role]) is string doubt)
            throw table.Notes.Error(doubt);
        Unit unit = Units.Named(role, column.Unit ?? usualUnit);
        string name = table.IsText ? $"column {number}" : table.Layout.Names[column.Index];
        table.Notes.Say($"{name} is taken as {meaning}, in {unit.Name}.");
        return new Aid(role, table, unit);
    }
}
