namespace NanoOrientation.Monitor.Live;

/// <summary>How far a reference is from an estimate, split as the estimator's two uncertainties are.</summary>
/// <param name="TiltDegrees">The angle between their verticals.</param>
/// <param name="YawDegrees">The rest: a turn about the vertical, anticlockwise, from -180 to 180.</param>
internal readonly record struct Difference(double TiltDegrees, double YawDegrees)
{
    public static Difference Between(Rotation estimate, Rotation reference)
    {
        Quaternion turn = (reference * estimate.Inverse()).ToWrittenQuaternion();
        double halfTilt = Math.Atan2(double.Hypot(turn.X, turn.Y), double.Hypot(turn.W, turn.Z));
        double halfYaw = Math.Atan2(turn.Z, turn.W);
        return new Difference(double.RadiansToDegrees(2 * halfTilt), double.RadiansToDegrees(2 * halfYaw));
    }
}
