using NanoOrientation;

namespace Accuracy;

/// <summary>The table of the worst steps, and of how well the uncertainties cover the errors.</summary>
internal static class TrustReport
{
    public static void Print(VehicleSet[] sets)
    {
        Outcome[] all = [.. sets.SelectMany(set => set.UsualSetups.Select(setup => set[setup]))];
        Console.WriteLine(
            $"Worst step: {all.Max(outcome => outcome.WorstStep):F1}°/s. Most resets in a recording: {all.Max(outcome => outcome.MostResets)}.\n"
        );
        Console.WriteLine(
            "| Uncertainty | Rows covered | Least in a set | Median ÷ RMS error | Most in a set |\n|---|---|---|---|---|"
        );
        VehicleSet[] withField = [.. sets.Where(set => set.HasField)];
        Row("Tilt, no setting", sets.Select(set => set[default].TiltCover));
        Row("Tilt, with the setting", sets.Select(set => set[new Setup(set.Vehicle)].TiltCover));
        Row(
            "Tilt, smoothed, with the setting",
            sets.Select(set => set[new Setup(set.Vehicle, IsSmoothed: true)].TiltCover)
        );
        Row("Heading, nine axes", withField.Select(set => set[new Setup(UsesField: true)].HeadingCover));
        Row("Heading, six axes", sets.Select(set => set[new Setup(Vehicle.General)].HeadingCover));
        Console.WriteLine();
    }

    // Shares are averaged over the sets, and widths by their geometric mean.
    private static void Row(string name, IEnumerable<Cover> covers)
    {
        if (!covers.Any())
            return;
        double width = Math.Exp(covers.Average(cover => Math.Log(cover.Width)));
        Console.WriteLine(
            $"| {name} | {100 * covers.Average(cover => cover.Share):F0} % | {100 * covers.Min(cover => cover.Share):F0} % "
                + $"| {width:F1} | {covers.Max(cover => cover.Width):F1} |"
        );
    }
}
