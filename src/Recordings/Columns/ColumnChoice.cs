namespace NanoOrientation.Recordings;

/// <summary>One item of --columns.</summary>
/// <param name="Text">As it was typed.</param>
/// <param name="Role">What the column holds.</param>
/// <param name="Unit">The one in a role such as "gx_dps".</param>
/// <param name="Column">Its name, or its number from 1.</param>
/// <param name="Sign">-1 reverses the axis.</param>
internal sealed record ColumnChoice(string Text, Role Role, string? Unit, string Column, int Sign)
{
    /// <summary>The column's number from 1; null if it is given by its name.</summary>
    public int? Number => int.TryParse(Column, out int number) ? number : null;

    /// <param name="flag">
    /// Either "gx=NAME,gy=-5,...", or the roles in the file's order. There _, or a name such as "temp" that is no role,
    /// passes over a column.
    /// </param>
    public static List<ColumnChoice> Parse(string? flag)
    {
        string[] items = flag?.Split(',', StringSplitOptions.TrimEntries) ?? [];
        List<ColumnChoice> choices = [.. items.Select((item, index) => Parse(item, index + 1)).OfType<ColumnChoice>()];
        return choices.Count == 0 && items.Any(item => item.Any(char.IsLetter)) ? throw Unknown(items[0]) : choices;
    }

    private static ColumnChoice? Parse(string item, int position)
    {
        string[] parts = item.Split('=', 2, StringSplitOptions.TrimEntries);
        string role = parts[0].TrimStart('-');
        if (ColumnName.Parse(role) is not ColumnName name)
            return parts.Length == 1 ? null : throw Unknown(role);
        string column = parts.Length == 1 ? $"{position}" : parts[1].TrimStart('-');
        return new ColumnChoice(item, name.Role, name.Unit, column, parts[^1].StartsWith('-') ? -1 : 1);
    }

    private static UserError Unknown(string role) =>
        new(
            $"--columns does not know \"{role}\". It takes t, gx, gy, gz, ax, ay, az, mx, my, mz, speed, course, "
                + "qw, qx, qy, qz, roll, pitch, yaw, and _ to pass over a column.",
            isUsage: true
        );
}
