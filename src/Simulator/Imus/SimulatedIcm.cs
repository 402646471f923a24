namespace NanoOrientation.Simulator
{
    /// <summary>
    /// An ICM-42688-P, at rates up to 1 kHz, with 16-byte packets. Its further banks of registers only keep what is
    /// written to them.
    /// </summary>
    public sealed class SimulatedIcm : SimulatedImu
    {
        private const int DeviceConfig = 0x11,
            FifoConfig = 0x16,
            Data = 0x1D,
            InterruptStatus = 0x2D,
            Count = 0x2E,
            SignalPathReset = 0x4B,
            InterfaceConfig0 = 0x4C,
            InterfaceConfig1 = 0x4D,
            Power = 0x4E,
            GyroConfig = 0x4F,
            AccelConfig = 0x50,
            GyroConfig1 = 0x51,
            Bandwidths = 0x52,
            AccelConfig1 = 0x53,
            FifoSources = 0x5F,
            WhoAmI = 0x75,
            Bank = 0x76;
        private const int BankBytes = 128,
            Capacity = 2048,
            GyroStartMicroseconds = 45000,
            NoSample = -32768;

        private readonly byte[] _registers = new byte[8 * BankBytes];
        private readonly ByteFifo _fifo = new(Capacity);
        private long _milliseconds;
        private int _gyroStartLeft;
        private bool _wasFlushed;

        public SimulatedIcm(SimulatedClock clock, ISignal signal, int seed = 1)
            : base(clock, signal, seed)
        {
            Element.SetNoiseDensities(degreesPerSecond: 0.0028, microG: 70);
            Reset();
        }

        public override int FifoPort => 0x30;

        public override int FrameBytes => 16;

        // By the faster sensor.
        private protected override int StepsPerSample
        {
            get
            {
                int gyro = (_registers[Power] & 0x0C) == 0 ? 0 : PeriodOf(GyroConfig),
                    accelerometer = (_registers[Power] & 0x03) == 0 ? 0 : PeriodOf(AccelConfig);
                return gyro == 0 || (accelerometer != 0 && accelerometer < gyro) ? accelerometer : gyro;
            }
        }

        private int BankAt => (_registers[Bank] & 7) * BankBytes;

        private protected override void ResetRegisters()
        {
            System.Array.Clear(_registers, 0, _registers.Length);
            _registers[InterruptStatus] = 0x10;
            _registers[InterfaceConfig0] = 0x30;
            _registers[InterfaceConfig1] = 0x91;
            _registers[GyroConfig] = _registers[AccelConfig] = 0x06;
            _registers[GyroConfig1] = 0x16;
            _registers[Bandwidths] = 0x11;
            _registers[AccelConfig1] = 0x0D;
            _registers[WhoAmI] = 0x47;
            for (int i = 0; i < 6 && !IsFrozen; i++)
                Counts[i] = NoSample;
            _fifo.Clear();
            Retune();
        }

        private protected override void Slip() => _fifo.Slip();

        private protected override int ReadRegister(int register)
        {
            if (BankAt != 0 && register != Bank)
                return _registers[BankAt + register];
            if (register == FifoPort)
                return _fifo.Count == 0 ? 0xFF : _fifo.Pop();
            if (register == Count || register == Count + 1)
                return CountByte(register - Count);

            // Temperature, accelerometer, gyroscope.
            int index = register - Data;
            if (index >= 0 && index < 14)
                return ValueByte(
                    Counts[
                        index < 2 ? 6
                        : index < 8 ? index / 2 + 2
                        : index / 2 - 4
                    ],
                    index % 2
                );

            int value = _registers[register];
            if (register == InterruptStatus)
                _registers[register] = 0;
            return value;
        }

        private protected override void WriteRegister(int register, byte value)
        {
            if (BankAt != 0 && register != Bank)
            {
                _registers[BankAt + register] = value;
            }
            else if (register == DeviceConfig && (value & 0x01) != 0)
            {
                Reset();
            }
            else if (register == SignalPathReset)
            {
                _wasFlushed = (value & 0x02) != 0;
                if (_wasFlushed)
                    _fifo.Clear();
            }
            else if (register != WhoAmI)
            {
                if (register == Power && (_registers[Power] & 0x0C) != 0x0C)
                    _gyroStartLeft = GyroStartMicroseconds;
                _registers[register] = value;
                if (register == GyroConfig || register == Bandwidths)
                    Retune();
            }
        }

        private protected override void Digitize()
        {
            int gyroRange = _registers[GyroConfig] >> 5;
            Element.Digitize(
                Counts,
                16.384 * (1 << gyroRange),
                2048 << (_registers[AccelConfig] >> 5 & 3),
                -32766,
                32767
            );
            Counts[6] = Element.Thermometer((Element.TemperatureCelsius - 25) * 132.48);
            if (_gyroStartLeft > 0)
                _gyroStartLeft -= StepsPerSample * StepMicroseconds;
            if (_gyroStartLeft > 0 || (_registers[Power] & 0x0C) != 0x0C)
                Counts[0] = Counts[1] = Counts[2] = NoSample;
            _registers[InterruptStatus] |= 0x08;
        }

        private protected override void Enqueue()
        {
            _milliseconds += StepsPerSample;
            if ((_registers[FifoConfig] & 0xC0) == 0 || (_registers[FifoSources] & 0x03) == 0)
                return;

            // With one sensor a packet is half as long, and has no time.
            bool hasBoth = (_registers[FifoSources] & 0x03) == 0x03 && FifoDefect != FifoDefect.ShortFrames;
            while (_fifo.Count > Capacity - FrameBytes)
            {
                _registers[InterruptStatus] |= 0x02;
                for (int i = 0; i < FrameBytes; i++)
                    _fifo.Pop();
            }

            _fifo.Push((byte)(hasBoth ? 0x68 : 0x40));
            for (int i = 0; i < (hasBoth ? 6 : 3); i++)
                PushValue(IsDue(i < 3 ? AccelConfig : GyroConfig) ? Counts[(i + 3) % 6] : NoSample);
            _fifo.Push((byte)(Counts[6] >> 6));
            if (hasBoth)
                PushValue((int)(_milliseconds * 1000 & 0xFFFF));
        }

        // In milliseconds, by a sensor's rate code. Faster rates than 1 kHz are not modelled.
        private int PeriodOf(int config) =>
            (_registers[config] & 15) switch
            {
                15 => 2,
                7 => 5,
                8 => 10,
                9 => 20,
                10 => 40,
                11 => 80,
                _ => 1,
            };

        // The slower sensor has no sample for some of the packets.
        private bool IsDue(int config) => _milliseconds % PeriodOf(config) < StepsPerSample;

        private void PushValue(int value)
        {
            _fifo.Push((byte)ValueByte(value, 0));
            _fifo.Push((byte)ValueByte(value, 1));
        }

        private int ValueByte(int value, int index) =>
            (index == 0) == ((_registers[InterfaceConfig0] & 0x10) != 0) ? value >> 8 : value;

        // The first count after a flush is zero.
        private int CountByte(int index)
        {
            int format = _registers[InterfaceConfig0],
                count = _wasFlushed ? 0
                : (format & 0x40) != 0 ? _fifo.Count / FrameBytes
                : _fifo.Count;
            _wasFlushed &= index == 0;
            return (index == 0) == ((format & 0x20) != 0) ? count >> 8 : count;
        }

        private void Retune()
        {
            Tune(Element.GyroFilter, _registers[Bandwidths] & 15);
            Tune(Element.AccelerometerFilter, _registers[Bandwidths] >> 4);
        }

        // The second order's bandwidths and delays at 200 Hz. At 500 and 1000 Hz they scale with the rate.
        private void Tune(ChipLowPass filter, int code)
        {
            double[] hertz =  { 0, 100, 80, 50, 40, 25, 20, 10 },
                delays =  { 0, 5.1, 5.8, 8.0, 9.1, 12.9, 15.3, 30.0 };
            int rateCode = _registers[GyroConfig] & 15;
            double speed =
                rateCode == 15 ? 1.25
                : rateCode <= 6 ? 2.5
                : 1;
            code = code > 7 ? 0 : code;
            filter.Tune(hertz[code] * speed, delays[code] / speed, StepMicroseconds);
        }
    }
}
