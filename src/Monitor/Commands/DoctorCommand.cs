using System.CommandLine;
using System.Runtime.InteropServices;
using System.Text;
using NanoOrientation.BoardTools;
using NanoOrientation.BoardTools.Doctor;
using NanoOrientation.BoardTools.Flashing;
using NanoOrientation.Recordings.Files;
using NanoOrientation.Recordings.Streams;

namespace NanoOrientation.Monitor.Commands;

internal sealed class DoctorCommand(Terminal terminal, Workbench bench)
{
    private const double RestSeconds = 60,
        QuickRestSeconds = 10;

    private readonly Argument<string?> _port = Cli.Port();
    private readonly Option<string?> _output = Cli.Output("the report");
    private readonly Option<bool> _quick = new("--quick")
    {
        Description = $"Only the steps that need no hands, with {QuickRestSeconds} seconds at rest.",
    };
    private readonly Report _report = new();

    public static Command Create(Terminal terminal, Workbench bench) => new DoctorCommand(terminal, bench).Build();

    // Null if the board sends what the steps need.
    private static Finding? Obstacle(Hearing heard)
    {
        BoardStream stream = heard.Stream;
        if (stream.Frames == 0)
        {
            // The diagnosis may quote another program's text, so it stays out of the report.
            string seen = heard.HasPinged
                ? "nanoFramework starts, but no frames come"
                : $"{stream.Bytes} bytes, no frames";
            return new Finding("stream", Grade.Fail, seen, stream.Diagnose());
        }

        return stream is { Format: StreamFormat.Native, Info: not null }
            ? null
            : new Finding(
                "stream",
                Grade.Fail,
                "not the native format",
                "Run `orient configure --format native`, or `orient flash`."
            );
    }

    private Command Build()
    {
        var command = new Command("doctor", "Check a board in five minutes, and write a report that you can send us.")
        {
            _port,
            _quick,
            _output,
        };
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        string port = bench.ChoosePort(parsed.GetValue(_port));
        string? outputPath = parsed.GetValue(_output);

        // Finds out now, and not after five minutes, if the report cannot be written.
        new OutputFile(outputPath, terminal, port).Dispose();
        bool isWhole = ExamineUntilInterrupted(port, parsed.GetValue(_quick));

        using var output = new OutputFile(outputPath, terminal, port);
        foreach (string line in _report.Lines())
            output.Stream.Write(Encoding.UTF8.GetBytes(Terminal.Printable(line) + "\n"));
        output.Commit();
        if (!isWhole)
        {
            terminal.Say("Interrupted. The report holds the steps so far.");
            return 1;
        }

        int failures = _report.Findings.Count(finding => finding.Grade == Grade.Fail);
        terminal.Say(failures == 0 ? "Nothing failed." : $"{failures} of the steps failed.");
        terminal.Say("Good or bad, please post the report in the project's issue tracker. It holds nothing personal.");
        return failures == 0 ? 0 : 1;
    }

    // False if the user interrupted it.
    private bool ExamineUntilInterrupted(string port, bool isQuick)
    {
        using var stop = new CancellationTokenSource();
        using PosixSignalRegistration interrupt = PageFlags.StopAt(PosixSignal.SIGINT, stop),
            terminate = PageFlags.StopAt(PosixSignal.SIGTERM, stop),
            hangUp = PageFlags.StopAt(PosixSignal.SIGHUP, stop);
        var link = new BoardLink(bench.Ports, terminal, port) { Stop = stop.Token };
        try
        {
            // Before the reset, since nanoff's questions silence the stream. It is not installed for this alone.
            var nanoff = new Nanoff(bench, terminal, port);
            if (nanoff.IsInstalled)
                _report.Runtime = BoardRuntime.Parse(nanoff.ReadDetails(expectsAnswer: false).Output);
            Examine(link, isQuick);
        }
        catch (PortGoneException error)
        {
            Add(new Finding("stream", Grade.Fail, "the port went away during the check", error.Message));
        }
        catch (OperationCanceledException)
        {
            _report.Findings.Add(new Finding("the rest", Grade.Skipped, "the check was interrupted"));
            return false;
        }
        finally
        {
            link.Close();
        }

        return true;
    }

    private void Examine(BoardLink link, bool isQuick)
    {
        terminal.Say("Lay the board flat, and keep it still.");
        Hearing heard = link.RestartAndStay(heard => heard.Identity != null && heard.Stream.Frames > 0);
        (_report.Hearing, _report.Info, _report.BaudRate) = (heard, heard.Stream.Info, link.BaudRate);
        if (Obstacle(heard) is Finding obstacle)
        {
            Add(obstacle);
            return;
        }

        var board = new Examination(link, heard);
        foreach (Finding finding in new RestChecks(board, terminal).Run(isQuick ? QuickRestSeconds : RestSeconds))
            Add(finding);
        _report.Info = heard.Stream.Info;
        if (heard.SettingsProblem != null)
            Add(new Finding("settings", Grade.Fail, "the file cannot be used", heard.SettingsProblem));
        if (heard.Messages.Find(message => message.Contains("that was calibrated")) is string otherChip)
            Add(new Finding("calibration", Grade.Fail, "it is of another chip", otherChip));
        if (isQuick)
            return;

        terminal.Say($"A step that you do not begin within {Examination.PatienceSeconds} seconds is skipped.");
        foreach (Finding finding in new HandChecks(board, terminal).Run())
            Add(finding);
    }

    private void Add(Finding finding)
    {
        _report.Findings.Add(finding);
        terminal.Say("  " + finding);
        if (finding.Advice != null)
            terminal.Say("          " + finding.Advice);
    }
}
