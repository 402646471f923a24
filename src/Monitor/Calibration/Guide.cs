using NanoOrientation.Analysis.Calibration;
using NanoOrientation.Analysis.Calibration.Magnetic;

namespace NanoOrientation.Monitor.Calibration;

/// <summary>
/// A calibration under way. It knows no port, file or screen, and the same readings in the same stages always bring it
/// to the same place, which is how one is taken up again.
/// </summary>
internal sealed class Guide(CalibrationOptions options)
{
    /// <summary>The share of the directions that the magnetometer is to point in.</summary>
    public const double EnoughCoverage = 0.75;

    private const double LargestTiltDegrees = 0.3,
        LeastLiftDegrees = 20,
        MostLiftDegrees = 100;
    private const double SurveySeconds = 0.5,
        MagnetometerFitSeconds = 4,
        FieldSilenceSeconds = 3;

    private readonly List<SensorSample> _samples = [];
    private FieldCloud _cloud = new();

    // A desk bends the field, so only the readings from the start of the turning count.
    private int _firstWithField = int.MaxValue;
    private Vector3D? _level,
        _noseUp;
    private bool _isFitStale;
    private double _surveyedAt = double.NegativeInfinity,
        _fittedAt,
        _fieldAt;

    public Stage Stage { get; private set; } = Stage.Poses;

    public Checklist Checklist { get; } = new();

    public Hold Hold { get; private set; } = new();

    /// <summary>What the gyro read at each pose, in rad/s. That is its offset, which no other chip shares.</summary>
    public List<Vector3D> RestingRates { get; } = [];

    /// <summary>Null before the first reading.</summary>
    public SensorSample? Latest { get; private set; }

    public Vector3D? LatestField { get; private set; }

    public bool HasMagnetometer => LatestField != null;

    public bool IsMagnetometerSilent => Seconds - _fieldAt > FieldSilenceSeconds;

    /// <summary>Null until the turning for the magnetometer has begun.</summary>
    public FieldSurvey? Survey { get; private set; }

    /// <summary>As of the last <see cref="Think"/>.</summary>
    public CalibrationResult Result { get; private set; } = Calibrator.Run([]);

    /// <summary>What the board uses now. It serves the mounting if the poses are skipped.</summary>
    public SensorCalibration BoardCalibration { get; set; } = new();

    public MountingFit? Mounting
    {
        get
        {
            if (_level is not Vector3D level || _noseUp is not Vector3D noseUp)
                return null;
            SensorCalibration known = Result.Accelerometer.IsAccepted ? Result.Calibration : BoardCalibration;
            return MountingFit.Of(known.CorrectAcceleration(level), known.CorrectAcceleration(noseUp));
        }
    }

    public bool IsNoseLifted =>
        _level is Vector3D level
        && Directions.DegreesBetween(level, Latest!.Value.Force) is >= LeastLiftDegrees and <= MostLiftDegrees;

    /// <summary>Whether readings matter now, as opposed to the user's word.</summary>
    public bool IsMeasuring => Stage is not (Stage.LayingLevel or Stage.Review);

    private double Seconds => Latest?.Seconds ?? 0;

    private bool AreThePosesEnough =>
        Result
            is { Accelerometer: { IsComplete: true, Accuracy.Promised: <= LargestTiltDegrees }, Gyro.IsComplete: true };

    /// <summary>It is quick: what takes time waits for <see cref="Think"/>.</summary>
    public void Add(Reading reading)
    {
        Latest = reading.Sample;
        Hold.Add(reading);
        if (Stage is Stage.Poses or Stage.Magnetometer)
            Collect(reading.Sample);

        if (Stage == Stage.Poses && Checklist.Wants(Hold.MeanForce) && Hold.IsStill)
        {
            Checklist.Tick(Hold.MeanForce);
            RestingRates.Add(Hold.MeanRate);
            _isFitStale = true;
        }
        else if (Stage == Stage.Level && Hold.IsStill)
        {
            _level = Hold.MeanForce;
            RestingRates.Add(Hold.MeanRate);
            Enter(Stage.NoseUp);
        }
        else if (Stage == Stage.NoseUp && IsNoseLifted && Hold.IsSteady)
        {
            _noseUp = Hold.MeanForce;
            Enter(Stage.Review);
        }
    }

    public void Enter(Stage stage)
    {
        _isFitStale |= Stage is Stage.Poses or Stage.Magnetometer;
        if (stage == Stage.Magnetometer)
            (_cloud, _firstWithField, _surveyedAt) = (new FieldCloud(), _samples.Count, double.NegativeInfinity);
        if (stage == Stage.Poses)
            (_firstWithField, Survey) = (int.MaxValue, null);
        if (stage == Stage.LayingLevel)
            (_level, _noseUp) = (null, null);
        (Stage, Hold) = (stage, new Hold());
    }

    public void EndPoses() => Enter(HasMagnetometer ? Stage.Magnetometer : Stage.LayingLevel);

    /// <summary>Brings the fits up to date, and goes on to the next stage if they are good enough.</summary>
    public void Think()
    {
        if (_firstWithField <= _samples.Count && HasMagnetometer && Seconds - _surveyedAt >= SurveySeconds)
            (Survey, _surveyedAt) = (_cloud.Survey(), Seconds);
        bool isFieldWorthAFit = Stage == Stage.Magnetometer && Survey is { Objection: null };
        if (_isFitStale || (isFieldWorthAFit && Seconds - _fittedAt >= MagnetometerFitSeconds))
            Refit();

        if (Stage == Stage.Poses && Checklist.Next == null && (AreThePosesEnough || !Checklist.TryAskForAnother()))
            EndPoses();
        else if (isFieldWorthAFit && Result.Magnetometer is { IsAccepted: true } && Survey!.Coverage >= EnoughCoverage)
            Enter(Stage.LayingLevel);
    }

    private void Collect(SensorSample sample)
    {
        _samples.Add(sample);
        if (sample.Field is not Vector3D field)
            return;
        (LatestField, _fieldAt) = (field, sample.Seconds);
        if (Stage == Stage.Magnetometer)
            _cloud.Add(field);
    }

    private void Refit()
    {
        SensorSample AsItCounts(SensorSample sample, int place) =>
            place < _firstWithField ? sample with { Field = null } : sample;
        Result = Calibrator.Run(
            () => _samples.Select(AsItCounts),
            options with
            {
                ExpectsMagnetometer = Survey != null,
            }
        );
        (_isFitStale, _fittedAt) = (false, Seconds);
    }
}
