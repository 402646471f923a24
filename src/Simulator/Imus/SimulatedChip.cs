namespace NanoOrientation.Simulator
{
    /// <summary>An MPU6050, or a relative: MPU6500, MPU9250, MPU6886.</summary>
    public sealed class SimulatedChip : SimulatedImu
    {
        private const int Divider = 0x19,
            Config = 0x1A,
            GyroConfig = 0x1B,
            AccelConfig = 0x1C,
            AccelConfig2 = 0x1D,
            FifoEnable = 0x23,
            PinConfig = 0x37,
            InterruptStatus = 0x3A,
            Data = 0x3B,
            MotionControl = 0x69,
            UserControl = 0x6A,
            Power = 0x6B,
            CountHigh = 0x72,
            CountLow = 0x73,
            WhoAmI = 0x75;

        private readonly byte[] _registers = new byte[128];
        private readonly ByteFifo _fifo;
        private readonly byte _id;

        /// <param name="clock">The board's time, against which the chip runs.</param>
        /// <param name="signal">What it feels.</param>
        /// <param name="id">Its WHO_AM_I. 0x19 is the MPU6886; anything else but 0x68 behaves as an MPU6500.</param>
        /// <param name="seed">For its noise.</param>
        public SimulatedChip(SimulatedClock clock, ISignal signal, int id = 0x68, int seed = 1)
            : base(clock, signal, seed)
        {
            _id = (byte)id;
            _fifo = new ByteFifo(IsMpu6050 || IsMpu6886 ? 1024 : 512);
            if (IsMpu6886)
                Element.SetNoiseDensities(degreesPerSecond: 0.004, microG: 100);
            Reset();
        }

        public override int FifoPort => 0x74;

        public override bool IsBypassOpen =>
            !IsMpu6886 && !IsAsleep && (_registers[PinConfig] & 0x02) != 0 && (_registers[UserControl] & 0x20) == 0;

        // Low-pass setting 0 would be 8 kHz, which is not modelled.
        private protected override int StepsPerSample => IsAsleep ? 0 : _registers[Divider] + 1;

        private bool IsMpu6050 => _id == 0x68;

        private bool IsMpu6886 => _id == 0x19;

        private bool IsAsleep => (_registers[Power] & 0x40) != 0;

        // The MPU6050 and the MPU6886 start asleep, and the others awake.
        private protected override void ResetRegisters()
        {
            System.Array.Clear(_registers, 0, _registers.Length);
            _registers[Power] = (byte)(
                IsMpu6050 ? 0x40
                : IsMpu6886 ? 0x41
                : 0x01
            );
            _registers[WhoAmI] = _id;
            _fifo.Clear();
            Retune();
        }

        private protected override void Slip() => _fifo.Slip();

        private protected override int ReadRegister(int register)
        {
            if (register == FifoPort)
                return _fifo.Pop();
            if (register >= Data && register < Data + 14)
                return DataByte(register - Data);
            if (register == CountHigh || register == CountLow)
                return register == CountHigh ? _fifo.Count >> 8 : _fifo.Count;

            int value = _registers[register];
            if (register == InterruptStatus)
                _registers[register] = 0;
            return value;
        }

        private protected override void WriteRegister(int register, byte value)
        {
            if (register == Power && (value & 0x80) != 0)
            {
                Reset();
            }
            else if (register == UserControl)
            {
                // The reset bit clears itself. It is specified only while the FIFO is off, but real chips obey it
                // always.
                if ((value & 0x04) != 0)
                    _fifo.Clear();
                _registers[UserControl] = (byte)(value & ~0x07);
            }
            else if (register < InterruptStatus || register is MotionControl or Power or Power + 1)
            {
                _registers[register] = value;
                if (register == Config || register == AccelConfig2)
                    Retune();
            }
        }

        private protected override void Digitize()
        {
            int gyroRange = _registers[GyroConfig] >> 3 & 3;
            double perDps = gyroRange < 2 ? 131.0 / (1 << gyroRange) : 131.2 / (1 << gyroRange);

            // The MPU6886 caps its output until it is told not to.
            int highest = IsMpu6886 && (_registers[MotionControl] & 0x02) == 0 ? 0x7F7E : 32767;
            Element.Digitize(Counts, perDps, 16384 >> (_registers[AccelConfig] >> 3 & 3), -32768, highest);

            double celsius = Element.TemperatureCelsius;
            Counts[6] = Element.Thermometer(
                IsMpu6050 ? (celsius - 36.53) * 340
                : IsMpu6886 || _id == 0x98 ? (celsius - 25) * 326.8
                : (celsius - 21) * 333.87
            );
            _registers[InterruptStatus] |= 0x01;
        }

        private protected override void Enqueue()
        {
            if ((_registers[UserControl] & 0x40) == 0)
                return;

            // In register order: the accelerometer on bit 3, the temperature on bit 7, the gyroscope's axes on bits 6
            // to 4. On the MPU6886 bit 4 is the whole gyroscope, and either sensor brings the temperature.
            int sources = _registers[FifoEnable];
            if (IsMpu6886)
                sources = ((sources & 0x10) != 0 ? 0xF0 : 0) | ((sources & 0x08) != 0 ? 0x88 : 0);
            if (FifoDefect == FifoDefect.ShortFrames)
                sources &= 0x7F;
            for (int i = 0; i < 14; i++)
            {
                int bit = i < 6 ? 0x08 : 0x80 >> (i - 6) / 2;
                if ((sources & bit) != 0 && !_fifo.Push((byte)DataByte(i)))
                    _registers[InterruptStatus] |= 0x10;
            }
        }

        // Accelerometer, temperature, gyroscope, each big-endian.
        private int DataByte(int index)
        {
            int value = Counts[index < 8 ? index / 2 + 3 : index / 2 - 4];
            return index % 2 == 0 ? value >> 8 : value;
        }

        private void Retune()
        {
            double[] hertz = { 0, 188, 98, 42, 20, 10, 5, 0 };
            double[] delays = IsMpu6050
                ? new[] { 0, 1.9, 2.8, 4.8, 8.3, 13.4, 18.6, 0 }
                : new[] { 0, 2.9, 3.9, 5.9, 9.9, 17.85, 33.48, 0 };
            int gyro = _registers[Config] & 7,
                accelerometer = _registers[IsMpu6050 ? Config : AccelConfig2] & 7;
            Element.GyroFilter.Tune(hertz[gyro], delays[gyro], StepMicroseconds);
            Element.AccelerometerFilter.Tune(hertz[accelerometer], delays[accelerometer], StepMicroseconds);
        }
    }
}
