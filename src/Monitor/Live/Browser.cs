using System.ComponentModel;
using System.Diagnostics;

namespace NanoOrientation.Monitor.Live;

/// <summary>The user's web browser.</summary>
internal static class Browser
{
    // Without a desktop, a text browser might take over the terminal.
    private static bool HasDesktop =>
        !OperatingSystem.IsLinux()
        || Environment.GetEnvironmentVariable("DISPLAY") != null
        || Environment.GetEnvironmentVariable("WAYLAND_DISPLAY") != null;

    public static void Open(string address)
    {
        if (!HasDesktop)
            return;
        try
        {
            Process.Start(new ProcessStartInfo(address) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            // The terminal view shows the address.
        }
    }
}
