namespace NanoOrientation.Recordings.Logs;

/// <summary>
/// A log of gyroscope, accelerometer and perhaps magnetometer readings. Opening it settles its units, or asks for them,
/// and checks the gyroscope against the accelerometer.
/// </summary>
internal sealed class SensorLog
{
    private readonly SensorTables _tables;
    private readonly JoinedSensors _sensors;
    private readonly Scales _scales;
    private readonly bool _isGyroSound;

    public SensorLog(Log log, LogOptions options)
    {
        _tables = SensorTables.Of(log, options);
        _sensors = new JoinedSensors(_tables, options);
        List<SensorSample> preview = _sensors.Preview;
        if (preview.Count == 0)
            log.AskQuestions();

        HasAccelerometer = preview.Exists(sample => sample.Force.Length > 0);
        if (!HasAccelerometer && options.NeedsAccelerometer)
        {
            throw _tables.Accelerometer!.Notes.Error(
                "its accelerometer reads only zeros, as when it is switched off. --mode gyro replays it without one."
            );
        }

        Unit? accelerometer = HasAccelerometer
            ? AccelerometerUnit.Settle(_tables.Accelerometer!, options.AccelerometerUnit, preview)
            : null;
        var withRawRates = new Scales(
            Gyro: 1,
            accelerometer?.Factor ?? 1,
            MagnetometerFactor(),
            _tables.Speed?.Unit.Factor ?? 1,
            _tables.Course?.Unit.Factor ?? 1
        );

        bool canTry = _sensors.IsTimed && accelerometer != null;
        Vector3D[] rates = [.. preview.Select(sample => sample.Rate)];
        Unit? gyro = GyroUnit.Settle(_tables.Gyro, options.GyroUnit, rates, canTry ? Trials(withRawRates) : []);
        log.AskQuestions();
        _scales = withRawRates with { Gyro = gyro!.Factor };

        Ceiling = GyroCeiling.Of(Preview);
        GyroRange = gyro.Range ?? Ceiling;
        double rawCeiling = double.DegreesToRadians(GyroRange ?? double.PositiveInfinity) / gyro.Factor;
        var trial = new TiltTrial(preview.Select(withRawRates.Apply), rawCeiling);
        var check = new GyroCheck(_tables.Gyro, options, gyro, trial, GyroUnit.AreWhole(rates));
        _isGyroSound = HasAccelerometer && check.Run(Preview);
    }

    /// <summary>False if there is none, or its first readings are all zeros.</summary>
    public bool HasAccelerometer { get; }

    /// <summary>The usual time between samples, in seconds.</summary>
    public double UsualStep => _sensors.UsualStep;

    /// <summary>Those of the autopilot that wrote the log, if one did.</summary>
    public AutopilotSettings Autopilot => _tables.Gyro.Format?.Settings ?? new AutopilotSettings();

    public bool HasMagnetometer => _tables.Magnetometer != null;

    /// <summary>The gyroscope's full scale in deg/s, if its counts or its first readings show it.</summary>
    public double? GyroRange { get; }

    /// <summary>In deg/s, if its first readings were cut off at one.</summary>
    public double? Ceiling { get; }

    private IEnumerable<SensorSample> Preview => _sensors.Preview.Select(_scales.Apply);

    /// <summary>Every sample, with the magnetometer as it is, whatever its check would say.</summary>
    public IEnumerable<SensorSample> Read() => _sensors.Read(_scales);

    /// <summary>What is wrong with the magnetometer, and the cure; null if nothing can be seen to be.</summary>
    /// <param name="correct">Applies a calibration, if there is one.</param>
    public string? MagnetometerFault(Func<SensorSample, SensorSample>? correct)
    {
        // It is judged by the gyroscope, which would put its own faults on it.
        if (_tables.Magnetometer == null || !_isGyroSound)
            return null;
        IEnumerable<SensorSample> samples = correct == null ? Preview : Preview.Select(correct);
        return new MagnetometerCheck(samples, GyroRange).Fault(_tables.Magnetometer, isCalibrated: correct != null);
    }

    // On the first rows; then, since a log may lie still for minutes, on all of them.
    private IEnumerable<TiltTrial> Trials(Scales withRawRates)
    {
        // Readings that fit in 16 bits may be counts, which are cut off there.
        bool fitInSixteenBits = _sensors.Preview.All(sample => Algebra.LargestPart(sample.Rate) <= -short.MinValue);
        double ceiling = fitInSixteenBits ? short.MaxValue : double.MaxValue;
        yield return new TiltTrial(_sensors.Preview.Select(withRawRates.Apply), ceiling);
        if (!_sensors.IsLongerThanPreview)
            yield break;

        // No rate can be called beyond any sensor while its unit is unknown, so they are read tiny and scaled back.
        const double Tiny = 1e-9;
        IEnumerable<SensorSample> all = _sensors.Read(withRawRates with { Gyro = Tiny });
        yield return new TiltTrial(all.Select(new Scales(Gyro: 1 / Tiny).Apply), ceiling);
    }

    private double MagnetometerFactor()
    {
        if (_tables.Magnetometer is not Table table)
            return 1;
        double typical = Typical.Of(_sensors.Preview.Select(sample => sample.Field?.Length ?? double.NaN));
        if (double.IsNaN(typical))
            table.Notes.Warn($"none of the first {_sensors.Preview.Count} samples has a magnetometer reading.");
        return MagnetometerUnit.Settle(table, typical).Factor;
    }
}
