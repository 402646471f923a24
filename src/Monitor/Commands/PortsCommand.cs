using System.CommandLine;
using NanoOrientation.BoardTools.Ports;

namespace NanoOrientation.Monitor.Commands;

internal static class PortsCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("ports", "List the serial ports.");
        command.SetAction(_ =>
        {
            foreach (string port in SerialPorts.All())
                terminal.Print(port);
            if (SerialPorts.Likely().Length == 0)
                terminal.Say(SerialPorts.NoneFound);
        });
        return command;
    }
}
