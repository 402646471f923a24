using System;

namespace NanoOrientation.Drivers
{
    /// <summary>
    /// The ICM-42688-P. A frame is a header, the accelerometer and the gyroscope big-endian, a byte of temperature and
    /// two of time.
    /// </summary>
    internal sealed class IcmChip : ImuChip
    {
        public const int Id = 0x47;

        private const int FrameBytes = 16,
            AccelerometerAt = 1,
            GyroAt = 7,
            TemperatureAt = 13;

        // At the same bandwidth its filter is nearly twice as late as the MPU6050's, so it is set a little wider.
        private const double Wider = 1.25;

        private const byte DeviceConfig = 0x11,
            DriveConfig = 0x13,
            FifoConfig = 0x16,
            Readings = 0x1D,
            FifoCount = 0x2E,
            FifoData = 0x30,
            SignalPathReset = 0x4B,
            InterfaceConfig1 = 0x4D,
            Power = 0x4E,
            GyroConfig = 0x4F,
            AccelerometerConfig = 0x50,
            GyroFilterOrder = 0x51,
            Bandwidths = 0x52,
            AccelerometerFilterOrder = 0x53,
            FifoSources = 0x5F,
            BankSelect = 0x76;

        // In bank 1.
        private const byte InterfaceConfig4 = 0x7A,
            InterfaceConfig6 = 0x7C;
        private const int SoftReset = 0x01,
            I3cModes = 0x1F,
            SpikeFilter = 0x10,
            I3cBusOnly = 0x40,
            SlewRates = 0x3F,
            SlewIn12To36Nanoseconds = 0x09,
            BothLowNoise = 0x0F,
            Stream = 0x40,
            Flush = 0x02,
            AllSourcesAndPartialReads = 0x47,
            BothSensorsHeader = 0x60,
            RateChangeFlags = 0x03,
            NoSampleHighByte = 0x80;

        private int _rateCode,
            _filterCode;
        private bool _mayBeInBank1;

        public IcmChip(Registers registers, ChipSetup setup)
            : base(registers, setup) => Plan();

        public override string Name => "ICM42688";

        public override FrameLayout Layout =>
            new()
            {
                FifoPort = FifoData,
                Bytes = FrameBytes,
                AccelerometerAt = AccelerometerAt,
                GyroAt = GyroAt,
                IsBigEndian = true,
            };

        protected override int Quietness => 10;

        // The range codes count down from the widest.
        private int GyroSetting => (3 - (int)Setup.GyroRange) << 5 | _rateCode;

        private int AccelerometerSetting => (3 - (int)Setup.AccelerometerRange) << 5 | _rateCode;

        public override void Plan()
        {
            int[] periods =  { 1, 2, 5, 10, 20, 40, 80 },
                rateCodes =  { 6, 15, 7, 8, 9, 10, 11 };
            int rate = ChipSetup.Nearest(periods, Setup.MillisecondsPerSample);
            _rateCode = rateCodes[rate];
            FrameMicroseconds = periods[rate] * 1000;

            // Codes 1 to 7 divide the rate, or 400 Hz if that is more. The delays are those of the second order there.
            int[] divisors =  { 4, 5, 8, 10, 16, 20, 40 },
                delayMicroseconds =  { 5100, 5800, 8000, 9100, 12900, 15300, 30000 };
            double filterHertz = periods[rate] < 5 ? 1000 / periods[rate] : 400;
            int filter = ChipSetup.Nearest(divisors, filterHertz / (Wider * Setup.LowPassHertz));
            _filterCode = filter + 1;
            DelaySeconds = delayMicroseconds[filter] * 1e-6 * 400 / filterHertz;
        }

        public override bool Reset() => Registers.Write(DeviceConfig, SoftReset);

        // Left as it is, the first of these lets the gyroscope repeat values for a moment as it changes its own range.
        // The power comes last, since nothing may be written for 200 µs after it.
        public override bool Configure() =>
            SetUpPinsForI2c()
            && SetTwoBitsToOne(InterfaceConfig1, 6)
            && SetTwoBitsToOne(GyroFilterOrder, 2)
            && SetTwoBitsToOne(AccelerometerFilterOrder, 3)
            && Registers.Write(GyroConfig, GyroSetting)
            && Registers.Write(AccelerometerConfig, AccelerometerSetting)
            && Registers.Write(Bandwidths, _filterCode << 4 | _filterCode)
            && Registers.Write(FifoSources, AllSourcesAndPartialReads)
            && Registers.Write(Power, BothLowNoise);

        public override bool FinishSetUp()
        {
            if (_mayBeInBank1)
                _mayBeInBank1 = !Registers.Write(BankSelect, 0);
            return !_mayBeInBank1;
        }

        public override bool Verify(out bool isKept)
        {
            byte[] read = Registers.Bytes;
            bool isRead = Registers.Read(Power, Bandwidths - Power + 1);
            isKept =
                isRead
                && (read[0] & 0x0F) == BothLowNoise
                && read[GyroConfig - Power] == GyroSetting
                && read[AccelerometerConfig - Power] == AccelerometerSetting
                && read[Bandwidths - Power] == (_filterCode << 4 | _filterCode);
            return isRead;
        }

        // The first count after a flush is zero however late it comes, and would pass for a dead FIFO.
        public override bool RestartFifo() =>
            Registers.Write(FifoConfig, Stream)
            && Registers.Write(SignalPathReset, Flush)
            && Registers.Read(FifoCount, 2);

        public override Fetch CountFrames(out int frames) => CountBytes(FifoCount, FrameBytes, out frames);

        // A slip moves the time's low byte or the accelerometer's high one to the header's place. Either may look like
        // a header by chance, so the header before is checked too, if there is one.
        public override bool LinesUp(byte[] buffer, int frames)
        {
            int last = (frames - 1) * FrameBytes,
                header = buffer[last];
            return (header & 0xF0) == BothSensorsHeader
                && (frames == 1 || (buffer[last - FrameBytes] ^ header) <= RateChangeFlags)
                && (buffer[last + GyroAt] != NoSampleHighByte || buffer[last + GyroAt + 1] != 0);
        }

        // The registers hold a finer temperature, then the accelerometer and the gyroscope.
        public override Fetch ReadLatestFrame(byte[] buffer)
        {
            byte[] read = Registers.Bytes;
            if (!Registers.Read(Readings, 14))
                return Fetch.BusError;
            Array.Copy(read, 2, buffer, AccelerometerAt, 12);
            buffer[TemperatureAt] = (byte)((short)(read[0] << 8 | read[1]) >> 6);
            bool hasNoSample = buffer[GyroAt] == NoSampleHighByte && buffer[GyroAt + 1] == 0;
            return hasNoSample || Registers.IsBlank(read, 0, 14) ? Fetch.Empty : Fetch.Done;
        }

        public override float Celsius(byte[] buffer) => ((buffer[TemperatureAt] ^ 0x80) - 0x80) / 2.07f + 25;

        // The write that turns the spike filter on can hide its own acknowledgement, so its result is ignored.
        private bool SetUpPinsForI2c()
        {
            _mayBeInBank1 = true;
            if (!Registers.Write(BankSelect, 1))
                return false;
            SetBits(InterfaceConfig6, I3cModes, SpikeFilter);
            return SetBits(InterfaceConfig4, I3cBusOnly, 0)
                && FinishSetUp()
                && SetBits(DriveConfig, SlewRates, SlewIn12To36Nanoseconds);
        }

        private bool SetTwoBitsToOne(byte register, int lowestBit) => SetBits(register, 3 << lowestBit, 1 << lowestBit);

        private bool SetBits(byte register, int mask, int bits)
        {
            int value = Registers.ReadByte(register);
            return value >= 0 && Registers.Write(register, value & ~mask | bits);
        }
    }
}
