using NanoOrientation.FourD;

namespace NanoOrientation.Analysis.Comparison;

/// <summary>
/// The error of one attitude against a reference, split as the BROAD benchmark splits it, in degrees.
/// </summary>
internal readonly record struct Error(double Seconds, double Total, double Heading, double Inclination)
{
    public static double Rms(List<Error> errors, Func<Error, double> measure) =>
        MathNet.Numerics.Statistics.Statistics.RootMeanSquare(errors.Select(measure));

    /// <summary>
    /// For each row of A that B covers. B is taken at A's time plus the offset, and A is first turned by the alignment.
    /// </summary>
    public static List<Error> Between(Track a, Track b, Rotation4D alignment, double offsetSeconds)
    {
        static double Twice(double y, double x) => double.RadiansToDegrees(2 * Math.Atan2(y, x));
        List<Error> errors = [];
        foreach (TimedAttitude row in a.Rows)
        {
            if (b.At(row.Seconds + offsetSeconds) is not Rotation reference)
                continue;
            Rotation e = alignment.Apply(row.Attitude) * reference.Inverse();
            double total = double.RadiansToDegrees(e.AngleRadians);
            double heading = Twice(Math.Abs(e.Z), Math.Abs(e.W));
            double inclination = Twice(double.Hypot(e.X, e.Y), double.Hypot(e.W, e.Z));
            errors.Add(new Error(row.Seconds, total, heading, inclination));
        }

        return errors;
    }
}
