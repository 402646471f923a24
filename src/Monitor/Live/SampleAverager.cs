using NanoOrientation.Telemetry;

namespace NanoOrientation.Monitor.Live;

/// <summary>Makes readings like the firmware's out of raw samples, for a source that sends none.</summary>
internal sealed class SampleAverager
{
    private const double SpanSeconds = 0.095;

    // Between samples that are further apart, motion changes the acceleration as much as vibration does.
    private const double LongestVibrationStepSeconds = 0.0125;
    private const double ClipShare = 0.98;

    private readonly List<SampleFrame> _samples = [];
    private double _lastSeconds = double.NegativeInfinity;

    /// <summary>The readings, if this sample ends a span. A range is null where it is not known.</summary>
    public TimedReadings? Add(SampleFrame sample, double? gyroRange, double? accelerometerRange)
    {
        _samples.Add(sample);
        if (Math.Abs(sample.TimeSeconds - _lastSeconds) < SpanSeconds && _samples.Count < 1000)
            return null;

        var readings = new TimedReadings(sample.TimeSeconds, Mean(s => s.AngularRate), Mean(s => s.Acceleration))
        {
            MagneticField = _samples
                .Where(s => s.HasMagneticField)
                .Select(s => (Vector3D?)s.MagneticField)
                .LastOrDefault(),
            Vibration = Vibration(),
            IsGyroClipped = _samples.Any(s => Reaches(s.AngularRate, gyroRange)),
            IsAccelerometerClipped = _samples.Any(s => Reaches(s.Acceleration, accelerometerRange)),
        };
        _lastSeconds = sample.TimeSeconds;
        _samples.Clear();
        return readings;
    }

    private static bool Reaches(Vector3D reading, double? range) => Algebra.LargestPart(reading) > ClipShare * range;

    private Vector3D Mean(Func<SampleFrame, Vector3D> reading) => Algebra.Mean([.. _samples.Select(reading)]);

    private double? Vibration()
    {
        double span = _samples[^1].TimeSeconds - _samples[0].TimeSeconds;
        if (_samples.Count < 2 || span / (_samples.Count - 1) > LongestVibrationStepSeconds)
            return null;
        IEnumerable<double> changes = _samples.Zip(_samples.Skip(1), (a, b) =>
            (b.Acceleration - a.Acceleration).Length
        );
        return Math.Sqrt(changes.Average(change => change * change) / 2);
    }
}
