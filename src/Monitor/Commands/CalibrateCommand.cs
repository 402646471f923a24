using System.CommandLine;
using System.Text;
using NanoOrientation.Monitor.Calibration;
using NanoOrientation.Monitor.Files;
using NanoOrientation.Monitor.Logs;

namespace NanoOrientation.Monitor.Commands;

internal static class CalibrateCommand
{
    public static Command Create(Terminal terminal)
    {
        var path = new Argument<string>("LOG")
        {
            Description = "A sensor log of six or more still poses and the turns between them.",
        };
        Option<string?> output = Cli.Output("the calibration file");
        Option<double?> turn = Cli.Number(
            "--turn-degrees",
            "DEG",
            45,
            7200,
            "Turns about the vertical were whole multiples of this; 360 by default."
        );
        var flags = new LogFlags(isSensorLog: true);
        Command command = new Command("calibrate", "Find a sensor's offsets and scales from a recording.")
        {
            path,
            output,
            turn,
        }.With(flags.Options);
        command.SetAction(parsed =>
            Run(
                parsed.GetRequiredValue(path),
                parsed.GetValue(output),
                flags.Read(parsed),
                parsed.GetValue(turn) ?? 360,
                terminal
            )
        );
        return command;
    }

    private static void Run(string path, string? outputPath, LogOptions options, double turnDegrees, Terminal terminal)
    {
        using var output = new OutputFile(outputPath, terminal, path);
        using var log = new Log(path, options, terminal);
        var sensors = new SensorLog(log, options);
        List<Stretch> poses = StillPoses.Find(sensors.Read());

        Fit accelerometer = AccelerometerFit.Run(poses);
        var file = new CalibrationFile(
            CalibrationFile.FormatName,
            CalibrationFile.CurrentVersion,
            accelerometer.First,
            accelerometer.Second,
            null,
            null,
            null
        );
        Fit gyro = GyroScaleFit.Run(
            sensors.Read,
            poses,
            accelerometer.IsAccepted ? file.ToCalibration() : null,
            double.DegreesToRadians(turnDegrees)
        );
        Fit? magnetometer = sensors.HasMagnetometer
            ? MagnetometerFit.Run(sensors.Read().Select(sample => sample.Field).OfType<Vector3D>())
            : null;
        file = file with
        {
            GyroScale = gyro.First,
            MagnetometerOffsetUt = magnetometer?.First,
            MagnetometerMatrix = magnetometer?.Second,
        };

        Fit[] fits = [.. new[] { accelerometer, gyro, magnetometer }.OfType<Fit>()];
        foreach (Fit fit in fits)
            terminal.Say(fit.Report);
        if (!fits.Any(fit => fit.IsAccepted))
            throw new UserError("No fit is good enough, so nothing was written.");
        output.Stream.Write(Encoding.UTF8.GetBytes(file.ToJson()));
        output.Commit();

        // Standard output holds one result: the file, or else these lines.
        terminal.Say("Paste between the braces of Calibration in src/Firmware/Settings.cs:");
        foreach (string line in file.ToSettings())
            (outputPath is null or "-" ? (Action<string>)terminal.Say : terminal.Print)("    " + line);
    }
}
