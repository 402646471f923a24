using System.Text.Json;
using System.Text.RegularExpressions;
using NanoOrientation.BoardTools.Ports;
using NanoOrientation.Firmware;

namespace NanoOrientation.BoardTools;

/// <summary>nanoFramework's flasher, at one version: its installation, its command lines and its failures.</summary>
internal sealed partial class Nanoff(Workbench bench, Terminal terminal, string port)
{
    /// <summary>The 3.0 previews have other flags.</summary>
    public const string Version = "2.5.162";

    private const string NoVersionCheck = "--suppressnanoffversioncheck",
        NotInLoader =
            "The board did not enter its loader. Try again, and hold its BOOT button from when nanoFramework's "
            + "installation is announced.";

    private static readonly TimeSpan ShortJob = TimeSpan.FromMinutes(2),
        LongJob = TimeSpan.FromMinutes(15);

    public bool IsInstalled => bench.NanoffPath != null || File.Exists(Executable);

    /// <summary>For dotnet.</summary>
    public string[] InstallArguments =>
        ["tool", "install", "nanoff", "--version", Version, "--tool-path", Folder, "--allow-roll-forward"];

    public string[] DetailsArguments => ["--nanodevice", "--serialport", port, "--devicedetails", NoVersionCheck];

    private string Folder => Path.Combine(bench.Home, "nanoff-" + Version);

    private string Executable =>
        bench.NanoffPath ?? Path.Combine(Folder, OperatingSystem.IsWindows() ? "nanoff.exe" : "nanoff");

    /// <summary>Whether it said that it failed. Saying nothing proves nothing.</summary>
    public static bool HasFailed(ProgramResult result) =>
        result.ExitCode != 0 || result.Says("Error deploying") || result.Says("Exception deploying");

    public string[] UpdateArguments(string target, string? version, int? baudRate, bool erasesAll)
    {
        List<string> arguments = ["--target", target, "--serialport", port, "--update"];

        // nanoff guesses the platform from the target's name, and knows only these two openings.
        if (!target.StartsWith("ESP", StringComparison.Ordinal) && !target.StartsWith("M5", StringComparison.Ordinal))
            arguments.AddRange("--platform", "esp32");
        if (erasesAll)
            arguments.Add("--masserase");
        if (version != null)
            arguments.AddRange("--fwversion", version);
        if (baudRate != null)
            arguments.AddRange("--baud", $"{baudRate}");

        // At its usual verbosity an update moves the cursor, which throws on Windows when the output is a pipe.
        return [.. arguments, "--verbosity", "minimal", NoVersionCheck];
    }

    // With --target in place of --nanodevice, nanoff would write into nanoFramework itself and report success.
    public string[] DeployArguments(string image) =>
        ["--nanodevice", "--serialport", port, "--deploy", "--image", image, NoVersionCheck];

    public ProgramResult ReadDetails() => Run(DetailsArguments, ShortJob);

    public ProgramResult Update(string target, string? version, int? baudRate, bool erasesAll) =>
        Run(UpdateArguments(target, version, baudRate, erasesAll), LongJob);

    public ProgramResult Deploy(string image) => Run(DeployArguments(image), LongJob);

    public ProgramResult SendSettings(string path)
    {
        var job = new
        {
            SerialPort = port,
            Files = new[] { new { DestinationFilePath = SettingsFile.PathOnBoard, SourceFilePath = path } },
        };
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("orient-");
        try
        {
            string jobPath = Path.Combine(scratch.FullName, "deploy.json");
            File.WriteAllText(jobPath, JsonSerializer.Serialize(job));
            return Run(["--filedeployment", jobPath, NoVersionCheck], ShortJob);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    /// <summary>The cause and cure of a failure that leaves the board as it was; null for any other result.</summary>
    public string? WhyItDidNothing(ProgramResult result)
    {
        if (result.Says("connect to ESP32 bootloader"))
            return NotInLoader;

        // On Unix an exit code has eight bits, so the code is read from the text.
        return ErrorCode().Match(result.Output).Value switch
        {
            "E4005" or "E6000" or "E6002" => SerialPorts.Busy(port),
            "E4001" => "The board's flash has a size that this target does not fit. Choose another --target.",
            "E9005" => "nanoff found no such nanoFramework. Check --target and --nanoframework, and the internet.",
            "E9006" or "E9007" => "nanoff could not download nanoFramework. Check the internet, and try again.",
            _ => null,
        };
    }

    /// <summary>The cause and cure of any failure.</summary>
    public string Explain(ProgramResult result)
    {
        string cause =
            result.ExitCode == null
                ? "nanoff did not finish in time. Unplug the board, plug it in, and try again."
                : WhyItDidNothing(result) ?? WhyItBrokeOff(result);
        return cause + (result.Tail.Length == 0 ? "" : " Its last words:" + result.Tail);
    }

    private static string WhyItBrokeOff(ProgramResult result) =>
        ErrorCode().Match(result.Output).Value switch
        {
            "E2000" or "E2001" =>
                "nanoff got no answer from nanoFramework. Press the board's reset button, and try again.",
            // At the verbosity of an update, this code is all that nanoff says of a loader that does not answer.
            "E4000" => NotInLoader,
            "E4002" or "E4003" or "E4004" =>
                "nanoff lost the board while flashing. Try a shorter cable, or --baud 115200.",
            _ => "nanoff failed. Unplug the board, plug it in, and try again.",
        };

    [GeneratedRegex(@"(?<=^(Error )?)E\d{4}\b", RegexOptions.Multiline)]
    private static partial Regex ErrorCode();

    private ProgramResult Run(string[] arguments, TimeSpan limit)
    {
        if (!IsInstalled)
            Install();
        return RunWithClock(Executable, arguments, limit);
    }

    private void Install()
    {
        terminal.Say($"Installing nanoff {Version} in {Folder}.");
        ProgramResult result = RunWithClock("dotnet", InstallArguments, LongJob);
        if (!IsInstalled)
        {
            throw new UserError(
                $"Cannot install nanoff {Version}, which needs the .NET SDK and the internet. "
                    + $"If you have that version, set {Workbench.NanoffVariable} to its path.{result.Tail}"
            );
        }
    }

    private ProgramResult RunWithClock(string program, string[] arguments, TimeSpan limit)
    {
        try
        {
            return bench.Programs.Run(program, arguments, limit, time =>
                terminal.Redraw($"  {time.TotalSeconds:F0} s")
            );
        }
        finally
        {
            terminal.Redraw("");
        }
    }
}
