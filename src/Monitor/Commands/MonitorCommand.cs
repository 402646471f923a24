using System.CommandLine;
using NanoOrientation.Analysis.Calibration;
using NanoOrientation.BoardTools.Ports;
using NanoOrientation.Monitor.Live;
using NanoOrientation.Monitor.Played;
using NanoOrientation.Recordings.Streams;

namespace NanoOrientation.Monitor.Commands;

internal sealed class MonitorCommand(Terminal terminal)
{
    private readonly Argument<string?> _source = new("PORT or FILE")
    {
        Description =
            "A serial port, or a capture, a log or attitude CSV to play. With neither, the board is searched for.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<string?> _record = new("--record")
    {
        Description = "Save the board's bytes to a new file as they come.",
        HelpName = "FILE",
    };
    private readonly Option<double?> _seconds = Cli.Number("--seconds", "N", 0.1, 2e6, "Stop after this long.");
    private readonly Option<double?> _speed = Cli.Number("--speed", "TIMES", 0.01, 1000, "How fast to play a file.");
    private readonly Option<bool> _wake = new("--wake")
    {
        Description = "Send a line end until frames come, for a sketch that waits for a character.",
    };
    private readonly EnumFlag<Vehicle> _vehicle = new(
        "--vehicle",
        "The model to draw, and what raw samples ride on; by default, what the board reports."
    );
    private readonly Option<string?> _calibration = new("--calibration")
    {
        Description = "A file from `orient calibrate` to apply to raw samples.",
        HelpName = "FILE",
    };
    private readonly PortFlags _port = new();
    private readonly LogFlags _lines = new(isSensorLog: true, whose: "a sketch's or a table's");
    private readonly ViewFlags _view = new();

    public static Command Create(Terminal terminal)
    {
        var monitor = new MonitorCommand(terminal);
        Command command = new Command("monitor", "Show a board or an Arduino sketch live, or play a file.")
        {
            monitor._source,
        }.With(monitor.Options());
        command.SetAction((parsed, _) => monitor.RunAsync(parsed));
        return command;
    }

    private Option[] Options() =>
        [
            _record,
            _seconds,
            _speed,
            .. _port.Options,
            _wake,
            _vehicle.Option,
            _calibration,
            .. _lines.Options,
            .. _view.Options,
        ];

    private async Task RunAsync(ParseResult parsed)
    {
        SourceOptions options = ReadOptions(parsed);
        using var session = new Session { Options = options, Model = options.Vehicle };
        string? name = parsed.GetValue(_source);
        if (name == null || SourceName.IsPort(name))
            await ListenAsync(parsed, session, name);
        else
            await PlayAsync(parsed, session, name);
    }

    private SourceOptions ReadOptions(ParseResult parsed)
    {
        var options = new SourceOptions
        {
            Lines = _lines.Read(parsed),
            Vehicle = _vehicle.ReadIfGiven(parsed),
            Calibration = parsed.GetValue(_calibration) is string file ? CalibrationFile.Read(file) : null,
        };

        // A stream refuses wrong units, and should do so before a port is waited for.
        _ = new BoardStream(options.Lines);
        return options;
    }

    private Task ListenAsync(ParseResult parsed, Session session, string? portName)
    {
        if (parsed.GetValue(_wake) && portName == null)
            throw new UserError("--wake writes to the port, so name it. `orient ports` lists them.", isUsage: true);
        if (parsed.GetValue(_record) is string path)
            session.Recorder.Start(path, portName);
        SerialSource serial = _port.Read(parsed, portName);
        serial.Wakes = parsed.GetValue(_wake);
        return _view.ShowAsync(parsed, terminal, session, parsed.GetValue(_seconds), (_, stop) =>
            serial.Run(session, stop)
        );
    }

    private Task PlayAsync(ParseResult parsed, Session session, string path)
    {
        if (parsed.GetValue(_record) != null)
            throw new UserError($"--record needs a port, and {path} is a file.", isUsage: true);
        session.Source = path == "-" ? "Standard input" : Path.GetFileName(Path.TrimEndingDirectorySeparator(path));
        session.Playback = PlayedFile.Open(path, session, terminal);
        session.Playback.Speed = parsed.GetValue(_speed) ?? 1;
        return _view.ShowAsync(parsed, terminal, session, parsed.GetValue(_seconds));
    }
}
