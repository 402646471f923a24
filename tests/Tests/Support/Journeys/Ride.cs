using Accuracy;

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
)
{
    /// <summary>The heading's error against the truth itself, wrapped.</summary>
    public double AbsoluteHeading { get; init; }

    public double TiltBound { get; init; }

    public double HeadingBound { get; init; }

    /// <summary>The fastest correction so far, in deg/s.</summary>
    public double WorstStep { get; init; }

    /// <summary>How many resets there have been so far.</summary>
    public int Resets { get; init; }
}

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

    /// <summary>The same for the true bearing in degrees, which is given with an uncertainty of 5.</summary>
    public Func<int, double, double>? Bearing { get; init; }

    /// <summary>What the gyroscope reads beyond the truth and its offset at a time, in deg/s.</summary>
    public Func<double, Vector3D>? FalseRate { get; init; }

    /// <summary>The field in the earth's axes at a time.</summary>
    public Func<double, Vector3D>? Field { get; init; }

    /// <summary>The times between which no sample arrives.</summary>
    public (double From, double To) Stall { get; init; }

    /// <summary>Where the gyroscope clips. The estimator is told.</summary>
    public double RangeDps { get; init; } = 2000;

    public Moment[] Run() => [.. Follow()];

    /// <summary>The RMS error of tilt from a time on.</summary>
    public double Tilt(double from = 0) =>
        Math.Sqrt(Follow().Where(moment => moment.Seconds >= from).Average(moment => moment.Tilt * moment.Tilt));

    /// <summary>The two sensors' readings at a sample, in the sensor's axes.</summary>
    public (Vector3D Rate, Vector3D Force) Read(int i, Random random)
    {
        double seconds = i * Journey.Step;
        Vector3D shake = new Vector3D(0.8, 0.5, 0.3) * (Shaking * Math.Sin(Math.Tau * 31 * i * Journey.Step));
        Vector3D error = OffsetDps + shake + random.Noise(0.05) + (FalseRate?.Invoke(seconds) ?? default);
        Vector3D rate = Mounting.Inverse().Rotate(Journey.Rate(i) + error * Degree),
            force = Journey.Force(i) + shake * (1.0 / 3) + random.Noise(0.03);
        double Clipped(double value) => Math.Clamp(value, -RangeDps * Degree, RangeDps * Degree);
        return (new Vector3D(Clipped(rate.X), Clipped(rate.Y), Clipped(rate.Z)), Mounting.Inverse().Rotate(force));
    }

    public EstimatorSettings Settings() =>
        new()
        {
            Vehicle = Vehicle,
            Mounting = Mounting,
            GyroRangeRadiansPerSecond = RangeDps * Degree,
        };

    private IEnumerable<Moment> Follow()
    {
        var random = new Random(11);
        var estimator = new AttitudeEstimator(Settings());
        var steps = new StepMeter();
        double heading = 0,
            lastHeading = 0,
            gyroHeading = 0;
        for (int i = 1, last = 0; i < Journey.Length; i++)
        {
            double seconds = i * Journey.Step;
            (Vector3D rate, Vector3D force) = Read(i, random);
            if (Stall.From < seconds && seconds < Stall.To)
                continue;
            double step = (i - last) * Journey.Step;
            last = i;
            estimator.Update(rate, force, step);
            GiveTheRest(estimator, i);
            steps.Add(estimator, step);

            Rotation truth = Journey.Attitudes[i],
                error = estimator.Attitude * truth.Inverse();
            double wrapped = Math.IEEERemainder(2 * Math.Atan2(error.Z, error.W) / Degree, 360);
            if (i > 1)
                heading += Math.IEEERemainder(wrapped - lastHeading, 360);
            lastHeading = wrapped;
            gyroHeading += truth.Rotate(OffsetDps).Z * step;
            double tilt = TiltDegrees(truth, estimator.Attitude),
                turnRate = truth.Rotate(Journey.Rate(i)).Z / Degree;
            yield return new Moment(seconds, tilt, heading, gyroHeading, turnRate, estimator.Status)
            {
                AbsoluteHeading = wrapped,
                TiltBound = estimator.TiltUncertaintyRadians / Degree,
                HeadingBound = estimator.HeadingUncertaintyRadians / Degree,
                WorstStep = steps.WorstRate,
                Resets = steps.Resets,
            };
        }
    }

    private void GiveTheRest(AttitudeEstimator estimator, int i)
    {
        Rotation truth = Journey.Attitudes[i];
        if (Speed != null)
            estimator.UpdateForwardSpeed(Speed(i, Journey.ForwardSpeed(i)));
        if (Bearing != null)
            estimator.UpdateHeading(Bearing(i, 90 - truth.ToEulerAngles().YawDegrees) * Degree, 5 * Degree);
        if (Field != null)
            estimator.UpdateMagnetometer((truth * Mounting).Inverse().Rotate(Field(i * Journey.Step)));
    }
}
