using NanoOrientation.BoardTools.Ports;

namespace NanoOrientation.BoardTools;

/// <summary>What the commands that work on a board use of this PC. Tests put stand-ins in its place.</summary>
/// <param name="Ports">The serial ports.</param>
/// <param name="Programs">Runs nanoff and dotnet.</param>
/// <param name="Home">The folder for the tool's own nanoff and its copies of settings files.</param>
/// <param name="ImagePath">Where the firmware's image is, if this build has one.</param>
/// <param name="NanoffPath">A nanoff to use in place of the tool's own.</param>
internal sealed record Workbench(
    SerialSystem Ports,
    ProgramRunner Programs,
    string Home,
    string ImagePath,
    string? NanoffPath = null
)
{
    public const string HomeVariable = "ORIENT_HOME",
        NanoffVariable = "ORIENT_NANOFF";

    public static Workbench OfThisPc()
    {
        string userData = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData,
            Environment.SpecialFolderOption.DoNotVerify
        );
        return new Workbench(
            new SerialSystem(),
            new ProgramRunner(),
            Path.GetFullPath(Variable(HomeVariable) ?? Path.Combine(userData, "orient")),
            Path.Combine(AppContext.BaseDirectory, "NanoOrientation.Firmware.bin"),
            Variable(NanoffVariable)
        );
    }

    /// <summary>The port that was named, or else the only one there is. A write must not go to a guess.</summary>
    public string ChoosePort(string? named) =>
        named
        ?? Ports.Likely() switch
        {
            [] => throw new UserError(SerialPorts.NoneFound),
            [string only] => only,
            string[] several => throw new UserError(
                $"There are several USB serial ports: {string.Join(", ", several)}. Name the board's."
            ),
        };

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}
