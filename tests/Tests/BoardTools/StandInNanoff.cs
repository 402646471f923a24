using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using NanoOrientation.BoardTools;

namespace NanoOrientation.Tests.BoardTools;

/// <summary>Does to a stand-in board what nanoff 2.5.162 does to a real one, and prints what it prints.</summary>
internal sealed class StandInNanoff(StandInBoard board) : ProgramRunner
{
    private static readonly string[] JobFlags =
    [
        "install",
        "--devicedetails",
        "--update",
        "--deploy",
        "--filedeployment",
    ];

    private string _version = "1.17.0.1";

    /// <summary>Each command line that was run, without the program's name.</summary>
    public List<string[]> Calls { get; } = [];

    /// <summary>For a flag such as --deploy, what to answer in place of doing the job.</summary>
    public Dictionary<string, ProgramResult> Answers { get; } = [];

    /// <summary>The exit code of a job that was done.</summary>
    public int ExitCode { get; set; }

    /// <summary>Of the core library in the board's nanoFramework.</summary>
    public uint CoreChecksum { get; set; } = TestImage.CoreChecksum;

    /// <summary>The same, in the nanoFramework that an update downloads.</summary>
    public uint LatestCoreChecksum { get; set; } = TestImage.CoreChecksum;

    /// <summary>The job of each call, by its flag.</summary>
    public string Jobs => string.Join(' ', Calls.Select(call => call.First(JobFlags.Contains).TrimStart('-')));

    public override ProgramResult Run(string program, string[] arguments, TimeSpan limit, Action<TimeSpan> tick)
    {
        Calls.Add(arguments);
        if (arguments.FirstOrDefault(Answers.ContainsKey) is string flag)
            return Answers[flag];
        if (program == "dotnet")
            return Install(ValueOf("--tool-path", arguments));
        if (board.IsPortOpen)
            return new ProgramResult(4005 % 256, "Error E4005: Failed to open specified COM port.\n");

        board.Silence();
        if (arguments.Contains("--update"))
            return Update(arguments);
        if (board.Target == null)
            return new ProgramResult(2001 % 256, "Error E2001: Error occurred with listing nano devices.\n");
        if (arguments.Contains("--devicedetails"))
            return Describe();
        return arguments.Contains("--deploy")
            ? Deploy(ValueOf("--image", arguments))
            : SendFile(ValueOf("--filedeployment", arguments));
    }

    private static string ValueOf(string flag, string[] arguments) => arguments[Array.IndexOf(arguments, flag) + 1];

    private static ProgramResult Install(string folder)
    {
        Directory.CreateDirectory(folder);
        File.WriteAllText(Path.Combine(folder, OperatingSystem.IsWindows() ? "nanoff.exe" : "nanoff"), "");
        return new ProgramResult(0, "");
    }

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

    private ProgramResult Update(string[] arguments)
    {
        board.Target = ValueOf("--target", arguments);
        _version = arguments.Contains("--fwversion") ? ValueOf("--fwversion", arguments) : "1.17.0.2";
        CoreChecksum = LatestCoreChecksum;
        if (arguments.Contains("--masserase"))
            (board.File, board.Firmware) = (null, null);
        return new ProgramResult(ExitCode, "");
    }

    private ProgramResult Deploy(string image)
    {
        string text = File.ReadAllText(image, Encoding.Latin1);
        bool loads = CoreChecksum == TestImage.CoreChecksum;
        Match version = Regex.Match(text, @"1\.0\.0(\+\w{8})?");
        board.Firmware = loads && version.Success ? version.Value : null;
        board.OtherProgramSays = loads && !version.Success ? "Hello" : null;
        return new ProgramResult(ExitCode, "Deploying managed application...OK\n");
    }

    private ProgramResult SendFile(string jobPath)
    {
        using var job = JsonDocument.Parse(File.ReadAllText(jobPath));
        JsonElement file = job.RootElement.GetProperty("Files")[0];
        Assert.Equal(StandInBoard.Port, job.RootElement.GetProperty("SerialPort").GetString());
        Assert.Equal(@"I:\orient.bin", file.GetProperty("DestinationFilePath").GetString());
        board.File = File.ReadAllBytes(file.GetProperty("SourceFilePath").GetString()!);
        return new ProgramResult(ExitCode, "OK\n");
    }
}
