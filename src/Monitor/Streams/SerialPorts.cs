using System.IO.Ports;
using System.Text.RegularExpressions;
using NanoOrientation.Monitor.Files;

namespace NanoOrientation.Monitor.Streams;

/// <summary>What ports there are, and why one will not open.</summary>
internal static partial class SerialPorts
{
    /// <summary>A list of ports, with commas between, to use instead of the system's.</summary>
    public const string Variable = "ORIENT_PORTS";

    public const string NoneFound =
        "No USB serial port. Plug the board in, with a cable that carries data; some boards need a CP210x or CH340 driver.";

    public static string[] All() => Listed() ?? [.. SerialPort.GetPortNames().Distinct().Order(StringComparer.Ordinal)];

    /// <summary>The ports worth searching. A PC's built-in and Bluetooth ones are left alone.</summary>
    public static string[] Likely() =>
        Listed()
        ??
        [
            .. OperatingSystem.IsWindows()
                ? All().Intersect(WindowsPorts.WorthSearching())
                : All().Where(port => UsbName().IsMatch(port)),
        ];

    public static bool IsPortName(string name) =>
        WindowsName().IsMatch(name)
        || (
            name is not ("" or "-" or "/dev/stdin")
            && !name.StartsWith("/dev/fd/", StringComparison.Ordinal)
            && OutputFile.IsDevice(OutputFile.RealPath(Path.GetFullPath(name)))
        );

    public static string WhyNot(string port, Exception error)
    {
        // On Unix the cause is an errno inside the exception; on Windows, access is denied only to a port in use.
        const int NoPermission = 13,
            Busy = 16;
        int code = (error.InnerException ?? error).HResult;
        if (OperatingSystem.IsWindows() ? error is UnauthorizedAccessException : code == Busy)
        {
            return $"{port} is busy. Close the program that has it: a serial monitor, Visual Studio, nanoff or another orient.";
        }

        if (code == NoPermission)
            return $"No permission to open {port}. Run `sudo usermod -aG dialout $USER` (the group is uucp on Arch), then log out and in again.";
        return Exists(port)
            ? $"Cannot open {port} as a serial port: {(error.InnerException ?? error).Message}"
            : $"There is no port {port}. "
                + (
                    All() is { Length: > 0 } ports
                        ? $"There are: {string.Join(", ", ports)}."
                        : "Is the board plugged in?"
                );
    }

    public static bool Exists(string port) =>
        (!OperatingSystem.IsWindows() && File.Exists(port)) || All().Contains(port, StringComparer.OrdinalIgnoreCase);

    private static string[]? Listed() =>
        Environment.GetEnvironmentVariable(Variable)?.Split(',', StringSplitOptions.RemoveEmptyEntries);

    [GeneratedRegex(@"ttyUSB|ttyACM|/cu\.(usb|wchusb|SLAB)")]
    private static partial Regex UsbName();

    [GeneratedRegex(@"^COM\d+$", RegexOptions.IgnoreCase)]
    private static partial Regex WindowsName();
}
