namespace NanoOrientation.Monitor.Logs;

/// <summary>Which column holds what: from the header's names, and from --columns, which overrules them.</summary>
internal sealed class ColumnMap
{
    private readonly Dictionary<Role, Column> _columns = [];
    private readonly Dictionary<Role, string> _rivals = [];
    private readonly string[] _names;

    /// <param name="names">The header.</param>
    /// <param name="choice">
    /// Either "gx=NAME,gy=-5,...", or the roles in the file's order, with _ for a column to pass over.
    /// </param>
    public ColumnMap(string[] names, string? choice)
    {
        _names = names;
        foreach (
            var claims in names
                .Select((name, index) => (Index: index, Name: ColumnName.Parse(name)))
                .Where(claim => claim.Name != null)
                .GroupBy(claim => claim.Name!.Role)
        )
        {
            var best = claims.OrderByDescending(claim => claim.Name!.Score).ToList();
            _columns[claims.Key] = new Column(best[0].Index, 1, best[0].Name!.Unit);
            if (best.Count > 1 && best[1].Name!.Score == best[0].Name!.Score)
                _rivals[claims.Key] =
                    $"\"{names[best[0].Index]}\" (column {best[0].Index + 1}) or \"{names[best[1].Index]}\" (column {best[1].Index + 1})";
        }

        foreach (
            (int position, string item) in (choice?.Split(',', StringSplitOptions.TrimEntries) ?? [])
                .Index()
                .Where(item => item.Item is not ("_" or "" or "-"))
        )
        {
            Choose(position, item);
        }
    }

    /// <summary>
    /// Where a role is, and its sign and unit. A column chosen with --columns has its unit from the flags first.
    /// </summary>
    public readonly record struct Column(int Index, int Sign, string? Unit, bool IsChosen = false);

    public Column this[Role role] => _columns[role];

    public bool Has(params Role[] roles) => roles.All(_columns.ContainsKey);

    /// <summary>Stops with advice unless each of the roles has exactly one column.</summary>
    public void Require(string what, string example, params Role[] roles)
    {
        if (!Has(roles))
        {
            string found = _names.All(name => name is "" or ColumnName.ArrivalTime)
                ? $"it has {_names.Length} columns and no header"
                : $"its columns are {string.Join(", ", _names.Take(24))}";
            throw new UserError(
                $"cannot find {what} ({string.Join(", ", roles.Where(role => !Has(role))).ToLowerInvariant()}): {found}. Say where with {example}."
            );
        }

        foreach (Role role in roles.Where(_rivals.ContainsKey))
        {
            string name = role.ToString().ToLowerInvariant();
            throw new UserError(
                $"{name} could be {_rivals[role]}. Choose with --columns {name}={this[role].Index + 1}."
            );
        }
    }

    private void Choose(int position, string item)
    {
        string[] parts = item.Split('=', 2, StringSplitOptions.TrimEntries);
        string roleName = parts[0].TrimStart('-'),
            column = parts[^1].TrimStart('-');
        ColumnName? named = ColumnName.Parse(roleName);
        Role role = named?.Role
            ?? throw new UserError(
                $"--columns does not know \"{roleName}\". It takes t, gx, gy, gz, ax, ay, az, mx, my, mz, speed, qw, qx, qy, qz, and _ to pass over a column.",
                isUsage: true
            );
        int index =
            parts.Length == 1 ? position
            : int.TryParse(column, out int number) ? number - 1
            : Array.FindIndex(_names, name => name.Equals(column, StringComparison.OrdinalIgnoreCase));
        if (index < 0 || index >= _names.Length)
            throw new UserError(
                $"--columns {item}: there is no such column. There are {_names.Length}: {string.Join(", ", _names.Take(24))}"
            );

        // A column has one role, so a claim that its name made is void.
        ColumnName? header = ColumnName.Parse(_names[index]);
        foreach (
            Role other in _columns
                .Where(entry => entry.Value.Index == index && !entry.Value.IsChosen)
                .Select(entry => entry.Key)
                .ToList()
        )
            _columns.Remove(other);
        _columns[role] = new Column(
            index,
            parts[^1].StartsWith('-') ? -1 : 1,
            named.Unit ?? (header != null && Units.KindOf(header.Role) == Units.KindOf(role) ? header.Unit : null),
            IsChosen: true
        );
        _rivals.Remove(role);
    }
}
