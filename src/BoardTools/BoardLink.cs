using NanoOrientation.BoardTools.Ports;

namespace NanoOrientation.BoardTools;

/// <summary>Resets a board and listens to it. The port is open only between a reset and <see cref="Close"/>.</summary>
internal sealed class BoardLink(SerialSystem system, Terminal terminal, string portName) : IDisposable
{
    private const double ResetSeconds = 0.15,
        PingSeconds = 4,
        StartSeconds = 12,
        ButtonSeconds = 30;

    private readonly byte[] _buffer = new byte[4096];

    // The two at which nanoFramework is built for an ESP32. The one that was right last comes first.
    private readonly List<int> _baudRates = [921600, 115200];
    private ISerialPort? _port;

    /// <summary>Of the last hearing that was understood.</summary>
    public int BaudRate => _baudRates[0];

    /// <summary>
    /// Resets the board and listens, at each baud rate in turn, until it has said enough or has had time to.
    /// </summary>
    public Hearing ResetAndHear(Func<Hearing, bool> isEnough)
    {
        _port ??= Open();
        Hearing? best = null;
        foreach (int baudRate in _baudRates.ToArray())
        {
            var hearing = new Hearing();
            Guard(() => Reset(baudRate));
            Listen(hearing, PingSeconds, () => hearing.IsNanoFramework);
            if (hearing.IsNanoFramework)
            {
                _baudRates.Remove(baudRate);
                _baudRates.Insert(0, baudRate);
                Listen(hearing, StartSeconds, () => isEnough(hearing));
                return hearing;
            }

            bool isText = hearing.Stream.Bytes > 0 && !hearing.Stream.IsNoise;
            if (best == null || isText)
                best = hearing;
        }

        return best!;
    }

    /// <summary>The same, and then asks for the reset button if the board does not seem to have restarted.</summary>
    public Hearing RestartAndHear(Func<Hearing, bool> isEnough)
    {
        Hearing first = ResetAndHear(isEnough);
        if (isEnough(first) || first.HasBooted)
            return first;

        terminal.Say("Press the board's reset button.");
        Guard(() => _port!.BaudRate = BaudRate);
        var second = new Hearing();
        Listen(second, ButtonSeconds, () => isEnough(second));
        return second.IsNanoFramework ? second : first;
    }

    /// <summary>Listens until something has happened. False if the time ran out first.</summary>
    public bool Listen(Hearing hearing, double seconds, Func<bool> hasHappened)
    {
        for (double end = system.Seconds + seconds; !hasHappened(); )
        {
            if (system.Seconds > end)
                return false;
            Guard(() => hearing.Push(_buffer.AsSpan(0, system.Read(_port!, _buffer))));
        }

        return true;
    }

    /// <summary>Waits for a port that has gone to come back, and opens it without a reset.</summary>
    public bool TryReopen(double seconds)
    {
        Close();
        for (double end = system.Seconds + seconds; _port == null && system.Seconds < end; )
        {
            try
            {
                _port = system.Open(portName, BaudRate, isDtrOn: true, isRtsOn: true, out _);
            }
            catch (Exception error) when (SerialSystem.IsPortFailure(error))
            {
                system.Wait(0.25);
            }
        }

        return _port != null;
    }

    /// <summary>Leaves the port to nanoff.</summary>
    public void Close()
    {
        _port?.Dispose();
        _port = null;
    }

    public void Dispose() => Close();

    private ISerialPort Open()
    {
        try
        {
            return system.Open(portName, BaudRate, isDtrOn: true, isRtsOn: true, out _);
        }
        catch (Exception error) when (SerialSystem.IsPortFailure(error))
        {
            throw new UserError(SerialPorts.WhyNot(portName, error));
        }
    }

    // RTS without DTR holds an ESP32 in reset. DTR must stay off as RTS ends, or the ROM loader would start.
    private void Reset(int baudRate)
    {
        _port!.BaudRate = baudRate;
        SetLines(isRtsOn: true);

        // What was sent before the reset is thrown away.
        for (double end = system.Seconds + ResetSeconds; system.Seconds < end; )
            system.Read(_port, _buffer);
        SetLines(isRtsOn: false);
    }

    private void SetLines(bool isRtsOn)
    {
        try
        {
            _port!.DtrEnable = false;
            _port.RtsEnable = isRtsOn;

            // Windows's own USB serial driver passes a change of RTS on only with DTR.
            _port.DtrEnable = false;
        }
        catch (IOException)
        {
            // The port has no such lines. A running board is heard all the same.
        }
    }

    private void Guard(Action usePort)
    {
        try
        {
            usePort();
        }
        catch (Exception error) when (SerialSystem.IsPortFailure(error))
        {
            throw new PortGoneException($"{portName} is gone. Check the cable, and try again.");
        }
    }
}

/// <summary>A port that was open has failed, as it does when it is unplugged.</summary>
internal sealed class PortGoneException(string message) : IOException(message);
