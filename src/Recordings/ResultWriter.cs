using NanoOrientation.Recordings.Binary;
using NanoOrientation.Recordings.Files;

namespace NanoOrientation.Recordings;

internal static class ResultWriter
{
    /// <summary>A ROS 2 bag for a name that ends in .mcap, and CSV for any other.</summary>
    public static IResultWriter For(string? path, Stream stream, bool hasUncertainty, bool hasMagnetometer = false) =>
        path?.EndsWith(".mcap", StringComparison.OrdinalIgnoreCase) == true
            ? new ResultBag(stream)
            : new ResultCsv(stream) { HasUncertainty = hasUncertainty, HasMagnetometer = hasMagnetometer };
}
