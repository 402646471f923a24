using System.CommandLine;
using NanoOrientation.Monitor.Calibration;
using NanoOrientation.Monitor.Comparison;
using NanoOrientation.Monitor.Files;
using NanoOrientation.Monitor.Live;
using NanoOrientation.Monitor.Logs;
using NanoOrientation.Monitor.Replay;

namespace NanoOrientation.Monitor.Commands;

internal sealed class ReplayCommand(Terminal terminal)
{
    private readonly Argument<string> _log = new("LOG")
    {
        Description = "A table of gyroscope and accelerometer readings; - for standard input.",
    };
    private readonly Option<string?> _output = Cli.Output("the attitude CSV");
    private readonly Option<string?> _mode = Cli.Choice(
        "--mode",
        "The sensors to use; 9d if the log has a magnetometer, else 6d.",
        "gyro",
        "6d",
        "9d"
    );
    private readonly VehicleFlag _vehicle = new();
    private readonly Option<string?> _calibration = new("--calibration")
    {
        Description = "A file from `orient calibrate` to apply.",
        HelpName = "FILE",
    };
    private readonly Option<string?> _mounting = new("--mounting")
    {
        Description =
            "The sensor's axes that point forward, left and up, as in y,-x,z; or its roll,pitch,yaw on the body in degrees.",
        HelpName = "AXES",
    };
    private readonly Option<double?> _delay = Cli.Number(
        "--delay-ms",
        "MS",
        -50,
        50,
        "The sensor's delay, to make up for; 0 by default."
    );
    private readonly Option<double?> _range = Cli.Number(
        "--gyro-range",
        "DPS",
        60,
        10000,
        "The gyroscope's full scale in deg/s, by which clipping is seen; 2000 by default."
    );
    private readonly Option<double?> _tilt = Cli.Number(
        "--tilt-time-constant",
        "S",
        0.1,
        100,
        "Seconds over which gravity corrects tilt; 5 by default."
    );
    private readonly Option<string?> _plot = new("--plot")
    {
        Description = "Also draw roll, pitch and yaw.",
        HelpName = "OUT.png",
    };
    private readonly Option<bool> _view = new("--view")
    {
        Description = "Play the result in the live view. The CSV is then written only with -o.",
    };
    private readonly LogFlags _logFlags = new(isSensorLog: true);
    private readonly ViewFlags _viewFlags = new();

    public static Command Create(Terminal terminal)
    {
        var replay = new ReplayCommand(terminal);
        Command command = new Command("replay", "Run the board's estimator over a sensor log.")
        {
            replay._log,
            replay._output,
            replay._mode,
            replay._vehicle.Option,
            replay._calibration,
            replay._mounting,
            replay._delay,
            replay._range,
            replay._tilt,
            replay._plot,
            replay._view,
        }
            .With(replay._logFlags.Options)
            .With(replay._viewFlags.Options);
        command.SetAction((parsed, _) => replay.RunAsync(parsed));
        return command;
    }

    private async Task RunAsync(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(_log);
        string? outputPath = parsed.GetValue(_output),
            plotPath = parsed.GetValue(_plot);
        Rotation mounting = ReadMounting(parsed.GetValue(_mounting));
        Chart? chart = plotPath == null ? null : new Chart(Path.GetFileName(path), "roll, °", "pitch, °", "yaw, °");
        List<TimedAttitude>? kept = parsed.GetValue(_view) ? [] : null;
        using (var output = new OutputFile(outputPath, terminal, path, parsed.GetValue(_calibration)))
        using (
            OutputFile? picture =
                plotPath == null
                    ? null
                    : new OutputFile(plotPath, terminal, path, outputPath, parsed.GetValue(_calibration))
        )
        using (var log = new Log(path, _logFlags.Read(parsed), terminal))
        {
            using (ResultCsv? csv = kept == null || outputPath != null ? new ResultCsv(output.Stream) : null)
            {
                foreach (TimedAttitude row in ReadAhead.Of(Estimate(parsed, log, mounting)))
                {
                    csv?.WriteAttitude(row);
                    if (kept != null && (kept.Count == 0 || row.Seconds - kept[^1].Seconds > 0.015))
                        kept.Add(row);
                    if (chart != null && row.Attitude.ToEulerAngles() is var angles)
                        chart.Add(row.Seconds, angles.RollDegrees, angles.PitchDegrees, angles.YawDegrees);
                }
            }

            chart?.Save(picture!.Stream);
            output.Commit();
            picture?.Commit();
        }

        if (kept == null)
            return;
        using var session = new Session { Source = Path.GetFileName(path), Playback = new Playback(kept) };
        await _viewFlags.ShowAsync(parsed, terminal, session);
    }

    private static Rotation ReadMounting(string? text)
    {
        try
        {
            return text == null ? Rotation.Identity : MountingText.Parse(text);
        }
        catch (ArgumentException error)
        {
            throw new UserError($"--mounting {text}: {error.Message.Split(" (Parameter")[0]}", isUsage: true);
        }
    }

    private IEnumerable<TimedAttitude> Estimate(ParseResult parsed, Log log, Rotation mounting)
    {
        SensorCalibration? calibration = parsed.GetValue(_calibration) is string file
            ? CalibrationFile.Read(file)
            : null;
        var sensors = new SensorLog(log, _logFlags.Read(parsed));
        IEnumerable<SensorSample> Read() =>
            calibration == null
                ? sensors.Read()
                : sensors
                    .Read()
                    .Select(sample =>
                        sample with
                        {
                            Rate = calibration.CorrectAngularRate(sample.Rate),
                            Force = calibration.CorrectAcceleration(sample.Force),
                            Field = sample.Field is Vector3D field ? calibration.CorrectMagneticField(field) : null,
                        }
                    );

        string mode = parsed.GetValue(_mode) ?? (sensors.HasMagnetometer ? "9d" : "6d");
        if (mode == "gyro")
            return GyroReplay.Run(Read, mounting, log);
        if (mode == "9d" && !sensors.HasMagnetometer)
            throw new UserError(
                $"{log.Path} has no magnetometer columns, which --mode 9d needs. Use --mode 6d, or name them with --columns mx=NAME,my=NAME,mz=NAME."
            );

        var settings = new EstimatorSettings
        {
            Vehicle = _vehicle.Read(parsed),
            Mounting = mounting,
            SensorDelaySeconds = (parsed.GetValue(_delay) ?? 0) / 1000,
        };
        if ((parsed.GetValue(_range) ?? sensors.GyroRange) is double range and >= 60)
            settings.GyroRangeRadiansPerSecond = double.DegreesToRadians(range);
        if (parsed.GetValue(_tilt) is double seconds)
            settings.TiltTimeConstantSeconds = seconds;
        return EstimatorReplay.Run(Read(), settings, useMagnetometer: mode == "9d");
    }
}
