namespace NanoOrientation.Monitor.Logs;

/// <summary>The units that headers and flags can name, and what each is in SI.</summary>
internal static class Units
{
    public const string RadiansPerSecond = "rad/s",
        DegreesPerSecond = "deg/s",
        Counts = "counts";

    private const double Degree = Scalar.RadiansPerDegree,
        G = Scalar.StandardGravity;

    // The spellings are without punctuation.
    private static readonly (Role Kind, string Name, double Factor, string Spellings)[] Table =
    [
        (Role.T, "s", 1, "s sec secs second seconds"),
        (Role.T, "ms", 1e-3, "ms msec millis millisecond milliseconds"),
        (Role.T, "us", 1e-6, "us usec micros microsecond microseconds"),
        (Role.T, "ns", 1e-9, "ns nsec nanos nanosecond nanoseconds"),
        (Role.Gx, RadiansPerSecond, 1, "rad rads rads1 radps radsec radpers radians radianss radianspersecond"),
        (
            Role.Gx,
            DegreesPerSecond,
            Degree,
            "dps deg degs degs1 degps degsec degpers degrees degreess degreespersecond"
        ),
        (Role.Gx, "mdeg/s", Degree / 1000, "mdps mdegs"),
        (Role.Gx, "mrad/s", 1e-3, "mrads mradps"),
        (Role.Gx, Counts, double.NaN, "counts count raw lsb"),
        (Role.Ax, "m/s2", 1, "ms2 mps2 mss mpss msec2"),
        (Role.Ax, "g", G, "g gs"),
        (Role.Ax, "mg", G / 1000, "mg"),
        (Role.Ax, Counts, double.NaN, "counts count raw lsb"),
        (Role.Mx, "uT", 1, "ut microtesla"),
        (Role.Mx, "nT", 1e-3, "nt"),
        (Role.Mx, "T", 1e6, "t tesla"),
        (Role.Mx, "gauss", 100, "g gauss ga"),
        (Role.Mx, "mG", 0.1, "mg mgauss milligauss"),
        (Role.Speed, "m/s", 1, "mps ms ms1 msec"),
        (Role.Speed, "km/h", 1 / 3.6, "kmh kph kmph"),
        (Role.Speed, "mph", 0.44704, "mph"),
        (Role.Speed, "kn", 1852 / 3600.0, "kn kt kts knots"),
        (Role.Roll, "deg", Degree, "deg degrees"),
        (Role.Roll, "rad", 1, "rad radians"),
    ];

    public static string? Parse(Role role, string text)
    {
        string plain = string.Concat(SpellOutSymbols(text).Where(char.IsAsciiLetterOrDigit)).ToLowerInvariant();
        return Table
            .FirstOrDefault(unit => unit.Kind == KindOf(role) && unit.Spellings.Split(' ').Contains(plain))
            .Name;
    }

    public static string SpellOutSymbols(string text) =>
        text.Replace("°", "deg").Replace('µ', 'u').Replace('μ', 'u').Replace('²', '2');

    public static bool IsAnyUnit(string text) => Table.Any(unit => Parse(unit.Kind, text) != null);

    public static double Factor(Role role, string unit) =>
        Table.Single(known => known.Kind == KindOf(role) && known.Name == unit).Factor;

    /// <summary>
    /// A 16-bit count at a range in deg/s or g. The MPU6050's own ranges have the data sheet's sensitivities.
    /// </summary>
    public static double CountFactor(Role role, double range) =>
        KindOf(role) == Role.Ax
            ? G * range / 32768
            : Degree
                / (
                    range switch
                    {
                        250 => 131,
                        500 => 65.5,
                        1000 => 32.8,
                        2000 => 16.4,
                        _ => 32768 / range,
                    }
                );

    /// <summary>The first of the roles that share a unit.</summary>
    public static Role KindOf(Role role) =>
        role switch
        {
            >= Role.Gx and <= Role.Gz => Role.Gx,
            >= Role.Ax and <= Role.Az => Role.Ax,
            >= Role.Mx and <= Role.Mz => Role.Mx,
            >= Role.Qw and <= Role.Qz => Role.Qw,
            >= Role.Roll and <= Role.Yaw => Role.Roll,
            _ => role,
        };
}
