namespace NanoOrientation.Recordings;

/// <summary>An attitude at a time, wherever it came from.</summary>
internal readonly record struct TimedAttitude(
    double Seconds,
    Rotation Attitude,
    AttitudeStatus Status = AttitudeStatus.Ready
)
{
    /// <summary>Where the nose points, clockwise from north, 0 to 360; null while yaw is relative.</summary>
    public double? HeadingDegrees =>
        Status.HasFlag(AttitudeStatus.MagneticHeading) ? (450 - Attitude.ToEulerAngles().YawDegrees) % 360 : null;
}
