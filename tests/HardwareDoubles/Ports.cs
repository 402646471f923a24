using HardwareDoubles;

namespace System.IO.Ports
{
    public enum Parity
    {
        None,
    }

    public enum StopBits
    {
        One,
    }

    public sealed class SerialPort
    {
        private readonly Bench _bench = Bench.Current;

        public SerialPort(
            string portName,
            int baudRate = 9600,
            Parity parity = Parity.None,
            int dataBits = 8,
            StopBits stopBits = StopBits.One
        )
        {
            if (portName != "COM2")
                throw new ArgumentException("COM1 is the debugger's, and only COM2 is wired.");
            if (baudRate <= 0 || parity != Parity.None || dataBits != 8 || stopBits != StopBits.One)
                throw new ArgumentException("The other end expects 8N1.");
        }

        public bool IsOpen { get; private set; }

        public void Open()
        {
            if (_bench.TxPin < 0 || _bench.RxPin < 0)
                throw new ArgumentException("COM2 has no default pins.");
            IsOpen = true;
        }

        public void Write(byte[] buffer, int offset, int count)
        {
            if (!IsOpen)
                throw new InvalidOperationException("The port is not open.");
            for (int i = 0; i < count; i++)
                _bench.UartBytes.Add(buffer[offset + i]);
        }
    }
}
