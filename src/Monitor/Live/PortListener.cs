using NanoOrientation.BoardTools.Ports;
using NanoOrientation.Recordings.Streams;

namespace NanoOrientation.Monitor.Live;

/// <summary>
/// Reads one open port into a session, a window of time after another. After a window without frames it says why, and
/// may try another baud rate. The rate changes on the open port, since opening it again might reset the board.
/// </summary>
internal sealed class PortListener(SerialSystem system, ISerialPort port, Session session)
{
    // A board with no sensor speaks once a second. One that was just plugged in takes a while to boot.
    private const double WindowSeconds = 1.3;
    private const double BootSeconds = 3;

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

    private readonly byte[] _buffer = new byte[4096];
    private BoardStream _stream = session.NewStream();
    private int _ratesTried = 1;
    private int _undecodedWindows;

    // Readable text shows the true rate, so what it said outlasts the noise at the other rates.
    private string? _textVerdict;

    public static int FirstBaudRate => BaudRates[0];

    /// <summary>False if the user gave the rate.</summary>
    public required bool SearchesBaudRate { get; init; }

    /// <summary>True to leave a port that seems to have no board, if there are others.</summary>
    public required bool SearchesPorts { get; init; }

    /// <summary>True to send a line end after each window without frames.</summary>
    public required bool Wakes { get; init; }

    private bool MayBeBooting => _undecodedWindows * WindowSeconds < BootSeconds;

    /// <summary>Returns when stopped, or when another port should be tried. Throws if the port goes.</summary>
    public void Run(CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            (long bytes, long decoded, long frames) = (_stream.Bytes, _stream.Decoded, _stream.Frames);
            ListenForAWindow(stop);
            bool isSilent = _stream.Bytes == bytes;
            if (_stream.Decoded > decoded)
                (_undecodedWindows, _ratesTried, _textVerdict) = (0, 1, null);
            else
                _undecodedWindows++;

            // A boot's ping shows the true rate, and the application may yet follow it.
            bool hasJustBooted = _stream.EndsInBootPing && !isSilent;
            if (_stream.Frames > frames || hasJustBooted || stop.IsCancellationRequested)
                continue;

            Explain(isSilent);
            if (Wakes)
                port.Write([(byte)'\n'], 0, 1);
            if (_stream.Decoded > 0 && MayBeBooting)
                continue;
            if (SearchesPorts && HasTriedEnough(isSilent) && system.Likely().Length != 1)
                return;
            TryAfresh(isSilent);
        }
    }

    private void ListenForAWindow(CancellationToken stop)
    {
        double end = system.Seconds + WindowSeconds;
        while (system.Seconds < end && !stop.IsCancellationRequested)
        {
            (long decoded, long frames) = (_stream.Decoded, _stream.Frames);
            ReadOnlySpan<byte> bytes = _buffer.AsSpan(0, system.Read(port, _buffer));
            session.Recorder.Write(bytes);
            _stream.Push(bytes);
            if (_stream.Decoded > decoded)
                session.Source = $"{port.PortName} at {port.BaudRate} baud, {_stream.FormatName} format";
            if (_stream.Frames > frames)
                session.Problem = null;
        }
    }

    private void Explain(bool isSilent)
    {
        bool hasStopped = _stream is { Decoded: > 0, Complaint: null, EndsInBootPing: false };
        bool hasChanged = _undecodedWindows > 0 && _stream.Signs is { DebuggerPackets: < 2, EndsInPrompt: false };
        if (hasStopped && (isSilent || hasChanged))
        {
            string what = isSilent ? "The board has gone silent." : "What the board sends no longer decodes.";
            session.Problem = $"{port.PortName}: {what} Is it restarting?";
            return;
        }

        string verdict = _stream.Diagnose();
        if (_stream.Bytes > 0 && !_stream.IsNoise)
            _textVerdict = verdict;
        session.Problem = $"{port.PortName}: {_textVerdict ?? verdict}";
    }

    private bool HasTriedEnough(bool isSilent) =>
        isSilent ? !MayBeBooting : !SearchesBaudRate || _ratesTried >= BaudRates.Length;

    // Silence says nothing of the rate. After a ping a new stream is begun, so that the next reset's ping does not pass
    // for a debugger's talk.
    private void TryAfresh(bool isSilent)
    {
        bool changesRate = !isSilent && SearchesBaudRate;
        if (changesRate)
            port.BaudRate = BaudRates[_ratesTried++ % BaudRates.Length];
        bool hasChangedFormat = !isSilent && _stream.Decoded > 0;
        if (changesRate || hasChangedFormat || _stream.EndsInBootPing)
            _stream = session.NewStream();
    }
}
