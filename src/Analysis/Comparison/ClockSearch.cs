using System.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace NanoOrientation.Analysis.Comparison;

/// <summary>
/// Finds rough offsets between two clocks from how fast the body turned, which neither the earth frame nor the mounting
/// changes.
/// </summary>
internal sealed class ClockSearch(Track a, Track b, double span)
{
    private const int MostPoints = 250_000;
    private const int MostCandidates = 6;
    private const double LeastCorrelation = 0.4;

    // As a share of the longest overlap that there is.
    private const double LeastOverlap = 0.4;

    /// <summary>The seconds between the offsets that are tried.</summary>
    public double Step { get; } =
        new[] { 0.01, a.Step, b.Step, (a.End - a.Start + b.End - b.Start) / MostPoints }.Max();

    /// <summary>The best few, as B's clock minus A's. None if the speed never changes.</summary>
    public List<double> Candidates()
    {
        double?[] speedsA = SpeedsOf(a);
        double?[] speedsB = SpeedsOf(b);
        int size = (int)BitOperations.RoundUpToPowerOf2((uint)(speedsA.Length + speedsB.Length));
        (double[] scores, double[] overlaps) = Correlate(speedsA, speedsB, size);
        bool IsPeak(int i) =>
            scores[i] > LeastCorrelation
            && scores[i] >= scores[(i + 1) % size]
            && scores[i] > scores[(i + size - 1) % size];

        // A longer overlap wins among the equal peaks of a motion that repeats.
        double Merit(int i) => scores[i] + 0.05 * overlaps[i];

        // Shifts the other way have wrapped round to the end.
        double Offset(int i) => b.Start - a.Start + (i < speedsB.Length ? i : i - size) * Step;
        return
        [
            .. Enumerable.Range(0, size).Where(IsPeak).OrderByDescending(Merit).Take(MostCandidates).Select(Offset),
        ];
    }

    // Pearson's correlation at every shift, over just the samples that overlap there.
    private static (double[] Scores, double[] Overlaps) Correlate(double?[] x, double?[] y, int size)
    {
        Complex[][] powersOfX = [.. Enumerable.Range(0, 3).Select(power => Spectrum(x, power, size))];
        Complex[][] powersOfY = [.. Enumerable.Range(0, 3).Select(power => Spectrum(y, power, size))];
        double[] Sums(int xPower, int yPower)
        {
            Complex[] product = [.. powersOfX[xPower].Zip(powersOfY[yPower], (p, q) => Complex.Conjugate(p) * q)];
            Fourier.Inverse(product, FourierOptions.Matlab);
            return Array.ConvertAll(product, sum => sum.Real);
        }

        (double[] n, double[] sumX, double[] sumY) = (Sums(0, 0), Sums(1, 0), Sums(0, 1));
        (double[] xx, double[] yy, double[] xy) = (Sums(2, 0), Sums(0, 2), Sums(1, 1));
        double longest = n.Max();
        double ScoreAt(int i)
        {
            double spreadX = xx[i] - sumX[i] * sumX[i] / n[i];
            double spreadY = yy[i] - sumY[i] * sumY[i] / n[i];
            bool isTooShort = n[i] < Math.Max(5, LeastOverlap * longest);
            bool isSteady = Math.Min(spreadX, spreadY) < 1e-8 * n[i];
            return isTooShort || isSteady ? 0 : (xy[i] - sumX[i] * sumY[i] / n[i]) / Math.Sqrt(spreadX * spreadY);
        }

        return ([.. Enumerable.Range(0, size).Select(ScoreAt)], Array.ConvertAll(n, count => count / longest));
    }

    private static Complex[] Spectrum(double?[] speeds, int power, int size)
    {
        var values = new Complex[size];
        for (int i = 0; i < speeds.Length; i++)
            values[i] = speeds[i] is double speed ? Math.Pow(speed, power) : 0;
        Fourier.Forward(values, FourierOptions.Matlab);
        return values;
    }

    // Null in a gap.
    private double?[] SpeedsOf(Track track)
    {
        int count = (int)((track.End - track.Start) / Step) + 1;
        return [.. Enumerable.Range(0, count).Select(i => track.TurnAround(track.Start + i * Step, span)?.Length)];
    }
}
