namespace NanoOrientation.Analysis.Calibration.Magnetic;

/// <summary>Hard and soft iron from a magnetometer's readings alone. Its axes stay as they are.</summary>
internal static class MagnetometerAlone
{
    public static CalibrationResult Fit(IEnumerable<Vector3D> readings)
    {
        var cloud = new FieldCloud();
        foreach (Vector3D reading in readings)
            cloud.Add(reading);
        FieldSurvey survey = cloud.Survey();
        if (survey is not { Objection: null, Ellipsoid: Ellipsoid ellipsoid })
            return Refusal($"{survey.Objection}. {MagnetometerFit.Advice}");
        if (ellipsoid.Centre.Length > MagnetometerFit.LargestOffsetUt)
            return Refusal($"an offset of {ellipsoid.Centre.Length:F0} uT is no sound sensor's. Check its unit.");

        double before = cloud.Points.Max(reading => Directions.DegreesBetween(reading, ellipsoid.Correct(reading)));
        double after = double.RadiansToDegrees(ellipsoid.Uncertainty);
        var accuracy = new Accuracy("direction", "deg", before, after, Accuracy.Deviations * after);
        string report =
            $"Magnetometer: a field of {ellipsoid.Strength:F1} uT, steady within {100 * ellipsoid.Residual:F1} % RMS. "
            + $"The fit takes out up to {before:F0} deg of error in the field's direction. Its axes are unchecked, "
            + "since there is no gyroscope in the log: the heading is right only if they lie as the gyroscope's do.";
        var file = new CalibrationFile
        {
            MagnetometerOffsetUt = ellipsoid.Centre.ToArray().Rounded(),
            MagnetometerMatrix = ellipsoid.Rounding.ToArray().Rounded(),
            AreMagnetometerAxesChecked = false,
        };
        return Result(file, new Fit(report, accuracy));
    }

    private static CalibrationResult Refusal(string reason) =>
        Result(new CalibrationFile(), new Fit($"Magnetometer: refused, since {reason}"));

    private static CalibrationResult Result(CalibrationFile file, Fit fit) =>
        new(file, Accelerometer: new Fit(""), Gyro: new Fit(""), fit);
}
