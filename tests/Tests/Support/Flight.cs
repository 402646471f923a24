using NanoOrientation.Simulator;

namespace NanoOrientation.Tests.Support;

/// <summary>
/// Feeds an estimator from a motion with known truth, with an MPU6050's noise but none of its plumbing.
/// </summary>
public sealed class Flight(AttitudeAt attitude, EstimatorSettings? settings = null)
{
    public static readonly Vector3D EarthField = new(0, 20, -42);

    private readonly Random _random = new(7);

    public AttitudeEstimator Estimator { get; } = new(settings ?? new EstimatorSettings());

    public double Seconds { get; private set; }

    public Func<double> Step { get; init; } = () => 0.005;

    public VectorAt Offset { get; init; } = _ => new Vector3D(4.5, 0.1, 1.1) * Degree;

    public VectorAt Acceleration { get; init; } = _ => default;

    /// <summary>The field in the earth's axes; null for no magnetometer.</summary>
    public VectorAt? Field { get; init; }

    public Rotation Mounting { get; init; }

    public Func<Vector3D, Vector3D> Gyro { get; init; } = rate => rate;

    public Rotation Truth => attitude(Seconds);

    public double TiltError => TiltDegrees(Truth, Estimator.Attitude);

    public double Error => DegreesBetween(Truth, Estimator.Attitude);

    public double OffsetError => (Estimator.GyroOffset - Offset(Seconds)).Length / Degree;

    public Flight RunTo(double seconds, Action? afterEach = null)
    {
        while (Seconds < seconds - 1e-9)
        {
            // Both readings are means over the step.
            double step = Step(),
                middle = Seconds + step / 2;
            Rotation before = attitude(Seconds) * Mounting,
                after = attitude(Seconds += step) * Mounting;
            Vector3D rate =
                (before.Inverse() * after).ToRotationVector() * (1 / step)
                + Offset(middle)
                + _random.Noise(0.05 * Degree);
            Vector3D force = (attitude(middle) * Mounting)
                .Inverse()
                .Rotate(Acceleration(middle) + new Vector3D(0, 0, G));
            Estimator.Update(Gyro(rate), force + _random.Noise(0.03), step);

            // Drawn with or without a magnetometer, so that the other two see the same noise either way.
            Vector3D noise = _random.Noise(0.4);
            if (Field != null)
                Estimator.UpdateMagnetometer(after.Inverse().Rotate(Field(Seconds)) + noise);
            afterEach?.Invoke();
        }

        return this;
    }
}
