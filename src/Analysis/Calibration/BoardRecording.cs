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
    private const int BytesToTellBy = 1 << 16,
        LongestHeader = 256;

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
    public static (List<SensorSample> Samples, Chips Chips) Read(Stream file, string path, Terminal terminal)
    {
        List<SensorSample> samples = [],
            readings = [];
        var clock = new ReadingClock();
        var stream = new BoardStream();
        Chips chips = Chips.Unknown;
        stream.Reported += info => chips = Join(chips, Chips.Of(info), path);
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
        return (samples.Count > 0 ? samples : readings, chips);
    }

    /// <summary>The chips in the last column of a guided calibration's readings; unknown for any other file.</summary>
    public static Chips ChipsInLog(Stream file, string path)
    {
        Chips chips = Chips.Unknown;
        char[] start = new char[LongestHeader];
        using (var reader = new StreamReader(file, leaveOpen: true))
        {
            string[] lines = new string(start, 0, reader.ReadBlock(start)).ReplaceLineEndings("\n").Split('\n');
            if (lines[0].EndsWith("," + Chips.Column, StringComparison.Ordinal))
            {
                // The first and the last piece may be parts of rows.
                string[] rows = reader.ReadToEnd().ReplaceLineEndings("\n").Split('\n');
                foreach (string row in rows.Skip(1).SkipLast(1))
                    chips = Join(chips, Chips.Parse(row.Split(',')[^1]), path);
            }
        }

        file.Position = 0;
        return chips;
    }

    private static Chips Join(Chips known, Chips next, string path) =>
        known.Conflict(next) is (string first, string second)
            ? throw new UserError(
                $"{path} has readings of two sensors, the {first} and the {second}. Record one alone."
            )
            : known.Or(next);
}
