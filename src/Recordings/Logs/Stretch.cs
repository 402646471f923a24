namespace NanoOrientation.Recordings.Logs;

/// <summary>The mean and the spread of the readings over a stretch of a log. Stretches add up.</summary>
internal readonly record struct Stretch(
    double Start,
    double End,
    int Count,
    Vector3D RateSum,
    double RateSquares,
    Vector3D ForceSum,
    double ForceSquares
)
{
    public Vector3D MeanRate => RateSum * (1.0 / Count);

    public Vector3D MeanForce => ForceSum * (1.0 / Count);

    /// <summary>The RMS distance of the gyroscope's readings from their mean, in deg/s.</summary>
    public double RateSpreadDps =>
        double.RadiansToDegrees(Math.Sqrt(Math.Max(0, RateSquares / Count - Vector3D.Dot(MeanRate, MeanRate))));

    public double ForceSpread => Math.Sqrt(Math.Max(0, ForceSquares / Count - Vector3D.Dot(MeanForce, MeanForce)));

    /// <summary>
    /// Steady within about three times an MPU6050's noise, under gravity, and with a rate that an offset can be.
    /// </summary>
    public bool IsStill =>
        Count > 1
        && RateSpreadDps < 0.6
        && ForceSpread < 0.25
        && MeanForce.Length is > 7 and < 13
        && MeanRate.Length < 0.65;

    public static Stretch operator +(Stretch a, Stretch b) =>
        a.Count == 0
            ? b
            : new(
                a.Start,
                b.End,
                a.Count + b.Count,
                a.RateSum + b.RateSum,
                a.RateSquares + b.RateSquares,
                a.ForceSum + b.ForceSum,
                a.ForceSquares + b.ForceSquares
            );

    /// <summary>Cuts a log into stretches of about the given length.</summary>
    public static IEnumerable<Stretch> Cut(IEnumerable<SensorSample> samples, double seconds)
    {
        Stretch open = default;
        foreach (SensorSample s in samples)
        {
            if (open.Count > 0 && s.Seconds - open.Start >= seconds - 1e-6)
            {
                yield return open;
                open = default;
            }

            open += new Stretch(
                s.Seconds,
                s.Seconds,
                1,
                s.Rate,
                Vector3D.Dot(s.Rate, s.Rate),
                s.Force,
                Vector3D.Dot(s.Force, s.Force)
            );
        }

        if (open.Count > 0)
            yield return open;
    }
}
