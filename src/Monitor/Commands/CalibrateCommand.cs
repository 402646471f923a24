using System.CommandLine;
using System.Text;
using NanoOrientation.Monitor.Calibration;
using NanoOrientation.Monitor.Calibration.Magnetic;
using NanoOrientation.Monitor.Files;
using NanoOrientation.Monitor.Logs;

namespace NanoOrientation.Monitor.Commands;

internal static class CalibrateCommand
{
    public static Command Create(Terminal terminal)
    {
        var path = new Argument<string>("LOG")
        {
            Description = "A sensor log of still poses, at least six and best fifteen, and the turns between them.",
        };
        Option<string?> output = Cli.Output("the calibration file");
        Option<double?> turn = Cli.Number(
            "--turn-degrees",
            "DEG",
            45,
            7200,
            "Turns about the vertical were whole multiples of this; 360 by default."
        );
        Option<string?> hemisphere = Cli.Choice(
            "--hemisphere",
            "Your side of the magnetic equator. It tells whether a magnetometer's axes are mirrored.",
            "north",
            "south"
        );
        var flags = new LogFlags(isSensorLog: true);
        Command command = new Command("calibrate", "Find a sensor's offsets, scales and axes from a recording.")
        {
            path,
            output,
            turn,
            hemisphere,
        }.With(flags.Options);
        command.SetAction(parsed =>
            Run(
                parsed.GetRequiredValue(path),
                parsed.GetValue(output),
                flags.Read(parsed),
                new CalibrationOptions(parsed.GetValue(turn) ?? 360, PolarityOf(parsed.GetValue(hemisphere))),
                terminal
            )
        );
        return command;
    }

    private static Polarity PolarityOf(string? hemisphere) =>
        hemisphere switch
        {
            "north" => Polarity.North,
            "south" => Polarity.South,
            _ => Polarity.Unknown,
        };

    private static void Run(
        string path,
        string? outputPath,
        LogOptions options,
        CalibrationOptions known,
        Terminal terminal
    )
    {
        using var output = new OutputFile(outputPath, terminal, path);
        using var log = new Log(path, options, terminal);
        var sensors = new SensorLog(log, options);
        CalibrationResult result = Calibrator.Run(
            sensors.Read,
            known with
            {
                ExpectsMagnetometer = sensors.HasMagnetometer,
            }
        );

        foreach (Fit fit in result.Fits)
            terminal.Say(fit.Report);
        if (!result.IsAnyAccepted)
            throw new UserError("No fit is good enough, so nothing was written.");
        output.Stream.Write(Encoding.UTF8.GetBytes(result.File.ToJson()));
        output.Commit();

        if (outputPath is null or "-")
        {
            terminal.Say("Next, save this with -o FILE, and send it to the board: orient configure --calibration FILE");
            return;
        }

        // Standard output holds one result: the file, or else the same numbers as C#.
        foreach (string line in result.File.ToSettings())
            terminal.Print("    " + line);
        string argument = outputPath.Contains(' ') ? $"\"{outputPath}\"" : outputPath;
        terminal.Say($"Next, send it to the board: orient configure --calibration {argument}");
    }
}
