using System.ComponentModel;
using System.Diagnostics;

namespace NanoOrientation.BoardTools;

/// <param name="ExitCode">Null if it was stopped for taking too long.</param>
/// <param name="Output">Its standard output and standard error together.</param>
internal sealed record ProgramResult(int? ExitCode, string Output)
{
    /// <summary>Its last few lines, indented, to go under a message.</summary>
    public string Tail
    {
        get
        {
            const StringSplitOptions Tidy = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;
            return string.Concat(Output.Split('\n', Tidy).TakeLast(4).Select(line => "\n  " + line));
        }
    }

    public bool Says(string words) => Output.Contains(words, StringComparison.Ordinal);
}

/// <summary>Runs another program to its end.</summary>
internal class ProgramRunner
{
    /// <param name="program">Its path, or a name on the PATH.</param>
    /// <param name="arguments">Passed as they are, with no shell.</param>
    /// <param name="limit">How long it may take.</param>
    /// <param name="tick">Called each second, with the time so far.</param>
    public virtual ProgramResult Run(string program, string[] arguments, TimeSpan limit, Action<TimeSpan> tick)
    {
        using Process process = Start(program, arguments);
        process.StandardInput.Close();
        Task<string> output = process.StandardOutput.ReadToEndAsync(),
            errors = process.StandardError.ReadToEndAsync();
        var watch = Stopwatch.StartNew();
        while (!process.WaitForExit(1000))
        {
            if (watch.Elapsed > limit)
            {
                process.Kill(entireProcessTree: true);
                return new ProgramResult(null, output.Result + errors.Result);
            }

            tick(watch.Elapsed);
        }

        return new ProgramResult(process.ExitCode, output.Result + errors.Result);
    }

    private static Process Start(string program, string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,

            // nanoff is built for .NET 8, and would report its use to its makers.
            Environment = { ["DOTNET_ROLL_FORWARD"] = "Major", ["NANOFRAMEWORK_TELEMETRY_OPTOUT"] = "1" },
        };
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new UserError($"Cannot run {program}: {new Win32Exception(error.NativeErrorCode).Message}.");
        }
    }
}
