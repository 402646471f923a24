namespace NanoOrientation.Drivers
{
    /// <summary>One device on the bus. Each method is false, or negative, if its transfer failed.</summary>
    internal sealed class Registers
    {
        public readonly int Address;

        /// <summary>What the last <see cref="Read(byte, int)"/> gave.</summary>
        public readonly byte[] Bytes = new byte[16];

        private readonly IRegisterBus _bus;

        public Registers(IRegisterBus bus, int address)
        {
            _bus = bus;
            Address = address;
        }

        public static string Hex(int value) => "0x" + value.ToString("X2");

        /// <summary>
        /// Whether some bytes are one byte over and over, as an empty FIFO or a chip just reset gives.
        /// </summary>
        public static bool IsBlank(byte[] bytes, int at, int count)
        {
            for (int i = at + 1; i < at + count; i++)
            {
                if (bytes[i] != bytes[at])
                    return false;
            }

            return true;
        }

        public bool Read(byte first, int count) => _bus.TryRead(Address, first, Bytes, count);

        public int ReadByte(byte register) => _bus.TryRead(Address, register, Bytes, 1) ? Bytes[0] : -1;

        public bool Write(byte register, int value) => _bus.TryWrite(Address, register, (byte)value);
    }
}
