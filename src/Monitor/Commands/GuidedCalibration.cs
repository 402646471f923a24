using System.CommandLine;
using NanoOrientation.Analysis.Calibration;
using NanoOrientation.BoardTools;
using NanoOrientation.BoardTools.Configuring;
using NanoOrientation.BoardTools.Ports;
using NanoOrientation.Monitor.Calibration;
using NanoOrientation.Monitor.Calibration.Screens;
using NanoOrientation.Monitor.Live;
using NanoOrientation.Recordings.Files;

namespace NanoOrientation.Monitor.Commands;

/// <summary>`orient calibrate PORT`: its flags, and the running of its parts.</summary>
internal sealed class GuidedCalibration(Terminal terminal, Workbench bench)
{
    private readonly Option<bool> _restart = new("--restart")
    {
        Description = "Do not go on from an unfinished calibration. Its readings are kept under another name.",
    };
    private readonly Option<bool> _yes = new("--yes", "-y") { Description = "Send the result without being asked." };
    private readonly PortFlags _port = new();
    private readonly PageFlags _page = new();

    public Option[] Options => [_restart, _yes, .. _port.Options, .. _page.Options];

    /// <summary>Returns the exit code: 1 if the user left it unfinished.</summary>
    public async Task<int> RunAsync(ParseResult parsed, string port, string? outputPath, CalibrationOptions options)
    {
        if (outputPath != null && (outputPath == "-" || OutputFile.IsDevice(outputPath)))
            throw new UserError("With a board, -o must name a file: the poses are kept beside it.", isUsage: true);
        if (!bench.Ports.Exists(port))
            throw new UserError(SerialPorts.WhyNot(port, new FileNotFoundException()));

        using var saved = new SavedGuide(outputPath, options.ForOurDrivers(), terminal);
        if (parsed.GetValue(_restart))
            saved.Restart();
        else
            saved.Resume();

        using var feed = new BoardFeed(_port.Read(parsed, port, bench.Ports));
        var run = new GuideRun(saved, feed, new Delivery(bench, terminal, port), parsed.GetValue(_yes));
        var ending = new Ending(saved, run, port, terminal);
        void Guide(WebServer? server, CancellationToken stop)
        {
            try
            {
                if (terminal.IsInteractive && !Console.IsInputRedirected)
                    TerminalGuide.Run(run, server?.Address, stop);
                else
                    new PlainGuide(run, terminal).Run(hasPage: server != null, stop);
            }
            catch (UserError error)
            {
                ending.Refuse(error);
                throw;
            }
        }

        void Lead(WebServer? server, CancellationToken stop)
        {
            try
            {
                Guide(server, stop);
                if (run.Ending == Choice.Send)
                    ending.Send(feed, new BoardConfigurer(bench, terminal, port));
                else if (run.Ending == Choice.Keep)
                    ending.Keep();
                else if (!feed.HasFailed)
                    ending.Quit();
            }
            finally
            {
                if (server is { HasHadVisitor: true })
                    run.WaitUntilThePageHasTheEnd(stop);
            }
        }

        var page = new WebPage("calibrate.html", "The guide", () => run);
        await _page.RunAsync(parsed, terminal, page, seconds: null, Lead, (_, stop) => feed.Run(stop));
        return run.Ending == Choice.Send || run.Ending == Choice.Keep ? 0 : 1;
    }
}
