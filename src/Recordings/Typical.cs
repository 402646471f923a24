namespace NanoOrientation.Recordings;

internal static class Typical
{
    /// <summary>The median of those values that are numbers; NaN if none is.</summary>
    public static double Of(IEnumerable<double> values) =>
        MathNet.Numerics.Statistics.Statistics.Median(values.Where(value => !double.IsNaN(value)));
}
