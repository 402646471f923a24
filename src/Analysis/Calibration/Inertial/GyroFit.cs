namespace NanoOrientation.Analysis.Calibration.Inertial;

/// <summary>Finds each axis's scale from the turns between still poses, without those that disagree.</summary>
internal sealed class GyroFit
{
    private const double LargestMissDegrees = 2,
        LargestScaleError = 0.15,
        LargestCrossTerm = 0.15;

    // Beyond it the promise would be no better than the data sheet's 3 %.
    private const double LargestDeviation = 0.008;

    // A correction that is smaller than its own doubt may make the gyro worse, so it is kept only if both are tiny.
    private const double HarmlessError = 0.005;

    private const string TooFewTurns =
        "Gyroscope: not calibrated, since no turn is known well enough. Record while turning from pose to " + "pose.";

    /// <param name="posesAlone">The accelerometer's fit; null if it was refused, which leaves only the spins.</param>
    /// <param name="turns">Every turn of the recording.</param>
    public GyroFit(InertialSolution? posesAlone, List<Turn> turns)
    {
        if (posesAlone == null)
            turns = turns.FindAll(turn => turn.IsSpin);
        if (turns.Count == 0)
            return;

        InertialSolution solution = Outliers.Drop(posesAlone?.Including(turns) ?? new InertialSolution([], turns, 1));
        double[] scales = solution.Fit.Values.VectorAt(InertialSolution.GyroAt).ToArray();
        double miss = Algebra.Rms(solution.Turns.Select(solution.MissDegrees));
        if (!(miss < LargestMissDegrees && scales.All(scale => Math.Abs(scale - 1) < LargestScaleError)))
        {
            Fit = new Fit(
                $"Gyroscope: refused, since its turns miss the poses by {miss:F1} deg at scales "
                    + $"{scales[0]:F2}, {scales[1]:F2}, {scales[2]:F2}. Check --gyro-unit and --columns, and turn "
                    + "within its range."
            );
            return;
        }

        if (solution.Accelerometer.LargestCrossTerm > LargestCrossTerm)
        {
            Fit = new Fit("Gyroscope: refused, since its axes are far from the accelerometer's. Check --columns.");
            return;
        }

        Solution = solution;
        int[] decided = [.. Enumerable.Range(0, 3).Where(axis => IsProven(scales[axis], Deviation(solution, axis)))];
        string dropped = DescribeDropped(solution, [.. turns.Except(solution.Turns)]);
        if (decided.Length == 0)
        {
            string turnsUsed = Words.Count(solution.Turns.Count, "turn");
            string reason =
                $"Gyroscope: not calibrated, since {turnsUsed} cannot decide any scale. Record more poses, "
                + "turning about each axis.";
            Fit = new Fit(Words.Sentences(reason, dropped));
            return;
        }

        Scale = scales.Select((scale, axis) => decided.Contains(axis) ? scale : 1).ToArray().Rounded();
        double deviation = 100 * decided.Max(axis => Deviation(solution, axis));
        double before = 100 * decided.Max(axis => Math.Abs(1 / scales[axis] - 1));
        var accuracy = new Accuracy("scale", "%", before, deviation, Accuracy.Deviations * deviation);
        string report = Words.Sentences(
            DescribeTurns(solution, miss),
            dropped,
            DescribePromise(solution, accuracy),
            DescribeUndecided(decided)
        );
        Fit = new Fit(report, accuracy) { IsComplete = decided.Length == 3 };
    }

    public Fit Fit { get; } = new(TooFewTurns);

    /// <summary>Null unless the fit was accepted.</summary>
    public double[]? Scale { get; }

    /// <summary>Null if there is no turn to go by.</summary>
    public InertialSolution? Solution { get; }

    /// <summary>What is now known of the <see cref="GyroModel"/>'s unknowns.</summary>
    public Prior[] Knowledge =>
        Solution is { } solution
            ?
            [
                .. Enumerable
                    .Range(InertialSolution.GyroAt, GyroModel.Unknowns)
                    .Select(unknown => new Prior(solution.Fit.Values[unknown], solution.Deviation(unknown))),
            ]
            : GyroModel.Priors;

    private static bool IsProven(double scale, double deviation) =>
        deviation < LargestDeviation && Accuracy.Deviations * deviation < Math.Max(HarmlessError, Math.Abs(scale - 1));

    private static double Deviation(InertialSolution solution, int axis) =>
        solution.Deviation(InertialSolution.GyroAt + axis);

    private static string DescribeTurns(InertialSolution solution, double missDegrees)
    {
        int spins = solution.Turns.Count(turn => turn.IsSpin);
        string tilts = Words.Count(solution.Turns.Count - spins, "turn");
        string agreement = solution.Redundancy < 0.5 ? "" : $"; they agree within {missDegrees:F2} deg RMS";
        return $"Gyroscope: {tilts} known from gravity and {spins} about the vertical{agreement}.";
    }

    private static string DescribeDropped(InertialSolution solution, List<Turn> dropped)
    {
        string Describe(Turn turn)
        {
            string when = $"from {turn.From.Readings.End:F0} to {turn.To.Readings.Start:F0} s";
            return turn.SpinRadians is double meant
                ? $"the one about the vertical {when} is {solution.MissDegrees(turn):F1} deg off "
                    + $"{double.RadiansToDegrees(meant):F0}"
                : $"the one {when} misses its pose by {solution.MissDegrees(turn):F1} deg";
        }

        return dropped.Count == 0
            ? ""
            : $"Dropped {Words.Count(dropped.Count, "turn")} that disagreed with the rest: "
                + $"{Words.List(dropped.Select(Describe))}.";
    }

    private static string DescribePromise(InertialSolution solution, Accuracy accuracy)
    {
        string condition = solution.Turns.Any(turn => turn.IsSpin)
            ? ", if the turns about the vertical were exact"
            : "";
        return $"The fit leaves at most {accuracy.PromiseInWords} of scale error, from {accuracy.Before:F1} "
            + $"%{condition}.";
    }

    private static string DescribeUndecided(int[] decided)
    {
        string[] axes = [.. Enumerable.Range(0, 3).Except(decided).Select(axis => "XYZ"[axis].ToString())];
        string stay = axes.Length == 1 ? "stays" : "stay";
        return axes.Length == 0 ? "" : $"{Words.List(axes)} turned too little, and {stay} at 1.";
    }
}
