using System.CommandLine;
using NanoOrientation.Analysis;
using NanoOrientation.Analysis.Calibration;
using NanoOrientation.Analysis.Replay;
using NanoOrientation.Monitor.Live;
using NanoOrientation.Monitor.Played;
using NanoOrientation.Recordings.Files;
using NanoOrientation.Recordings.Logs;

namespace NanoOrientation.Monitor.Commands;

internal sealed class ReplayCommand(Terminal terminal)
{
    private readonly Argument<string[]> _logs = new("LOG")
    {
        Description =
            "A flight log (.ulg, .bin), a ROS 2 bag (.mcap) or a table of gyroscope and accelerometer readings; "
            + "- for standard input. Or a file for each sensor, or their folder.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<string?> _output = Cli.Output("the attitude CSV, or a ROS 2 bag if the name ends in .mcap");
    private readonly Option<string?> _mode = Cli.Choice(
        "--mode",
        "The sensors to use; 9d if the log has a sound magnetometer, else 6d.",
        "gyro",
        "6d",
        "9d"
    );
    private readonly VehicleFlag _vehicle = new();
    private readonly Option<bool> _smooth = new("--smooth")
    {
        Description =
            "Use the whole log, past and future, for each attitude. That is more accurate than a board can be.",
    };
    private readonly Option<string?> _calibration = new("--calibration")
    {
        Description = "A file from `orient calibrate` to apply.",
        HelpName = "FILE",
    };
    private readonly Option<string?> _mounting = new("--mounting")
    {
        Description =
            "The sensor's axes that point forward, left and up, as in y,-x,z; "
            + "or its roll,pitch,yaw on the body in degrees.",
        HelpName = "AXES",
    };
    private readonly Option<double?> _declination = Cli.Number(
        "--declination",
        "DEG",
        -180,
        180,
        "How far east of true north a compass points there; by default what a flight log says, else 0."
    );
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
        "The gyroscope's full scale in deg/s, by which clipping is seen; by default what the log shows, else 2000."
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
            replay._logs,
            replay._output,
            replay._mode,
            replay._vehicle.Option,
            replay._smooth,
            replay._calibration,
            replay._mounting,
            replay._declination,
            replay._delay,
            replay._range,
            replay._tilt,
            replay._plot,
            replay._view,
        }
            .With(replay._logFlags.Options)
            .With(replay._viewFlags.Options);
        command.Validators.Add(result =>
        {
            if (result.GetValue(replay._smooth) && result.GetResult(replay._mode)?.Tokens is [{ Value: "gyro" }])
                result.AddError("--smooth needs the accelerometer, which --mode gyro leaves out.");
        });
        command.SetAction((parsed, _) => replay.RunAsync(parsed));
        return command;
    }

    private async Task RunAsync(ParseResult parsed)
    {
        string title = Path.GetFileName(Path.TrimEndingDirectorySeparator(parsed.GetRequiredValue(_logs)[0]));
        RecordingBuilder? toPlay = parsed.GetValue(_view) ? new() : null;
        Write(parsed, title, toPlay);
        if (toPlay == null)
            return;
        using var session = new Session
        {
            Source = title,
            Model = _vehicle.Read(parsed),
            Playback = new Playback(toPlay.Build()),
        };
        await _viewFlags.ShowAsync(parsed, terminal, session);
    }

    private void Write(ParseResult parsed, string title, RecordingBuilder? toPlay)
    {
        string[] paths = parsed.GetRequiredValue(_logs);
        string? outputPath = parsed.GetValue(_output);
        string? plotPath = parsed.GetValue(_plot);
        ReplaySettings settings = ReadSettings(parsed);
        string?[] inputs = [.. Log.FilesOf(paths), parsed.GetValue(_calibration)];
        using var output = new OutputFile(outputPath, terminal, inputs);
        using OutputFile? picture =
            plotPath == null ? null : new OutputFile(plotPath, terminal, [.. inputs, outputPath]);
        Chart? chart = picture == null ? null : new Chart(title, "roll, °", "pitch, °", "yaw, °");

        LogOptions options = _logFlags.Read(parsed) with { NeedsAccelerometer = settings.Mode != "gyro" };
        using var log = new Log(paths, options, terminal);
        var replay = new LogReplay(log, new SensorLog(log, options), settings)
        {
            Watcher = toPlay == null ? null : toPlay.AddAndAverage,
        };
        IResultWriter? results =
            toPlay == null || outputPath != null
                ? ResultWriter.For(outputPath, output.Stream, hasUncertainty: settings.Mode != "gyro")
                : null;
        foreach (TimedAttitude row in replay.Run())
        {
            results?.WriteAttitude(row, replay.Readings);
            toPlay?.Add(row);
            if (chart != null && row.Attitude.ToEulerAngles() is var angles)
                chart.Add(row.Seconds, angles.RollDegrees, angles.PitchDegrees, angles.YawDegrees);
        }

        results?.Finish();
        toPlay?.Reference = Reference.Find(log, options);
        chart?.Save(picture!.Stream);
        output.Commit();
        picture?.Commit();
    }

    private ReplaySettings ReadSettings(ParseResult parsed)
    {
        var estimator = new EstimatorSettings
        {
            Vehicle = _vehicle.Read(parsed),
            SensorDelaySeconds = (parsed.GetValue(_delay) ?? 0) / 1000,
        };
        if (parsed.GetValue(_tilt) is double seconds)
            estimator.TiltTimeConstantSeconds = seconds;
        SensorCalibration? calibration = parsed.GetValue(_calibration) is string file
            ? CalibrationFile.Read(file)
            : null;
        return new ReplaySettings(estimator, parsed.GetValue(_mode), calibration, parsed.GetValue(_range))
        {
            IsSmoothed = parsed.GetValue(_smooth),
            DeclinationDegrees = parsed.GetValue(_declination),
            Mounting = parsed.GetValue(_mounting) is string axes ? MountingText.ParseFlag(axes) : null,
        };
    }
}
