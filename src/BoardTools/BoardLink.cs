using NanoOrientation.BoardTools.Ports;

namespace NanoOrientation.BoardTools;

/// <summary>
/// Resets a board and listens to it. It remembers the board's baud rate, and leaves the port to nanoff in between.
/// </summary>
internal sealed class BoardLink(SerialSystem system, Terminal terminal, string portName)
{
    private const double ResetSeconds = 0.15,
        PingSeconds = 4,
        StartSeconds = 12,
        ButtonSeconds = 30;

    // A chip's own USB port goes away at a reset, and comes back within this.
    private const double ReturnSeconds = 3;

    private readonly byte[] _buffer = new byte[4096];

    // The two at which nanoFramework is built for an ESP32. The one that was right last comes first.
    private readonly List<int> _baudRates = [921600, 115200];
    private ISerialPort? _port;
    private bool _hasBeenOpen;

    public string PortName => portName;

    /// <summary>Of the last hearing that was understood.</summary>
    public int BaudRate => _baudRates[0];

    /// <summary>Ends any wait with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Stop { get; init; }

    /// <summary>
    /// Resets the board and listens, at each baud rate in turn, until it has said enough or has had time to.
    /// </summary>
    public Hearing ResetAndHear(Func<Hearing, bool> isEnough) => ThenClose(() => HearAtEachRate(isEnough));

    /// <summary>The same, after something else has failed. Null if the port fails too.</summary>
    public Hearing? TryResetAndHear(Func<Hearing, bool> isEnough)
    {
        try
        {
            return ResetAndHear(isEnough);
        }
        catch (Exception error) when (error is UserError or PortGoneException)
        {
            return null;
        }
    }

    /// <summary>The same, and then asks for the reset button if the board does not seem to have restarted.</summary>
    public Hearing RestartAndHear(Func<Hearing, bool> isEnough) => ThenClose(() => RestartAndStay(isEnough));

    /// <summary>The same, and the port stays open for <see cref="Listen"/> until <see cref="Close"/>.</summary>
    public Hearing RestartAndStay(Func<Hearing, bool> isEnough)
    {
        Hearing first = HearAtEachRate(isEnough);
        if (isEnough(first) || first.HasBooted || first.HasStartedWithoutNanoFramework)
            return first;

        terminal.Say("Press the board's reset button.");
        Hearing second = AwaitButton(isEnough);
        return second.IsNanoFramework ? second : first;
    }

    /// <summary>Listens until something has happened. False if the time ran out first.</summary>
    public bool Listen(Hearing hearing, double seconds, Func<bool> hasHappened)
    {
        for (double end = system.Seconds + seconds; !hasHappened(); )
        {
            Stop.ThrowIfCancellationRequested();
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
            Stop.ThrowIfCancellationRequested();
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

    private Hearing ThenClose(Func<Hearing> hear)
    {
        try
        {
            return hear();
        }
        finally
        {
            Close();
        }
    }

    private Hearing HearAtEachRate(Func<Hearing, bool> isEnough)
    {
        _port ??= Open();
        _hasBeenOpen = true;
        Hearing? best = null;
        foreach (int baudRate in _baudRates.ToArray())
        {
            Hearing hearing = ResetAndAwaitPing(baudRate);
            if (hearing.IsNanoFramework)
            {
                Prefer(baudRate);
                Listen(hearing, StartSeconds, () => isEnough(hearing));
                return hearing;
            }

            bool isText = hearing.Stream.Bytes > 0 && !hearing.Stream.IsNoise;
            if (best == null || isText)
                best = hearing;
        }

        return best!;
    }

    private Hearing ResetAndAwaitPing(int baudRate)
    {
        var hearing = new Hearing();
        ThroughAReset(hearing, () => Guard(() => Reset(baudRate)));
        ListenThroughAReset(hearing, PingSeconds, () => hearing.IsNanoFramework);
        return hearing;
    }

    private bool ListenThroughAReset(Hearing hearing, double seconds, Func<bool> hasHappened)
    {
        for (double end = system.Seconds + seconds; !hasHappened() && system.Seconds < end; )
            ThroughAReset(hearing, () => Listen(hearing, end - system.Seconds, hasHappened));
        return hasHappened();
    }

    private void ThroughAReset(Hearing hearing, Action usePort)
    {
        try
        {
            usePort();
        }
        catch (PortGoneException)
        {
            if (!TryReopen(ReturnSeconds))
                throw;
            hearing.HasMissedTheBoot = true;
        }
    }

    // A board that was silent has not shown its baud rate. Every start begins with noise, so only more of it counts.
    private Hearing AwaitButton(Func<Hearing, bool> isEnough)
    {
        var hearing = new Hearing();
        Guard(() => _port!.BaudRate = BaudRate);
        bool MayHaveBeenPressed() => hearing.HasBooted || hearing.HasPinged || hearing.Stream.IsNoise;
        if (!ListenThroughAReset(hearing, ButtonSeconds, () => isEnough(hearing) || MayHaveBeenPressed()))
            return hearing;
        if (!Listen(hearing, PingSeconds, () => hearing.IsNanoFramework))
        {
            Prefer(_baudRates[1]);
            Guard(() => _port!.BaudRate = BaudRate);
            hearing = new Hearing();
        }

        Listen(hearing, StartSeconds, () => isEnough(hearing));
        return hearing;
    }

    private void Prefer(int baudRate)
    {
        _baudRates.Remove(baudRate);
        _baudRates.Insert(0, baudRate);
    }

    private ISerialPort Open()
    {
        if (_hasBeenOpen && TryReopen(ReturnSeconds))
            return _port!;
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
