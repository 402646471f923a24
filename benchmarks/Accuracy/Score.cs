using NanoOrientation;

namespace Accuracy;

/// <summary>BROAD's error measures, in degrees, over the samples that are in the movement and have a truth.</summary>
public sealed class Score
{
    private readonly List<(double Inclination, double Total, double Heading)> _errors = [];

    public double Inclination => Math.Sqrt(_errors.Average(e => e.Inclination * e.Inclination));

    public double Total => Math.Sqrt(_errors.Average(e => e.Total * e.Total));

    /// <summary>How far the heading's error moved from the first of those samples to the last.</summary>
    public double HeadingDrift => Math.Abs(Math.IEEERemainder(_errors[^1].Heading - _errors[0].Heading, 360));

    /// <summary>The RMS of the heading's error, unwrapped, less its value at the first of those samples.</summary>
    public double Heading
    {
        get
        {
            double moved = 0,
                squares = 0;
            for (int i = 1; i < _errors.Count; i++)
            {
                moved += Math.IEEERemainder(_errors[i].Heading - _errors[i - 1].Heading, 360);
                squares += moved * moved;
            }

            return Math.Sqrt(squares / _errors.Count);
        }
    }

    public void Add(in Rotation estimate, in Quaternion truth)
    {
        if (double.IsNaN(truth.W))
            return;
        Quaternion e = estimate.ToQuaternion() * truth.Normalized().Conjugate();
        static double Twice(double radians) => double.RadiansToDegrees(2 * radians);
        _errors.Add(
            (
                Twice(Math.Acos(Math.Min(1, Math.Sqrt(e.W * e.W + e.Z * e.Z)))),
                Twice(Math.Acos(Math.Min(1, Math.Abs(e.W)))),
                Twice(Math.Atan(e.Z / e.W))
            )
        );
    }
}
