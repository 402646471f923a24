using MathNet.Numerics.LinearAlgebra.Factorization;
using MathNet.Numerics.Statistics;
using NanoOrientation.Analysis.Calibration.Inertial;
using NanoOrientation.Analysis.Calibration.Poses;

namespace NanoOrientation.Analysis.Calibration.Magnetic;

/// <summary>
/// Finds the hard and soft iron from an ellipsoid through the readings, and then the magnetometer's axes from how the
/// field turns with the gyro. Without its axes a magnetometer does harm, so it is calibrated whole or not at all.
/// </summary>
internal sealed class MagnetometerFit
{
    public const string Advice = "Turn the sensor slowly through every direction, away from iron.";

    /// <summary>The file's limit.</summary>
    public const double LargestOffsetUt = 1e5;

    private const double LeastSpacingSeconds = 0.035,
        LargestMiss = 0.08,
        LargestHeadingErrorDegrees = 2,
        WildDistance = 0.25;

    private readonly FieldCloud _cloud = new();
    private readonly List<FieldReading> _readings = [];

    /// <param name="samples">The recording.</param>
    /// <param name="inertial">What is known of the accelerometer.</param>
    public MagnetometerFit(IEnumerable<SensorSample> samples, SensorCalibration inertial)
    {
        double[] last = [];
        foreach (SensorSample sample in Gaps.Mark(samples))
        {
            // A repeated reading is an old one.
            if (sample.Field is not Vector3D field || field.ToArray().SequenceEqual(last))
                continue;
            last = field.ToArray();
            _cloud.Add(field);
            if (_readings.Count == 0 || sample.Seconds - _readings[^1].Seconds >= LeastSpacingSeconds)
                _readings.Add(new FieldReading(sample.Seconds, field, inertial.CorrectAcceleration(sample.Force)));
        }
    }

    public bool HasReadings => _readings.Count > 0;

    /// <param name="tracks">The gyro's part of the recording.</param>
    /// <param name="gyro">What is known of the gyro's correction.</param>
    /// <param name="polarity">How to tell the field from its opposite.</param>
    /// <param name="file">Comes back with what was accepted.</param>
    public (Fit Fit, CalibrationFile File) Finish(
        List<GyroTrack> tracks,
        Prior[] gyro,
        Polarity polarity,
        CalibrationFile file
    )
    {
        (Fit, CalibrationFile) Refuse(string reason) => (new Fit($"Magnetometer: refused, since {reason}"), file);
        const string Undecided =
            "the motion cannot decide its axes against the gyroscope's. Record while turning the sensor "
            + "slowly about each axis.";

        FieldSurvey survey = _cloud.Survey();
        if (survey is not { Objection: null, Ellipsoid: Ellipsoid ellipsoid })
            return Refuse($"{survey.Objection}. {Advice}");

        List<FieldReading> readings = _readings.FindAll(reading => ellipsoid.Distance(reading.Field) < WildDistance);
        if (AxesSolution.Find(Sweep.Cut(readings, tracks), ellipsoid, gyro) is not AxesSolution solution)
            return Refuse(Undecided);
        FieldModel model = solution.Model;
        if (!(solution.Miss < LargestMiss && model.Matrix.Determinant > 0))
            return Refuse(
                "the field does not turn with the gyroscope, whatever its axes. Check --gyro-unit, turn "
                    + "within its range, and keep away from iron."
            );
        if (model.Offset.Length > LargestOffsetUt)
            return Refuse($"an offset of {model.Offset.Length:F0} uT is no sound sensor's. Check its unit.");

        // Only the level part of the field shows the heading.
        double dip = readings.Select(reading => DipRadians(model.Correct(reading.Field), reading.Force)).Median();
        double deviation = double.RadiansToDegrees(solution.Deviation()) / Math.Cos(dip);
        if (!(Accuracy.Deviations * deviation < LargestHeadingErrorDegrees))
            return Refuse(
                $"it would leave up to {Math.Min(180, Accuracy.Deviations * deviation):F1} deg of heading "
                    + $"error: {Undecided}"
            );

        double strength = 1 / Math.Cbrt(model.Matrix.Determinant);
        double dipDegrees = double.RadiansToDegrees(dip);
        Mirroring mirroring = Mirroring.Decide(polarity, dipDegrees, SquareAxes.Nearest(model.Matrix));
        int sign = mirroring.IsMirrored ? -1 : 1;
        Matrix3x3 matrix = model.Matrix.Times(sign * strength);

        double before = readings.Max(reading => HeadingErrorDegrees(reading, matrix, model.Offset));
        double after = deviation * solution.SharedErrorFactor;
        var accuracy = new Accuracy("heading", "deg", before, after, Accuracy.Deviations * after);
        string report = Words.Sentences(
            $"Magnetometer: a field of {strength:F1} uT that points {Math.Abs(dipDegrees):F0} deg "
                + $"{(sign * dip > 0 ? "down" : "up")}, steady within {100 * ellipsoid.Residual:F1} % RMS.",
            DescribeAxes(matrix),
            $"The fit leaves at most {accuracy.PromiseInWords} of heading error, from {before:F0} deg.",
            mirroring.Remark
        );
        file = file with
        {
            MagnetometerOffsetUt = model.Offset.ToArray().Rounded(),
            MagnetometerMatrix = matrix.ToArray().Rounded(),
        };
        return (new Fit(report, accuracy) { IsComplete = true }, file);
    }

    private static double DipRadians(Vector3D field, Vector3D up) => Directions.RadiansBetween(field, up) - Math.PI / 2;

    // Of the bare reading, against the corrected one.
    private static double HeadingErrorDegrees(FieldReading reading, Matrix3x3 matrix, Vector3D offset)
    {
        Vector3D east = Vector3D.Cross(matrix.Transform(reading.Field - offset), reading.Force);
        return Directions.DegreesBetween(Vector3D.Cross(reading.Field, reading.Force), east);
    }

    private static string DescribeAxes(Matrix3x3 matrix)
    {
        Matrix3x3 square = SquareAxes.Nearest(matrix);
        Svd<double> rest = (matrix * square.Transposed()).ToDense().Svd();
        double cosine = Math.Clamp(((rest.U * rest.VT).Trace() - 1) / 2, -1, 1);
        string askew = $"{double.RadiansToDegrees(Math.Acos(cosine)):F1} deg askew";
        if (SquareAxes.IsIdentity(square))
            return $"Its axes are the gyroscope's, {askew}.";
        string mirrored = square.Determinant < 0 ? "mirrored and " : "";
        return $"The gyroscope's X, Y, Z are its {SquareAxes.Name(square)}, {mirrored}{askew}.";
    }
}
