using System.CommandLine;
using NanoOrientation.BoardTools.Ports;
using NanoOrientation.Monitor.Live;

namespace NanoOrientation.Monitor.Commands;

/// <summary>The flags of a command that listens to a board.</summary>
internal sealed class PortFlags
{
    private readonly Option<double?> _baud = Cli.Number(
        "--baud",
        "RATE",
        300,
        12e6,
        "The baud rate; searched for by default."
    );
    private readonly Option<string?> _dtr = Line("--dtr", "Set the DTR line; by default like RTS, or on.");
    private readonly Option<string?> _rts = Line("--rts", "Set the RTS line; by default like DTR, or on.");

    public Option[] Options => [_baud, _dtr, _rts];

    /// <summary>The board at a port; with no name, it is searched for.</summary>
    public SerialSource Read(ParseResult parsed, string? portName, SerialSystem? ports = null) =>
        new(
            ports ?? new SerialSystem(),
            portName,
            (int?)parsed.GetValue(_baud),
            IsOn(parsed, _dtr),
            IsOn(parsed, _rts)
        );

    private static Option<string?> Line(string name, string description) => Cli.Choice(name, description, "on", "off");

    private static bool? IsOn(ParseResult parsed, Option<string?> line) =>
        parsed.GetValue(line) is string state ? state == "on" : null;
}
