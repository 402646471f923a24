using Microsoft.Win32.SafeHandles;

namespace NanoOrientation.Monitor;

/// <summary>The console of this process.</summary>
internal static class ProcessTerminal
{
    public static Terminal Open()
    {
        // The console's own stream hides a closed pipe, after which `orient demo | head` would never end.
        Stream results = Console.OpenStandardOutput();
        if (!OperatingSystem.IsWindows() && Console.IsOutputRedirected)
        {
            var direct = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
            if (!direct.CanSeek)
                results = direct;
        }

        return new Terminal(results, Console.Error, !Console.IsOutputRedirected, !Console.IsErrorRedirected)
        {
            Answers = Console.In,
        };
    }
}
