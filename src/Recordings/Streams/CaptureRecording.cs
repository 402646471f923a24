using NanoOrientation.Recordings.Files;
using NanoOrientation.Recordings.Topics;

namespace NanoOrientation.Recordings.Streams;

/// <summary>A capture as topics, so that the log reader takes whatever `orient monitor` does.</summary>
internal static class CaptureRecording
{
    private const int BytesToTellBy = 1 << 16;

    /// <summary>Null unless the start of the file has attitudes or raw samples.</summary>
    public static Recording? Of(Stream file, LogOptions options, Terminal terminal)
    {
        var first = new BoardStream(options);
        Capture.Push(new MemoryStream(InputFile.Head(file, BytesToTellBy)), first, progress: null);
        if (first.Frames == 0)
            return null;

        var recording = new Recording($"a capture ({first.FormatName})");
        Topic attitudes = recording.Open("attitudes", rank: 0, Quantity.Quaternion, Quantity.Status);
        Topic samples = recording.Open(
            "samples",
            rank: 0,
            Quantity.Gyro,
            Quantity.Accelerometer,
            Quantity.Magnetometer
        );
        var stream = new BoardStream(options);
        stream.Attitude += row =>
        {
            Quaternion q = row.Attitude.ToQuaternion();
            attitudes.Add([row.Seconds, q.W, q.X, q.Y, q.Z, (int)row.Status]);
        };
        stream.Sample += sample =>
            samples.Add([
                sample.TimeSeconds,
                .. sample.AngularRate.ToArray(),
                .. sample.Acceleration.ToArray(),
                .. sample.MagneticField.ToArray(),
            ]);
        using (var progress = new Progress(file, terminal))
            Capture.Push(file, stream, progress);

        recording.Warnings.AddRange(stream.Assumptions.Select(assumption => assumption + "."));
        if (stream.DamagedLines + stream.LostFrames > 0)
            recording.Warnings.Add($"{stream.LostFrames} frames were lost, and {stream.DamagedLines} lines damaged.");
        return recording;
    }
}
