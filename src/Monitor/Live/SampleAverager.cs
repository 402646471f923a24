namespace NanoOrientation.Monitor.Live;

/// <summary>Makes readings like the firmware's out of raw samples, for a source that sends none.</summary>
internal sealed class SampleAverager
{
    private const double SpanSeconds = 0.095;

    // Between samples that are further apart, motion changes the acceleration as much as vibration does.
    private const double LongestVibrationStepSeconds = 0.0125;
    private const double ClipShare = 0.98;

    private readonly List<SensorSample> _samples = [];
    private double _lastSeconds = double.NegativeInfinity;

    /// <summary>The readings, if this sample ends a span. A range is null where it is not known.</summary>
    public TimedReadings? Add(SensorSample sample, double? gyroRange, double? accelerometerRange)
    {
        _samples.Add(sample);
        if (Math.Abs(sample.Seconds - _lastSeconds) < SpanSeconds && _samples.Count < 1000)
            return null;

        var readings = new TimedReadings(sample.Seconds, Mean(s => s.Rate), Mean(s => s.Force))
        {
            MagneticField = _samples.Select(s => s.Field).LastOrDefault(field => field != null),
            Vibration = Vibration(),
            IsGyroClipped = _samples.Any(s => Reaches(s.Rate, gyroRange)),
            IsAccelerometerClipped = _samples.Any(s => Reaches(s.Force, accelerometerRange)),
        };
        _lastSeconds = sample.Seconds;
        _samples.Clear();
        return readings;
    }

    private static bool Reaches(Vector3D reading, double? range) => Algebra.LargestPart(reading) > ClipShare * range;

    private Vector3D Mean(Func<SensorSample, Vector3D> reading) => Algebra.Mean([.. _samples.Select(reading)]);

    private double? Vibration()
    {
        double span = _samples[^1].Seconds - _samples[0].Seconds;
        if (_samples.Count < 2 || span / (_samples.Count - 1) > LongestVibrationStepSeconds)
            return null;
        IEnumerable<double> changes = _samples.Zip(_samples.Skip(1), (a, b) => (b.Force - a.Force).Length);
        return Math.Sqrt(changes.Average(change => change * change) / 2);
    }
}
