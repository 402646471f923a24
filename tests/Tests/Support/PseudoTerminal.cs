using System.Diagnostics;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace NanoOrientation.Tests.Support;

/// <summary>
/// A real pseudo-terminal with a board's bytes coming out of it, behind a name that stays the same when it is plugged
/// in again.
/// </summary>
public sealed class PseudoTerminal : IDisposable
{
    private const int ReadWriteNoControlNoBlockCloseOnExec = 0x2 | 0x100 | 0x800 | 0x80000;

    private readonly string _link;
    private readonly SafeFileHandle _master;
    private readonly CancellationTokenSource _unplug = new();
    private readonly Thread _sender;

    /// <param name="link">The name to give it.</param>
    /// <param name="next">Gives the bytes to send every 20 ms, from the speed code that the port is set to.</param>
    public PseudoTerminal(string link, Func<uint, byte[]> next)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "pseudo-terminals are tested on Linux");
        int master = posix_openpt(ReadWriteNoControlNoBlockCloseOnExec);
        Assert.Equal((0, 0), (grantpt(master), unlockpt(master)));
        _master = new SafeFileHandle(master, ownsHandle: true);
        byte[] name = new byte[64];
        Assert.Equal(0, ptsname_r(master, name, name.Length));
        File.CreateSymbolicLink(_link = link, System.Text.Encoding.ASCII.GetString(name).TrimEnd('\0'));
        _sender = new Thread(() =>
        {
            // Bytes that nobody reads are lost, as on a wire. Until the port is opened and made raw it would echo them.
            for (uint[] settings = new uint[32]; !_unplug.Token.WaitHandle.WaitOne(20); )
            {
                byte[] bytes =
                    tcgetattr(master, settings) == 0 && (settings[3] & 0x8) == 0 ? next(settings[2] & 0x100F) : [];
                _ = write(master, bytes, bytes.Length);
            }
        });
        _sender.Start();
    }

    /// <summary>
    /// Waits for something that should happen soon. The limit is only there to end a test that has failed.
    /// </summary>
    public static void Until(Func<bool> condition, Func<string> otherwise)
    {
        for (var watch = Stopwatch.StartNew(); !condition(); Thread.Sleep(20))
            Assert.True(watch.Elapsed.TotalSeconds < 60, otherwise());
    }

    public void Dispose()
    {
        _unplug.Cancel();
        _sender.Join();
        File.Delete(_link);
        _master.Dispose();
        _unplug.Dispose();
    }

    [DllImport("libc")]
    private static extern int posix_openpt(int flags);

    [DllImport("libc")]
    private static extern int grantpt(int descriptor);

    [DllImport("libc")]
    private static extern int unlockpt(int descriptor);

    [DllImport("libc")]
    private static extern int ptsname_r(int descriptor, byte[] name, nint length);

    [DllImport("libc")]
    private static extern int tcgetattr(int descriptor, uint[] settings);

    [DllImport("libc")]
    private static extern nint write(int descriptor, byte[] bytes, nint count);
}
