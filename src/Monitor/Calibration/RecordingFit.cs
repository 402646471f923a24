using NanoOrientation.Monitor.Files;
using NanoOrientation.Monitor.Logs;

namespace NanoOrientation.Monitor.Calibration;

/// <summary>Calibrates from a file, whether it is a sensor log or a board's capture.</summary>
internal static class RecordingFit
{
    public static CalibrationResult Run(string path, LogOptions reading, CalibrationOptions options, Terminal terminal)
    {
        RecordingKind kind = RecordingKind.Other;
        if (CanBeOpenedTwice(path))
        {
            using Stream file = InputFile.Open(path);
            kind = BoardRecording.KindOf(file, path);
            if (kind == RecordingKind.OwnCapture)
            {
                List<SensorSample> samples = BoardRecording.Read(file, path, terminal);
                return samples.Count > 0 ? Calibrator.Run(samples, options.ForOurDrivers()) : throw OnlyAttitudes(path);
            }
        }

        if (kind == RecordingKind.OtherAttitudes)
            throw OnlyAttitudes(path);
        using var log = new Log(path, reading, terminal);
        if (log.HoldsOnlyAttitudes)
            throw OnlyAttitudes(path);
        var sensors = new SensorLog(log, reading);
        return Calibrator.Run(sensors.Read, options with { ExpectsMagnetometer = sensors.HasMagnetometer });
    }

    private static bool CanBeOpenedTwice(string path) => new FileInfo(path) is { Exists: true, Length: > 0 };

    private static UserError OnlyAttitudes(string path) =>
        new(
            $"{path} holds attitudes, and calibrating needs the sensors' own readings. Plug the board in and "
                + "run `orient calibrate PORT`, or give a log of the gyroscope and the accelerometer."
        );
}
