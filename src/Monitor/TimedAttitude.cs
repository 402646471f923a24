namespace NanoOrientation.Monitor;

/// <summary>An attitude at a time, wherever it came from.</summary>
internal readonly record struct TimedAttitude(
    double Seconds,
    Rotation Attitude,
    AttitudeStatus Status = AttitudeStatus.Ready
);
