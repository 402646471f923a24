using NanoOrientation.Telemetry;

namespace NanoOrientation.Recordings.Files;

/// <summary>A file of results. All of its rows are of one kind.</summary>
internal interface IResultWriter
{
    long Rows { get; }

    /// <param name="row">The attitude.</param>
    /// <param name="readings">What it was estimated from, in the body's axes, for a format with room for that.</param>
    void WriteAttitude(in TimedAttitude row, in SensorSample? readings = null);

    void WriteSample(SampleFrame sample);

    void WriteReadings(ReadingsFrame readings);

    /// <summary>Writes whatever is still held back.</summary>
    void Finish();
}
