namespace NanoOrientation.Recordings.Logs;

/// <summary>The mean readings over about a twentieth of a second, or over one step if that is longer.</summary>
internal readonly record struct Block(double Seconds, Vector3D Rate, Vector3D Force, Vector3D? Field);

/// <summary>
/// Two unbroken seconds of a log: long enough to show a turn, and too short for a gyroscope to drift far.
/// </summary>
internal sealed class Window
{
    private const double WindowSeconds = 2;
    private const double BlockSeconds = 0.045;
    private const double LongestStep = 0.3;

    // Beyond any sensor in any unit.
    private const double LargestRate = 1e8;

    private Window(Block[] blocks)
    {
        Blocks = blocks;
        MeanRate = Mean(block => block.Rate);
        double end = 0;
        double[] middles = Array.ConvertAll(blocks, block => (end += block.Seconds) - block.Seconds / 2);
        double centre = middles.Average();
        Times = Array.ConvertAll(middles, middle => middle - centre);
        TimeVariance = Times.Average(time => time * time);
    }

    public Block[] Blocks { get; }

    public Vector3D MeanRate { get; }

    /// <summary>Of the middle of each block, in seconds from their mean.</summary>
    public double[] Times { get; }

    public double TimeVariance { get; }

    /// <summary>Each window overlaps the one before by half. None has a gap, or a rate near the ceiling.</summary>
    public static IEnumerable<Window> Cut(IEnumerable<SensorSample> samples, double ceiling)
    {
        List<Block> open = [];
        double seconds = 0;
        foreach (Block? block in BlocksOf(samples, ceiling))
        {
            if (block == null)
            {
                open.Clear();
                seconds = 0;
                continue;
            }

            open.Add(block.Value);
            seconds += block.Value.Seconds;
            if (seconds < WindowSeconds - 1e-6)
                continue;
            yield return new Window([.. open]);
            open.RemoveRange(0, open.Count / 2);
            seconds = open.Sum(each => each.Seconds);
        }
    }

    /// <summary>The RMS distance of a reading from its mean.</summary>
    public double Spread(Func<Block, Vector3D> reading)
    {
        Vector3D mean = Mean(reading);
        return Math.Sqrt(Blocks.Average(block => Math.Pow((reading(block) - mean).Length, 2)));
    }

    /// <summary>For each block, the turn from the window's start to the block's middle.</summary>
    /// <param name="rateOf">Gives a block's rate in rad/s.</param>
    public Rotation[] Attitudes(Func<Block, Vector3D> rateOf)
    {
        var attitudes = new Rotation[Blocks.Length];
        Rotation attitude = Rotation.Identity;
        for (int i = 0; i < Blocks.Length; i++)
        {
            Rotation half = Rotation.CreateFromRotationVector(rateOf(Blocks[i]) * (Blocks[i].Seconds / 2));
            attitudes[i] = attitude * half;
            attitude = attitudes[i] * half;
        }

        return attitudes;
    }

    private Vector3D Mean(Func<Block, Vector3D> reading) =>
        Blocks.Aggregate(Vector3D.Zero, (sum, block) => sum + reading(block)) * (1.0 / Blocks.Length);

    // Null stands for a break.
    private static IEnumerable<Block?> BlocksOf(IEnumerable<SensorSample> samples, double ceiling)
    {
        (double Seconds, Vector3D Turn, Vector3D Push, Vector3D Field, int Fields) sum = default;
        SensorSample? last = null;
        foreach (SensorSample sample in samples)
        {
            SensorSample? before = last;
            last = IsUsable(sample, ceiling) ? sample : null;
            if (last == null || before == null || sample.HasRestarted || sample.StepSeconds > LongestStep)
            {
                sum = default;
                yield return null;
                continue;
            }

            // A rate is the mean over the step that it ends, but the other readings are of the step's end.
            sum.Seconds += sample.StepSeconds;
            sum.Turn += sample.Rate * sample.StepSeconds;
            sum.Push += (before.Value.Force + sample.Force) * (sample.StepSeconds / 2);
            if (sample.Field is Vector3D field)
            {
                sum.Field += (field + (before.Value.Field ?? field)) * 0.5;
                sum.Fields++;
            }

            if (sum.Seconds < BlockSeconds)
                continue;
            Vector3D? meanField = sum.Fields > 0 ? sum.Field * (1.0 / sum.Fields) : null;
            yield return new Block(sum.Seconds, sum.Turn * (1 / sum.Seconds), sum.Push * (1 / sum.Seconds), meanField);
            sum = default;
        }
    }

    private static bool IsUsable(in SensorSample sample, double ceiling) =>
        Algebra.LargestPart(sample.Rate) < Math.Min(0.96 * ceiling, LargestRate)
        && Algebra.LargestPart(sample.Force) < Plausible.LargestAcceleration
        && Algebra.LargestPart(sample.Field ?? default) < Plausible.LargestField;
}
