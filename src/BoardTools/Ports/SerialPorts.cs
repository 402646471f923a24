using System.IO.Ports;
using System.Text.RegularExpressions;
using NanoOrientation.Recordings.Files;

namespace NanoOrientation.BoardTools.Ports;

/// <summary>What ports there are, and why one will not open.</summary>
internal static partial class SerialPorts
{
    /// <summary>A list of ports, with commas between, to use instead of the system's.</summary>
    public const string Variable = "ORIENT_PORTS";

    public const string NoneFound =
        "No USB serial port. Plug the board in, with a cable that carries data; "
        + "some boards need a CP210x or CH340 driver.";

    public static string[] All() => Listed() ?? [.. SerialPort.GetPortNames().Distinct().Order(StringComparer.Ordinal)];

    /// <summary>The ports worth searching. A PC's built-in and Bluetooth ones are left alone.</summary>
    public static string[] Likely()
    {
        if (Listed() is string[] listed)
            return listed;
        if (OperatingSystem.IsWindows())
            return [.. All().Intersect(WindowsPorts.WorthSearching())];
        return [.. All().Where(port => UsbName().IsMatch(port))];
    }

    public static bool IsPortName(string name)
    {
        if (WindowsName().IsMatch(name))
            return true;
        bool isPipe = name is "" or "-" or "/dev/stdin" || name.StartsWith("/dev/fd/", StringComparison.Ordinal);
        return !isPipe && OutputFile.IsDevice(OutputFile.RealPath(Path.GetFullPath(name)));
    }

    public static string Busy(string port) =>
        $"{port} is busy. Close the program that has it: a serial monitor, Visual Studio, nanoff or another orient.";

    public static string WhyNot(string port, Exception error)
    {
        // On Unix the cause is an errno inside the exception; on Windows, access is denied only to a port in use.
        const int NoPermission = 13,
            InUse = 16;
        Exception cause = error.InnerException ?? error;
        bool isBusy = OperatingSystem.IsWindows() ? error is UnauthorizedAccessException : cause.HResult == InUse;
        if (isBusy)
            return Busy(port);
        if (cause.HResult == NoPermission)
        {
            return $"No permission to open {port}. Run `sudo usermod -aG dialout $USER` (the group is uucp on Arch), "
                + "then log out and in again.";
        }

        if (Exists(port))
            return $"Cannot open {port} as a serial port: {cause.Message}";
        string[] others = All();
        string hint = others.Length > 0 ? $"There are: {string.Join(", ", others)}." : "Is the board plugged in?";
        return $"There is no port {port}. {hint}";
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
