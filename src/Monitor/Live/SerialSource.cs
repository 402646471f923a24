using System.Diagnostics;
using NanoOrientation.Monitor.Streams;

namespace NanoOrientation.Monitor.Live;

/// <summary>
/// Finds a board and its baud rate, reads it, and finds it again after an unplug or a reset. It never writes to a port.
/// </summary>
/// <param name="system">The ports.</param>
/// <param name="portName">Null to search.</param>
/// <param name="baudRate">Null to search.</param>
/// <param name="dtr">Null follows RTS; with neither given, both are on.</param>
/// <param name="rts">Null follows DTR.</param>
internal sealed class SerialSource(SerialSystem system, string? portName, int? baudRate, bool? dtr, bool? rts)
{
    // A board with no sensor speaks once a second. One that was just plugged in takes a while to boot.
    private const double ListenSeconds = 1.3,
        BootSeconds = 3;

    // nanoFramework's own rate comes round again, in case the first try met only the boot loader's text.
    private static readonly int[] BaudRates =
    [
        921600,
        115200,
        921600,
        57600,
        460800,
        230400,
        921600,
        115200,
        38400,
        19200,
        9600,
    ];

    public void Run(Session session, CancellationToken stop)
    {
        session.Source = portName ?? "Searching for a board";
        for (bool isFirst = true; !stop.IsCancellationRequested; isFirst = false, stop.WaitHandle.WaitOne(250))
        {
            string[] names = portName != null ? [portName] : system.Likely();
            if (names.Length == 0)
                session.Problem = SerialPorts.NoneFound;
            foreach (string name in names)
            {
                bool wasOpen = false;
                try
                {
                    using ISerialPort port = Open(name, session);
                    wasOpen = true;
                    Listen(port, session, stop);
                }
                catch (Exception error) when (SerialSystem.IsPortFailure(error))
                {
                    // A port that was named and never opened is more likely mistyped than unplugged.
                    if (isFirst && portName != null && !wasOpen)
                        throw new UserError(SerialPorts.WhyNot(name, error));
                    session.Problem =
                        wasOpen || (portName != null && !system.Exists(name))
                            ? $"{name} is gone. Waiting for the board to come back."
                            : SerialPorts.WhyNot(name, error);
                }
            }
        }
    }

    private ISerialPort Open(string name, Session session)
    {
        bool isDtrOn = dtr ?? rts ?? true,
            isRtsOn = rts ?? isDtrOn;
        ISerialPort port = system.Open(name, baudRate ?? BaudRates[0], isDtrOn, isRtsOn, out bool lacksLines);
        if (lacksLines && (dtr != null || rts != null))
            session.Notice($"{name} has no DTR and RTS lines to set.");
        return port;
    }

    // The baud rate changes on the open port, since opening it again might reset the board.
    private void Listen(ISerialPort port, Session session, CancellationToken stop)
    {
        byte[] buffer = new byte[4096];
        BoardStream stream = session.NewStream();
        var watch = Stopwatch.StartNew();
        string? textVerdict = null;
        for (int tries = 1, quietWindows = 0; !stop.IsCancellationRequested; )
        {
            (long bytes, long decoded, long frames) = (stream.Bytes, stream.Decoded, stream.Frames);
            for (
                double end = watch.Elapsed.TotalSeconds + ListenSeconds;
                watch.Elapsed.TotalSeconds < end && !stop.IsCancellationRequested;

            )
            {
                long before = stream.Frames;
                int count = system.Read(port, buffer);
                session.Recorder.Write(buffer.AsSpan(0, count));
                stream.Push(buffer.AsSpan(0, count));
                if (stream.Decoded > decoded)
                    session.Source =
                        $"{port.PortName} at {port.BaudRate} baud, {stream.Format?.ToString().ToLowerInvariant() ?? "text"} format";
                if (stream.Frames > before)
                    session.Problem = null;
            }

            quietWindows = stream.Decoded > decoded ? 0 : quietWindows + 1;
            if (quietWindows == 0)
                (tries, textVerdict) = (1, null);
            if (stream.Frames > frames || stop.IsCancellationRequested)
                continue;

            // The ping shows the true rate, and the application may yet follow it.
            bool isSilent = stream.Bytes == bytes;
            if (stream.EndsInBootPing && !isSilent)
                continue;

            // Readable text shows the true rate, so what it said outlasts the noise at the other rates.
            bool hasStopped = isSilent && stream.Decoded > 0 && stream.Complaint == null && !stream.EndsInBootPing;
            string verdict = hasStopped ? "The board has gone silent. Is it restarting?" : stream.Diagnose();
            if (stream.Bytes > 0 && !stream.IsNoise)
                textVerdict = verdict;
            session.Problem = $"{port.PortName}: {textVerdict ?? verdict}";
            if (quietWindows == 0 || (stream.Decoded > 0 && quietWindows * ListenSeconds < BootSeconds))
                continue;

            // Afresh, so that the next reset's ping does not pass for a debugger's talk.
            if (stream.EndsInBootPing)
                stream = session.NewStream();
            if (
                portName == null
                && system.Likely().Length != 1
                && (
                    isSilent
                        ? quietWindows * ListenSeconds > BootSeconds
                        : tries >= BaudRates.Length || baudRate != null
                )
            )
                return;
            if (isSilent)
                continue;
            if (baudRate == null)
                port.BaudRate = BaudRates[tries++ % BaudRates.Length];
            if (baudRate == null || stream.Decoded > 0)
                stream = session.NewStream();
        }
    }
}
