using NanoOrientation;

namespace Accuracy;

/// <summary>The tables of the vehicles' scores: each set, and their sum as ratios to VQF.</summary>
internal static class VehicleReport
{
    public static void Print(string folder)
    {
        VehicleSet[] sets = [.. VehicleSet.LoadAll(folder).OrderBy(set => set.IsSetAside)];
        Console.WriteLine("| Ratio to VQF | All sets | Worst set | Fitted sets | Sets aside |\n|---|---|---|---|---|");
        Summarize("Inclination, no setting", sets, set => set.Inclination);
        Summarize("Heading, six axes, no setting", sets, set => set.Heading);
        foreach (Vehicle vehicle in new[] { Vehicle.Multirotor, Vehicle.Wheeled })
        {
            Summarize(
                $"Inclination, {Name(vehicle)} sets, with the setting",
                [.. sets.Where(set => set.Vehicle == vehicle)],
                set => set.InclinationAs(vehicle)
            );
        }

        Console.WriteLine(
            "\n| Set | Vehicle | Inclination, no setting | as multirotor | as wheeled | Heading, no setting |\n|---|---|---|---|---|---|"
        );
        foreach (VehicleSet set in sets)
        {
            string name = set.Name + (set.IsSetAside ? ", aside" : "");
            Console.WriteLine(
                $"| {name} | {Name(set.Vehicle)} | {set.Inclination} | {Cell(set, Vehicle.Multirotor)} | {Cell(set, Vehicle.Wheeled)} | {set.Heading} |"
            );
        }

        foreach (VehicleSet set in sets)
        {
            if (set.Total is Rivalry total)
                Console.WriteLine($"\n{set.Name}, total error with nine axes: {total}");
        }

        Console.WriteLine();
    }

    private static string Name(Vehicle vehicle) => vehicle.ToString().ToLowerInvariant();

    private static string Cell(VehicleSet set, Vehicle vehicle) =>
        set.Vehicle == vehicle ? $"**{set.InclinationAs(vehicle)}**" : set.InclinationAs(vehicle).ToString();

    private static void Summarize(string name, VehicleSet[] sets, Func<VehicleSet, Rivalry> measure)
    {
        Dictionary<VehicleSet, Rivalry> scores = sets.ToDictionary(set => set, measure);
        string Mean(IEnumerable<VehicleSet> some) =>
            some.Any() ? $"{VehicleSet.GeometricMean(some.Select(set => scores[set])):F3}" : "";
        string worst = scores.Count == 0 ? "" : $"{scores.Values.Max(score => score.Ratio):F2}";
        Console.WriteLine(
            $"| {name} | {Mean(sets)} | {worst} | {Mean(sets.Where(set => !set.IsSetAside))} | {Mean(sets.Where(set => set.IsSetAside))} |"
        );
    }
}
