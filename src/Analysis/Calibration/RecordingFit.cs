using NanoOrientation.Analysis.Calibration.Magnetic;
using NanoOrientation.Recordings.Files;
using NanoOrientation.Recordings.Logs;

namespace NanoOrientation.Analysis.Calibration;

/// <summary>Calibrates from a board's capture, or from a sensor log in one file or several.</summary>
internal static class RecordingFit
{
    public static CalibrationResult Run(
        string[] paths,
        LogOptions reading,
        CalibrationOptions options,
        Terminal terminal
    )
    {
        if (paths is not [string path] || Directory.Exists(path))
        {
            using var joined = new Log(paths, reading, terminal);
            return FitLog(joined, reading, options);
        }

        // Opened only once, since it may be a pipe.
        using Stream file = InputFile.Open(path);
        RecordingKind kind = BoardRecording.KindOf(file, path);
        if (kind == RecordingKind.OwnCapture)
        {
            (List<SensorSample> samples, Chips captured) = BoardRecording.Read(file, path, terminal);
            return samples.Count > 0
                ? Calibrator.Run(samples, options.ForOurDrivers()).MeasuredOn(captured)
                : throw OnlyAttitudes(path);
        }

        Chips chips = BoardRecording.ChipsInLog(file, path);
        bool hasAttitudes = kind == RecordingKind.OtherAttitudes && reading.Columns == null;
        using Log log = Open(file, path, hasAttitudes, reading, terminal);
        bool lacksSensors = hasAttitudes && log.Holder(Role.Gx) == null && log.Holder(Role.Mx) == null;
        return lacksSensors ? throw OnlyAttitudes(path) : FitLog(log, reading, options).MeasuredOn(chips);
    }

    private static Log Open(Stream file, string path, bool hasAttitudes, LogOptions reading, Terminal terminal)
    {
        try
        {
            return new Log(path, reading, terminal, _ => file);
        }
        catch (UserError) when (hasAttitudes)
        {
            throw OnlyAttitudes(path);
        }
    }

    private static CalibrationResult FitLog(Log log, LogOptions reading, CalibrationOptions options)
    {
        if (log.Holder(Role.Gx) == null && log.Holder(Role.Mx) is Table magnetometer)
            return MagnetometerAlone.Fit(MagnetometerLog.Read(log, magnetometer, reading));
        if (log.HoldsOnlyAttitudes)
            throw OnlyAttitudes(log.Path);
        SensorLog sensors = OpenSensors(log, reading);
        return Calibrator.Run(sensors.Read, options with { ExpectsMagnetometer = sensors.HasMagnetometer });
    }

    private static SensorLog OpenSensors(Log log, LogOptions reading)
    {
        bool namesNoSensor = log.Holder(Role.Gx) == null && log.Holder(Role.Ax) == null;
        try
        {
            return new SensorLog(log, reading);
        }
        catch (UserError error) when (namesNoSensor && !log.HasSeveralFiles && !error.IsUsage)
        {
            throw new UserError($"{error.Message}\nFor a magnetometer alone, give --columns mx,my,mz.");
        }
    }

    private static UserError OnlyAttitudes(string path) =>
        new(
            $"{path} holds attitudes, and calibrating needs the sensors' own readings. Plug the board in and "
                + "run `orient calibrate PORT`, or give a log of the gyroscope and the accelerometer."
        );
}
