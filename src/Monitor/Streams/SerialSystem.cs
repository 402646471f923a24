using System.IO.Ports;

namespace NanoOrientation.Monitor.Streams;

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
}

/// <summary>The PC's serial ports. Tests put another platform's in their place.</summary>
internal class SerialSystem
{
    public virtual string[] Likely() => SerialPorts.Likely();

    public virtual bool Exists(string name) => SerialPorts.Exists(name);

    /// <summary>A port that is not open yet.</summary>
    public virtual ISerialPort Create(string name, int baudRate) =>
        new SystemPort(name, baudRate) { ReadTimeout = 100, ReadBufferSize = 1 << 16 };

    private sealed class SystemPort(string name, int baudRate) : SerialPort(name, baudRate), ISerialPort;
}
