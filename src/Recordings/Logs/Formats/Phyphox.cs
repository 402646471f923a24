namespace NanoOrientation.Recordings.Logs;

/// <summary>
/// One sensor's file, as phyphox and others export it: a time, and X, Y and Z. Where the header does not name the
/// sensor, the file's name does, or else the unit.
/// </summary>
internal static class Phyphox
{
    public const string Axes = "x,y,z";

    public static Format? Recognise(Opening file)
    {
        static bool NamesAQuantity(string name) => ColumnName.Parse(name)?.Role is not (null or Role.T);
        if (!file.Has("x", "y", "z") || file.Layout.Names.Any(NamesAQuantity))
            return null;
        Claim? claim = ClaimByFileName(file) ?? ClaimByUnit(file);
        return claim == null ? null : new Format($"the {claim.Kind.Noun()}'s X, Y and Z") { Claims = [claim] };
    }

    /// <summary>The name is scored as a column's is, so "Linear Acceleration" gives way to "Accelerometer".</summary>
    public static Claim? ClaimByFileName(Opening file)
    {
        string[] lastWords = [.. NameWords.Of(file.Stem).Words.Where(word => word.Length > 1).TakeLast(6)];
        ColumnName? name = ColumnName.Parse(string.Join(' ', [.. lastWords, "x"]));
        return name?.Role is Role.Gx or Role.Ax or Role.Mx ? new Claim(name.Role, Axes, name.Score) : null;
    }

    private static Claim? ClaimByUnit(Opening file)
    {
        string bracket = NameWords.Of(file.Layout.Names[file.Layout.IndexOf("x")]).Bracket;
        if (Units.Parse(Role.Gx, bracket) is "rad/s" or "deg/s" && bracket.Contains('s'))
            return new Claim(Role.Gx, Axes, Score: 1);
        if (Units.Parse(Role.Mx, bracket) is "uT")
            return new Claim(Role.Mx, Axes, Score: 1);
        bool isGravity = file.Stem.Contains("grav", StringComparison.OrdinalIgnoreCase);
        return Units.Parse(Role.Ax, bracket) is "m/s2" && !isGravity ? new Claim(Role.Ax, Axes, Score: 1) : null;
    }
}
