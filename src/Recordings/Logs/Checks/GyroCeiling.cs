namespace NanoOrientation.Recordings.Logs;

/// <summary>
/// Watches for a gyroscope at the end of its range: one axis holds its largest reading to the last digit, near a range
/// that chips have, while the other axes go on changing.
/// </summary>
internal sealed class GyroCeiling
{
    private const int RepeatsNeeded = 2;

    // An offset that was taken out, or a calibrated scale, moves the ceiling by a few per cent.
    private const double Tolerance = 0.08;

    // In rad/s: below the smallest range.
    private const double SlowRate = 1.9;

    private Vector3D _last;
    private double _largest;
    private double _plateau = double.PositiveInfinity;
    private int _repeats;

    /// <summary>In deg/s; null if the readings so far show none.</summary>
    public double? Dps =>
        _largest < (1 + 2 * Tolerance) * _plateau && double.IsFinite(_plateau)
            ? double.RadiansToDegrees(_plateau)
            : null;

    public static double? Of(IEnumerable<SensorSample> samples)
    {
        var ceiling = new GyroCeiling();
        foreach (SensorSample sample in samples)
            ceiling.Add(sample.Rate);
        return ceiling.Dps;
    }

    /// <param name="rate">In rad/s.</param>
    public void Add(in Vector3D rate)
    {
        if (Vector3D.Dot(rate, rate) < SlowRate * SlowRate)
        {
            _repeats = 0;
            return;
        }

        double size = Algebra.LargestPart(rate);
        double change = Algebra.LargestPart(rate - _last);
        bool isHeld = Holds(rate.X, _last.X, size) || Holds(rate.Y, _last.Y, size) || Holds(rate.Z, _last.Z, size);
        _last = rate;
        if (size < Plausible.LargestRate)
            _largest = Math.Max(_largest, size);

        // A logger that is faster than its sensor repeats whole rows, which says nothing.
        if (change == 0)
            return;
        _repeats = isHeld ? _repeats + 1 : 0;
        if (_repeats == RepeatsNeeded && size > (1 - Tolerance) * _largest && IsNearARange(size))
            _plateau = Dps == null ? size : Math.Min(_plateau, size);
    }

    private static bool Holds(double reading, double last, double size) => reading == last && Math.Abs(reading) == size;

    private static bool IsNearARange(double rate) =>
        GyroUnit.Ranges.Any(range => Math.Abs(double.RadiansToDegrees(rate) / range - 1) < Tolerance);
}
