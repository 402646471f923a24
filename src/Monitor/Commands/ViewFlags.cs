using System.CommandLine;
using System.Diagnostics;
using System.Runtime.InteropServices;
using NanoOrientation.Monitor.Live;

namespace NanoOrientation.Monitor.Commands;

/// <summary>The flags of the live views, and the running of a source beside them.</summary>
internal sealed class ViewFlags
{
    private readonly Option<bool> _noWeb = new("--no-web") { Description = "Show only the terminal view." };
    private readonly Option<bool> _noBrowser = new("--no-browser")
    {
        Description = "Serve the page, but do not open it.",
    };
    private readonly Option<double?> _port = Cli.Number(
        "--web-port",
        "PORT",
        0,
        65535,
        $"The page's port on 127.0.0.1; {WebServer.UsualPort} or any free one by default."
    );
    private readonly Option<string?> _mavlink = new("--mavlink-udp")
    {
        Description = "Also send the attitude to a ground station, as MAVLink 2.",
        HelpName = "HOST:PORT",
    };

    public Option[] Options => [_noWeb, _noBrowser, _port, _mavlink];

    /// <summary>Shows a playback. It ends with the recording, unless someone may be watching the page.</summary>
    public Task ShowAsync(ParseResult parsed, Terminal terminal, Session session, double? seconds = null) =>
        ShowAsync(parsed, terminal, session, seconds, (isWatched, stop) =>
            session.Playback!.Run(session, () => !isWatched(), stop)
        );

    /// <summary>Runs a source and the views until either ends, the time is up, or the user stops them.</summary>
    public async Task ShowAsync(
        ParseResult parsed,
        Terminal terminal,
        Session session,
        double? seconds,
        Action<Func<bool>, CancellationToken> source
    )
    {
        using var stop = new CancellationTokenSource();
        void Stop(PosixSignalContext signal)
        {
            signal.Cancel = true;
            stop.Cancel();
        }

        using PosixSignalRegistration interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop),
            terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        using MavlinkBridge? bridge = parsed.GetValue(_mavlink) is string station ? new MavlinkBridge(station) : null;
        if (bridge != null)
            session.Received += bridge.Send;
        session.Noticed += terminal.IsInteractive ? session.AddText : terminal.Warn;

        bool wantsPage = !parsed.GetValue(_noWeb);
        if (wantsPage && !WebServer.HasPage)
            terminal.Warn("this orient was built without Node.js, so it has no web page.");
        await using WebServer? server =
            wantsPage && WebServer.HasPage
                ? await WebServer.StartAsync(session, (int?)parsed.GetValue(_port), stop.Token)
                : null;
        if (server != null && !terminal.IsInteractive)
            terminal.Say($"The 3D view is at {server.Address}");
        if (seconds != null)
            stop.CancelAfter(TimeSpan.FromSeconds(seconds.Value));

        Task Start(Action action) =>
            Task.Factory.StartNew(
                action,
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
        Task[] both =
        [
            Start(() => source(() => server != null && (terminal.IsInteractive || server.HasHadVisitor), stop.Token)),
            terminal.IsInteractive
                ? Start(() => TerminalView.Run(session, server?.Address, stop.Token))
                : Start(() => PlainView.Run(session, terminal, stop.Token)),
        ];

        // Not at once, so that a port that will not open leaves no empty tab behind.
        if (
            server != null
            && terminal.IsInteractive
            && !parsed.GetValue(_noBrowser)
            && await Task.WhenAny(both[0], Task.Delay(300)) != both[0]
        )
            OpenBrowser(server.Address);
        await Task.WhenAny(both);
        await stop.CancelAsync();
        await Task.WhenAll(both);
        if (session.Recorder.Failure is string failure)
            throw new UserError(failure);
        if (session.Latest == null)
            throw new UserError("No attitude came. " + session.Problem);
    }

    private static void OpenBrowser(string address)
    {
        // Without a desktop, a text browser might take over the terminal.
        if (
            OperatingSystem.IsLinux()
            && (Environment.GetEnvironmentVariable("DISPLAY") ?? Environment.GetEnvironmentVariable("WAYLAND_DISPLAY"))
                == null
        )
            return;
        try
        {
            Process.Start(new ProcessStartInfo(address) { UseShellExecute = true })?.Dispose();
        }
        catch (System.ComponentModel.Win32Exception)
        {
            // The terminal view shows the address.
        }
    }
}
