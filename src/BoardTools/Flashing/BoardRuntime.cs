using System.Text.RegularExpressions;

namespace NanoOrientation.BoardTools.Flashing;

/// <summary>The nanoFramework on a board, as nanoff describes it.</summary>
/// <param name="Target">Its build, such as ESP32_REV0.</param>
/// <param name="Version">Such as 1.17.0.100.</param>
/// <param name="Checksums">Of the native half of each assembly that it has.</param>
internal sealed partial record BoardRuntime(string Target, string Version, Dictionary<string, uint> Checksums)
{
    /// <summary>Null if the text describes none.</summary>
    public static BoardRuntime? Parse(string details)
    {
        Dictionary<string, uint> checksums = [];
        foreach (Match line in NativeAssemblyLine().Matches(details))
            checksums[line.Groups["name"].Value] = Convert.ToUInt32(line.Groups["checksum"].Value, 16);

        Match target = TargetLine().Match(details);
        return target.Success && checksums.Count > 0
            ? new BoardRuntime(target.Groups[1].Value, VersionLine().Match(details).Groups[1].Value, checksums)
            : null;
    }

    /// <summary>Why an image would not load here; null if it would.</summary>
    public string? Misfit(BoardImage image)
    {
        foreach (BoardAssembly assembly in image.Assemblies.Where(assembly => assembly.NativeChecksum != 0))
        {
            if (!Checksums.TryGetValue(assembly.Name, out uint own))
                return $"it has no {assembly.Name}";
            if (own != assembly.NativeChecksum)
                return $"its {assembly.Name} has checksum 0x{own:X8}, and the image's 0x{assembly.NativeChecksum:X8}";
        }

        return null;
    }

    public override string ToString() => $"nanoFramework {Version} for {Target}";

    [GeneratedRegex(@"^ +Target: +(\S+)", RegexOptions.Multiline)]
    private static partial Regex TargetLine();

    [GeneratedRegex(@"^ +CLR Version: +(\S+)", RegexOptions.Multiline)]
    private static partial Regex VersionLine();

    [GeneratedRegex(@"^ +(?<name>\S+) v[\d.]+, checksum 0x(?<checksum>[0-9A-F]{8})\b", RegexOptions.Multiline)]
    private static partial Regex NativeAssemblyLine();
}
