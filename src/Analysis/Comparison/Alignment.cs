using MathNet.Numerics.RootFinding;
using NanoOrientation.FourD;

namespace NanoOrientation.Analysis.Comparison;

/// <summary>The least-squares fit of B(t + offset) = L A(t) R.</summary>
/// <param name="Fit">L and R.</param>
/// <param name="OffsetSeconds">B's clock minus A's.</param>
/// <param name="IsOffsetDecided">False if the motion has no features to line up.</param>
internal sealed record Alignment(FrameFit Fit, double OffsetSeconds, bool IsOffsetDecided = false)
{
    private const int MostRows = 6000;
    private const int FewestPairs = 5;

    // Turns are measured over this long, so that the noise of single rows does not drown them.
    private const double SpanSeconds = 0.2;

    public Rotation4D Frames => Fit.Frames;

    /// <summary>Null if the recordings are too short, or too full of gaps.</summary>
    public static Alignment? Find(Track a, Track b)
    {
        double span = Math.Max(SpanSeconds, 2 * Math.Max(a.Step, b.Step));
        int stride = a.Rows.Count / MostRows + 1;
        TimedAttitude[] rows = [.. a.Rows.Where((_, i) => i % stride == 0)];
        Alignment? At(double offset)
        {
            Pair[] pairs = [.. Pairs(rows, a, b, offset, span)];
            return pairs.Length < FewestPairs ? null : new Alignment(new FrameFit(pairs), offset);
        }

        var search = new ClockSearch(a, b, span);
        List<double> offsets = search.Candidates();
        if (offsets.Count == 0)
            return At(0) ?? At(b.Start - a.Start);

        // The candidates come best first, so a later one must fit clearly better.
        Alignment[] fits = [.. offsets.Select(At).OfType<Alignment>()];
        if (fits.Length == 0)
            return null;
        double leastCost = fits.Min(each => each.Fit.Cost);
        Alignment rough = fits.First(each => each.Fit.Cost <= 1.2 * leastCost + 1e-12);
        double shift = FineShift(by => At(rough.OffsetSeconds + by)?.Fit.Lean ?? 0, search.Step);
        return (At(rough.OffsetSeconds + shift) ?? rough) with { IsOffsetDecided = true };
    }

    private static IEnumerable<Pair> Pairs(TimedAttitude[] rows, Track a, Track b, double offset, double span)
    {
        foreach ((double seconds, Rotation attitude, _) in rows)
        {
            if (
                a.TurnAround(seconds, span) is Vector3D turnA
                && b.At(seconds + offset) is Rotation reference
                && b.TurnAround(seconds + offset, span) is Vector3D turnB
            )
                yield return new Pair(attitude, turnA, reference, turnB);
        }
    }

    // Where the error no longer leans along the motion. Minimising it would favour offsets at which slerp averages B's
    // noise.
    private static double FineShift(Func<double, double> lean, double step)
    {
        for (double reach = 2 * step; reach < 40 * step; reach *= 4)
        {
            if (Brent.TryFindRoot(lean, -reach, reach, accuracy: 1e-6, maxIterations: 40, out double root))
                return root;
        }

        return 0;
    }
}
