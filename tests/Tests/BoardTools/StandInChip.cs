namespace NanoOrientation.Tests.BoardTools;

/// <summary>An ESP32, with the words that nanoff has for it.</summary>
/// <param name="Type">Its family.</param>
/// <param name="Name">With its revision.</param>
/// <param name="BestTarget">What nanoff would install.</param>
/// <param name="Targets">The builds of nanoFramework that start on it.</param>
internal sealed record StandInChip(string Type, string Name, string BestTarget, string[] Targets)
{
    private static readonly string[] ForAnyRevision =
    [
        "ESP32_REV0",
        "ESP32_PICO",
        "M5StickC",
        "M5Core",
        "ESP32_WROOM_32",
    ];

    public static StandInChip Revision1 { get; } =
        new("ESP32", "ESP32-D0WDQ6 (revision v1.0)", "ESP32_REV0", ForAnyRevision);

    public static StandInChip Revision3 { get; } =
        new(
            "ESP32",
            "ESP32-D0WD-V3 (revision v3.1)",
            "ESP32_REV3",
            [.. ForAnyRevision, "ESP32_REV3", "ESP32_PSRAM_REV3", "M5Core2"]
        );

    public static StandInChip S3 { get; } =
        new(
            "ESP32-S3",
            "ESP32-S3 (QFN56) (revision v0.2)",
            "ESP32_S3_OCTAL",
            ["ESP32_S3_OCTAL", "ESP32_S3_QUAD", "AtomS3", "ESP32_S3_ALL"]
        );

    public static StandInChip C3 { get; } =
        new("ESP32-C3", "ESP32-C3 (QFN32) (revision v0.4)", "ESP32_C3", ["ESP32_C3"]);

    public static StandInChip C6 { get; } =
        new("ESP32-C6", "ESP32-C6 (QFN40) (revision v0.1)", "ESP32_C6_THREAD", ["ESP32_C6_THREAD"]);

    public bool HasPin(int pin) => pin != 22 || Type is "ESP32" or "ESP32-C6";
}
