using System.CommandLine;
using NanoOrientation.Analysis.Calibration;
using NanoOrientation.Analysis.Calibration.Magnetic;
using NanoOrientation.BoardTools;
using NanoOrientation.BoardTools.Ports;
using NanoOrientation.Recordings.Files;
using NanoOrientation.Recordings.Logs;

namespace NanoOrientation.Monitor.Commands;

internal sealed class CalibrateCommand(Terminal terminal, Workbench bench)
{
    private readonly Argument<string[]> _source = new("PORT or LOG")
    {
        Description =
            "A board's port, to be guided through the poses; by default the only USB serial port. Or a "
            + "sensor log or a capture of still poses and the turns between them, or a magnetometer's readings alone.",
        Arity = ArgumentArity.ZeroOrMore,
    };
    private readonly Option<string?> _output = new("--output", "-o")
    {
        Description = "The calibration's file. By default calibration.json for a port, and standard output for a log.",
        HelpName = "FILE",
    };
    private readonly Option<double?> _turn = Cli.Number(
        "--turn-degrees",
        "DEG",
        45,
        7200,
        "You are sure that each turn about the vertical was an exact multiple of this, such as 360."
    );
    private readonly Option<string?> _hemisphere = Cli.Choice(
        "--hemisphere",
        "Your side of the magnetic equator. It tells whether a magnetometer's axes are mirrored.",
        "north",
        "south"
    );
    private readonly LogFlags _log = new(isSensorLog: true);
    private readonly GuidedCalibration _guided = new(terminal, bench);

    public static Command Create(Terminal terminal, Workbench bench) => new CalibrateCommand(terminal, bench).Build();

    private static void Refuse(ParseResult parsed, Option[] options, string reason)
    {
        if (options.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is Option given)
            throw new UserError($"{given.Name} {reason}", isUsage: true);
    }

    private Command Build()
    {
        const string Description = "Find a sensor's offsets, scales and axes: guided on a board, or from a recording.";
        Command command = new Command("calibrate", Description) { _source, _output, _turn, _hemisphere };
        command.With([.. _guided.Options, .. _log.Options]).SetAction((parsed, _) => RunAsync(parsed));
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed)
    {
        Polarity polarity = parsed.GetValue(_hemisphere) switch
        {
            "north" => Polarity.North,
            "south" => Polarity.South,
            _ => Polarity.Unknown,
        };
        var options = new CalibrationOptions(parsed.GetValue(_turn), polarity);
        string[] sources = parsed.GetValue(_source) ?? [];
        if (sources.Length == 0 || (sources is [string only] && SourceName.IsPort(only)))
        {
            Refuse(parsed, _log.Options, "is for a log, and this is a board.");
            string port = bench.ChoosePort(sources.FirstOrDefault());
            return await _guided.RunAsync(parsed, port, parsed.GetValue(_output), options);
        }

        if (sources.FirstOrDefault(SerialPorts.IsPortName) is string stray)
            throw new UserError(
                $"Give the port {stray} or a recording, not both. The result's name goes after -o.",
                isUsage: true
            );
        Refuse(parsed, _guided.Options, "is for a board's port, and this is a recording.");
        FitRecording(parsed, sources, options);
        return 0;
    }

    private void FitRecording(ParseResult parsed, string[] paths, CalibrationOptions options)
    {
        string? outputPath = parsed.GetValue(_output);
        using var output = new OutputFile(FileKind.Calibration, outputPath, terminal, [.. Log.FilesOf(paths)]);
        CalibrationResult result = RecordingFit.Run(paths, _log.Read(parsed), options, terminal);
        foreach (Fit fit in result.Fits)
            terminal.Say(fit.Report);
        if (!result.IsAnyAccepted)
            throw new UserError("No fit is good enough, so nothing was written.");
        result.File.WriteTo(output);

        if (outputPath is null or "-")
        {
            terminal.Say("Next, save this with -o FILE, and send it to the board: orient configure --calibration FILE");
            return;
        }

        // Standard output holds one result: the file, or else the same numbers as C#.
        foreach (string line in result.File.ToSettings())
            terminal.Print("    " + line);
        terminal.Say($"Next, send it to the board: orient configure --calibration {Words.Argument(outputPath)}");
    }
}
