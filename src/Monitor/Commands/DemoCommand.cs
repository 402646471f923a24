using System.CommandLine;
using NanoOrientation.Firmware;
using NanoOrientation.Monitor.Board.Configuring;
using NanoOrientation.Monitor.Files;
using NanoOrientation.Monitor.Live;
using NanoOrientation.Monitor.Streams;
using NanoOrientation.Simulator;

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
        var settings = new Option<string?>("--settings")
        {
            Description = "Boot the board with a file from `orient configure -o`. --format and --vehicle override it.",
            HelpName = "FILE",
        };
        var chip = new EnumFlag<ImuModel>("--chip", "The simulated IMU; mpu6050 by default.");
        var magnetometer = new EnumFlag<MagnetometerModel>(
            "--magnetometer",
            "Add this one, already calibrated. The vehicle is then multirotor by default."
        );
        var view = new ViewFlags();
        Command command = new Command(
            "demo",
            "Fly a simulated quadrotor's sensors through the board's own code, into the live view."
        )
        {
            raw,
            seconds,
            format.Option,
            vehicle.Option,
            chip.Option,
            magnetometer.Option,
            settings,
            output,
        }.With(view.Options);
        command.SetAction(
            async (parsed, _) =>
            {
                StreamFormat? chosen = format.ReadIfGiven(parsed);
                var parts = new DemoParts(chip.Read(parsed), magnetometer.ReadIfGiven(parsed));
                StartupSettings startup = Load(parsed.GetValue(settings), terminal);

                // The field dips steeply, so the heading takes twice the tilt's error, which the vehicle's model
                // removes.
                if (parts.Magnetometer != null && parsed.GetValue(settings) == null)
                    startup.Settings.Estimator.Vehicle = Vehicle.Multirotor;
                if (vehicle.ReadIfGiven(parsed) is Vehicle given)
                    startup.Settings.Estimator.Vehicle = given;
                if (parsed.GetValue(raw))
                {
                    using var file = new OutputFile(parsed.GetValue(output), terminal, parsed.GetValue(settings));
                    var buffered = new BufferedStream(file.Stream);
                    new DemoBoard(startup, chosen, bytes => buffered.Write(bytes), parts).RunTo(
                        parsed.GetValue(seconds) ?? 10
                    );
                    buffered.Flush();
                    file.Commit();
                    return;
                }

                if (parsed.GetValue(output) != null)
                    throw new UserError("--output goes with --raw.", isUsage: true);

                // The simulated sensor flies as ever, so a mounting turns the body that it is taken to be on.
                Rotation sensorFromBody = startup.Settings.Estimator.Mounting.Inverse();
                using var session = new Session
                {
                    Source = "Demo: a simulated board on a quadrotor",
                    Model = vehicle.ReadIfGiven(parsed)
                        ?? (parsed.GetValue(settings) == null ? Vehicle.Multirotor : null),
                    Truth = time => DemoBoard.Flight.Attitude(time) * sensorFromBody,
                };
                await view.ShowAsync(parsed, terminal, session, parsed.GetValue(seconds), (_, stop) =>
                    Fly(session, startup, chosen, parts, stop)
                );
            }
        );
        return command;
    }

    // As on a board, a bad file is named in the stream and the defaults run.
    private static StartupSettings Load(string? path, Terminal terminal)
    {
        StartupSettings startup = path == null ? new() : StartupSettings.From(SavedSettings.ReadBytes(path));
        if (startup.Problem != null)
            terminal.Warn($"{path}: {startup.Problem}");
        return startup;
    }

    private static void Fly(
        Session session,
        StartupSettings startup,
        StreamFormat? format,
        DemoParts parts,
        CancellationToken stop
    )
    {
        BoardStream stream = session.NewStream();
        var board = new DemoBoard(
            startup,
            format,
            bytes =>
            {
                session.Recorder.Write(bytes);
                stream.Push(bytes);
            },
            parts
        );

        // The chip's start-up is skipped, so that even the shortest run has frames.
        do
        {
            board.RunTo(Math.Max(0.3, session.Seconds));
            session.EstimatedLoad = board.EstimatedLoadPercent;
        } while (!stop.WaitHandle.WaitOne(10));
    }
}
