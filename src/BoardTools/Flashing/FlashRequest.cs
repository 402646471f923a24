namespace NanoOrientation.BoardTools.Flashing;

/// <summary>What the user asked of `orient flash`. A null is left to the tool.</summary>
internal sealed record FlashRequest
{
    public BoardPreset? Preset { get; init; }

    /// <summary>The build of nanoFramework.</summary>
    public string? Target { get; init; }

    /// <summary>nanoFramework's version.</summary>
    public string? Version { get; init; }

    /// <summary>For the ROM loader.</summary>
    public int? BaudRate { get; init; }

    /// <summary>Erase the whole flash, whatever is on it.</summary>
    public bool ErasesAll { get; init; }

    public bool AsksFirst { get; init; }

    public int? BaudRateFor(string target) => BaudRate ?? (BoardPreset.IsSlow(target) ? 115200 : null);
}
