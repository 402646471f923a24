namespace NanoOrientation.Analysis.Calibration.Inertial;

/// <summary>
/// Finds the turns that disagree with the rest. Bad ones pull the fit their way and make good ones look worse than
/// themselves, so sets of turns are judged together: the worst one, the worst two, and so on.
/// </summary>
internal static class Outliers
{
    // Four standard errors, squared.
    private const double LargestDisagreement = 16;

    // These bound the search's time. With fifteen poses it still tries every set of three.
    private const int MostDropped = 12,
        MostSetsTried = 1500;

    /// <summary>The fit without them. At most a third of all turns are dropped.</summary>
    public static InertialSolution Drop(InertialSolution all)
    {
        InertialSolution kept = all,
            last = all;
        List<int[]> suspects =
        [
            [],
        ];
        for (int size = 1; size <= Math.Min(all.Turns.Count / 3, MostDropped); size++)
        {
            suspects = WorstWithOneMore(suspects, all);
            InertialSolution trial = all.Without(suspects[0]);
            double gain = last.Fit.SumOfSquares - trial.Fit.SumOfSquares;
            if (gain < LargestDisagreement)
                break;

            // Otherwise the scatter of the turns that are left can explain the gain.
            if (gain > LargestDisagreement * trial.Doubt * trial.Doubt)
                kept = trial;
            last = trial;
        }

        return kept;
    }

    private static List<int[]> WorstWithOneMore(List<int[]> sets, InertialSolution all)
    {
        IEnumerable<int[]> WithOneMore(int[] set) =>
            Enumerable.Range(0, all.Turns.Count).Except(set).Select(turn => set.Append(turn).Order().ToArray());

        // Between a spin and a turn that gravity shows, the spin's angle is the one that was only assumed.
        double Suspicion(int[] set) =>
            all.Disagreement(set) + LargestDisagreement * set.Count(turn => all.Turns[turn].IsSpin);

        return
        [
            .. sets.SelectMany(WithOneMore)
                .DistinctBy(set => string.Join(' ', set))
                .OrderByDescending(Suspicion)
                .Take(MostSetsTried / all.Turns.Count),
        ];
    }
}
