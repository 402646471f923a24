namespace NanoOrientation.Simulator
{
    /// <summary>An LSM6DSO or DSR: its main page of registers, at rates up to 833 Hz, with the tagged FIFO.</summary>
    public sealed class SimulatedLsm6 : SimulatedImu
    {
        private const int PageAccess = 0x01,
            Watermark = 0x07,
            BatchRates = 0x09,
            FifoMode = 0x0A,
            WhoAmI = 0x0F,
            AccelControl = 0x10,
            GyroControl = 0x11,
            Control3 = 0x12,
            Control4 = 0x13,
            Control6 = 0x15,
            Control8 = 0x17,
            Control9 = 0x18,
            Status = 0x1E,
            Data = 0x20,
            FifoStatus = 0x3A;
        private const int RecordBytes = 7,
            Capacity = 512,
            GyroStartMicroseconds = 70000,
            GyroSettlingSamples = 3,
            NotSettled = 0x7FFF;
        private const int Gyro = 1,
            Accelerometer = 2,
            Thermometer = 3;

        private readonly byte[] _registers = new byte[128],
            _record = new byte[RecordBytes];
        private readonly ByteFifo _fifo = new(4096);
        private readonly byte _id;
        private int _unsettledSamples,
            _slot,
            _starts;
        private bool _hasOverrun,
            _hadOverrun,
            _skipsRecord;

        /// <param name="clock">The board's time, against which the chip runs.</param>
        /// <param name="signal">What it feels.</param>
        /// <param name="id">0x6C for the DSO and DSOX, 0x6B for the DSR.</param>
        /// <param name="seed">For its noise.</param>
        public SimulatedLsm6(SimulatedClock clock, ISignal signal, int id = 0x6C, int seed = 1)
            : base(clock, signal, seed)
        {
            _id = (byte)id;
            Element.SetNoiseDensities(degreesPerSecond: id == 0x6C ? 0.0038 : 0.005, microG: id == 0x6C ? 110 : 60);
            Reset();
        }

        /// <summary>Nothing promises the order within a time slot. This makes it change from slot to slot.</summary>
        public bool ShufflesRecords { get; set; }

        public override int UsualAddress => 0x6A;

        public override int FifoPort => 0x78;

        private protected override int StepMicroseconds => 1200;

        private protected override int StepsPerSample => StepsAt(GyroRate > AccelRate ? GyroRate : AccelRate);

        private int GyroRate => _registers[GyroControl] >> 4;

        private int AccelRate => _registers[AccelControl] >> 4;

        private int Records => _fifo.Count / RecordBytes;

        private protected override void ResetRegisters()
        {
            System.Array.Clear(_registers, 0, _registers.Length);
            _registers[WhoAmI] = _id;
            _registers[Control3] = 0x04;
            _registers[Control9] = 0xE0;
            EmptyFifo();
            Retune();
        }

        // Bytes cannot slip within records, but a whole one can go missing.
        private protected override void Slip()
        {
            _skipsRecord = Records == 0;
            if (!_skipsRecord)
                TakeRecord();
        }

        private protected override int After(int register) =>
            (_registers[Control3] & 0x04) == 0 ? register
            : register == FifoPort + RecordBytes - 1 ? FifoPort
            : register + 1;

        private protected override int ReadRegister(int register)
        {
            if (_registers[PageAccess] != 0 && register != PageAccess)
                return 0;
            if (register == FifoPort)
                TakeRecord();
            if (register >= FifoPort && register < FifoPort + RecordBytes)
                return _record[register - FifoPort];
            if (register == FifoStatus || register == FifoStatus + 1)
                return register == FifoStatus ? Records : TakeFifoFlags() | Records >> 8;

            // Temperature, gyroscope, accelerometer. Reading a sensor clears its ready bit.
            int index = register - Data;
            if (index < 0 || index >= 14)
                return _registers[register];
            _registers[Status] &= (byte)
                ~(
                    index < 2 ? 4
                    : index < 8 ? 2
                    : 1
                );
            return Counts[(index / 2 + 6) % 7] >> index % 2 * 8;
        }

        private protected override void WriteRegister(int register, byte value)
        {
            if ((_registers[PageAccess] != 0 && register != PageAccess) || register == WhoAmI)
                return;
            if (register == Control3 && (value & 0x01) != 0)
            {
                Reset();
                return;
            }

            bool wasGyroOff = GyroRate == 0;
            if (register == FifoMode && (value & 7) == 0)
                EmptyFifo();
            _registers[register] = register == Control3 ? (byte)(value & 0x7F) : value;
            if (wasGyroOff && GyroRate != 0)
                _unsettledSamples =
                    GyroStartMicroseconds / (StepsPerSample * StepMicroseconds) + 1 + GyroSettlingSamples;
            if (register >= AccelControl && register <= Control8)
                Retune();
        }

        private protected override void Digitize()
        {
            // The accelerometer's range codes run 2, 16, 4, 8 g. The gyroscope's 125 deg/s has a bit of its own.
            double[] milliG = { 0.061, 0.488, 0.122, 0.244 };
            int gyro = _registers[GyroControl];
            double milliDps = (gyro & 0x02) != 0 ? 4.375 : 8.75 * (1 << (gyro >> 2 & 3));
            Element.Digitize(Counts, 1000 / milliDps, 1000 / milliG[_registers[AccelControl] >> 2 & 3], -32764, 32764);
            Counts[6] = Element.Thermometer((Element.TemperatureCelsius - 25) * 256);
            _registers[Status] = 0x07;
            if (_unsettledSamples == 0)
                return;
            _unsettledSamples--;
            if ((_registers[Control4] & 0x08) != 0)
                Counts[0] = Counts[1] = Counts[2] = NotSettled;
        }

        private protected override void Enqueue()
        {
            _slot++;
            if ((_registers[FifoMode] & 7) == 0)
                return;
            bool isGyroFirst = !ShufflesRecords || _slot % 3 != 0;
            PutRecord(isGyroFirst ? Gyro : Accelerometer);
            PutRecord(isGyroFirst ? Accelerometer : Gyro);
            if ((_registers[FifoMode] & 0x30) != 0)
                PutRecord(Thermometer);
        }

        // Each rate code doubles the rate, up to 833 Hz. Zero is off.
        private static int StepsAt(int rateCode) =>
            rateCode == 0 ? 0
            : rateCode < 7 ? 1 << (7 - rateCode)
            : 1;

        private static int Slower(int rateCode, int other) => rateCode < other ? rateCode : other;

        // The watermark, the overrun, and a latched copy of that which this reading clears.
        private int TakeFifoFlags()
        {
            int watermark = (_registers[Watermark + 1] & 1) << 8 | _registers[Watermark];
            bool isAtWatermark = watermark != 0 && Records >= watermark;
            int flags = (isAtWatermark ? 0x80 : 0) | (_hasOverrun ? 0x40 : 0) | (_hadOverrun ? 0x08 : 0);
            _hadOverrun = false;
            return flags;
        }

        // Each sensor goes into the FIFO at a rate of its own. The thermometer's are 1.6, 13 and 52 Hz.
        private bool IsDue(int sensor)
        {
            int steps = sensor switch
            {
                Gyro => StepsAt(Slower(GyroRate, _registers[BatchRates] >> 4)),
                Accelerometer => StepsAt(Slower(AccelRate, _registers[BatchRates] & 15)),
                _ => new[] { 0, 512, 64, 16 }[_registers[FifoMode] >> 4 & 3],
            };
            return steps != 0 && (long)_slot * StepsPerSample % steps == 0;
        }

        // Every other start falls between a slot's two records.
        private void EmptyFifo()
        {
            _fifo.Clear();
            _hasOverrun = _hadOverrun = false;
            _skipsRecord = _starts++ % 2 == 0;
        }

        // An empty FIFO gives zeros, whose tag is no sensor's.
        private void TakeRecord()
        {
            bool hasOne = Records > 0;
            for (int i = 0; i < RecordBytes; i++)
                _record[i] = hasOne ? _fifo.Pop() : (byte)0;
            _hasOverrun = false;
        }

        private void PutRecord(int sensor)
        {
            if (!IsDue(sensor) || _skipsRecord || (sensor == Gyro && FifoDefect == FifoDefect.ShortFrames))
            {
                _skipsRecord = false;
                return;
            }

            if (Records == Capacity)
            {
                TakeRecord();
                _hasOverrun = _hadOverrun = true;
            }

            int tag = sensor << 3 | (_slot & 3) << 1,
                parity = tag ^ tag >> 4;
            parity ^= parity >> 2;
            _fifo.Push((byte)(tag | (parity ^ parity >> 1) & 1));
            for (int i = 0; i < 6; i++)
            {
                int index = 3 * (sensor - Gyro) + i / 2;
                _fifo.Push((byte)(index < Counts.Length ? Counts[index] >> i % 2 * 8 : 0));
            }
        }

        // The gyroscope's bandwidths are those at 833 Hz. A frame and a second-order Butterworth's delay are assumed.
        private void Retune()
        {
            double frameMilliseconds = (StepsPerSample == 0 ? 1 : StepsPerSample) * 1.2,
                rate = 1000 / frameMilliseconds;
            double[] gyroHertz =  { 222, 186, 140, 260, 96, 49, 25, 12.6 },
                divisors =  { 4, 10, 20, 45, 100, 200, 400, 800 };
            double chosen = (_registers[Control4] & 0x02) != 0 ? gyroHertz[_registers[Control6] & 7] : 1000,
                fixedFilter = rate / 3.1,
                together = chosen * fixedFilter / Scalar.Sqrt(chosen * chosen + fixedFilter * fixedFilter);
            Element.GyroFilter.Tune(together, frameMilliseconds + 225 / chosen, StepMicroseconds);

            double hertz = rate / ((_registers[AccelControl] & 0x02) != 0 ? divisors[_registers[Control8] >> 5] : 2);
            Element.AccelerometerFilter.Tune(hertz, frameMilliseconds + 225 / hertz, StepMicroseconds);
        }
    }
}
