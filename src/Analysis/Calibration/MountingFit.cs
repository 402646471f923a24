using NanoOrientation.Analysis.Calibration.Magnetic;

namespace NanoOrientation.Analysis.Calibration;

/// <summary>How a sensor sits on its vehicle.</summary>
/// <param name="Rotation">From the sensor's axes to the vehicle's.</param>
internal sealed record MountingFit(Rotation Rotation)
{
    public string Flag => "--mounting=" + MountingText.ToAngles(Rotation);

    public string Report
    {
        get
        {
            Matrix3x3 square = SquareAxes.Nearest(Rotation.ToMatrix());
            double askew = double.RadiansToDegrees(Rotation.CreateFromMatrix(square).AngleTo(Rotation));
            return $"Mounting: forward, left and up are the sensor's {SquareAxes.Name(square)}, {askew:F1} deg askew.";
        }
    }

    /// <summary>Lifting the nose moves gravity's reading forward, however far it is lifted.</summary>
    /// <param name="level">The corrected accelerometer's reading with the vehicle level.</param>
    /// <param name="noseUp">The same with its nose lifted.</param>
    public static MountingFit Of(Vector3D level, Vector3D noseUp)
    {
        Vector3D up = level.Normalized();
        Vector3D left = Vector3D.Cross(up, noseUp).Normalized();
        Vector3D forward = Vector3D.Cross(left, up);
        double[] rows = [.. forward.ToArray(), .. left.ToArray(), .. up.ToArray()];
        return new MountingFit(Rotation.CreateFromMatrix(rows.ToMatrix()));
    }
}
