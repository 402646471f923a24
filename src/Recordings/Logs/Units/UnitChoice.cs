namespace NanoOrientation.Recordings.Logs;

/// <summary>The unit that the header or a flag states for a quantity.</summary>
internal static class UnitChoice
{
    /// <summary>
    /// The header's, else the flag's, else null. Columns that were chosen with --columns take the flag's first.
    /// </summary>
    public static Unit? Of(Table table, Role kind, string? flag = null, string flagName = "")
    {
        Unit? flagged = UnitFlag.Parse(kind, flag, flagName);
        if (flagged != null && kind.Parts().Any(role => table.Columns[role].IsChosen))
            return flagged;

        string[] stated = InHeader(table, kind);
        if (stated.Length > 1)
            throw table.Notes.Error(
                $"the three axes of one sensor have different units: {string.Join(" and ", stated)}."
            );
        if (stated is not [string header] || header == flagged?.Name.Split(':')[0])
            return flagged;
        if (flagged != null)
        {
            table.Notes.Warn(
                $"the header says {header}, so {flagName} {flag} is ignored. "
                    + "To overrule the header, also name the column with --columns."
            );
        }

        return Units.Named(kind, header);
    }

    public static string[] InHeader(Table table, Role kind) =>
        [.. kind.Parts().Select(role => table.Columns[role].Unit).OfType<string>().Distinct()];
}
