namespace NanoOrientation.Recordings.Logs;

/// <summary>One way to read a gyroscope, and how it fared.</summary>
/// <param name="Unit">Its unit.</param>
/// <param name="Axes">Its axes.</param>
/// <param name="Misfit">
/// Near 0 if it accounts for all that the accelerometer shows; 1 if no better than no turning.
/// </param>
internal sealed record GyroReading(Unit Unit, AxisOrder Axes, double Misfit)
{
    public bool Beats(GyroReading other) => Misfit < 0.5 * other.Misfit && other.Misfit - Misfit > 0.04;
}

/// <summary>
/// Tries ways to read a gyroscope against the accelerometer. Turned back by the right one, the accelerometer shows
/// constant gravity and the body's own acceleration, which adds up to little speed. A wrong one tilts gravity, and that
/// adds up to a speed that the body never had. The misfit is the RMS of the speed.
/// </summary>
/// <remarks>
/// A sensor that is swung about a pivot has a real speed that keeps time with its turning, and would pass for a tilt
/// about some other axis. So each way is allowed the one lever arm that suits it best.
/// </remarks>
internal sealed class TiltTrial
{
    /// <summary>Below this misfit, a unit is far likelier than one that is many times as large or as small.</summary>
    public const double Agreement = 0.6;

    /// <summary>Below this misfit, a way to read the gyroscope is sure enough to be given as advice.</summary>
    public const double Proof = 0.3;

    // Far enough beyond it not to be taken for about as good as a proved one.
    private const double BeyondProof = 0.35;

    private const double G = Scalar.StandardGravity;

    // In m/s: what a tilt of about 5° adds up to within a window.
    private const double SpeedOfATilt = 0.12;

    // A lever arm of 1 m counts as a misfit of 0.15.
    private const double LeverCost = 0.15 * 0.15;

    // The share by which an accelerometer's scale may be off.
    private const double GravityTolerance = 0.1;

    private readonly Survey _survey;
    private readonly double[] _weights;
    private readonly double _squaresWithoutTurning;

    /// <param name="samples">With forces in m/s², and rates as the file has them.</param>
    /// <param name="ceiling">The gyroscope's full scale, in the file's unit.</param>
    public TiltTrial(IEnumerable<SensorSample> samples, double ceiling)
    {
        _survey = Survey.Of(samples, ceiling, window => SquaresWithoutTurning(window) * WeightOf(window));
        _weights = Array.ConvertAll(_survey.Windows, WeightOf);
        double[] squares = Array.ConvertAll(_survey.Windows, SquaresWithoutTurning);
        _squaresWithoutTurning = squares.Zip(_weights, (each, weight) => each * weight).Sum();
        HasTilt = squares.Count(each => each > SpeedOfATilt * SpeedOfATilt) >= 2;
    }

    /// <summary>Without it, nothing can be tried.</summary>
    public bool HasTilt { get; }

    /// <summary>The best of some units, with the axes as given unless others are proved. Null without tilt.</summary>
    public GyroReading? Best(Unit[] units)
    {
        if (!HasTilt)
            return null;
        GyroReading asGiven = Best(units, AxisOrder.AsGiven);
        if (asGiven.Misfit < Proof)
            return asGiven;

        GyroReading[] all = [.. AxisOrder.All.SelectMany(axes => units, (axes, unit) => Try(unit, axes, BeyondProof))];
        GyroReading best = Alike(all).First();
        bool isProved = best.Misfit < Proof && best.Misfit < 0.35 * asGiven.Misfit;
        return isProved ? best : asGiven;
    }

    public GyroReading Best(IEnumerable<Unit> units, AxisOrder axes) =>
        units.Select(unit => Try(unit, axes)).MinBy(reading => reading.Misfit)!;

    /// <summary>Whether the motion tells these axes from all others.</summary>
    public bool Settles(GyroReading reading) =>
        Alike([.. AxisOrder.All.Select(axes => Try(reading.Unit, axes, BeyondProof))]).Count() == 1;

    /// <summary>The same axes with the best scale within a factor of eight.</summary>
    public GyroReading Rescale(GyroReading start)
    {
        GyroReading Around(GyroReading middle, double ratio, int steps)
        {
            GyroReading best = middle;
            for (int step = -steps; step <= steps; step++)
            {
                var unit = new Unit("", middle.Unit.Factor * Math.Pow(ratio, step));
                double hopeless = Math.Min(best.Misfit, Agreement);
                GyroReading scaled = Try(unit, start.Axes, hopeless);
                best = scaled.Misfit < hopeless ? scaled : best;
            }

            return best;
        }

        GyroReading rough = Around(start, 1.3, 8);
        return rough.Misfit < Agreement ? Around(Around(rough, 1.07, 2), 1.01, 3) : start;
    }

    /// <param name="unit">To read the gyroscope in.</param>
    /// <param name="axes">The order to read its axes in.</param>
    /// <param name="hopeless">A misfit at which to give up, and give that of the windows so far.</param>
    public GyroReading Try(Unit unit, AxisOrder axes, double hopeless = double.MaxValue)
    {
        Vector3D offset = _survey.OffsetAt(unit.Factor);
        Vector3D RateOf(Block block) => axes.Apply(block.Rate * unit.Factor - offset);
        var lever = new VectorFit();
        double gravitySquares = 0;
        double misfit = 0;
        for (int i = 0; i < _weights.Length && misfit < hopeless; i++)
        {
            gravitySquares += Add(lever, _survey.Windows[i], RateOf, _weights[i]);
            double squares = lever.Solve(LeverCost * _squaresWithoutTurning).Squares + gravitySquares;
            misfit = Math.Sqrt(squares / _squaresWithoutTurning);
        }

        return new GyroReading(unit, axes, double.IsFinite(misfit) ? misfit : double.MaxValue);
    }

    // Those that are about as good as the best, in the order given.
    private static IEnumerable<GyroReading> Alike(GyroReading[] readings)
    {
        double least = readings.Min(reading => reading.Misfit);
        return readings.Where(reading => reading.Misfit <= 1.1 * least + 0.005);
    }

    // A window counts for less, the more its accelerometer reads besides gravity.
    private static double WeightOf(Window window)
    {
        double straying = Math.Sqrt(window.Blocks.Average(block => Math.Pow(block.Force.Length - G, 2)));
        return 1 / Math.Pow(0.5 + straying, 2);
    }

    private static double SquaresWithoutTurning(Window window)
    {
        Vector3D[] speeds = Speeds(window, new Rotation[window.Blocks.Length]);
        return GravitySquares(window, RemoveTrend(window, speeds))
            + speeds.Average(speed => Vector3D.Dot(speed, speed));
    }

    // Adds a window's speeds to the fit of the lever arm. Returns the squares that no lever arm can account for.
    private static double Add(VectorFit lever, Window window, Func<Block, Vector3D> rateOf, double weight)
    {
        Block[] blocks = window.Blocks;
        Rotation[] attitudes = window.Attitudes(rateOf);
        Vector3D[] speeds = Speeds(window, attitudes);
        Vector3D gravity = RemoveTrend(window, speeds);

        // The speed of a point that is 1 m along an axis from the pivot.
        Vector3D[] SpeedsAt(Vector3D arm)
        {
            var armSpeeds = new Vector3D[blocks.Length];
            for (int i = 0; i < blocks.Length; i++)
                armSpeeds[i] = attitudes[i].Rotate(Vector3D.Cross(rateOf(blocks[i]), arm));
            RemoveTrend(window, armSpeeds);
            return armSpeeds;
        }

        (Vector3D[] x, Vector3D[] y, Vector3D[] z) = (
            SpeedsAt(Vector3D.UnitX),
            SpeedsAt(Vector3D.UnitY),
            SpeedsAt(Vector3D.UnitZ)
        );
        for (int i = 0; i < blocks.Length; i++)
            lever.Add(x[i], y[i], z[i], speeds[i], weight / blocks.Length);
        return GravitySquares(window, gravity) * weight;
    }

    // The sum of the forces up to the middle of each block, in the axes of the window's start.
    private static Vector3D[] Speeds(Window window, Rotation[] attitudes)
    {
        var speeds = new Vector3D[attitudes.Length];
        Vector3D speed = default;
        for (int i = 0; i < speeds.Length; i++)
        {
            Vector3D half = attitudes[i].Rotate(window.Blocks[i].Force) * (window.Blocks[i].Seconds / 2);
            speeds[i] = speed + half;
            speed = speeds[i] + half;
        }

        return speeds;
    }

    // Takes the best straight line out of some speeds, and returns its slope.
    private static Vector3D RemoveTrend(Window window, Vector3D[] speeds)
    {
        double[] times = window.Times;
        Vector3D mean = default;
        Vector3D slope = default;
        for (int i = 0; i < speeds.Length; i++)
        {
            mean += speeds[i];
            slope += speeds[i] * times[i];
        }

        mean *= 1.0 / speeds.Length;
        slope *= 1 / (speeds.Length * window.TimeVariance);
        for (int i = 0; i < speeds.Length; i++)
            speeds[i] -= mean + slope * times[i];
        return slope;
    }

    // Read far too fast, a gyroscope spins gravity away to nothing, which must not pass for a good fit.
    private static double GravitySquares(Window window, Vector3D gravity)
    {
        double error = Math.Max(0, Math.Abs(gravity.Length - G) - GravityTolerance * G);
        return error * error * window.TimeVariance;
    }
}
