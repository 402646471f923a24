namespace NanoOrientation.Monitor.Logs;

/// <summary>The unit that the header or a flag states for a quantity.</summary>
internal static class UnitChoice
{
    /// <summary>
    /// The header's, else the flag's, else null. Columns that were chosen with --columns take the flag's first.
    /// </summary>
    public static string? Of(Log log, Role first, string? flag, string flagName)
    {
        ColumnMap.Column[] columns =
        [
            .. Enumerable.Range(0, first == Role.T ? 1 : 3).Select(axis => log.Columns[first + axis]),
        ];
        string[] stated = [.. columns.Select(column => column.Unit).OfType<string>().Distinct()];
        string? flagged =
            flag == null
                ? null
                : Units.Parse(first, flag.Split(':')[0])
                    ?? throw new UserError(
                        $"{flagName} does not know \"{flag}\". See --help for the units.",
                        isUsage: true
                    );
        if (flagged != null && columns.Any(column => column.IsChosen))
            return flagged;
        if (stated.Length > 1)
            throw new UserError(
                $"{log.Path}: the three axes of one sensor have different units: {string.Join(" and ", stated)}."
            );
        if (stated.Length == 1 && flagged != null && flagged != stated[0])
        {
            log.Warn(
                $"the header says {stated[0]}, so {flagName} {flag} is ignored. To overrule the header, also name the column with --columns."
            );
        }

        return stated.FirstOrDefault() ?? flagged;
    }

    /// <summary>The range in "counts:RANGE", if the flag has one.</summary>
    public static double? RangeOf(string? flag, string flagName) =>
        flag?.Split(':') is not [_, string text] ? null
        : double.TryParse(text, out double range) && range is >= 1 and <= 10000 ? range
        : throw new UserError($"{flagName} {flag}: the range must be a number from 1 to 10000.", isUsage: true);
}
