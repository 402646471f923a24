using System.Text.RegularExpressions;
using NanoOrientation.Firmware;

namespace NanoOrientation.BoardTools;

/// <summary>A kind of ESP32, which decides what builds of nanoFramework run on it and what pins can be used.</summary>
/// <param name="Series">Such as "S3"; empty for the classic ESP32.</param>
internal sealed partial record ChipFamily(string Series)
{
    public static readonly ChipFamily Classic = new(""),
        S3 = new("S3"),
        C3 = new("C3"),
        C6 = new("C6");

    private const string Stream = "carries the USB stream",
        Flash = "is wired to the flash, and using it stops the board",
        InputOnly = "is an input only",
        Missing = "does not exist";

    /// <summary>Whether it is flashed unasked. The others are too slow for the default rates, or untried.</summary>
    public bool IsSupported => this == Classic || this == S3;

    /// <summary>With its article, as in "an ESP32-S3".</summary>
    public string Name => this == Classic ? "a classic ESP32" : "an ESP32-" + Series;

    /// <summary>The family that a build of nanoFramework is for; null if its name does not tell.</summary>
    public static ChipFamily? OfTarget(string target)
    {
        if (SeriesInName().Match(target) is { Success: true } series)
            return new ChipFamily(series.Value);
        return ClassicName().IsMatch(target) ? Classic : null;
    }

    /// <summary>A sentence for each pin in use that this chip cannot use so.</summary>
    public IEnumerable<string> Objections(Settings settings)
    {
        List<(int Pin, bool IsDriven)> pins = [(settings.SdaPin, true), (settings.SclPin, true)];
        pins.Add((settings.PowerHoldPin, true));
        if (settings.SendMavlink)
            pins.AddRange((settings.MavlinkTxPin, true), (settings.MavlinkRxPin, false));

        foreach ((int pin, bool isDriven) in pins)
        {
            if (Objection(pin) is string objection && (isDriven || objection != InputOnly))
                yield return $"On {Name}, GPIO {pin} {objection}.";
        }
    }

    [GeneratedRegex("(S[23]|C[2356]|H2|P4)1?")]
    private static partial Regex SeriesInName();

    [GeneratedRegex("^(ESP32|ESP_|M5|Lilygo)")]
    private static partial Regex ClassicName();

    private string? Objection(int pin) =>
        (Series, pin) switch
        {
            ("", 1 or 3) => Stream,
            ("", >= 6 and <= 11) => Flash,
            ("", >= 34 and <= 39) => InputOnly,
            ("", 20 or 24 or (>= 28 and <= 31) or >= 40) => Missing,

            ("S3", 19 or 20 or 43 or 44) => Stream,
            ("S3", >= 22 and <= 25) => Missing,
            ("S3", >= 26 and <= 32) => Flash,
            ("S3", >= 33 and <= 37) => "is wired to the memory on modules with 8 MB of PSRAM",

            ("C3", >= 11 and <= 17) => Flash,
            ("C3", >= 18 and <= 21) => Stream,
            ("C3", >= 22) => Missing,

            ("C6", 12 or 13 or 16 or 17) => Stream,
            ("C6", >= 24 and <= 30) => Flash,
            ("C6", >= 31) => Missing,
            _ => null,
        };
}
