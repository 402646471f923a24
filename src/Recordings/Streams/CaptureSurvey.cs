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
/// <param name="HasUncertainty">Whether its attitudes come with uncertainties, as those of newer firmware do.</param>
internal sealed record CaptureSurvey(CaptureTable Table, bool HasMagnetometer, bool HasUncertainty)
{
    // Firmware that sends uncertainties does so several times a second.
    private const int AttitudesToTellBy = 2000;

    /// <summary>Reads no further than it must.</summary>
    public static CaptureSurvey Of(Stream file, LogOptions options, CaptureTable? table)
    {
        bool hasMagnetometer = false;
        bool hasUncertainty = false;
        int attitudes = 0;
        var stream = new BoardStream(options);
        stream.Attitude += row =>
        {
            table ??= CaptureTable.Attitudes;
            hasUncertainty |= row.TiltUncertaintyRadians != null;
            attitudes++;
        };
        stream.Sample += sample =>
        {
            table ??= CaptureTable.Samples;
            hasMagnetometer |= table == CaptureTable.Samples && sample.HasMagneticField;
        };
        stream.Readings += readings => hasMagnetometer |= table == CaptureTable.Readings && readings.HasMagneticField;
        bool IsEnough() =>
            table == CaptureTable.Attitudes ? hasUncertainty || attitudes > AttitudesToTellBy : hasMagnetometer;
        Capture.Push(file, stream, progress: null, IsEnough);
        return new CaptureSurvey(table ?? CaptureTable.Attitudes, hasMagnetometer, hasUncertainty);
    }
}
