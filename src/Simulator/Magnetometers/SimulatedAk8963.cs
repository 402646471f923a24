namespace NanoOrientation.Simulator
{
    /// <summary>
    /// The MPU9250's magnetometer. Its x and y are that chip's y and x, and its z points the other way.
    /// </summary>
    public sealed class SimulatedAk8963 : SimulatedMagnetometer
    {
        private const int Status1 = 0x02,
            Data = 0x03,
            Status2 = 0x09,
            Control = 0x0A,
            Control2 = 0x0B,
            Trims = 0x10;
        private const int SingleMode = 0x01,
            FuseMode = 0x0F,
            SixteenBits = 0x10;

        private readonly byte[] _trims = { 176, 183, 165 };

        // From the first read of the data until a read of the second status, nothing new is stored.
        private bool _isLocked;

        public SimulatedAk8963(SimulatedClock clock, VectorAt field)
            : base(clock, field)
        {
            Distortion = new Matrix3x3(1.06, 0.03, -0.02, 0.03, 0.95, 0.04, -0.02, 0.04, 1.01);
            NoiseMicrotesla = 0.6;
            Reset();
        }

        public override int Address => 0x0C;

        private protected override int PeriodMicroseconds =>
            (Registers[Control] & 15) switch
            {
                SingleMode => 7200,
                2 => 125000,
                6 => 10000,
                _ => 0,
            };

        private protected override void SetDefaults()
        {
            Registers[0x00] = 0x48;
            _isLocked = false;
        }

        private protected override void WriteRegister(int register, byte value)
        {
            if (register == Control2 && (value & 0x01) != 0)
                Reset();

            // A mode is entered only from power-down, and the trims show only in the fuse mode.
            if (register != Control || ((Registers[Control] & 15) != 0 && (value & 15) != 0))
                return;
            Registers[Control] = value;
            for (int i = 0; i < 3; i++)
                Registers[Trims + i] = (value & 15) == FuseMode ? _trims[i] : (byte)0;
        }

        private protected override void AfterReading(int register)
        {
            if (register < Data || register > Status2)
                return;
            _isLocked = register != Status2;
            Registers[Status1] = 0;
        }

        private protected override void Store(double x, double y, double z)
        {
            if (_isLocked)
                return;
            int width = Registers[Control] & SixteenBits;
            double[] values = { y, x, -z };
            for (int i = 0; i < 3; i++)
            {
                double microteslaPerCount = (width != 0 ? 0.15 : 0.6) * (1 + (_trims[i] - 128) / 256.0);
                PutLittleEndian(Data + 2 * i, values[i] / microteslaPerCount, 32767);
            }

            bool hasOverflow = Scalar.Abs(x) + Scalar.Abs(y) + Scalar.Abs(z) >= 4912;
            Registers[Status1] = 0x01;
            Registers[Status2] = (byte)(width | (hasOverflow ? 0x08 : 0));
            if ((Registers[Control] & 15) == SingleMode)
                Registers[Control] = (byte)width;
        }
    }
}
