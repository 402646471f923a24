namespace NanoOrientation.Recordings;

/// <summary>An attitude at a time, wherever it came from.</summary>
internal readonly record struct TimedAttitude(
    double Seconds,
    Rotation Attitude,
    AttitudeStatus Status = AttitudeStatus.Ready
)
{
    /// <summary>A bound on the tilt's error that holds 95 % of the time; null if the source gives none.</summary>
    public double? TiltUncertaintyRadians { get; init; }

    /// <summary>The same for the heading, or for the drift of a relative yaw.</summary>
    public double? HeadingUncertaintyRadians { get; init; }

    /// <summary>Where the nose points, clockwise from north, 0 to 360; null while yaw is relative.</summary>
    public double? HeadingDegrees =>
        Status.HasFlag(AttitudeStatus.MagneticHeading) ? (450 - Attitude.ToEulerAngles().YawDegrees) % 360 : null;

    /// <summary>The same with its uncertainties, in radians. NaN stands for one that is not known.</summary>
    public TimedAttitude Within(double tilt, double heading) =>
        this with
        {
            TiltUncertaintyRadians = tilt >= 0 ? tilt : null,
            HeadingUncertaintyRadians = heading >= 0 ? heading : null,
        };
}
