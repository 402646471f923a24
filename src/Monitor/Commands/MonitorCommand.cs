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
        Option<double?> baud = Cli.Number("--baud", "RATE", 300, 12e6, "The baud rate; searched for by default.");
        Option<string?> dtr = Cli.Choice("--dtr", "Set the DTR line; by default like RTS, or on.", "on", "off");
        Option<string?> rts = Cli.Choice("--rts", "Set the RTS line; by default like DTR, or on.", "on", "off");
        Option<double?> seconds = Cli.Number("--seconds", "N", 0.1, 2e6, "Stop after this long."),
            speed = Cli.Number("--speed", "TIMES", 0.01, 1000, "How fast to play a capture.");
        var view = new ViewFlags();
        Command command = new Command("monitor", "Show a board live, or play a capture.")
        {
            source,
            record,
            baud,
            dtr,
            rts,
            seconds,
            speed,
        }.With(view.Options);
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

                bool? Line(Option<string?> option) => parsed.GetValue(option) is string state ? state == "on" : null;
                if (parsed.GetValue(record) is string path)
                    session.Recorder.Start(path, name);
                var serial = new SerialSource(
                    new SerialSystem(),
                    name,
                    (int?)parsed.GetValue(baud),
                    Line(dtr),
                    Line(rts)
                );
                await view.ShowAsync(parsed, terminal, session, parsed.GetValue(seconds), (_, stop) =>
                    serial.Run(session, stop)
                );
            }
        );
        return command;
    }
}
