using System.Runtime.InteropServices;
using NanoOrientation.BoardTools.Flashing;
using NanoOrientation.Firmware;
using NanoOrientation.Telemetry;

namespace NanoOrientation.BoardTools.Doctor;

/// <summary>
/// What a user can send us. It holds no name of a port, a path or a machine, no serial number, no time, and of the
/// board's text only the firmware's own messages.
/// </summary>
internal sealed class Report
{
    private const int MostMessages = 8;

    public List<Finding> Findings { get; } = [];

    /// <summary>Null if nanoff was not asked, or got no answer.</summary>
    public BoardRuntime? Runtime { get; set; }

    public Hearing Hearing { get; set; } = new();

    /// <summary>As it was before the user pulled any wire.</summary>
    public BoardInfo? Info { get; set; }

    /// <summary>Of the board's stream.</summary>
    public int BaudRate { get; set; }

    private static string SystemName =>
        OperatingSystem.IsWindows() ? "Windows"
        : OperatingSystem.IsMacOS() ? "macOS"
        : OperatingSystem.IsLinux() ? "Linux"
        : "another system";

    public IEnumerable<string> Lines()
    {
        yield return "orient doctor report, version 1";
        yield return "";
        foreach ((string name, string value) in Facts())
            yield return $"{name, -15}{value}";
        yield return "";
        foreach (Finding finding in Findings)
            yield return finding.ToString();
        if (Hearing.Messages.Count > 0)
            yield return "";
        foreach (string message in Hearing.Messages.Take(MostMessages))
            yield return "The board said: " + message;
    }

    private IEnumerable<(string, string)> Facts()
    {
        string architecture = RuntimeInformation.OSArchitecture.ToString().ToLowerInvariant();
        yield return ("orient", $"{Release.Version} on {SystemName} {architecture}, .NET {Environment.Version}");
        yield return ("nanoFramework", Runtime == null ? "not known" : $"{Runtime.Version} for {Runtime.Target}");
        yield return ("firmware", Hearing.Identity?.Firmware ?? "not known");
        if (Info is not BoardInfo info)
            yield break;
        yield return ("settings", info.Settings == null ? "the defaults" : "a file");
        yield return ("link", $"{BaudRate} baud");
        yield return ("chip", info.Chip);
        yield return ("magnetometer", info.Magnetometer ?? "none");
    }
}
