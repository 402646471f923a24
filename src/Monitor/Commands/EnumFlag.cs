using System.CommandLine;

namespace NanoOrientation.Monitor.Commands;

/// <summary>
/// A flag that takes one of an enum's names, in lower case. Left out, it gives the enum's first value.
/// </summary>
internal class EnumFlag<T>(string name, string description)
    where T : struct, Enum
{
    public Option<string?> Option { get; } =
        Cli.Choice(name, description, [.. Enum.GetNames<T>().Select(choice => choice.ToLowerInvariant())]);

    public T Read(ParseResult parsed) => ReadIfGiven(parsed) ?? default;

    public T? ReadIfGiven(ParseResult parsed) =>
        parsed.GetValue(Option) is string choice ? Enum.Parse<T>(choice, ignoreCase: true) : null;
}

/// <summary>The flag that tells the estimator what the sensor rides on.</summary>
internal sealed class VehicleFlag()
    : EnumFlag<Vehicle>(
        "--vehicle",
        "What the sensor rides on; general by default. The others need x forward and z up."
    );
