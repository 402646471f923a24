using NanoOrientation.Telemetry;

namespace NanoOrientation.Recordings.Streams;

/// <summary>
/// Brings a sketch's samples into SI: by the flags, else by what its lines say, else by its first few samples.
/// </summary>
internal sealed class SampleScaler(LogOptions options, Assumptions assumptions, Action<SampleFrame> pass)
{
    private const int SamplesToJudge = 5;

    // An MPU6050's offset can be a fifth of gravity. The nearest two of these units are twice each other.
    private const double FurthestFromGravity = 1.35;

    private static readonly SensorScale[] AccelerometerScales =
    [
        SensorScale.OfUnit(Role.Ax, "g"),
        SensorScale.OfUnit(Role.Ax, "m/s2"),
        SensorScale.OfUnit(Role.Ax, "mg"),
        .. new[] { 2, 4, 8, 16 }.Select(range => SensorScale.OfCounts(Role.Ax, range)),
    ];

    private readonly List<(SketchSample Sample, double Seconds)> _waiting = [];
    private readonly SensorScale? _gyroFlag = SensorScale.OfFlag(Role.Gx, options.GyroUnit, "--gyro-unit");
    private readonly SensorScale? _forceFlag = SensorScale.OfFlag(Role.Ax, options.AccelerometerUnit, "--acc-unit");
    private SketchKind? _kind;

    public SensorScale? Gyro { get; private set; }

    public SensorScale? Accelerometer { get; private set; }

    /// <summary>Why samples come in and none go out, if so.</summary>
    public string? Problem { get; private set; }

    public void Take(SketchSample sample, double seconds)
    {
        if (sample.Kind != _kind)
        {
            _kind = sample.Kind;
            _waiting.Clear();
            Gyro = _gyroFlag ?? SensorScale.OfLine(Role.Gx, sample.Gyro);
            Accelerometer = _forceFlag ?? SensorScale.OfLine(Role.Ax, sample.Accelerometer);
        }

        _waiting.Add((sample, seconds));
        if ((Gyro != null && Accelerometer != null) || _waiting.Count >= SamplesToJudge)
            End();
    }

    /// <summary>Judges by the samples so far, and passes them on if their units can be told.</summary>
    public void End()
    {
        if (_waiting.Count == 0)
            return;
        Accelerometer ??= GuessAccelerometer();
        if (Accelerometer == null)
        {
            _waiting.RemoveAt(0);
            return;
        }

        Gyro ??= GuessGyro(Accelerometer);
        Problem = null;
        foreach ((SketchSample sample, double seconds) in _waiting)
        {
            Vector3D rate = sample.Gyro.Values * Gyro.Factor;
            Vector3D acceleration = sample.Accelerometer.Values * Accelerometer.Factor;
            if (rate.Length < Plausible.LargestRate && acceleration.Length < Plausible.LargestAcceleration)
                pass(new SampleFrame(seconds, rate, acceleration, Field(sample.Magnetometer)));
        }

        _waiting.Clear();
    }

    private SensorScale? GuessAccelerometer()
    {
        double[] sizes = [.. _waiting.Select(waiting => waiting.Sample.Accelerometer.Values.Length).Order()];
        double typical = sizes[sizes.Length / 2];
        SensorScale? scale = AccelerometerScales.FirstOrDefault(scale =>
            typical * scale.Factor / Scalar.StandardGravity is > 1 / FurthestFromGravity and < FurthestFromGravity
        );
        if (scale != null)
            assumptions.Add("force", $"the accelerometer is taken to be in {scale.Name}, which makes 1 g (--acc-unit)");
        else if (typical == 0)
            Problem = "The sketch prints only zeros for the accelerometer. Check the sensor's wiring and address.";
        else
            Problem = $"The sketch's accelerometer reads {typical:G4}, which is 1 g in no usual unit. Add --acc-unit.";
        return scale;
    }

    // Libraries keep to one family of units: all counts, all SI, or g with deg/s.
    private SensorScale GuessGyro(SensorScale accelerometer)
    {
        bool isCounts = accelerometer.Range != null || _waiting[0].Sample.Gyro.Unit == Units.Counts;
        string unit = accelerometer.Name == "m/s2" ? Units.RadiansPerSecond : Units.DegreesPerSecond;
        bool isWhole = _waiting.All(waiting => Algebra.IsWhole(waiting.Sample.Gyro.Values));
        SensorScale scale =
            isCounts && isWhole ? SensorScale.OfCounts(Role.Gx, 250) : SensorScale.OfUnit(Role.Gx, unit);
        assumptions.Add("rate unit", $"the gyroscope is taken to be in {scale.Name}, as is usual (--gyro-unit)");
        return scale;
    }

    // Zero stands for no reading.
    private Vector3D Field(Printed? magnetometer)
    {
        if (magnetometer is not Printed printed)
            return default;
        SensorScale? scale = SensorScale.OfLine(Role.Mx, printed);
        if (scale == null)
            assumptions.Add("field", "the magnetometer is taken to be in µT");
        Vector3D field = printed.Values * (scale?.Factor ?? 1);
        return field.Length < Plausible.LargestField ? field : default;
    }
}
