namespace NanoOrientation.Recordings.Streams;

/// <summary>The tables that a capture can become.</summary>
internal enum CaptureTable
{
    Attitudes,
    Samples,
    Readings,
}

/// <summary>What must be known of a capture before its table's header can be written.</summary>
/// <param name="Table">The one asked for, or else that of the first frame.</param>
/// <param name="HasMagnetometer">Whether any of that table's rows has a magnetometer's reading.</param>
internal sealed record CaptureSurvey(CaptureTable Table, bool HasMagnetometer)
{
    /// <summary>Reads no further than it must.</summary>
    public static CaptureSurvey Of(Stream file, LogOptions options, CaptureTable? table)
    {
        bool hasMagnetometer = false;
        var stream = new BoardStream(options);
        stream.Attitude += _ => table ??= CaptureTable.Attitudes;
        stream.Sample += sample =>
        {
            table ??= CaptureTable.Samples;
            hasMagnetometer |= table == CaptureTable.Samples && sample.HasMagneticField;
        };
        stream.Readings += readings => hasMagnetometer |= table == CaptureTable.Readings && readings.HasMagneticField;
        Capture.Push(file, stream, progress: null, isEnough: () => table == CaptureTable.Attitudes || hasMagnetometer);
        return new CaptureSurvey(table ?? CaptureTable.Attitudes, hasMagnetometer);
    }
}
