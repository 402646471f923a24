namespace NanoOrientation.Monitor.Logs;

/// <summary>
/// One row of a sensor log, in SI units. The field is null, and the speed NaN, where there is no such reading.
/// </summary>
internal readonly record struct SensorSample(
    double Seconds,
    double StepSeconds,
    bool HasRestarted,
    Vector3D Rate,
    Vector3D Force,
    Vector3D? Field,
    double Speed = double.NaN
);

/// <summary>
/// A log of gyroscope, accelerometer and perhaps magnetometer readings. Opening it settles its units, or asks for them.
/// </summary>
internal sealed class SensorLog
{
    private const double G = Scalar.StandardGravity;

    private static readonly int[] AccelerometerRanges = [2, 4, 8, 16],
        GyroRanges = [250, 500, 1000, 2000];

    private readonly Log _log;
    private readonly double _gyro = 1,
        _accelerometer,
        _magnetometer = 1;
    private readonly double? _speed;

    public SensorLog(Log log, LogOptions options)
    {
        _log = log;
        log.Require(
            "the gyroscope and accelerometer",
            "t,ax,ay,az,gx,gy,gz (in the file's order) or gx=NAME,gy=NAME,...",
            Role.Gx,
            Role.Gy,
            Role.Gz,
            Role.Ax,
            Role.Ay,
            Role.Az
        );
        HasMagnetometer = log.Columns.Has(Role.Mx, Role.My, Role.Mz);
        if (!HasMagnetometer && new[] { Role.Mx, Role.My, Role.Mz }.Any(role => log.Columns.Has(role)))
            log.Warn("it has only some of the magnetometer's three columns, so they are not used.");
        if (HasMagnetometer)
            log.Require("the magnetometer", "mx=NAME,my=NAME,mz=NAME", Role.Mx, Role.My, Role.Mz);
        _speed = SpeedFactor();
        Role[] optional =
        [
            .. HasMagnetometer ? new[] { Role.Mx, Role.My, Role.Mz } : [],
            .. _speed == null ? [] : new[] { Role.Speed },
        ];
        List<Row> preview = log.Select([Role.Gx, Role.Gy, Role.Gz, Role.Ax, Role.Ay, Role.Az], optional);

        _accelerometer = AccelerometerFactor(
            Median(preview.Select(row => VectorAt(row.Values, 3).Length)),
            options.AccelerometerUnit
        );
        if (HasMagnetometer)
            _magnetometer = MagnetometerFactor(
                Median(preview.Select(row => VectorAt(row.Values, log.OptionalAt).Length).Where(length => length > 0))
            );
        if (HasMagnetometer && !preview.Any(row => Convert(row).Field != null))
            log.Warn($"none of its first {preview.Count} rows has a magnetometer reading.");
        SensorAgreement? agreement = log.Questions.Count > 0 ? null : SensorAgreement.Measure(preview.Select(Convert));
        _gyro = GyroFactor([.. preview.SelectMany(row => row.Values.Take(3))], options.GyroUnit, agreement);
        log.AskQuestions();
        if (agreement is { IsClear: true })
            WarnOfDisagreement(agreement);
    }

    public bool HasMagnetometer { get; }

    /// <summary>The gyroscope's full scale in deg/s, if the log is in counts.</summary>
    public double? GyroRange { get; private set; }

    public IEnumerable<SensorSample> Read() =>
        _log.Read(values =>
                IsWithin(VectorAt(values, 0) * _gyro, 200) && IsWithin(VectorAt(values, 3) * _accelerometer, 5000)
                    ? null
                    : "with a reading beyond any sensor"
            )
            .Select(Convert);

    private static Vector3D VectorAt(double[] values, int at) => new(values[at], values[at + 1], values[at + 2]);

    private static bool IsWithin(in Vector3D reading, double limit) => Vector3D.Dot(reading, reading) < limit * limit;

    private static double Median(IEnumerable<double> values) => MathNet.Numerics.Statistics.Statistics.Median(values);

    private SensorSample Convert(Row row) =>
        new(
            row.Seconds,
            row.StepSeconds,
            row.HasRestarted,
            VectorAt(row.Values, 0) * _gyro,
            VectorAt(row.Values, 3) * _accelerometer,
            HasMagnetometer && VectorAt(row.Values, _log.OptionalAt) is { Length: > 0 } field
                ? field * _magnetometer
                : null,
            row.Values[^1] * _speed ?? double.NaN
        );

    // Null if there is no speed to use. A bare "speed" may be anything, so it counts only when --columns names it.
    private double? SpeedFactor()
    {
        if (!_log.Columns.Has(Role.Speed))
            return null;
        ColumnMap.Column column = _log.Columns[Role.Speed];
        if (column.Unit == null && !column.IsChosen)
        {
            _log.Say(
                $"its speed has no unit, and is not used. If it is the forward speed in m/s, add --columns speed={column.Index + 1}."
            );
            return null;
        }

        _log.Require("the speed", "speed=NAME", Role.Speed);
        string unit = column.Unit ?? "m/s";
        _log.Say($"column {column.Index + 1} is taken as the forward speed, in {unit}.");
        return Units.Factor(Role.Speed, unit);
    }

    private double AccelerometerFactor(double typical, string? flag)
    {
        string? unit = UnitChoice.Of(_log, Role.Ax, flag, "--acc-unit");
        double? range = UnitChoice.RangeOf(flag, "--acc-unit");
        if (unit != null && (unit != Units.Counts || range != null))
        {
            double stated =
                unit == Units.Counts ? Units.CountFactor(Role.Ax, range!.Value) : Units.Factor(Role.Ax, unit);
            if (typical * stated / G is < 0.6 or > 2.5)
                _log.Warn(
                    $"in {unit}, the accelerometer typically reads {typical * stated / G:G3} g. Gravity alone is 1 g: is the unit right, and is gravity included?"
                );
            return stated;
        }

        // The units are far enough apart for gravity to tell them; the ranges, a factor of two apart, need a closer
        // match.
        (string Name, double Factor, double Most)[] choices =
        [
            .. unit == null ? new[] { ("g", G, 2.5), ("m/s2", 1, 2.5), ("mg", G / 1000, 1.25) } : [],
            .. AccelerometerRanges.Select(g => ($"counts:{g}", Units.CountFactor(Role.Ax, g), 1.25)),
        ];
        (string? name, double factor, _) = choices.FirstOrDefault(choice =>
            typical * choice.Factor / G is var g && g > 0.8 && g < choice.Most
        );
        if (name == null)
            _log.Questions.Add(
                $"its accelerometer typically reads {typical:G4}, which is 1 g in no usual unit. Add --acc-unit g, m/s2, mg or counts:RANGE."
            );
        else
            _log.Say($"assumed that the accelerometer is in {name}, since it typically reads {typical:G5}.");
        return factor;
    }

    // The estimator needs only the field's direction, so a wrong guess here matters only to the size of a calibration's
    // offset.
    private double MagnetometerFactor(double typical)
    {
        string? unit = UnitChoice.Of(_log, Role.Mx, null, "");
        string guess =
            typical < 0.01 ? "T"
            : typical < 3 ? "gauss"
            : typical >= 10000 ? "nT"
            : "uT";
        if (unit == null)
            _log.Say($"assumed that the magnetometer is in {guess}.");
        return Units.Factor(Role.Mx, unit ?? guess);
    }

    private double GyroFactor(double[] readings, string? flag, SensorAgreement? agreement)
    {
        string? unit = UnitChoice.Of(_log, Role.Gx, flag, "--gyro-unit");
        GyroRange = unit == Units.Counts ? UnitChoice.RangeOf(flag, "--gyro-unit") : null;
        if (GyroRange is double range)
            return Units.CountFactor(Role.Gx, range);
        if (unit is not (null or Units.Counts))
            return Units.Factor(Role.Gx, unit);

        bool isWhole =
            unit == Units.Counts || (readings.All(double.IsInteger) && readings.Any(reading => reading != 0));
        (string Name, double Factor, double? Range)[] choices =
        [
            .. unit == null
                ? new[] { Units.RadiansPerSecond, Units.DegreesPerSecond }.Select(name =>
                    (name, Units.Factor(Role.Gx, name), (double?)null)
                )
                : [],
            .. isWhole
                ? GyroRanges.Select(dps => ($"counts:{dps}", Units.CountFactor(Role.Gx, dps), (double?)dps))
                : [],
        ];
        (string? found, double factor, GyroRange) = choices.FirstOrDefault(choice =>
            agreement is { IsClear: true } && agreement.Scale / choice.Factor is > 0.8 and < 1.25
        );
        if (found != null)
        {
            _log.Say($"assumed that the gyroscope is in {found}, since it then agrees with the accelerometer.");
            return factor;
        }

        _log.Questions.Add(
            isWhole
                ? "its gyroscope seems to be in raw counts, at a range that cannot be told. Add --gyro-unit counts:250 (the chip's default), or counts:500, counts:1000 or counts:2000."
                : $"its gyroscope, which reads up to {readings.Max(Math.Abs):G3}, could be in radians or degrees. Add --gyro-unit rad/s or --gyro-unit deg/s."
        );
        return 0;
    }

    private void WarnOfDisagreement(SensorAgreement agreement)
    {
        if (agreement.IsSwapped)
        {
            IEnumerable<string> columns = agreement.Axes.Select(
                (axis, i) =>
                {
                    ColumnMap.Column column = _log.Columns[Role.Gx + Math.Abs(axis) - 1];
                    return $"g{"xyz"[i]}={axis.CompareTo(0) * column.Sign * (column.Index + 1)}";
                }
            );
            _log.Warn(
                $"the gyroscope's axes seem swapped or reversed against the accelerometer's. They agree with --columns {string.Join(',', columns)}."
            );
        }

        if (_gyro / agreement.Scale is var ratio and (< 0.65 or > 1.55))
        {
            _log.Warn(
                $"the gyroscope shows {ratio:G3} times the turning that the accelerometer does. Is its unit or range, or the unit of time, wrong?"
            );
        }
    }
}
