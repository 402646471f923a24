namespace NanoOrientation.Recordings.Streams;

/// <summary>The formats that the firmware can send.</summary>
internal enum StreamFormat
{
    Native,
    Mavlink,
    Teleplot,
    Adafruit,
    Plotter,

    /// <summary>Raw samples in the native format.</summary>
    Samples,
}
