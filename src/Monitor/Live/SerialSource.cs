using NanoOrientation.BoardTools.Ports;

namespace NanoOrientation.Monitor.Live;

/// <summary>Finds a board, reads it, and finds it again after an unplug or a reset.</summary>
/// <param name="system">The ports.</param>
/// <param name="portName">Null to search.</param>
/// <param name="baudRate">Null to search.</param>
/// <param name="dtr">Null follows RTS; with neither given, both are on.</param>
/// <param name="rts">Null follows DTR.</param>
internal sealed class SerialSource(SerialSystem system, string? portName, int? baudRate, bool? dtr, bool? rts)
{
    private const int RetryMilliseconds = 250;

    private bool _hasOpened;

    /// <summary>True to send line ends until frames come. Nothing else is ever written to a port.</summary>
    public bool Wakes { get; set; }

    public void Run(Session session, CancellationToken stop)
    {
        session.Source = portName ?? "Searching for a board";
        do
        {
            string[] names = portName != null ? [portName] : system.Likely();
            if (names.Length == 0)
                session.Problem = SerialPorts.NoneFound;
            foreach (string name in names.TakeWhile(_ => !stop.IsCancellationRequested))
                Visit(name, session, stop);
        } while (!stop.WaitHandle.WaitOne(RetryMilliseconds));
    }

    private void Visit(string name, Session session, CancellationToken stop)
    {
        bool isOpen = false;
        try
        {
            using ISerialPort port = Open(name, session);
            _hasOpened = isOpen = true;
            Listen(port, session, stop);
        }
        catch (Exception error) when (SerialSystem.IsPortFailure(error))
        {
            // A port that was named and never opened is more likely mistyped than unplugged.
            if (portName != null && !_hasOpened)
                throw new UserError(SerialPorts.WhyNot(name, error));
            bool isGone = isOpen || (portName != null && !system.Exists(name));
            session.Problem = isGone
                ? $"{name} is gone. Waiting for the board to come back."
                : SerialPorts.WhyNot(name, error);
        }
    }

    private ISerialPort Open(string name, Session session)
    {
        bool isDtrOn = dtr ?? rts ?? true;
        bool isRtsOn = rts ?? isDtrOn;
        ISerialPort port = system.Open(
            name,
            baudRate ?? PortListener.FirstBaudRate,
            isDtrOn,
            isRtsOn,
            out bool lacksLines
        );
        if (lacksLines && (dtr != null || rts != null))
            session.Notice($"{name} has no DTR and RTS lines to set.");
        return port;
    }

    private void Listen(ISerialPort port, Session session, CancellationToken stop)
    {
        var listener = new PortListener(system, port, session)
        {
            SearchesBaudRate = baudRate == null,
            SearchesPorts = portName == null,
            Wakes = Wakes,
        };
        listener.Run(stop);
    }
}
