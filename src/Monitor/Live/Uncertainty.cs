namespace NanoOrientation.Monitor.Live;

/// <summary>How wrong an attitude may be, by the estimator's own account: bounds that hold 95 % of the time.</summary>
internal sealed record Uncertainty(double TiltDegrees, double HeadingDegrees)
{
    /// <summary>Null if the frame's source does not say.</summary>
    public static Uncertainty? Of(TimedAttitude frame) =>
        frame is { TiltUncertaintyRadians: double tilt, HeadingUncertaintyRadians: double heading }
            ? new Uncertainty(double.RadiansToDegrees(tilt), double.RadiansToDegrees(heading))
            : null;

    public override string ToString() => $"tilt ±{TiltDegrees:F1}°, heading ±{HeadingDegrees:F1}°";
}
