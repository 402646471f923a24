namespace NanoOrientation.Recordings;

/// <summary>What the command line says about a log.</summary>
internal sealed record LogOptions(
    string? Columns = null,
    string? TimeUnit = null,
    double? RateHertz = null,
    string? GyroUnit = null,
    string? AccelerometerUnit = null
)
{
    /// <summary>"-b" where the flags of a second file end in that.</summary>
    public string FlagSuffix { get; init; } = "";

    /// <summary>The topics of a binary log to prefer, with commas between them.</summary>
    public string? Topics { get; init; }

    /// <summary>False where only attitudes are wanted of the log.</summary>
    public bool IsForSensors { get; init; } = true;

    /// <summary>False where the gyroscope alone will do.</summary>
    public bool NeedsAccelerometer { get; init; } = true;

    /// <summary>False for a caller that reads captures by itself.</summary>
    public bool MayBeCapture { get; init; } = true;

    public string ColumnsFlag => "--columns" + FlagSuffix;
}
