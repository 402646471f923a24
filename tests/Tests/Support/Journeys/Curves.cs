using NanoOrientation.Simulator;

namespace NanoOrientation.Tests.Support;

/// <summary>Smooth functions of time, for making journeys.</summary>
public static class Curves
{
    public static double Between(this Random random, double low, double high) =>
        low + (high - low) * random.NextDouble();

    /// <summary>Goes smoothly from each point to the next, and holds the first and the last.</summary>
    public static Func<double, double> Through(params (double Seconds, double Value)[] points) =>
        t =>
        {
            int next = Array.FindIndex(points, point => point.Seconds > t);
            if (next <= 0)
                return points[next == 0 ? 0 : ^1].Value;
            (var before, var after) = (points[next - 1], points[next]);
            return before.Value + (after.Value - before.Value) * Motion.Ramp(t, before.Seconds, after.Seconds);
        };

    /// <summary>
    /// Zero until a start, and then one drawn value after another, each held for up to so many seconds.
    /// </summary>
    public static Func<double, double> Steps(
        this Random random,
        double start,
        double changeSeconds,
        double holdSeconds,
        Func<double> draw
    )
    {
        List<(double Seconds, double Value)> points = [(start, 0)];
        while (points[^1].Seconds < 300)
        {
            points.Add((points[^1].Seconds + changeSeconds, draw()));
            points.Add((points[^1].Seconds + random.Between(0.5, holdSeconds), points[^1].Value));
        }

        return Through([.. points]);
    }

    /// <summary>The sum of three sines, with periods in a range and about this amplitude together.</summary>
    public static Func<double, double> Waves(
        this Random random,
        double amplitude,
        double shortestSeconds,
        double longestSeconds
    )
    {
        var waves = Enumerable
            .Range(0, 3)
            .Select(_ =>
                (Rate: Math.Tau / random.Between(shortestSeconds, longestSeconds), Phase: random.Between(0, Math.Tau))
            )
            .ToArray();
        return t => amplitude / Math.Sqrt(3) * waves.Sum(wave => Math.Sin(wave.Rate * t + wave.Phase));
    }
}
