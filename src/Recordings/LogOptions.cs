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

    public string ColumnsFlag => "--columns" + FlagSuffix;
}
