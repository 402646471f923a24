using NanoOrientation.Recordings.Files;
using NanoOrientation.Recordings.Streams;

namespace NanoOrientation.Analysis.Calibration;

internal enum RecordingKind
{
    OwnCapture,

    /// <summary>Attitudes in a viewer's or a sketch's format, perhaps with readings beside them.</summary>
    OtherAttitudes,
    Other,
}

/// <summary>A capture of a board's stream, as samples to fit.</summary>
internal static class BoardRecording
{
    private const int BytesToTellBy = 1 << 16;

    /// <summary>Tells from its start what a file is.</summary>
    public static RecordingKind KindOf(Stream file, string path)
    {
        byte[] start = new byte[Math.Min(file.Length, BytesToTellBy)];
        file.ReadExactly(start);
        file.Position = 0;
        var stream = new BoardStream();
        bool hasAttitudes = false;
        stream.Attitude += _ => hasAttitudes = true;
        try
        {
            Capture.Read(new MemoryStream(start), path, stream, progress: null);
        }
        catch (UserError)
        {
            // It has no frames yet, but a message or an info line tells the format too.
        }

        if (stream is { Sketch: null, Format: StreamFormat.Native or StreamFormat.Samples })
            return RecordingKind.OwnCapture;
        return hasAttitudes ? RecordingKind.OtherAttitudes : RecordingKind.Other;
    }

    /// <summary>Its raw samples if it has any, since they are finer; or else its readings.</summary>
    public static List<SensorSample> Read(Stream file, string path, Terminal terminal)
    {
        List<SensorSample> samples = [],
            readings = [];
        var clock = new ReadingClock();
        var stream = new BoardStream();
        stream.Readings += frame => readings.Add(clock.Take(frame).Sample);
        stream.Sample += frame =>
        {
            Vector3D? field = frame.HasMagneticField ? frame.MagneticField : null;
            samples.Add(new SensorSample(frame.TimeSeconds, 0, false, frame.AngularRate, frame.Acceleration, field));
        };
        using (var progress = new Progress(file, terminal))
            Capture.Read(file, path, stream, progress);
        if (samples.Count == 0 && clock.Warning is string warning)
            terminal.Warn(warning);
        return samples.Count > 0 ? samples : readings;
    }
}
