using System;

namespace NanoOrientation.Drivers
{
    /// <summary>
    /// ST's LSM6DSO, DSOX and DSR. Their FIFO holds records of a tag and three little-endian values. A frame is the
    /// gyroscope's and the accelerometer's record of one time slot.
    /// </summary>
    internal sealed class Lsm6Chip : ImuChip
    {
        private const int RecordBytes = 7,
            FrameBytes = 2 * RecordBytes;

        private const byte BatchRates = 0x09,
            FifoMode = 0x0A,
            AccelerometerControl = 0x10,
            GyroControl = 0x11,
            Control3 = 0x12,
            Control4 = 0x13,
            GyroBandwidth = 0x15,
            AccelerometerBandwidth = 0x17,
            Control9 = 0x18,
            Readings = 0x20,
            FifoStatus = 0x3A,
            FifoData = 0x78;
        private const int SoftReset = 0x01,
            WholeValuesAndIncrement = 0x44,
            SecondLowPass = 0x02,
            GyroLowPassAndReadyMask = 0x0A,
            NoI3c = 0xE2,
            Bypass = 0,
            Continuous = 6,
            Overrun = 0x40;

        // A tag is the sensor in five bits, the time slot in two, and a parity bit. Two tags of one slot differ so.
        private const int SlotBits = 0x06,
            GyroTag = 1 << 3,
            AccelerometerTag = 2 << 3,
            PairDifference = GyroTag ^ AccelerometerTag;

        private readonly string _name;
        private int _rateCode,
            _gyroFilter,
            _accelerometerFilter,
            _temperature;

        // Set until the FIFO is known to stand at the start of a slot.
        private bool _needsPairing;

        private Lsm6Chip(Registers registers, ChipSetup setup, string name)
            : base(registers, setup)
        {
            _name = name;
            Plan();
        }

        public override string Name => _name;

        public override FrameLayout Layout =>
            new()
            {
                FifoPort = FifoData,
                Bytes = FrameBytes,
                GyroAt = 1,
                AccelerometerAt = 1 + RecordBytes,
            };

        // 8.75 mdps and 0.061 mg for each count at the narrowest ranges: the gyroscope reaches beyond its nominal one.
        public override double CountsPerDps => 1 / (0.00875 * (1 << (int)Setup.GyroRange));

        public override double CountsPerG => 1 / (0.000061 * (1 << (int)Setup.AccelerometerRange));

        // The gyroscope takes 70 ms and up to four samples more. Until then it gives marks that read as full scale.
        public override int SettlingMicroseconds => 4 * FrameMicroseconds;

        protected override int Quietness => 10;

        private int GyroSetting => _rateCode << 4 | (int)Setup.GyroRange << 2;

        // The range codes run 2, 16, 4, 8 g.
        private int AccelerometerSetting =>
            _rateCode << 4 | (0x1320 >> 4 * (int)Setup.AccelerometerRange & 3) << 2 | SecondLowPass;

        public static ImuChip? Find(int id, Registers registers, ChipSetup setup) =>
            id == 0x6C ? new Lsm6Chip(registers, setup, "LSM6DSO")
            : id == 0x6B ? new Lsm6Chip(registers, setup, "LSM6DSR")
            : null;

        public override void Plan()
        {
            // Codes 1 to 7 are 13, 26, 52, 104, 208, 417 and 833 Hz.
            int[] periods = { 76800, 38400, 19200, 9600, 4800, 2400, 1200 };
            int rate = ChipSetup.Nearest(periods, Setup.MillisecondsPerSample * 1000);
            _rateCode = rate + 1;
            FrameMicroseconds = periods[rate];
            double hertz = 1e6 / periods[rate];

            int[] divisors = { 4, 10, 20, 45, 100, 200 };
            _accelerometerFilter = ChipSetup.Nearest(divisors, hertz / Setup.LowPassHertz);

            // The gyroscope's codes 7 down to 3, in series with a fixed filter at a third of the rate.
            int[] bandwidths = { 12, 24, 48, 98, 220 };
            int filter = ChipSetup.Nearest(bandwidths, Setup.LowPassHertz);
            _gyroFilter = 7 - filter;

            // ST gives no delay. This is a frame for the fixed filter, and a Butterworth's of the second order.
            DelaySeconds = 1 / hertz + 0.225 / bandwidths[filter];
        }

        public override bool Reset() => Registers.Write(Control3, SoftReset);

        public override bool Configure() =>
            Registers.Write(Control9, NoI3c)
            && Registers.Write(Control3, WholeValuesAndIncrement)
            && Registers.Write(Control4, GyroLowPassAndReadyMask)
            && Registers.Write(GyroBandwidth, _gyroFilter)
            && Registers.Write(AccelerometerBandwidth, _accelerometerFilter << 5)
            && Registers.Write(BatchRates, _rateCode << 4 | _rateCode)
            && Registers.Write(AccelerometerControl, AccelerometerSetting)
            && Registers.Write(GyroControl, GyroSetting);

        // The temperature is not in the frames, so it is fetched here, once a second.
        public override bool Verify(out bool isKept)
        {
            byte[] read = Registers.Bytes;
            isKept = false;
            if (!Registers.Read(Readings, 2))
                return false;
            _temperature = BitConverter.ToInt16(read, 0);
            if (!Registers.Read(AccelerometerControl, 3))
                return false;
            isKept = read[0] == AccelerometerSetting && read[1] == GyroSetting && read[2] == WholeValuesAndIncrement;
            return true;
        }

        public override bool RestartFifo()
        {
            _needsPairing = true;
            return Registers.Write(FifoMode, Bypass) && Registers.Write(FifoMode, Continuous);
        }

        public override Fetch CountFrames(out int frames)
        {
            frames = 0;
            byte[] status = Registers.Bytes;
            if (!Registers.Read(FifoStatus, 2))
                return Fetch.BusError;
            int records = (status[1] & 3) << 8 | status[0];
            if ((status[1] & Overrun) != 0 || records >= 2 * MostFrames)
                return Fetch.Overflow;
            if (_needsPairing && !TryDropHalfSlot(ref records))
                return Fetch.BusErrorWithLoss;
            frames = _needsPairing ? 0 : records / 2;
            return Fetch.Done;
        }

        public override bool LinesUp(byte[] buffer, int frames)
        {
            for (int at = 0, end = frames * FrameBytes; at < end; at += FrameBytes)
            {
                int first = buffer[at];
                if (((first ^ buffer[at + RecordBytes]) & 0xFE) != PairDifference)
                    return false;
                if ((first & 0xF8) == GyroTag)
                    continue;
                if ((first & 0xF8) != AccelerometerTag)
                    return false;
                SwapRecords(buffer, at);
            }

            return true;
        }

        // The registers hold the temperature, the gyroscope and the accelerometer.
        public override Fetch ReadLatestFrame(byte[] buffer)
        {
            byte[] read = Registers.Bytes;
            if (!Registers.Read(Readings, 14))
                return Fetch.BusError;
            Array.Copy(read, 2, buffer, 1, 6);
            Array.Copy(read, 8, buffer, 1 + RecordBytes, 6);
            return Registers.IsBlank(read, 2, 12) ? Fetch.Empty : Fetch.Done;
        }

        public override float Celsius(byte[] buffer) => _temperature / 256f + 25;

        // A FIFO that has just started may begin with a slot's second record. The first slot is dropped, whole or not.
        private bool TryDropHalfSlot(ref int records)
        {
            byte[] read = Registers.Bytes;
            if (records < 3)
                return true;
            if (!Registers.Read(FifoData, FrameBytes))
                return false;
            bool isOneSlot = ((read[0] ^ read[RecordBytes]) & SlotBits) == 0;
            records -= isOneSlot ? 2 : 3;
            _needsPairing = false;
            return isOneSlot || Registers.Read(FifoData, RecordBytes);
        }

        private void SwapRecords(byte[] buffer, int at)
        {
            byte[] spare = Registers.Bytes;
            Array.Copy(buffer, at, spare, 0, RecordBytes);
            Array.Copy(buffer, at + RecordBytes, buffer, at, RecordBytes);
            Array.Copy(spare, 0, buffer, at + RecordBytes, RecordBytes);
        }
    }
}
