using System.CommandLine;
using NanoOrientation.Monitor.Files;
using NanoOrientation.Monitor.Live;
using NanoOrientation.Monitor.Streams;

namespace NanoOrientation.Monitor.Commands;

internal static class DemoCommand
{
    public static Command Create(Terminal terminal)
    {
        var raw = new Option<bool>("--raw")
        {
            Description = "Write what the board would send, at once, instead of showing it.",
        };
        Option<double?> seconds = Cli.Number(
            "--seconds",
            "N",
            0.5,
            2e6,
            "Stop after this long; with --raw, 10 by default."
        );
        var format = new EnumFlag<StreamFormat>("--format", "What the board sends; native by default.");
        Option<string?> output = Cli.Output("the bytes of --raw");
        var vehicle = new VehicleFlag();
        var view = new ViewFlags();
        Command command = new Command(
            "demo",
            "Fly a simulated quadrotor's MPU6050 through the board's own code, into the live view."
        )
        {
            raw,
            seconds,
            format.Option,
            vehicle.Option,
            output,
        }.With(view.Options);
        command.SetAction(
            async (parsed, _) =>
            {
                StreamFormat chosen = format.Read(parsed);
                if (parsed.GetValue(raw))
                {
                    using var file = new OutputFile(parsed.GetValue(output), terminal);
                    var buffered = new BufferedStream(file.Stream);
                    new DemoBoard(chosen, vehicle.Read(parsed), bytes => buffered.Write(bytes)).RunTo(
                        parsed.GetValue(seconds) ?? 10
                    );
                    buffered.Flush();
                    file.Commit();
                    return;
                }

                if (parsed.GetValue(output) != null)
                    throw new UserError("--output goes with --raw.", isUsage: true);
                using var session = new Session
                {
                    Source = "Demo: a simulated board on a quadrotor",
                    Truth = time => DemoBoard.Flight.Attitude(time),
                };
                await view.ShowAsync(parsed, terminal, session, parsed.GetValue(seconds), (_, stop) =>
                    Fly(session, chosen, vehicle.Read(parsed), stop)
                );
            }
        );
        return command;
    }

    private static void Fly(Session session, StreamFormat format, Vehicle vehicle, CancellationToken stop)
    {
        BoardStream stream = session.NewStream();
        var board = new DemoBoard(format, vehicle, bytes =>
        {
            session.Recorder.Write(bytes);
            stream.Push(bytes);
        });

        // The chip's start-up is skipped, so that even the shortest run has frames.
        do
        {
            board.RunTo(Math.Max(0.3, session.Seconds));
            session.EstimatedLoad = board.EstimatedLoadPercent;
        } while (!stop.WaitHandle.WaitOne(10));
    }
}
