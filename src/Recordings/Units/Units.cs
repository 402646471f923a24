namespace NanoOrientation.Recordings;

/// <summary>A unit, and what one of it is in SI. The magnetometer's is µT.</summary>
internal sealed record Unit(string Name, double Factor)
{
    /// <summary>For counts: the full scale, in deg/s or g.</summary>
    public double? Range { get; init; }

    /// <summary>True for counts whose range is not known.</summary>
    public bool IsOpen => double.IsNaN(Factor);
}

/// <summary>The units that headers and flags can name, and what each is in SI.</summary>
internal static class Units
{
    public const string RadiansPerSecond = "rad/s";
    public const string DegreesPerSecond = "deg/s";
    public const string TenthDegreesPerSecond = "0.1deg/s";
    public const string Counts = "counts";

    private const double Degree = Scalar.RadiansPerDegree;
    private const double G = Scalar.StandardGravity;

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
        (Role.Gx, TenthDegreesPerSecond, Degree / 10, "01degs 01dps"),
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
        (Role.Course, "deg", Degree, "deg degrees"),
        (Role.Course, "rad", 1, "rad radians"),
        (Role.Roll, "deg", Degree, "deg degrees"),
        (Role.Roll, "rad", 1, "rad radians"),
    ];

    private static readonly Dictionary<(Role Kind, string Spelling), string> NamesBySpelling = Table
        .SelectMany(unit => unit.Spellings.Split(' '), (unit, spelling) => ((unit.Kind, spelling), unit.Name))
        .ToDictionary();

    /// <summary>The name of the unit that a text spells, in any case and with any punctuation; null if none.</summary>
    public static string? Parse(Role role, string text)
    {
        string plain = string.Concat(SpellOutSymbols(text).Where(char.IsAsciiLetterOrDigit)).ToLowerInvariant();
        return NamesBySpelling.GetValueOrDefault((role.Kind(), plain));
    }

    public static string SpellOutSymbols(string text) =>
        text.Replace("°", "deg").Replace("º", "deg").Replace('µ', 'u').Replace('μ', 'u').Replace('²', '2');

    public static bool IsAnyUnit(string text) => Table.Any(unit => Parse(unit.Kind, text) != null);

    public static double Factor(Role role, string unit) =>
        Table.First(known => known.Kind == role.Kind() && known.Name == unit).Factor;

    public static Unit Named(Role role, string unit) => new(unit, Factor(role, unit));

    /// <summary>A 16-bit count at a range in deg/s or g.</summary>
    public static double CountFactor(Role role, double range) =>
        role.Kind() == Role.Ax ? G / Sensitivity.CountsPerG(range) : Degree / Sensitivity.CountsPerDps(range);

    /// <summary>Named as a flag would give it.</summary>
    public static Unit InCounts(Role role, double range) =>
        new($"{Counts}:{range}", CountFactor(role, range)) { Range = range };

    /// <summary>A format's usual units, by name.</summary>
    public static Dictionary<Role, Unit[]> Usual(
        string? time = null,
        string? gyro = null,
        string? accelerometer = null,
        string? magnetometer = null,
        string? angle = null
    )
    {
        (Role Kind, string? Name)[] units =
        [
            (Role.T, time),
            (Role.Gx, gyro),
            (Role.Ax, accelerometer),
            (Role.Mx, magnetometer),
            (Role.Roll, angle),
        ];
        return units
            .Where(unit => unit.Name != null)
            .ToDictionary(unit => unit.Kind, unit => new[] { Named(unit.Kind, unit.Name!) });
    }
}
