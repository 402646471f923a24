using NanoOrientation.Analysis.Calibration.Inertial;
using NanoOrientation.Analysis.Calibration.Magnetic;
using NanoOrientation.Analysis.Calibration.Poses;

namespace NanoOrientation.Analysis.Calibration;

/// <summary>What a recording cannot tell.</summary>
/// <param name="TurnDegrees">The user vouches that turns about the vertical were whole multiples of this.</param>
/// <param name="Polarity">How to tell the magnetic field from its opposite.</param>
/// <param name="ExpectsMagnetometer">Whether to report on a magnetometer even if it has no reading.</param>
internal sealed record CalibrationOptions(
    double? TurnDegrees = null,
    Polarity Polarity = Polarity.Unknown,
    bool ExpectsMagnetometer = false
)
{
    /// <summary>
    /// Each magnetometer that the firmware drives has right-handed axes, unless the user knows better.
    /// </summary>
    public CalibrationOptions ForOurDrivers() =>
        Polarity == Polarity.Unknown ? this with { Polarity = Polarity.NotMirrored } : this;
}

/// <summary>
/// The accepted fits as a file, and how each sensor fared. A sensor that the recording lacks is null, or has no report.
/// </summary>
internal sealed record CalibrationResult(CalibrationFile File, Fit Accelerometer, Fit Gyro, Fit? Magnetometer)
{
    public SensorCalibration Calibration => File.ToCalibration();

    public IReadOnlyList<Fit> Fits =>
        [.. new[] { Accelerometer, Gyro, Magnetometer }.OfType<Fit>().Where(fit => fit.Report.Length > 0)];

    public bool IsAnyAccepted => Fits.Any(fit => fit.IsAccepted);

    public CalibrationResult MeasuredOn(Chips chips) => this with { File = File.MeasuredOn(chips) };
}

/// <summary>From uncalibrated samples to a calibration.</summary>
internal static class Calibrator
{
    public static CalibrationResult Run(IReadOnlyList<SensorSample> samples, CalibrationOptions? options = null) =>
        Run(() => samples, options);

    /// <param name="read">Gives the samples from their start, each time that it is called.</param>
    /// <param name="options">Null for the defaults.</param>
    public static CalibrationResult Run(Func<IEnumerable<SensorSample>> read, CalibrationOptions? options = null)
    {
        options ??= new CalibrationOptions();
        StillPoses poses = StillPoses.Find(read());
        var offset = new GyroOffset(poses.Still);
        List<GyroTrack> tracks = GyroTrack.Record(read(), offset);
        double spinUnit = double.DegreesToRadians(options.TurnDegrees ?? 360);
        List<Turn> turns = Turn.Between(poses.Still, tracks, offset, spinUnit);
        var spins = new SpinProof(turns, read(), isVouchedFor: options.TurnDegrees != null);

        var accelerometer = new AccelerometerFit(poses);
        var gyro = new GyroFit(accelerometer.PosesAlone, [.. turns.Except(spins.Unproven)]);
        Fit gyroFit = gyro.Fit with { Report = Words.Sentences(gyro.Fit.Report, spins.Remark) };
        var file = new CalibrationFile { GyroScale = gyro.Scale };
        (Fit accelerometerFit, file) = accelerometer.Finish(gyro.Solution, file);

        var magnetometer = new MagnetometerFit(read(), file.ToCalibration());
        Fit? magnetometerFit = null;
        if (magnetometer.HasReadings || options.ExpectsMagnetometer)
            (magnetometerFit, file) = magnetometer.Finish(tracks, gyro.Knowledge, options.Polarity, file);
        return new CalibrationResult(file, accelerometerFit, gyroFit, magnetometerFit);
    }
}
