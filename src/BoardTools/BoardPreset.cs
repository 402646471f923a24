using NanoOrientation.Firmware;

namespace NanoOrientation.BoardTools;

/// <summary>A known board with a classic ESP32: its build of nanoFramework, and what is wired where.</summary>
internal sealed record BoardPreset(string Name, string Target)
{
    public const string DefaultTarget = "ESP32_REV0";

    // MAVLink goes to a free socket: the Grove port on the sticks, the Atom and the Core2, and port B on the Fire.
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
    ];

    private (int Sda, int Scl) I2cPins { get; init; } = (21, 22);

    private (int Tx, int Rx) MavlinkPins { get; init; } = (26, 27);

    private int PowerHoldPin { get; init; } = Settings.NoPin;

    /// <summary>Whether a target is for an ESP32-PICO, whose builds and USB bridges run at 115200 baud.</summary>
    public static bool IsSlow(string target) => target is "ESP32_PICO" or "M5StickC" or "M5StickCPlus";

    public void ApplyTo(SettingsFile file)
    {
        file.Set(SettingKey.SdaPin, I2cPins.Sda);
        file.Set(SettingKey.SclPin, I2cPins.Scl);
        file.Set(SettingKey.PowerHoldPin, PowerHoldPin);
        file.Set(SettingKey.UsbBaudRate, IsSlow(Target) ? 115200 : 921600);
        file.Set(SettingKey.MavlinkTxPin, MavlinkPins.Tx);
        file.Set(SettingKey.MavlinkRxPin, MavlinkPins.Rx);
    }
}
