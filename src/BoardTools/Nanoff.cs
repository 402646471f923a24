using System.Text.Json;
using NanoOrientation.Firmware;

namespace NanoOrientation.BoardTools;

/// <summary>nanoFramework's flasher, at one version: its installation, its command lines, and the retries.</summary>
internal sealed class Nanoff(Workbench bench, Terminal terminal, string port)
{
    /// <summary>The 3.0 previews have other flags.</summary>
    public const string Version = "2.5.162";

    /// <summary>The loader's own rate, which every cable and USB bridge can carry.</summary>
    public const int LowestBaudRate = 115200;

    private const string NoVersionCheck = "--suppressnanoffversioncheck";

    // nanoff's listener can lose a race as it starts, and has been seen to lose it five times in a row.
    private const int TriesForAnAnswer = 8,
        UsualTries = 2;
    private const double SecondsBetweenTries = 1;

    private static readonly TimeSpan ShortJob = TimeSpan.FromMinutes(2),
        LongJob = TimeSpan.FromMinutes(15);

    public bool IsInstalled => bench.NanoffPath != null || File.Exists(Executable);

    /// <summary>Whether it has talked to the board, which silences the stream until the next reset.</summary>
    public bool HasRun { get; private set; }

    /// <summary>For dotnet.</summary>
    public string[] InstallArguments =>
        ["tool", "install", "nanoff", "--version", Version, "--tool-path", Folder, "--allow-roll-forward"];

    public string[] DetailsArguments => ["--nanodevice", "--serialport", port, "--devicedetails", NoVersionCheck];

    public string[] IdentifyArguments =>
        [
            "--platform",
            "esp32",
            "--serialport",
            port,
            "--identifyfirmware",
            "--baud",
            $"{LowestBaudRate}",
            NoVersionCheck,
        ];

    /// <summary>The job that disables Wi-Fi. nanoff needs a network's name even for that.</summary>
    public string WifiOffJob =>
        JsonSerializer.Serialize(
            new { SerialPort = port, WirelessClient = new { Ssid = "", ConfigurationOption = "Disable" } }
        );

    private string Folder => Path.Combine(bench.Home, "nanoff-" + Version);

    private string Executable =>
        bench.NanoffPath ?? Path.Combine(Folder, OperatingSystem.IsWindows() ? "nanoff.exe" : "nanoff");

    public static string[] NetworkArguments(string jobPath) => ["--networkdeployment", jobPath, NoVersionCheck];

    public string[] UpdateArguments(string target, string? version, int baudRate, bool erasesAll)
    {
        List<string> arguments = ["--target", target, "--serialport", port, "--update"];

        // nanoff guesses the platform from the target's name, and knows only these two openings.
        if (!target.StartsWith("ESP", StringComparison.Ordinal) && !target.StartsWith("M5", StringComparison.Ordinal))
            arguments.AddRange("--platform", "esp32");
        if (erasesAll)
            arguments.Add("--masserase");
        if (version != null)
            arguments.AddRange("--fwversion", version);

        // At its usual verbosity an update moves the cursor, which throws on Windows when the output is a pipe.
        return [.. arguments, "--baud", $"{baudRate}", "--verbosity", "minimal", NoVersionCheck];
    }

    // With --target in place of --nanodevice, nanoff would write into nanoFramework itself and report success.
    public string[] DeployArguments(string image) =>
        ["--nanodevice", "--serialport", port, "--deploy", "--image", image, NoVersionCheck];

    /// <summary>Installs it if need be, and throws unless it starts. It does not touch the board.</summary>
    public void CheckItStarts()
    {
        Install();
        RunWithClock(Executable, ["--version"], ShortJob);
    }

    /// <param name="expectsAnswer">False for a board that has shown no sign of nanoFramework.</param>
    public NanoffResult ReadDetails(bool expectsAnswer) =>
        Run(DetailsArguments, ShortJob, expectsAnswer ? TriesForAnAnswer : UsualTries);

    /// <summary>Asks the loader which chip this is, and writes nothing.</summary>
    public NanoffResult Identify() => Run(IdentifyArguments, ShortJob);

    public NanoffResult Update(string target, string? version, int baudRate, bool erasesAll) =>
        Run(UpdateArguments(target, version, baudRate, erasesAll), LongJob, hasSlowerWay: baudRate > LowestBaudRate);

    public NanoffResult Deploy(string image) => Run(DeployArguments(image), LongJob);

    public NanoffResult SwitchWifiOff() => RunJob(WifiOffJob, NetworkArguments);

    public NanoffResult SendSettings(string path)
    {
        var job = new
        {
            SerialPort = port,
            Files = new[] { new { DestinationFilePath = SettingsFile.PathOnBoard, SourceFilePath = path } },
        };
        return RunJob(JsonSerializer.Serialize(job), jobPath => ["--filedeployment", jobPath, NoVersionCheck]);
    }

    private NanoffResult RunJob(string json, Func<string, string[]> argumentsFor)
    {
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("orient-");
        try
        {
            string jobPath = Path.Combine(scratch.FullName, "job.json");
            File.WriteAllText(jobPath, json);
            return Run(argumentsFor(jobPath), ShortJob);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    // Every job can be repeated without harm, so one that may have failed by chance is.
    private NanoffResult Run(
        string[] arguments,
        TimeSpan limit,
        int triesForAnAnswer = TriesForAnAnswer,
        bool hasSlowerWay = false
    )
    {
        Install();
        HasRun = true;
        for (int tries = 1; ; tries++)
        {
            var result = new NanoffResult(RunWithClock(Executable, arguments, limit), port);
            int mostTries = result.Fault switch
            {
                NanoffFault.NoAnswer => triesForAnAnswer,
                NanoffFault.LostLoader or NanoffFault.NoLoader when hasSlowerWay => 1,
                NanoffFault.None or NanoffFault.TimedOut or NanoffFault.FlashSize or NanoffFault.NoSuchRuntime => 1,
                _ => UsualTries,
            };
            if (tries >= mostTries)
                return result;
            if (tries == UsualTries)
                terminal.Say($"nanoff gets no answer, as happens by chance. Trying up to {mostTries} times.");
            bench.Ports.Wait(SecondsBetweenTries);
        }
    }

    private void Install()
    {
        if (IsInstalled)
            return;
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
