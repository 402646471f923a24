using System.CommandLine;
using NanoOrientation.Monitor.Live;

namespace NanoOrientation.Monitor.Commands;

/// <summary>The flags of the attitude's live views, and the running of a source beside them.</summary>
internal sealed class ViewFlags
{
    private readonly PageFlags _page = new();
    private readonly Option<string?> _mavlink = new("--mavlink-udp")
    {
        Description = "Also send the attitude to a ground station, as MAVLink 2.",
        HelpName = "HOST:PORT",
    };

    public Option[] Options => [.. _page.Options, _mavlink];

    /// <summary>Shows a playback. It ends with the recording, unless someone may be watching the page.</summary>
    public Task ShowAsync(ParseResult parsed, Terminal terminal, Session session, double? seconds = null)
    {
        bool IsWatched(WebServer? server) => server != null && (terminal.IsInteractive || server.HasHadVisitor);
        return ShowAsync(parsed, terminal, session, seconds, (server, stop) =>
            session.Playback!.Run(session, mayEnd: () => !IsWatched(server), stop)
        );
    }

    /// <summary>Runs a source and the views until either ends, the time is up, or the user stops them.</summary>
    public async Task ShowAsync(
        ParseResult parsed,
        Terminal terminal,
        Session session,
        double? seconds,
        LivePart source
    )
    {
        using MavlinkBridge? bridge = parsed.GetValue(_mavlink) is string station ? new MavlinkBridge(station) : null;
        if (bridge != null)
            session.Received += bridge.Send;
        session.Noticed += terminal.IsInteractive ? session.DeviceText.Add : terminal.Warn;

        var page = new WebPage("index.html", "The 3D view", () => new PageConnection(session));
        LivePart view = terminal.IsInteractive
            ? (server, stop) => TerminalView.Run(session, server?.Address, stop)
            : (_, stop) => PlainView.Run(session, terminal, stop);
        await _page.RunAsync(parsed, terminal, page, seconds, source, view);

        string? silence = session.Latest == null ? $"No attitude came. {session.Problem}".TrimEnd() : null;
        string[] failures = [.. new[] { silence, session.Recorder.Failure }.OfType<string>()];
        if (failures.Length > 0)
            throw new UserError(string.Join('\n', failures));
    }
}
