using System.Runtime.Versioning;
using Microsoft.Win32;

namespace NanoOrientation.BoardTools.Ports;

/// <summary>On Windows every port is a COM port, and only the registry says what is behind one.</summary>
internal static class WindowsPorts
{
    private const string DeviceMap = @"HARDWARE\DEVICEMAP\SERIALCOMM",
        BuiltInUarts = @"SYSTEM\CurrentControlSet\Enum\ACPI\PNP0501";

    /// <summary>The ports that are neither Bluetooth's nor the mainboard's.</summary>
    /// <param name="devices">
    /// Each port with its device's name. USB adapters' drivers use all manner of those, "Serial2" among them.
    /// </param>
    /// <param name="builtIn">The mainboard's ports.</param>
    public static IEnumerable<string> WorthSearching(
        IEnumerable<(string Device, string Port)> devices,
        IEnumerable<string> builtIn
    ) =>
        devices
            .Where(entry => !entry.Device.Contains("BthModem", StringComparison.OrdinalIgnoreCase))
            .Select(entry => entry.Port)
            .Except(builtIn);

    [SupportedOSPlatform("windows")]
    public static IEnumerable<string> WorthSearching() => WorthSearching(ReadDevices(), ReadBuiltIn());

    [SupportedOSPlatform("windows")]
    private static IEnumerable<(string Device, string Port)> ReadDevices()
    {
        using RegistryKey? map = Registry.LocalMachine.OpenSubKey(DeviceMap);
        foreach (string device in map?.GetValueNames() ?? [])
        {
            if (map?.GetValue(device) is string port)
                yield return (device, port);
        }
    }

    [SupportedOSPlatform("windows")]
    private static IEnumerable<string> ReadBuiltIn()
    {
        using RegistryKey? uarts = Registry.LocalMachine.OpenSubKey(BuiltInUarts);
        foreach (string uart in uarts?.GetSubKeyNames() ?? [])
        {
            using RegistryKey? parameters = uarts?.OpenSubKey(uart + @"\Device Parameters");
            if (parameters?.GetValue("PortName") is string port)
                yield return port;
        }
    }
}
