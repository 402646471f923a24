using System.CommandLine;
using NanoOrientation.BoardTools.Configuring;
using NanoOrientation.Firmware;
using NanoOrientation.Monitor.Demo;
using NanoOrientation.Monitor.Live;
using NanoOrientation.Recordings.Files;
using NanoOrientation.Recordings.Streams;
using NanoOrientation.Simulator;

namespace NanoOrientation.Monitor.Commands;

internal sealed class DemoCommand(Terminal terminal)
{
    private const double RawSeconds = 10,
        ChipStartSeconds = 0.3;

    private readonly Option<bool> _raw = new("--raw")
    {
        Description = "Write what the board would send, at once, instead of showing it.",
    };
    private readonly Option<double?> _seconds = Cli.Number(
        "--seconds",
        "N",
        0.5,
        2e6,
        $"Stop after this long; with --raw, {RawSeconds} by default."
    );
    private readonly EnumFlag<StreamFormat> _format = new("--format", "What the board sends; native by default.");
    private readonly VehicleFlag _vehicle = new();
    private readonly EnumFlag<ImuModel> _chip = new("--chip", "The simulated IMU; mpu6050 by default.");
    private readonly EnumFlag<MagnetometerModel> _magnetometer = new(
        "--magnetometer",
        "Add this one, already calibrated. The vehicle is then multirotor by default."
    );
    private readonly Option<string?> _settings = new("--settings")
    {
        Description = "Boot the board with a file from `orient configure -o`. --format and --vehicle override it.",
        HelpName = "FILE",
    };
    private readonly Option<string?> _output = Cli.Output("the bytes of --raw");
    private readonly ViewFlags _view = new();

    public static Command Create(Terminal terminal) => new DemoCommand(terminal).Build();

    private Command Build()
    {
        Command command = new Command(
            "demo",
            "Fly a simulated quadrotor's sensors through the board's own code, into the live view."
        )
        {
            _raw,
            _seconds,
            _format.Option,
            _vehicle.Option,
            _chip.Option,
            _magnetometer.Option,
            _settings,
            _output,
        }.With(_view.Options);
        command.SetAction((parsed, _) => RunAsync(parsed));
        return command;
    }

    private async Task RunAsync(ParseResult parsed)
    {
        if (parsed.GetValue(_raw))
            WriteRaw(parsed);
        else if (parsed.GetValue(_output) != null)
            throw new UserError("--output goes with --raw.", isUsage: true);
        else
            await ShowAsync(parsed);
    }

    private void WriteRaw(ParseResult parsed)
    {
        StartupSettings startup = ReadSettings(parsed);
        using var file = new OutputFile(parsed.GetValue(_output), terminal, parsed.GetValue(_settings));
        var buffered = new BufferedStream(file.Stream);
        DemoBoard board = Boot(parsed, startup, bytes => buffered.Write(bytes));
        board.RunTo(parsed.GetValue(_seconds) ?? RawSeconds);
        buffered.Flush();
        file.Commit();
    }

    private async Task ShowAsync(ParseResult parsed)
    {
        StartupSettings startup = ReadSettings(parsed);
        Vehicle? usualModel = parsed.GetValue(_settings) == null ? Vehicle.Multirotor : null;

        // The simulated sensor flies as ever, so a mounting turns the body that it is taken to be on.
        Rotation sensorFromBody = startup.Settings.Estimator.Mounting.Inverse();
        using var session = new Session
        {
            Source = "Demo: a simulated board on a quadrotor",
            Model = _vehicle.ReadIfGiven(parsed) ?? usualModel,
            Truth = time => DemoBoard.Flight.Attitude(time) * sensorFromBody,
        };
        await _view.ShowAsync(parsed, terminal, session, parsed.GetValue(_seconds), (_, stop) =>
            Fly(parsed, startup, session, stop)
        );
    }

    private void Fly(ParseResult parsed, StartupSettings startup, Session session, CancellationToken stop)
    {
        BoardStream stream = session.NewStream();
        void Receive(byte[] bytes)
        {
            session.Recorder.Write(bytes);
            stream.Push(bytes);
        }

        // The chip's start-up is skipped, so that even the shortest run has frames.
        DemoBoard board = Boot(parsed, startup, Receive);
        do
        {
            board.RunTo(Math.Max(ChipStartSeconds, session.Seconds));
            session.EstimatedLoad = board.EstimatedLoadPercent;
        } while (!stop.WaitHandle.WaitOne(10));
    }

    private DemoBoard Boot(ParseResult parsed, StartupSettings startup, Action<byte[]> send)
    {
        var parts = new DemoParts(_chip.Read(parsed), _magnetometer.ReadIfGiven(parsed));
        return new DemoBoard(startup, _format.ReadIfGiven(parsed), send, parts);
    }

    // As on a board, a bad file is named in the stream and the defaults run.
    private StartupSettings ReadSettings(ParseResult parsed)
    {
        string? path = parsed.GetValue(_settings);
        StartupSettings startup = path == null ? new() : StartupSettings.From(SavedSettings.ReadBytes(path));
        if (startup.Problem != null)
            terminal.Warn($"{path}: {startup.Problem}");

        // The field dips steeply, so the heading takes twice the tilt's error, which the vehicle's model removes.
        EstimatorSettings estimator = startup.Settings.Estimator;
        if (path == null && _magnetometer.ReadIfGiven(parsed) != null)
            estimator.Vehicle = Vehicle.Multirotor;
        estimator.Vehicle = _vehicle.ReadIfGiven(parsed) ?? estimator.Vehicle;
        return startup;
    }
}
