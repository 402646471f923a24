using System.Text.Json;
using NanoOrientation.Monitor.Board;

namespace NanoOrientation.Tests.Board;

/// <summary>Does to a stand-in board what nanoff 2.5.162 does to a real one, and prints what it prints.</summary>
internal sealed class StandInNanoff(StandInBoard board) : ProgramRunner
{
    /// <summary>Each command line that was run, without the program's name.</summary>
    public List<string[]> Calls { get; } = [];

    /// <summary>For a flag such as --deploy, what to answer in place of doing the job.</summary>
    public Dictionary<string, ProgramResult> Answers { get; } = [];

    /// <summary>The exit code of a job that was done.</summary>
    public int ExitCode { get; set; }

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
        return SendFile(ValueOf("--filedeployment", arguments));
    }

    private static string ValueOf(string flag, string[] arguments) => arguments[Array.IndexOf(arguments, flag) + 1];

    private static ProgramResult Install(string folder)
    {
        Directory.CreateDirectory(folder);
        File.WriteAllText(Path.Combine(folder, OperatingSystem.IsWindows() ? "nanoff.exe" : "nanoff"), "");
        return new ProgramResult(0, "");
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
