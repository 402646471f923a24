namespace NanoOrientation.Monitor.Live;

/// <summary>What the command line says about a source that does not say it itself.</summary>
internal sealed record SourceOptions
{
    /// <summary>The names, units and rate of a sketch's lines or a table's rows.</summary>
    public LogOptions Lines { get; init; } = new();

    /// <summary>For raw samples. Null leaves it to the board's report.</summary>
    public Vehicle? Vehicle { get; init; }

    /// <summary>For raw samples.</summary>
    public SensorCalibration? Calibration { get; init; }
}
