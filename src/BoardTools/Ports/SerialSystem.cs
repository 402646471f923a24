using System.Diagnostics;
using System.IO.Ports;

namespace NanoOrientation.BoardTools.Ports;

/// <summary>What is used of <see cref="SerialPort"/>, with its names and its exceptions.</summary>
internal interface ISerialPort : IDisposable
{
    string PortName { get; }

    int BaudRate { get; set; }

    bool DtrEnable { get; set; }

    bool RtsEnable { get; set; }

    int BytesToRead { get; }

    void Open();

    int Read(byte[] buffer, int offset, int count);

    void Write(byte[] buffer, int offset, int count);
}

/// <summary>The PC's serial ports. Tests put another platform's in their place.</summary>
internal class SerialSystem
{
    /// <summary>The time, from any start, by which waits for a port are measured.</summary>
    public virtual double Seconds => (double)Stopwatch.GetTimestamp() / Stopwatch.Frequency;

    // On Windows an unplug can cancel the read that is under way.
    public static bool IsPortFailure(Exception error) =>
        error
            is IOException
                or UnauthorizedAccessException
                or InvalidOperationException
                or ArgumentException
                or OperationCanceledException;

    public virtual void Wait(double seconds) => Thread.Sleep(TimeSpan.FromSeconds(seconds));

    public virtual string[] Likely() => SerialPorts.Likely();

    public virtual bool Exists(string name) => SerialPorts.Exists(name);

    /// <summary>A port that is not open yet.</summary>
    public virtual ISerialPort Create(string name, int baudRate) =>
        new SystemPort(name, baudRate) { ReadTimeout = 100, ReadBufferSize = 1 << 16 };

    /// <summary>Opens a port with its lines as given, or with both off if it has no such lines.</summary>
    public ISerialPort Open(string name, int baudRate, bool isDtrOn, bool isRtsOn, out bool lacksLines)
    {
        try
        {
            lacksLines = false;
            return Open(name, baudRate, isDtrOn, isRtsOn);
        }
        catch (IOException) when (isDtrOn || isRtsOn)
        {
            lacksLines = true;
            return Open(name, baudRate, false, false);
        }
    }

    /// <summary>Returns 0 if nothing comes for a moment, and throws if the port has gone.</summary>
    public int Read(ISerialPort port, byte[] buffer)
    {
        try
        {
            return port.Read(buffer, 0, buffer.Length);
        }
        catch (TimeoutException)
        {
            // An unplugged port may just time out for ever. On Unix any question then fails; on Windows it only leaves
            // the list.
            _ = port.BytesToRead;
            return Exists(port.PortName) ? 0 : throw new IOException("The port is no longer listed.");
        }
    }

    // An ESP32 board resets while RTS is on without DTR. Linux turns both on at opening, and .NET would then turn them
    // off one after the other, so both are asked for beforehand.
    private ISerialPort Open(string name, int baudRate, bool isDtrOn, bool isRtsOn)
    {
        ISerialPort port = Create(name, baudRate);
        try
        {
            port.DtrEnable = isDtrOn;
            port.RtsEnable = isRtsOn;
            port.Open();
            return port;
        }
        catch
        {
            port.Dispose();
            throw;
        }
    }

    private sealed class SystemPort(string name, int baudRate) : SerialPort(name, baudRate), ISerialPort;
}
