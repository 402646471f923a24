namespace NanoOrientation.Simulator
{
    /// <summary>
    /// Its sign register is kept but does nothing: the sources disagree on it, and calibration finds the axes.
    /// </summary>
    public sealed class SimulatedQmc5883P : SimulatedMagnetometer
    {
        private const int Status = 0x09,
            Control1 = 0x0A,
            Control2 = 0x0B,
            Signs = 0x29;

        public SimulatedQmc5883P(SimulatedClock clock, VectorAt field)
            : base(clock, field) => Reset();

        public override int Address => 0x2C;

        // Modes 1 and 3 both go on measuring.
        private protected override int PeriodMicroseconds
        {
            get
            {
                int[] periods = { 100000, 20000, 10000, 5000 };
                return (Registers[Control1] & 1) != 0 ? periods[Registers[Control1] >> 2 & 3] : 0;
            }
        }

        private protected override void SetDefaults() => Registers[0x00] = 0x80;

        private protected override void WriteRegister(int register, byte value)
        {
            if (register == Control2 && (value & 0x80) != 0)
                Reset();
            else if (register is Control1 or Control2 or Signs)
                Registers[register] = value;
        }

        private protected override void AfterReading(int register)
        {
            if (register == Status)
                Registers[Status] = 0;
        }

        private protected override void Store(double x, double y, double z)
        {
            double[] sensitivities = { 10, 25, 37.5, 150 };
            double perMicrotesla = sensitivities[Registers[Control2] >> 2 & 3];
            bool hasOverflow =
                PutLittleEndian(1, x * perMicrotesla, 30000)
                | PutLittleEndian(3, y * perMicrotesla, 30000)
                | PutLittleEndian(5, z * perMicrotesla, 30000);
            Registers[Status] = (byte)(hasOverflow ? 0x03 : 0x01);
        }
    }
}
