namespace NanoOrientation.Monitor.Live;

/// <summary>What the last three seconds of readings show: long enough for a warning to be read.</summary>
internal sealed class SensorHealth
{
    public const double SpanSeconds = 3;

    private readonly TimedReadings[] _recent;

    public SensorHealth(Session session)
    {
        double now = session.Latest?.Frame.Seconds ?? 0;
        TimedReadings[] newest = session.IsStale ? [] : session.Readings.Newest(40);
        _recent = [.. newest.Where(readings => readings.Seconds > now - SpanSeconds)];
    }

    public bool IsGyroClipped => _recent.Any(readings => readings.IsGyroClipped);

    public bool IsAccelerometerClipped => _recent.Any(readings => readings.IsAccelerometerClipped);

    public double? TemperatureCelsius => _recent.LastOrDefault()?.TemperatureCelsius;

    /// <summary>The median in m/s², so that a knock or a landing does not count. Null until a second is in.</summary>
    public double? Vibration
    {
        get
        {
            double[] sizes = [.. _recent.Select(readings => readings.Vibration).OfType<double>().Order()];
            return sizes.Length < 10 ? null : sizes[sizes.Length / 2];
        }
    }
}
