using NanoOrientation.Telemetry;

namespace NanoOrientation.Recordings.Streams;

/// <summary>
/// Brings a sketch's samples into SI: by the flags, else by what its lines say, else by its first few samples.
/// </summary>
internal sealed class SampleScaler(LogOptions options, Assumptions assumptions, Action<SampleFrame> pass)
{
    private const int SamplesToJudge = 5;

    private readonly List<(SketchSample Sample, double Seconds)> _waiting = [];
    private readonly Unit? _gyroFlag = UnitFlag.Parse(Role.Gx, options.GyroUnit, "--gyro-unit");
    private readonly Unit? _forceFlag = UnitFlag.Parse(Role.Ax, options.AccelerometerUnit, "--acc-unit");
    private SketchKind? _kind;
    private Unit? _gyro;
    private Unit? _accelerometer;

    /// <summary>The largest reading in rad/s, which is known only for counts.</summary>
    public double? GyroRange => _gyro?.Range == null ? null : _gyro.Factor * short.MaxValue;

    /// <summary>The same in m/s².</summary>
    public double? AccelerometerRange => _accelerometer?.Range == null ? null : _accelerometer.Factor * short.MaxValue;

    /// <summary>Why samples come in and none go out, if so.</summary>
    public string? Problem { get; private set; }

    public void Take(SketchSample sample, double seconds)
    {
        if (sample.Kind != _kind)
        {
            _kind = sample.Kind;
            _waiting.Clear();
            _gyro = _gyroFlag ?? sample.Gyro.UnitAs(Role.Gx);
            _accelerometer = _forceFlag ?? sample.Accelerometer.UnitAs(Role.Ax);
        }

        _waiting.Add((sample, seconds));
        if ((_gyro is { IsOpen: false } && _accelerometer is { IsOpen: false }) || _waiting.Count >= SamplesToJudge)
            End();
    }

    /// <summary>Judges by the samples so far, and passes them on if their units can be told.</summary>
    public void End()
    {
        if (_waiting.Count == 0)
            return;
        if (_accelerometer is not { IsOpen: false })
            _accelerometer = GuessAccelerometer() ?? _accelerometer;
        if (_accelerometer is not { IsOpen: false })
        {
            _waiting.RemoveAt(0);
            return;
        }

        if (_gyro is not { IsOpen: false })
            _gyro = GuessGyro(_accelerometer);
        Problem = null;
        foreach ((SketchSample sample, double seconds) in _waiting)
        {
            Vector3D rate = sample.Gyro.Values * _gyro.Factor;
            Vector3D acceleration = sample.Accelerometer.Values * _accelerometer.Factor;
            if (rate.Length < Plausible.LargestRate && acceleration.Length < Plausible.LargestAcceleration)
                pass(new SampleFrame(seconds, rate, acceleration, Field(sample.Magnetometer)));
        }

        _waiting.Clear();
    }

    private Unit? GuessAccelerometer()
    {
        double[] sizes = [.. _waiting.Select(waiting => waiting.Sample.Accelerometer.Values.Length).Order()];
        double typical = sizes[sizes.Length / 2];
        Unit? scale = Gravity.UnitOf(typical, mustBeCounts: _forceFlag != null);
        if (scale != null)
            assumptions.Add("force", $"the accelerometer is taken to be in {scale.Name}, which makes 1 g (--acc-unit)");
        else if (typical == 0)
            Problem = "The sketch prints only zeros for the accelerometer. Check the sensor's wiring and address.";
        else
            Problem = $"The sketch's accelerometer reads {typical:G4}, which is 1 g in no usual unit. Add --acc-unit.";
        return scale;
    }

    // Libraries keep to one family of units: all counts, all SI, or g with deg/s.
    private Unit GuessGyro(Unit accelerometer)
    {
        bool isCounts = accelerometer.Range != null || _gyro != null;
        string unit = accelerometer.Name == "m/s2" ? Units.RadiansPerSecond : Units.DegreesPerSecond;
        bool isWhole = _waiting.All(waiting => Algebra.IsWhole(waiting.Sample.Gyro.Values));
        Unit scale = isCounts && isWhole ? Units.InCounts(Role.Gx, 250) : Units.Named(Role.Gx, unit);
        assumptions.Add("rate unit", $"the gyroscope is taken to be in {scale.Name}, as is usual (--gyro-unit)");
        return scale;
    }

    // Zero stands for no reading.
    private Vector3D Field(Printed? magnetometer)
    {
        if (magnetometer is not Printed printed)
            return default;
        Unit? scale = printed.UnitAs(Role.Mx);
        if (scale == null)
            assumptions.Add("field", "the magnetometer is taken to be in µT");
        Vector3D field = printed.Values * (scale?.Factor ?? 1);
        return field.Length < Plausible.LargestField ? field : default;
    }
}
