using NanoOrientation.Analysis.Calibration;

namespace NanoOrientation.Monitor.Calibration;

/// <summary>
/// Keeps one sensor's calibration from going on with another. After any break in the readings, none is used until the
/// sensor has rested and has been recognised. These chips have no serial number, but each has errors of its own.
/// </summary>
internal sealed class Recognition(SavedGuide saved)
{
    // More than warming moves a gyro's offset indoors. Newer chips have smaller offsets, and steadier ones.
    private const double OtherGyroDps = 2,
        OtherSteadyGyroDps = 0.6;

    // More than warming leaves of a calibrated accelerometer's error, in g.
    private const double OtherAccelerometer = 0.025;

    private Hold _hold = new();
    private bool _isInDoubt = true;

    /// <summary>Whether there are earlier poses, and it is not yet known that they are this sensor's.</summary>
    public bool IsPending => _isInDoubt && saved.Guide.RestingRates.Count > 0;

    /// <summary>Whether a reading may be used. It throws once the sensor is known to be another.</summary>
    /// <param name="reading">The next one.</param>
    /// <param name="chips">What the board says that it has.</param>
    public bool Admits(Reading reading, Chips chips)
    {
        if (saved.Chips.Conflict(chips) is (string earlier, string present))
            throw Refusal($"they were measured on the {earlier}, and this board has the {present}");
        if (reading.Sample.StepSeconds >= ReadingClock.RestartSeconds)
            (_isInDoubt, _hold) = (true, new Hold());

        // The board names its chips within two seconds.
        if (chips.Imu == null)
            return false;
        if (IsPending)
        {
            _hold.Add(reading);
            if (!_hold.IsStill)
                return false;
            CheckErrors(chips);
        }

        _isInDoubt = false;
        saved.Chips = saved.Chips.Or(chips);
        return true;
    }

    private void CheckErrors(Chips chips)
    {
        Guide guide = saved.Guide;
        if (guide.Result.Magnetometer is { IsAccepted: true } && chips.Magnetometer == null)
            throw Refusal("they come with a magnetometer's readings, and none answers on this board");

        bool isSteadyKind = chips.Imu is "LSM6DSO" or "LSM6DSR" or "ICM42688";
        double change = double.RadiansToDegrees(guide.RestingRates.Min(rate => (rate - _hold.MeanRate).Length));
        if (change > (isSteadyKind ? OtherSteadyGyroDps : OtherGyroDps))
            throw Refusal($"this gyroscope's offset differs from theirs by {change:F1} deg/s");

        double gravity = guide.Result.Calibration.CorrectAcceleration(_hold.MeanForce).Length / Scalar.StandardGravity;
        if (guide.Result.Accelerometer.IsComplete && Math.Abs(gravity - 1) > OtherAccelerometer)
            throw Refusal($"by them, this accelerometer would read {gravity:F2} g at rest");
    }

    private UserError Refusal(string reason) =>
        new(
            $"The poses in {saved.JournalPath} are of another sensor: {reason}. Nothing was sent.\n"
                + "To calibrate this one, add --restart, which keeps those readings under another name, or give "
                + "another name with -o. To finish the other, plug it in and run this command again."
        );
}
