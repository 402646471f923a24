namespace NanoOrientation.Recordings;

/// <summary>One item of --columns.</summary>
/// <param name="Text">As it was typed.</param>
/// <param name="Role">What the column holds.</param>
/// <param name="Unit">The one in a role such as "gx_dps".</param>
/// <param name="Column">Its name, or its number from 1.</param>
/// <param name="Sign">-1 reverses the axis.</param>
internal sealed record ColumnChoice(string Text, Role Role, string? Unit, string Column, int Sign)
{
    /// <param name="flag">
    /// Either "gx=NAME,gy=-5,...", or the roles in the file's order, with _ for a column to pass over.
    /// </param>
    public static List<ColumnChoice> Parse(string? flag) =>
        [
            .. from item in (flag?.Split(',', StringSplitOptions.TrimEntries) ?? []).Index()
            where item.Item is not ("_" or "" or "-")
            select Parse(item.Item, item.Index + 1),
        ];

    private static ColumnChoice Parse(string item, int position)
    {
        string[] parts = item.Split('=', 2, StringSplitOptions.TrimEntries);
        string role = parts[0].TrimStart('-');
        ColumnName name = ColumnName.Parse(role)
            ?? throw new UserError(
                $"--columns does not know \"{role}\". It takes t, gx, gy, gz, ax, ay, az, mx, my, mz, speed, "
                    + "qw, qx, qy, qz, roll, pitch, yaw, and _ to pass over a column.",
                isUsage: true
            );
        string column = parts.Length == 1 ? $"{position}" : parts[1].TrimStart('-');
        return new ColumnChoice(item, name.Role, name.Unit, column, parts[^1].StartsWith('-') ? -1 : 1);
    }
}
