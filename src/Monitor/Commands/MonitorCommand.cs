using System.CommandLine;
using NanoOrientation.Monitor.Live;
using NanoOrientation.Monitor.Streams;

namespace NanoOrientation.Monitor.Commands;

internal static class MonitorCommand
{
    public static Command Create(Terminal terminal)
    {
        var source = new Argument<string?>("PORT or FILE")
        {
            Description = "A serial port, or a capture to play. With neither, the board is searched for.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var record = new Option<string?>("--record")
        {
            Description = "Save the board's bytes to a new file as they come.",
            HelpName = "FILE",
        };
        var port = new PortFlags();
        Option<double?> seconds = Cli.Number("--seconds", "N", 0.1, 2e6, "Stop after this long."),
            speed = Cli.Number("--speed", "TIMES", 0.01, 1000, "How fast to play a capture.");
        var view = new ViewFlags();
        Command command = new Command("monitor", "Show a board live, or play a capture.")
        {
            source,
            record,
            seconds,
            speed,
        }.With([.. port.Options, .. view.Options]);
        command.SetAction(
            async (parsed, _) =>
            {
                using var session = new Session();
                string? name = parsed.GetValue(source);
                if (name != null && !SerialPorts.IsPortName(name))
                {
                    if (parsed.GetValue(record) != null)
                        throw new UserError("--record needs a board; this is a recording already.", isUsage: true);
                    session.Source = Path.GetFileName(name);
                    session.Playback = Playback.OfCapture(name, session);
                    session.Playback.Speed = parsed.GetValue(speed) ?? 1;
                    await view.ShowAsync(parsed, terminal, session, parsed.GetValue(seconds));
                    return;
                }

                if (parsed.GetValue(record) is string path)
                    session.Recorder.Start(path, name);
                SerialSource serial = port.Read(parsed, name);
                await view.ShowAsync(parsed, terminal, session, parsed.GetValue(seconds), (_, stop) =>
                    serial.Run(session, stop)
                );
            }
        );
        return command;
    }
}
