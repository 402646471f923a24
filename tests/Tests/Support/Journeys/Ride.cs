namespace NanoOrientation.Tests.Support;

/// <summary>One sample of a ride. Errors are in degrees, and headings count from the first sample.</summary>
/// <param name="Seconds">Since the start.</param>
/// <param name="Tilt">The estimator's error.</param>
/// <param name="Heading">The estimator's error, not wrapped.</param>
/// <param name="GyroHeading">The error that the gyroscope's offset would have given with no filter.</param>
/// <param name="TurnRate">The true rate about the vertical, in deg/s.</param>
/// <param name="Status">The estimator's.</param>
public readonly record struct Moment(
    double Seconds,
    double Tilt,
    double Heading,
    double GyroHeading,
    double TurnRate,
    AttitudeStatus Status
);

/// <summary>Takes an estimator on a journey, with a sensor that has an offset and noise and may shake.</summary>
public sealed record Ride(Journey Journey, Vector3D OffsetDps)
{
    public Vehicle Vehicle { get; init; }

    public Rotation Mounting { get; init; }

    /// <summary>An engine's shaking at 31 Hz, in deg/s. The accelerometer feels a third of that in m/s².</summary>
    public double Shaking { get; init; }

    /// <summary>
    /// From the sample's number and the true forward speed to what the estimator is told; NaN for nothing.
    /// </summary>
    public Func<int, double, double>? Speed { get; init; }

    public Moment[] Run()
    {
        var random = new Random(11);
        var estimator = new AttitudeEstimator(new EstimatorSettings { Vehicle = Vehicle, Mounting = Mounting });
        var moments = new Moment[Journey.Length - 1];
        double heading = 0,
            lastHeading = 0,
            gyroHeading = 0;
        for (int i = 1; i < Journey.Length; i++)
        {
            Vector3D shake = new Vector3D(0.8, 0.5, 0.3) * (Shaking * Math.Sin(Math.Tau * 31 * i * Journey.Step));
            Vector3D rate = Journey.Rate(i),
                gyro = rate + (OffsetDps + shake + random.Noise(0.05)) * Degree;
            Vector3D force = Journey.Force(i) + shake * (1.0 / 3) + random.Noise(0.03);
            estimator.Update(Mounting.Inverse().Rotate(gyro), Mounting.Inverse().Rotate(force), Journey.Step);
            if (Speed != null)
                estimator.UpdateForwardSpeed(Speed(i, Journey.ForwardSpeed(i)));

            Rotation truth = Journey.Attitudes[i],
                error = estimator.Attitude * truth.Inverse();
            double wrapped = 2 * Math.Atan2(error.Z, error.W) / Degree;
            if (i > 1)
                heading += Math.IEEERemainder(wrapped - lastHeading, 360);
            lastHeading = wrapped;
            gyroHeading += truth.Rotate(OffsetDps).Z * Journey.Step;
            double tilt = TiltDegrees(truth, estimator.Attitude),
                turnRate = truth.Rotate(rate).Z / Degree;
            moments[i - 1] = new Moment(i * Journey.Step, tilt, heading, gyroHeading, turnRate, estimator.Status);
        }

        return moments;
    }

    /// <summary>The RMS error of tilt from a time on.</summary>
    public double Tilt(double from = 0) =>
        Math.Sqrt(Run().Where(moment => moment.Seconds >= from).Average(moment => moment.Tilt * moment.Tilt));
}
