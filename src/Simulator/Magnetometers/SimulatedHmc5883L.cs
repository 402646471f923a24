namespace NanoOrientation.Simulator
{
    public sealed class SimulatedHmc5883L : SimulatedMagnetometer
    {
        private const int ConfigA = 0x00,
            ConfigB = 0x01,
            Mode = 0x02,
            Data = 0x03,
            Status = 0x09;
        private const int Continuous = 0,
            Single = 1,
            Idle = 3;
        private const int Ready = 0x01,
            Locked = 0x02,
            AllSixBytes = 0x3F;

        // A new gain applies one measurement late.
        private int _gainCode;

        // A bit for each data register that has been read since the data was locked.
        private int _bytesRead;

        public SimulatedHmc5883L(SimulatedClock clock, VectorAt field)
            : base(clock, field) => Reset();

        public override int Address => 0x1E;

        private protected override int PeriodMicroseconds
        {
            get
            {
                int[] periods = { 1333333, 666667, 333333, 133333, 66667, 33333, 13333, 13333 };
                int mode = Registers[Mode] & 3;
                return mode == Continuous ? periods[Registers[ConfigA] >> 2 & 7]
                    : mode == Single ? 6000
                    : 0;
            }
        }

        private protected override void SetDefaults()
        {
            Registers[ConfigA] = 0x10;
            Registers[ConfigB] = 0x20;
            Registers[Mode] = Single;
            Registers[0x0A] = (byte)'H';
            Registers[0x0B] = (byte)'4';
            Registers[0x0C] = (byte)'3';
            _gainCode = 1;
            Unlock();
        }

        private protected override void WriteRegister(int register, byte value)
        {
            if (register <= Mode)
                Registers[register] = value;
            if (register is ConfigA or Mode)
                Unlock();
        }

        // Reading the mode or part of the data locks the data until all of it has been read. The ready bit stays set.
        private protected override void AfterReading(int register)
        {
            if (register < Mode || register >= Status)
                return;
            Registers[Status] |= Locked;
            if (register >= Data)
                _bytesRead |= 1 << (register - Data);
            if (_bytesRead == AllSixBytes)
                Unlock();
        }

        private protected override void Store(double x, double y, double z)
        {
            if ((Registers[Status] & Locked) != 0)
                return;
            double[] sensitivities = { 13.7, 10.9, 8.2, 6.6, 4.4, 3.9, 3.3, 2.3 };
            double perMicrotesla = sensitivities[_gainCode];
            Put(Data, x * perMicrotesla);
            Put(Data + 2, z * perMicrotesla);
            Put(Data + 4, y * perMicrotesla);
            Registers[Status] = Ready;
            _gainCode = Registers[ConfigB] >> 5;
            if ((Registers[Mode] & 3) == Single)
                Registers[Mode] = Idle;
        }

        private void Unlock()
        {
            Registers[Status] &= Ready;
            _bytesRead = 0;
        }

        private void Put(int register, double counts)
        {
            int value = counts < -2048 || counts > 2047 ? -4096 : (int)Scalar.Round(counts);
            Registers[register] = (byte)(value >> 8);
            Registers[register + 1] = (byte)value;
        }
    }
}
