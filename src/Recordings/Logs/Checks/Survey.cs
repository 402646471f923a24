namespace NanoOrientation.Recordings.Logs;

/// <summary>The few windows of a log that tell the most, and the gyroscope's offset. Its memory is bounded.</summary>
/// <param name="Windows">Those that tell more come first.</param>
/// <param name="Offset">The mean rate of the calmest window, in the samples' unit; zero if none is calm.</param>
internal sealed record Survey(Window[] Windows, Vector3D Offset)
{
    private const int MostWindows = 32;
    private const double CalmForceSpread = 0.2;

    // In rad/s. A steady rate beyond it is a turn.
    private const double LargestOffset = 0.4;

    /// <param name="samples">The log.</param>
    /// <param name="ceiling">The gyroscope's full scale, in the samples' unit.</param>
    /// <param name="worth">How much a window tells; 0 leaves it out.</param>
    public static Survey Of(IEnumerable<SensorSample> samples, double ceiling, Func<Window, double> worth)
    {
        var kept = new PriorityQueue<Window, double>();
        (double Unrest, Vector3D Rate) calmest = (double.MaxValue, default);
        foreach (Window window in Window.Cut(samples, ceiling))
        {
            if (worth(window) is double value and > 0)
                kept.Enqueue(window, value);
            if (kept.Count > MostWindows)
                kept.Dequeue();
            if (window.Spread(block => block.Force) > CalmForceSpread)
                continue;

            // A steady turn about the vertical is as calm as a rest, but for its size.
            double unrest = window.Spread(block => block.Rate) + 0.1 * window.MeanRate.Length;
            if (unrest < calmest.Unrest)
                calmest = (unrest, window.MeanRate);
        }

        return new Survey(
            [.. kept.UnorderedItems.OrderByDescending(item => item.Priority).Select(item => item.Element)],
            calmest.Rate
        );
    }

    /// <summary>The offset in rad/s, given what one of the samples' units is in rad/s.</summary>
    public Vector3D OffsetAt(double factor) => Offset.Length * factor < LargestOffset ? Offset * factor : default;
}
