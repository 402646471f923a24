using NanoOrientation;

namespace Accuracy;

/// <summary>The tables of the vehicles' and the flights' scores: their sum as ratios to VQF, and each set.</summary>
internal static class VehicleReport
{
    public static void Print(VehicleSet[] vehicles, VehicleSet[] flights)
    {
        VehicleSet[] all = [.. vehicles, .. flights];
        static Rivalry WithSetting(VehicleSet set) => set.InclinationAs(set.Vehicle);
        Console.WriteLine("| Ratio to VQF | All sets | Worst set | Fitted sets | Sets aside |\n|---|---|---|---|---|");
        Summarize("Inclination, no setting", vehicles, set => set.Inclination);
        Summarize("Heading, six axes, no setting", vehicles, set => set.Heading);
        Summarize("Inclination, multirotor sets, with the setting", Of(vehicles, Vehicle.Multirotor), WithSetting);
        Summarize("Inclination, wheeled sets, with the setting", Of(vehicles, Vehicle.Wheeled), WithSetting);
        Summarize("Outdoors: total, nine axes, no setting", flights.Where(set => set.HasField), set => set.Total);
        Summarize("Outdoors: inclination, multirotors, with the setting", Of(flights, Vehicle.Multirotor), WithSetting);
        Summarize("Outdoors: inclination, wings, with the setting", Of(flights, Vehicle.Wing), WithSetting);
        Summarize("Smoothed inclination, no setting, to offline VQF", all, set => set.SmoothedAs(Vehicle.General));
        Summarize("Smoothed inclination, with the setting, to offline VQF", all, set => set.SmoothedAs(set.Vehicle));

        Console.WriteLine(
            "\n| Set | Vehicle | Inclination, no setting | with the setting | and the speed | smoothed, no setting "
                + "| with the setting | Heading, six axes | Total, nine axes |\n|---|---|---|---|---|---|---|---|---|"
        );
        foreach (VehicleSet set in all)
        {
            string speed = set.HasSpeed ? $"{set.InclinationAs(set.Vehicle, usesSpeed: true)}" : "",
                total = set.HasField ? $"{set.Total}" : "";
            Console.WriteLine(
                $"| {set.Name}{(set.IsSetAside ? ", aside" : "")} | {set.Vehicle.ToString().ToLowerInvariant()} "
                    + $"| {set.Inclination} | {WithSetting(set)} | {speed} | {set.SmoothedAs(Vehicle.General)} "
                    + $"| {set.SmoothedAs(set.Vehicle)} | {set.Heading} | {total} |"
            );
        }

        Console.WriteLine();
    }

    private static IEnumerable<VehicleSet> Of(VehicleSet[] sets, Vehicle vehicle) =>
        sets.Where(set => set.Vehicle == vehicle);

    private static void Summarize(string name, IEnumerable<VehicleSet> sets, Func<VehicleSet, Rivalry> measure)
    {
        string Mean(IEnumerable<VehicleSet> some) =>
            some.Any() ? $"{VehicleSet.GeometricMean(some.Select(measure)):F3}" : "";
        if (!sets.Any())
            return;
        Console.WriteLine(
            $"| {name} | {Mean(sets)} | {sets.Max(set => measure(set).Ratio):F2} "
                + $"| {Mean(sets.Where(set => !set.IsSetAside))} | {Mean(sets.Where(set => set.IsSetAside))} |"
        );
    }
}
