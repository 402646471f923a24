using System.Text.RegularExpressions;

namespace NanoOrientation.BoardTools.Flashing;

/// <summary>The chip on a board, as its loader describes it to nanoff.</summary>
/// <param name="Family">Its kind.</param>
/// <param name="Suggestion">The build of nanoFramework that nanoff would choose for it.</param>
/// <param name="Revision">The major revision of its silicon; null if nanoff did not say.</param>
internal sealed partial record EspChip(ChipFamily Family, string Suggestion, int? Revision)
{
    /// <summary>nanoff's own choice for today's classic chips, which leaves them at 160 MHz.</summary>
    public const string SlowTarget = "ESP32_REV3";

    private const string SlowCrystal = "XTAL26";

    /// <summary>The build for a board of which nothing else is known.</summary>
    public string UsualTarget => Suggestion == SlowTarget ? BoardPreset.DefaultTarget : Suggestion;

    /// <summary>Null if the text describes no chip that nanoFramework has a build for.</summary>
    public static EspChip? Parse(string text)
    {
        string suggestion = SuggestionLine().Match(text).Groups[1].Value;
        if (ChipFamily.OfTarget(suggestion) is not ChipFamily family)
            return null;
        bool hasRevision = int.TryParse(RevisionWords().Match(text).Groups[1].Value, out int revision);
        return new EspChip(family, suggestion, hasRevision ? revision : null);
    }

    /// <summary>Why a build would not start on this chip; null if nothing is known against it.</summary>
    public string? Misfit(string target)
    {
        if (ChipFamily.OfTarget(target) is ChipFamily other && other != Family)
            return $"{target} is for {other.Name}, and this is {Family.Name}";
        if (Family != ChipFamily.Classic)
            return null;
        if (Revision < 3 && (target.Contains("REV3") || target == "M5Core2"))
            return $"{target} needs a chip of revision 3, and this one is of revision {Revision}";
        if (Suggestion.Contains(SlowCrystal) && !target.Contains(SlowCrystal))
            return $"{target} needs a crystal of 40 MHz, and this board's has 26";
        return null;
    }

    [GeneratedRegex(@"Target '([\w.-]+)' best matches")]
    private static partial Regex SuggestionLine();

    [GeneratedRegex(@"\(revision v(\d+)")]
    private static partial Regex RevisionWords();
}
