using System.CommandLine;
using System.Runtime.InteropServices;
using NanoOrientation.Monitor.Live;

namespace NanoOrientation.Monitor.Commands;

/// <summary>A part of a live command, on a thread of its own. The server is null if there is no page.</summary>
internal delegate void LivePart(WebServer? server, CancellationToken stop);

/// <summary>The flags of a command that has a web page, and the running of its parts beside that page.</summary>
internal sealed class PageFlags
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

    public Option[] Options => [_noWeb, _noBrowser, _port];

    /// <summary>
    /// Serves the page and runs the parts, until one of them ends, the time is up, or the user interrupts.
    /// </summary>
    public async Task RunAsync(
        ParseResult parsed,
        Terminal terminal,
        WebPage page,
        double? seconds,
        params LivePart[] parts
    )
    {
        using var stop = new CancellationTokenSource();
        using PosixSignalRegistration interrupt = StopAt(PosixSignal.SIGINT, stop);
        using PosixSignalRegistration terminate = StopAt(PosixSignal.SIGTERM, stop);
        await using WebServer? server = await ServeAsync(parsed, terminal, page, stop.Token);
        if (seconds != null)
            stop.CancelAfter(TimeSpan.FromSeconds(seconds.Value));

        Task[] running = [.. parts.Select(part => OnOwnThread(() => part(server, stop.Token)))];
        Task anyEnded = Task.WhenAny(running);
        if (server != null && terminal.IsInteractive && !parsed.GetValue(_noBrowser))
        {
            // Not at once, so that a port that will not open leaves no empty tab behind.
            await Task.WhenAny(anyEnded, Task.Delay(300));
            if (!anyEnded.IsCompleted)
                Browser.Open(server.Address);
        }

        await anyEnded;
        await stop.CancelAsync();
        await Task.WhenAll(running);
    }

    public static PosixSignalRegistration StopAt(PosixSignal signal, CancellationTokenSource stop) =>
        PosixSignalRegistration.Create(signal, context =>
        {
            context.Cancel = true;
            stop.Cancel();
        });

    private static Task OnOwnThread(Action action) =>
        Task.Factory.StartNew(action, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private async Task<WebServer?> ServeAsync(
        ParseResult parsed,
        Terminal terminal,
        WebPage page,
        CancellationToken stop
    )
    {
        if (parsed.GetValue(_noWeb))
            return null;
        if (!WebServer.Has(page))
        {
            terminal.Warn("this orient was built without Node.js, so it has no web page.");
            return null;
        }

        WebServer server = await WebServer.StartAsync(page, (int?)parsed.GetValue(_port), stop);
        if (!terminal.IsInteractive)
            terminal.Say($"{page.Title} is at {server.Address}");
        return server;
    }
}
