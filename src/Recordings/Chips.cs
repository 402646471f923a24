using NanoOrientation.Telemetry;

namespace NanoOrientation.Recordings;

/// <summary>Which chips some readings come from, by the firmware's names for them. A null is not known.</summary>
internal sealed record Chips(string? Imu = null, string? Magnetometer = null)
{
    /// <summary>The name of the CSV column that holds <see cref="ToCell"/>.</summary>
    public const string Column = "chips";

    private const char Joint = '+';
    private const int LongestName = 32;

    public static Chips Unknown { get; } = new();

    public static Chips Of(BoardInfo? info) =>
        new(NameOrNull(info?.Chip is "none" ? null : info?.Chip), NameOrNull(info?.Magnetometer));

    public static Chips Of(SensorCalibration calibration) => new(calibration.Chip, calibration.Magnetometer);

    /// <summary>The reverse of <see cref="ToCell"/>.</summary>
    public static Chips Parse(string cell)
    {
        string[] names = cell.Split(Joint, 2);
        return new Chips(NameOrNull(names[0]), NameOrNull(names.ElementAtOrDefault(1)));
    }

    /// <summary>Whether a text can be a chip's name, in every file that holds one.</summary>
    public static bool IsName(string text) =>
        text.Length is > 0 and <= LongestName && text.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_');

    /// <summary>The first pair of names that differ, this one's and the other's; null if none is known to.</summary>
    public (string Own, string Other)? Conflict(Chips other)
    {
        static (string, string)? Differing(string? a, string? b) => a != null && b != null && a != b ? (a, b) : null;
        return Differing(Imu, other.Imu) ?? Differing(Magnetometer, other.Magnetometer);
    }

    /// <summary>These, with the other's where these are not known.</summary>
    public Chips Or(Chips other) => new(Imu ?? other.Imu, Magnetometer ?? other.Magnetometer);

    /// <summary>For a CSV file, as in MPU6050+QMC5883L.</summary>
    public string ToCell() => Magnetometer == null ? $"{Imu}" : $"{Imu}{Joint}{Magnetometer}";

    /// <summary>As in "MPU6050 and QMC5883L".</summary>
    public override string ToString() => Words.List(new[] { Imu, Magnetometer }.OfType<string>());

    private static string? NameOrNull(string? text) => text != null && IsName(text) ? text : null;
}
