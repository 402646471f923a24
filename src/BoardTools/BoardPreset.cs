using NanoOrientation.Firmware;

namespace NanoOrientation.BoardTools;

/// <summary>A known board: its build of nanoFramework, and what is wired where.</summary>
/// <param name="Name">As --board takes it.</param>
/// <param name="Target">Null if it depends on the board's memory, so that the chip has to be asked.</param>
internal sealed record BoardPreset(string Name, string? Target)
{
    public const string DefaultTarget = "ESP32_REV0";

    private static readonly BoardPreset S3DevKit = new("s3-devkitc", null)
    {
        Family = ChipFamily.S3,
        I2cPins = (8, 9),
        MavlinkPins = (17, 18),
    };

    // MAVLink goes to a free socket: the Grove port on the sticks, the Atoms and the Core2, and port B on the Fire.
    public static readonly BoardPreset[] All =
    [
        new("devkitc", DefaultTarget),
        new("m5stickc", "M5StickC") { MavlinkPins = (32, 33) },
        new("m5stickc-plus", "M5StickCPlus") { MavlinkPins = (32, 33) },
        new("m5stickc-plus2", "ESP32_PICO") { MavlinkPins = (32, 33), PowerHoldPin = 4 },
        new("m5stack-gray", "M5Core") { MavlinkPins = (17, 16) },
        new("m5stack-fire", "M5Core2") { MavlinkPins = (26, 36) },
        new("m5stack-core2", "M5Core2") { MavlinkPins = (32, 33) },
        new("atom-matrix", "ESP32_PICO") { I2cPins = (25, 21), MavlinkPins = (26, 32) },
        S3DevKit,
        new("atoms3", "AtomS3")
        {
            Family = ChipFamily.S3,
            I2cPins = (38, 39),
            MavlinkPins = (2, 1),
        },
    ];

    public ChipFamily Family { get; private init; } = ChipFamily.Classic;

    /// <summary>As a flag of `orient configure`.</summary>
    public string PinFlags => $"--sda {I2cPins.Sda} --scl {I2cPins.Scl}";

    private (int Sda, int Scl) I2cPins { get; init; } = (21, 22);

    private (int Tx, int Rx) MavlinkPins { get; init; } = (26, 27);

    private int PowerHoldPin { get; init; } = Settings.NoPin;

    /// <summary>Whether a target is for an ESP32-PICO, whose builds and USB bridges run at 115200 baud.</summary>
    public static bool IsSlow(string? target) => target is "ESP32_PICO" or "M5StickC" or "M5StickCPlus";

    /// <summary>Pins for a build whose chip lacks the firmware's default ones; null if those will do.</summary>
    public static BoardPreset? PinsFor(string target)
    {
        ChipFamily? family = ChipFamily.OfTarget(target);
        if (family == ChipFamily.S3)
            return Array.Find(All, preset => preset.Target == target) ?? S3DevKit;
        if (family == ChipFamily.C3 || family == ChipFamily.C6)
            return new BoardPreset(family.Series, target)
            {
                Family = family,
                I2cPins = (6, 7),
                MavlinkPins = (10, 3),
            };
        return null;
    }

    public void ApplyTo(SettingsFile file)
    {
        // On a chip's own USB port, text still leaves at the pace of its first UART.
        bool hasSlowStream = IsSlow(Target) || Target == "AtomS3";
        file.Set(SettingKey.SdaPin, I2cPins.Sda);
        file.Set(SettingKey.SclPin, I2cPins.Scl);
        file.Set(SettingKey.PowerHoldPin, PowerHoldPin);
        file.Set(SettingKey.UsbBaudRate, hasSlowStream ? 115200 : 921600);
        file.Set(SettingKey.MavlinkTxPin, MavlinkPins.Tx);
        file.Set(SettingKey.MavlinkRxPin, MavlinkPins.Rx);
    }
}
