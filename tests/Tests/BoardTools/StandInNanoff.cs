using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using NanoOrientation.BoardTools;

namespace NanoOrientation.Tests.BoardTools;

/// <summary>
/// Does to a stand-in board what nanoff 2.5.162 does to a real one. It fails where that does, in the same order and
/// with the same words, and like it never compares a target with the chip.
/// </summary>
internal sealed class StandInNanoff(StandInBoard board) : ProgramRunner
{
    public const string LatestVersion = "1.17.0.400";

    private const int DefaultBaudRate = 1_500_000;

    private static readonly string[] JobFlags =
    [
        "install",
        "--version",
        "--devicedetails",
        "--identifyfirmware",
        "--update",
        "--deploy",
        "--filedeployment",
        "--networkdeployment",
    ];
    private static readonly string[] RetiredTargets = ["ESP32", "ESP32_WROOM_32", "ESP32_S3_ALL"];

    private string _version = "1.17.0.1";
    private string[] _arguments = [];

    /// <summary>Each command line that was run, without the program's name.</summary>
    public List<string[]> Calls { get; } = [];

    /// <summary>For a flag such as --deploy, what to answer in place of doing the job.</summary>
    public Dictionary<string, ProgramResult> Answers { get; } = [];

    /// <summary>The exit code of a job that was done.</summary>
    public int ExitCode { get; set; }

    /// <summary>Of the core library in the board's nanoFramework.</summary>
    public uint CoreChecksum { get; set; } = TestImage.CoreChecksum;

    /// <summary>The versions that can be downloaded, each with its core library's checksum.</summary>
    public Dictionary<string, uint> Published { get; } =
        new() { [LatestVersion] = TestImage.CoreChecksum, ["1.17.0.339"] = TestImage.CoreChecksum };

    /// <summary>What the USB bridge can do. Linux holds a CP2102 to this, and does not say so.</summary>
    public int HighestBaudRate { get; set; } = 1_000_000;

    /// <summary>Above it the loader answers, but a long write breaks off.</summary>
    public int HighestSteadyBaudRate { get; set; } = int.MaxValue;

    public bool EntersLoader { get; set; } = true;

    /// <summary>How many of the next connections to nanoFramework lose the race at the listener's start.</summary>
    public int RacesToLose { get; set; }

    public int DownloadsToFail { get; set; }

    public bool HasStorage { get; set; } = true;

    /// <summary>As when the new build keeps its files at another address.</summary>
    public bool UpdateLosesFiles { get; set; }

    /// <summary>The job of each call, by its flag.</summary>
    public string Jobs => string.Join(' ', Calls.Select(call => call.First(JobFlags.Contains).TrimStart('-')));

    public override ProgramResult Run(string program, string[] arguments, TimeSpan limit, Action<TimeSpan> tick)
    {
        Calls.Add(_arguments = arguments);
        string job = arguments.First(JobFlags.Contains);
        if (Answers.TryGetValue(job, out ProgramResult? answer))
            return answer;
        if (job == "install")
            return Install(ValueOf("--tool-path")!);
        if (job == "--version")
            return new ProgramResult(0, "nanoff 2.5.162\n");
        Assert.False(board.IsPortOpen, "The port must be left to nanoff.");
        return job is "--identifyfirmware" or "--update" ? UseLoader(job) : UseDebugger(job);
    }

    private static ProgramResult Install(string folder)
    {
        Directory.CreateDirectory(folder);
        File.WriteAllText(Path.Combine(folder, OperatingSystem.IsWindows() ? "nanoff.exe" : "nanoff"), "");
        return new ProgramResult(0, "");
    }

    private string? ValueOf(string flag) => _arguments.SkipWhile(argument => argument != flag).ElementAtOrDefault(1);

    // The code follows whatever was printed last, on the same line. At minimal verbosity it stands alone.
    private ProgramResult Failure(int code, string before, string cause) =>
        new(code % 256, before + (ValueOf("--verbosity") == "minimal" ? $"E{code}\n" : $"Error E{code}: {cause}\n"));

    private ProgramResult LoaderFailure(string before, string detail) =>
        Failure(4000, before, $"Error executing ESP32 serial command. ({detail})");

    private ProgramResult UseLoader(string job)
    {
        if (job == "--identifyfirmware" && ValueOf("--target") != null)
            return Failure(9000, "", "Invalid or missing arguments.");
        string opening = ValueOf("--verbosity") == "minimal" ? "" : "Reading details from chip...";
        if (!EntersLoader)
        {
            return LoaderFailure(
                opening + "*** Hold down the BOOT/FLASH button in ESP32 board ***\n",
                "Failed to connect to ESP32 bootloader. No sync response received."
            );
        }

        board.Silence();
        int baudRate = ValueOf("--baud") is string text ? int.Parse(text) : DefaultBaudRate;
        if (baudRate > HighestBaudRate)
        {
            return LoaderFailure(
                opening + "\nCan't connect to ESP32 bootloader. Try to put the board in bootloader manually.\n",
                "No response for command ReadReg within 3000ms."
            );
        }

        return job == "--update" ? Update(baudRate) : Identify(opening);
    }

    private ProgramResult Identify(string opening)
    {
        board.Boot();
        StandInChip chip = board.Chip;
        return new ProgramResult(
            0,
            $"""
            {opening}OK

            Connected to:
            {chip.Type} ({chip.Name})
            Crystal 40MHz
            MAC 24:6F:28:E4:00:01

            Target '{chip.BestTarget}' best matches the device characteristics.
            """
        );
    }

    // It downloads first, erases next, and writes last.
    private ProgramResult Update(int baudRate)
    {
        string target = ValueOf("--target")!,
            version = ValueOf("--fwversion") ?? LatestVersion;
        if (DownloadsToFail-- > 0)
            return Failure(
                9007,
                "Failure to download package and couldn't find one in the cache.\n",
                "Error downloading."
            );
        if (RetiredTargets.Contains(target) || !Published.TryGetValue(version, out uint checksum))
            return Failure(
                9005,
                "Couldn't find this target in our Cloudsmith repositories!\n",
                "Can't find the target."
            );

        if (_arguments.Contains("--masserase"))
            (board.File, board.Firmware, board.OtherProgramSays, board.IsWifiOn) = (null, null, null, true);
        board.Target = null;
        if (baudRate > HighestSteadyBaudRate)
            return LoaderFailure("", "No response for command FlashDeflData within 3000ms.");

        (board.Target, _version, CoreChecksum) = (target, version, checksum);
        if (UpdateLosesFiles)
            board.File = null;
        if (checksum != TestImage.CoreChecksum)
            board.Firmware = null;
        board.Boot();
        return new ProgramResult(ExitCode, "");
    }

    private ProgramResult UseDebugger(string job)
    {
        // Its ping reaches the board even when it then misses the answer.
        if (board.HasNanoFramework)
            board.Silence();
        if (!board.HasNanoFramework || RacesToLose-- > 0)
            return NoAnswer(job);
        return job switch
        {
            "--devicedetails" => Describe(),
            "--deploy" => Deploy(ValueOf("--image")!),
            "--filedeployment" => SendFile(ReadJob(job)),
            _ => SetNetwork(ReadJob(job)),
        };
    }

    private ProgramResult NoAnswer(string job) =>
        job switch
        {
            "--devicedetails" => Failure(
                2001,
                "",
                "Error occurred with listing nano devices. (Couldn't connect to specified nano device.)"
            ),
            "--deploy" => Failure(
                2002,
                "Getting details from nano device...",
                "Error executing operation with nano device. (Missing details from  to perform deployment operation.)"
            ),
            _ => Failure(
                2000,
                $"Error connecting to nanoDevice on {StandInBoard.Port} for deployment.\n",
                "Error connecting to nano device."
            ),
        };

    private ProgramResult Describe() =>
        new(
            0,
            $"""
            HAL build info: nanoCLR running @ ESP32
              Target:   {board.Target}
              Platform: ESP32

            Firmware build Info:
              CLR Version: {_version}

            Serial Numbers (module, system):
              0123456789ABCDEF

            Assemblies:
              mscorlib, 1.17.11.0

            Native Assemblies:
              mscorlib v100.5.0.24, checksum 0x{CoreChecksum:X8}
              System.Device.I2c v100.0.0.2, checksum 0xFA806D33
            """
        );

    private ProgramResult Deploy(string image)
    {
        string text = File.ReadAllText(image, Encoding.Latin1);
        bool loads = CoreChecksum == TestImage.CoreChecksum;
        Match version = Regex.Match(text, @"(?<=\0)1\.\d\.0(\+\w{8})?(?=\0)");
        board.Firmware = loads && version.Success ? version.Value : null;
        board.OtherProgramSays = loads && !version.Success ? "Hello" : null;
        board.Boot();
        return new ProgramResult(ExitCode, "Deploying managed application...OK\nRebooting...OK\n");
    }

    private JsonElement ReadJob(string flag)
    {
        var job = JsonElement.Parse(File.ReadAllText(ValueOf(flag)!));
        Assert.Equal(StandInBoard.Port, job.GetProperty("SerialPort").GetString());
        return job;
    }

    // A file that fails leaves the exit code at 0.
    private ProgramResult SendFile(JsonElement job)
    {
        JsonElement file = job.GetProperty("Files")[0];
        Assert.Equal(@"I:\orient.bin", file.GetProperty("DestinationFilePath").GetString());
        if (!HasStorage)
            return new ProgramResult(0, "Deploying file...\nError deploying content file\n");
        board.File = File.ReadAllBytes(file.GetProperty("SourceFilePath").GetString()!);
        return new ProgramResult(ExitCode, "Deploying file...OK\n");
    }

    private ProgramResult SetNetwork(JsonElement job)
    {
        JsonElement client = job.GetProperty("WirelessClient");
        if (!client.TryGetProperty("Ssid", out _))
            return Failure(
                2003,
                "Updating wireless configuration...",
                "Error executing file deployment on nano device."
            );
        board.IsWifiOn = client.GetProperty("ConfigurationOption").GetString() != "Disable";
        return new ProgramResult(ExitCode, "Updating wireless configuration...OK\n");
    }
}
