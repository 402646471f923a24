namespace NanoOrientation.Simulator
{
    public sealed class SimulatedQmc5883L : SimulatedMagnetometer
    {
        private const int LastData = 0x05,
            Status = 0x06,
            Control1 = 0x09,
            Control2 = 0x0A,
            SetResetPeriod = 0x0B;

        // From a read of any data register until a read of the last, nothing new is stored.
        private bool _isLocked;

        public SimulatedQmc5883L(SimulatedClock clock, VectorAt field)
            : base(clock, field) => Reset();

        public override int Address => 0x0D;

        private protected override int PeriodMicroseconds
        {
            get
            {
                int[] periods = { 100000, 20000, 10000, 5000 };
                return (Registers[Control1] & 3) == 1 ? periods[Registers[Control1] >> 2 & 3] : 0;
            }
        }

        private protected override void SetDefaults()
        {
            Registers[0x0C] = 0x01;
            Registers[0x0D] = 0xFF;
            _isLocked = false;
        }

        private protected override void WriteRegister(int register, byte value)
        {
            if (register == Control2 && (value & 0x80) != 0)
                Reset();
            else if (register >= Control1 && register <= SetResetPeriod)
                Registers[register] = value;
        }

        private protected override void AfterReading(int register)
        {
            if (register > LastData)
                return;
            Registers[Status] &= 0x02;
            _isLocked = register != LastData;
        }

        private protected override void Store(double x, double y, double z)
        {
            if (_isLocked)
                return;
            int perMicrotesla = (Registers[Control1] & 0x10) != 0 ? 30 : 120;
            bool hasOverflow =
                PutLittleEndian(0, x * perMicrotesla, 32767)
                | PutLittleEndian(2, y * perMicrotesla, 32767)
                | PutLittleEndian(4, z * perMicrotesla, 32767);
            bool wasSkipped = (Registers[Status] & 0x01) != 0;
            Registers[Status] = (byte)(0x01 | (hasOverflow ? 0x02 : 0) | (wasSkipped ? 0x04 : 0));
        }
    }
}
