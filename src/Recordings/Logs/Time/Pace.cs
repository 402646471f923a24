namespace NanoOrientation.Recordings.Logs;

/// <summary>What the first stamps of a log say about the rest.</summary>
/// <param name="Step">The usual time between rows, in the stamps' own unit.</param>
/// <param name="Burst">
/// If rows were stamped in bunches, as a PC does when it reads a serial port, the usual time between bunches; else 0.
/// </param>
internal readonly record struct Pace(double Step, double Burst)
{
    /// <summary>The longest step that is usual.</summary>
    public double Stride => Math.Max(Step, Burst);

    /// <param name="rows">
    /// For each row after the first: the time since the row before, and how much its values changed.
    /// </param>
    public static Pace Of(List<(double Step, double Change)> rows)
    {
        double[] steps = [.. rows.Select(row => row.Step).Where(step => step >= 0)];
        double[] sorted = Array.FindAll(steps, step => step > 0);
        Array.Sort(sorted);
        if (sorted.Length == 0)
            return default;

        // Nine in ten steps may be within a bunch, so the longer ones set the scale. Steps far beyond it are gaps.
        double longer = sorted[(int)(0.95 * (sorted.Length - 1))];
        steps = Array.FindAll(steps, step => step <= 5 * longer);
        double mean = steps.Average();
        bool hasManyShortSteps = steps.Count(step => step < mean / 4) > steps.Length / 5;
        if (!hasManyShortSteps || AreShortStepsTrue(rows, mean))
            return new Pace(sorted[sorted.Length / 2], 0);

        // The first and the last bunch may be incomplete.
        int first = Array.FindIndex(steps, step => step >= mean);
        int last = Array.FindLastIndex(steps, step => step >= mean);
        double step = first < last ? steps[(first + 1)..(last + 1)].Average() : mean;
        return new Pace(step, Math.Max(longer, mean));
    }

    // If the values hardly change across the short steps, the sampling was uneven, and the stamps are right.
    private static bool AreShortStepsTrue(List<(double Step, double Change)> rows, double meanStep)
    {
        double acrossShort = rows.Where(row => row.Step < meanStep / 4).Average(row => row.Change);
        double acrossLong = rows.Where(row => row.Step >= meanStep).Average(row => row.Change);
        return acrossShort < 0.5 * acrossLong;
    }
}
