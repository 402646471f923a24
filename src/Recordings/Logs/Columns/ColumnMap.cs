namespace NanoOrientation.Recordings.Logs;

/// <summary>Where a role is in a table.</summary>
/// <param name="Index">From 0.</param>
/// <param name="Unit">The one that its name states.</param>
/// <param name="Score">How plain its claim is.</param>
/// <param name="Sign">-1 reverses the axis.</param>
/// <param name="IsChosen">Whether --columns named it. It then has its unit from the flags first.</param>
internal readonly record struct Column(int Index, string? Unit, double Score, int Sign = 1, bool IsChosen = false);

/// <summary>Which column holds what: by the header's names, then by the format, and last by --columns.</summary>
internal sealed class ColumnMap
{
    private const int NamesShown = 24;

    // These names mean something only in the tool's own files.
    private static readonly (Role Role, string Name)[] OwnColumns =
    [
        (Role.Status, "status"),
        (Role.TiltUncertainty, "tilt_uncertainty_deg"),
        (Role.HeadingUncertainty, "heading_uncertainty_deg"),
    ];

    private readonly Dictionary<Role, Column> _columns = [];
    private readonly Dictionary<Role, Column> _rivals = [];
    private readonly Layout _layout;
    private readonly string[] _names;

    public ColumnMap(Layout layout, Format? format)
    {
        (_layout, _names) = (layout, layout.NamesWithArrival);
        Dictionary<Role, Column[]> claims = ClaimsOf(_names);
        foreach ((Role role, Column[] best) in claims)
        {
            _columns[role] = best[0];
            if (best.Length > 1 && best[1].Score == best[0].Score)
                _rivals[role] = best[1];
        }

        bool isOwn = Has(Role.Version) || format is { HasOwnStatus: true };
        foreach ((Role role, string name) in isOwn ? OwnColumns : [])
        {
            if (layout.IndexOf(name) is int index and >= 0)
                _columns[role] = new Column(index, Unit: null, Score: 1);
        }

        if (GravityColumns.Find(claims, layout) is Column[] withGravity)
            Assign(Role.Ax, withGravity);

        // The first of a format's claims to a kind is its best, so it is applied last.
        foreach (Claim claim in Enumerable.Reverse(format?.Claims ?? []))
        {
            if (claim.Find(layout) is Column[] columns)
                Assign(claim.Kind, columns);
        }
    }

    /// <summary>Whether the accelerometer's columns were picked from among others.</summary>
    public bool HasOtherAccelerometer => ClaimsOf(_names).GetValueOrDefault(Role.Ax, []).Any(IsUnused);

    public Column this[Role role] => _columns[role];

    public bool Has(params Role[] roles) => roles.All(_columns.ContainsKey);

    /// <summary>Whether it has every part of a kind, such as all three axes.</summary>
    public bool HasAll(Role kind) => Has(kind.Parts());

    /// <summary>The column with this name, or with this number from 1. -1 if there is none.</summary>
    public int Find(string nameOrNumber)
    {
        if (int.TryParse(nameOrNumber, out int number))
            return number >= 1 && number <= _names.Length ? number - 1 : -1;
        return Array.FindIndex(_names, name => name.Equals(nameOrNumber, StringComparison.OrdinalIgnoreCase));
    }

    public string Describe(int index) => $"column {index + 1}" + (_names[index] == "" ? "" : $", \"{_names[index]}\"");

    /// <summary>The file's columns, as --columns counts them.</summary>
    public string DescribeAll()
    {
        string[] names = _layout.Names;
        if (!_layout.HasHeader)
            return $"it has {names.Length} columns and no header";
        string more = names.Length > NamesShown ? ", ..." : "";
        return $"its {names.Length} columns are {string.Join(", ", names.Take(NamesShown))}{more}";
    }

    /// <summary>What is amiss, unless each of the roles has exactly one column.</summary>
    /// <param name="what">The roles in words.</param>
    /// <param name="flag">--columns, as this file's is spelled.</param>
    /// <param name="example">A value for the flag.</param>
    /// <param name="roles">What is needed.</param>
    public string? Lack(string what, string flag, string example, Role[] roles)
    {
        string[] missing = [.. roles.Where(role => !Has(role)).Select(Roles.Name)];
        if (missing.Length > 0)
            return $"cannot find {what} ({string.Join(", ", missing)}): {DescribeAll()}. Say where "
                + $"with {flag} {example}.";

        string Doubt(Role role) =>
            $"{role.Name()} could be {Describe(this[role].Index)}, or {Describe(_rivals[role].Index)}. "
            + $"Choose with {flag} {role.Name()}={this[role].Index + 1}.";
        return roles.Where(_rivals.ContainsKey).Select(Doubt).FirstOrDefault();
    }

    public void Choose(ColumnChoice choice)
    {
        int index = Find(choice.Column);
        if (index < 0)
            throw new UserError($"--columns {choice.Text}: there is no such column; {DescribeAll()}.");

        ColumnName? header = ColumnName.Parse(_names[index]);
        IEnumerable<string?> stated = _columns
            .Where(entry => entry.Value.Index == index && entry.Key.Kind() == choice.Role.Kind())
            .Select(entry => entry.Value.Unit)
            .Append(header?.Role.Kind() == choice.Role.Kind() ? header.Unit : null)
            .Append(header == null ? Units.Parse(choice.Role, NameWords.Of(_names[index]).Bracket) : null);
        string? unit = choice.Unit ?? stated.FirstOrDefault(each => each != null);
        Assign(choice.Role, [new Column(index, unit, double.MaxValue, choice.Sign, IsChosen: true)]);
    }

    /// <summary>Whether a later header puts a column that is in use elsewhere, or in another unit.</summary>
    public bool IsContradictedBy(string[] laterNames)
    {
        Dictionary<Role, Column[]> first = ClaimsOf(_names);
        Dictionary<Role, Column[]> later = ClaimsOf(laterNames);
        static bool Differ(Column first, Column later) =>
            later.Index != first.Index || (later.Unit ?? first.Unit) != first.Unit;
        return _columns
            .Keys.Intersect(first.Keys)
            .Intersect(later.Keys)
            .Any(role => role != Role.T && Differ(first[role][0], later[role][0]));
    }

    // For each role, the columns whose names claim it, the plainest first.
    private static Dictionary<Role, Column[]> ClaimsOf(string[] names)
    {
        var claims =
            from each in names.Index()
            let name = ColumnName.Parse(each.Item)
            where name != null
            orderby name.Score descending
            group new Column(each.Index, name.Unit, name.Score) by name.Role;
        return claims.ToDictionary(role => role.Key, role => role.ToArray());
    }

    private bool IsUnused(Column column) => _columns.Values.All(used => used.Index != column.Index);

    private void Assign(Role first, Column[] columns)
    {
        // A column has one role, so a claim that its name made is void.
        bool IsTaken(Column column) => !column.IsChosen && columns.Any(taken => taken.Index == column.Index);
        foreach (Role role in _columns.Keys.Where(role => IsTaken(_columns[role])).ToList())
            _columns.Remove(role);

        for (int i = 0; i < columns.Length; i++)
        {
            _columns[first + i] = columns[i];
            _rivals.Remove(first + i);
        }
    }
}
