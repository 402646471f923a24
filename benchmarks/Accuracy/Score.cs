using NanoOrientation;

namespace Accuracy;

/// <summary>
/// How well an uncertainty fits an error: the share of rows that it covers, and its median in degrees.
/// </summary>
public readonly record struct Cover(double Share, double MedianDegrees, double RmsDegrees)
{
    /// <summary>The median over the RMS error.</summary>
    public double Width => MedianDegrees / RmsDegrees;

    public static Cover Mean(IEnumerable<Cover> covers) =>
        new(
            covers.Average(cover => cover.Share),
            covers.Average(cover => cover.MedianDegrees),
            covers.Average(cover => cover.RmsDegrees)
        );
}

/// <summary>BROAD's error measures, in degrees, over the samples that are in the movement and have a truth.</summary>
public sealed class Score
{
    // The references are themselves about this many degrees off.
    private const double ReferenceError = 1;

    private readonly List<Row> _rows = [];

    /// <summary>If not, the heading's uncertainty is held against its drift.</summary>
    public bool IsHeadingAbsolute { get; init; }

    public StepMeter Steps { get; } = new();

    public double Inclination => Rms(_rows.Select(row => row.Inclination));

    public double WorstInclination => _rows.Max(row => row.Inclination);

    public double Total => Rms(_rows.Select(row => row.Total));

    /// <summary>How far the heading's error moved from the first of those samples to the last.</summary>
    public double HeadingDrift => Math.Abs(Math.IEEERemainder(_rows[^1].Drift, 360));

    /// <summary>The RMS of the heading's error, unwrapped, less its value at the first of those samples.</summary>
    public double Heading => Rms(_rows.Select(row => row.Drift));

    public Cover TiltCover => Covering(row => row.Inclination, row => row.TiltBound);

    public Cover HeadingCover =>
        Covering(row => Math.Min(180, Math.Abs(IsHeadingAbsolute ? row.Heading : row.Drift)), row => row.HeadingBound);

    /// <summary>Adds a sample, with the estimate's two uncertainties in radians if it has them.</summary>
    public void Add(in Rotation estimate, in Quaternion truth, double tiltBound = 0, double headingBound = 0)
    {
        if (double.IsNaN(truth.W))
            return;
        Quaternion e = estimate.ToQuaternion() * truth.Normalized().Conjugate();
        static double Twice(double radians) => double.RadiansToDegrees(2 * radians);
        double heading = Twice(Math.Atan(e.Z / e.W));
        _rows.Add(
            new Row(
                Inclination: Twice(Math.Acos(Math.Min(1, Math.Sqrt(e.W * e.W + e.Z * e.Z)))),
                Total: Twice(Math.Acos(Math.Min(1, Math.Abs(e.W)))),
                Heading: heading,
                Drift: _rows.Count == 0 ? 0 : _rows[^1].Drift + Math.IEEERemainder(heading - _rows[^1].Heading, 360),
                TiltBound: double.RadiansToDegrees(tiltBound),
                HeadingBound: double.RadiansToDegrees(headingBound)
            )
        );
    }

    private static double Rms(IEnumerable<double> errors) => Math.Sqrt(errors.Average(error => error * error));

    private Cover Covering(Func<Row, double> error, Func<Row, double> bound) =>
        new(
            _rows.Average(row => error(row) <= bound(row) + ReferenceError ? 1.0 : 0),
            _rows.Select(bound).Order().ElementAt(_rows.Count / 2),
            Rms(_rows.Select(error))
        );

    private readonly record struct Row(
        double Inclination,
        double Total,
        double Heading,
        double Drift,
        double TiltBound,
        double HeadingBound
    );
}
