using NanoOrientation;

namespace Accuracy;

/// <summary>
/// Measures how fast corrections turn an estimator's attitude: its change, less the gyroscope's own turn.
/// </summary>
public sealed class StepMeter
{
    private Rotation _attitude;
    private Vector3D _gyro;
    private AttitudeStatus _status;

    /// <summary>
    /// The fastest correction of tilt or of heading, in deg/s, once ready and outside resets and gaps.
    /// </summary>
    public double WorstRate { get; private set; }

    /// <summary>How often the flag <see cref="AttitudeStatus.Reset"/> came on.</summary>
    public int Resets { get; private set; }

    /// <summary>Call it after each sample, with that sample's step.</summary>
    public void Add(AttitudeEstimator estimator, double stepSeconds)
    {
        Rotation attitude = estimator.Attitude;
        Vector3D gyro = estimator.AngularRate;
        AttitudeStatus status = estimator.Status;
        bool hasReset = (status & ~_status & AttitudeStatus.Reset) != 0;

        // Across a gap the gyroscope's turn is not its last rate times the step.
        bool isGap = (status & AttitudeStatus.Gap) != 0 && stepSeconds > 0.1;
        if (hasReset)
        {
            Resets++;
        }
        else if ((_status & AttitudeStatus.Ready) != 0 && stepSeconds > 0 && !isGap)
        {
            // The second term is the coning of a rate that changes from the last sample's to this one's.
            Vector3D turn = (gyro + Vector3D.Cross(_gyro, gyro) * (stepSeconds / 12)) * stepSeconds;
            Rotation predicted = _attitude * Rotation.CreateFromRotationVector(turn);
            Vector3D rate = (attitude * predicted.Inverse()).ToRotationVector() * (1 / stepSeconds);
            double fastest = Math.Max(double.Hypot(rate.X, rate.Y), Math.Abs(rate.Z));
            WorstRate = Math.Max(WorstRate, double.RadiansToDegrees(fastest));
        }

        (_attitude, _gyro, _status) = (attitude, gyro, status);
    }
}
