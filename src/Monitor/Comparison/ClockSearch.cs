using System.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace NanoOrientation.Monitor.Comparison;

/// <summary>
/// Finds rough offsets between two clocks from how fast the body turned, which neither the earth frame nor the mounting
/// changes.
/// </summary>
internal static class ClockSearch
{
    /// <summary>The best few, as B's clock minus A's. None if the speed never changes.</summary>
    public static List<double> Candidates(Track a, Track b, double span, out double grid)
    {
        double step = grid = Math.Max(
            Math.Max(a.Step, b.Step),
            Math.Max(0.01, (a.End - a.Start + b.End - b.Start) / 250000)
        );
        double?[] Speeds(Track track) =>
            [
                .. Enumerable
                    .Range(0, (int)((track.End - track.Start) / step) + 1)
                    .Select(i => track.TurnAround(track.Start + i * step, span)?.Length),
            ];
        double?[] x = Speeds(a),
            y = Speeds(b);
        int size = (int)BitOperations.RoundUpToPowerOf2((uint)(x.Length + y.Length));
        Complex[] Spectrum(double?[] speeds, int power)
        {
            var values = new Complex[size];
            for (int i = 0; i < speeds.Length; i++)
                values[i] = speeds[i] is double speed ? Math.Pow(speed, power) : 0;
            Fourier.Forward(values, FourierOptions.Matlab);
            return values;
        }

        // Pearson's correlation at every shift, over just the samples that overlap there.
        Complex[][] xs = [.. Enumerable.Range(0, 3).Select(power => Spectrum(x, power))],
            ys = [.. Enumerable.Range(0, 3).Select(power => Spectrum(y, power))];
        double[] Sums(int xPower, int yPower)
        {
            Complex[] product = [.. xs[xPower].Zip(ys[yPower], (p, q) => Complex.Conjugate(p) * q)];
            Fourier.Inverse(product, FourierOptions.Matlab);
            return [.. product.Select(sum => sum.Real)];
        }

        double[] n = Sums(0, 0),
            sx = Sums(1, 0),
            sy = Sums(0, 1),
            xx = Sums(2, 0),
            yy = Sums(0, 2),
            xy = Sums(1, 1);
        double most = n.Max();
        double[] scores =
        [
            .. Enumerable
                .Range(0, size)
                .Select(i =>
                {
                    double spreadX = xx[i] - sx[i] * sx[i] / n[i],
                        spreadY = yy[i] - sy[i] * sy[i] / n[i];
                    return n[i] < Math.Max(5, 0.4 * most) || Math.Min(spreadX, spreadY) < 1e-8 * n[i]
                        ? 0
                        : (xy[i] - sx[i] * sy[i] / n[i]) / Math.Sqrt(spreadX * spreadY);
                }),
        ];

        // A longer overlap wins among the equal peaks of a motion that repeats.
        return
        [
            .. Enumerable
                .Range(0, size)
                .Where(i =>
                    scores[i] > 0.4 && scores[i] >= scores[(i + 1) % size] && scores[i] > scores[(i + size - 1) % size]
                )
                .OrderByDescending(i => scores[i] + 0.05 * n[i] / most)
                .Take(6)
                .Select(i => b.Start - a.Start + (i < y.Length ? i : i - size) * step),
        ];
    }
}
