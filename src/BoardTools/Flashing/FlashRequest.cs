namespace NanoOrientation.BoardTools.Flashing;

/// <summary>What the user asked of `orient flash`. A null is left to the tool.</summary>
internal sealed record FlashRequest
{
    /// <summary>The version to fall back on, from the time of the packages that the image is built with.</summary>
    public const string PinnedVersion = "1.17.0.339";

    // nanoff's own 1,500,000 is more than Linux lets the commonest USB bridge do.
    private const int SafeBaudRate = 460800;

    public BoardPreset? Preset { get; init; }

    /// <summary>The build of nanoFramework that --target names.</summary>
    public string? Target { get; init; }

    /// <summary>nanoFramework's version.</summary>
    public string? Version { get; init; }

    /// <summary>For the ROM loader.</summary>
    public int? BaudRate { get; init; }

    /// <summary>Erase the whole flash, whatever is on it.</summary>
    public bool ErasesAll { get; init; }

    /// <summary>Null to switch Wi-Fi off only on a board that was erased, and so has no network to forget.</summary>
    public bool? SwitchesWifiOff { get; init; }

    public bool AsksFirst { get; init; }

    /// <summary>Whether the user has said which nanoFramework to install, so that replacing one is no guess.</summary>
    public bool OrdersRuntime => ErasesAll || Target != null || Version != null;

    /// <summary>The rates to try, in order.</summary>
    public int[] BaudRatesFor(string target)
    {
        int first = BaudRate ?? (BoardPreset.IsSlow(target) ? Nanoff.LowestBaudRate : SafeBaudRate);
        return first > Nanoff.LowestBaudRate ? [first, Nanoff.LowestBaudRate] : [first];
    }

    /// <summary>The build that is wanted before the chip is known; null if only the chip can tell.</summary>
    /// <param name="present">The board's own. It stays, since another may change the baud rate.</param>
    public string? WantedTarget(string? present)
    {
        if (Target != null || Preset?.Target != null)
            return Target ?? Preset!.Target;
        bool suitsPreset = Preset == null || (present != null && ChipFamily.OfTarget(present) == Preset.Family);
        return suitsPreset && present != EspChip.SlowTarget ? present : null;
    }

    /// <summary>The build to install on a chip. It refuses one that was named and would not start.</summary>
    public string TargetFor(EspChip chip, string? present)
    {
        if (Preset != null && Preset.Family != chip.Family)
            throw new UserError($"--board {Preset.Name} has {Preset.Family.Name}, and this is {chip.Family.Name}.");
        if (Target != null && chip.Misfit(Target) is string misfit)
            throw new UserError($"{misfit}. Give --target {chip.UsualTarget}.");
        CheckIsSupported(chip.Family, chip.UsualTarget);
        return WantedTarget(present) is string wanted && chip.Misfit(wanted) == null ? wanted : chip.UsualTarget;
    }

    public void CheckIsSupported(ChipFamily family, string fittingTarget)
    {
        if (Target != null || family.IsSupported)
            return;
        throw new UserError(
            $"This is {family.Name}. The firmware is made for a classic ESP32 or an S3, and may have to lower its "
                + $"rates here. To flash it all the same, add --target {fittingTarget}."
        );
    }
}
