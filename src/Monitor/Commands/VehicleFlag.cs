using System.CommandLine;

namespace NanoOrientation.Monitor.Commands;

/// <summary>The flag that tells the estimator what the sensor rides on.</summary>
internal sealed class VehicleFlag
{
    public Option<string?> Option { get; } = Cli.Choice(
        "--vehicle",
        "What the sensor rides on; general by default. The other two need x forward and z up.",
        [.. Enum.GetNames<Vehicle>().Select(name => name.ToLowerInvariant())]);

    public Vehicle Read(ParseResult parsed) => Enum.Parse<Vehicle>(parsed.GetValue(Option) ?? "general", ignoreCase: true);
}
