using System;

namespace NanoOrientation.Drivers
{
    /// <summary>
    /// The MPU6050 and its relatives. A frame is seven big-endian values: accelerometer, temperature and gyroscope.
    /// Nothing marks its start, so the temperature, which hardly changes, serves as the mark.
    /// </summary>
    internal sealed class MpuChip : ImuChip
    {
        private const int FrameBytes = 14,
            TemperatureAt = 6;

        private const byte RateDivider = 0x19,
            Config = 0x1A,
            GyroConfig = 0x1B,
            AccelerometerConfig = 0x1C,
            AccelerometerConfig2 = 0x1D,
            FifoSources = 0x23,
            PinConfig = 0x37,
            Readings = 0x3B,
            Temperature = 0x41,
            MotionControl = 0x69,
            UserControl = 0x6A,
            Power1 = 0x6B,
            Power2 = 0x6C,
            FifoCount = 0x72,
            FifoData = 0x74;
        private const int ResetChip = 0x80,
            AwakeOnGyroClock = 0x01,
            FifoOn = 0x40,
            FifoReset = 0x04,
            Bypass = 0x02,
            NoOutputLimit = 0x02;

        private readonly MpuModel _model;
        private readonly int _fifoFrames;
        private readonly float _celsiusPerCount,
            _celsiusAtZero;

        // The high byte of the last temperature that was believed.
        private int _temperature;

        public MpuChip(Registers registers, ChipSetup setup, MpuModel model)
            : base(registers, setup)
        {
            _model = model;
            _fifoFrames = model.FifoBytes / FrameBytes;
            _celsiusPerCount = 1 / model.CountsPerCelsius;
            _celsiusAtZero = model.CelsiusAtZero;
            Plan();
        }

        public override string Name => _model.Name;

        public override FrameLayout Layout =>
            new()
            {
                FifoPort = FifoData,
                Bytes = FrameBytes,
                GyroAt = 8,
                IsBigEndian = true,
                HasTemperature = true,
            };

        public override int FifoFrames => _fifoFrames;

        protected override int Quietness => IsMpu6886 ? 3 : 1;

        private bool IsMpu6886 => _model.Id == MpuModel.Mpu6886;

        public override void Plan()
        {
            FrameMicroseconds = Setup.MillisecondsPerSample * 1000;
            DelaySeconds = _model.DelaySeconds(Setup.LowPass);
        }

        public override bool Reset() => Registers.Write(Power1, ResetChip);

        public override bool Configure() =>
            Registers.Write(Power1, AwakeOnGyroClock)
            && Registers.Write(Power2, 0)
            && Registers.Write(Config, (int)Setup.LowPass)
            && Registers.Write(RateDivider, Setup.MillisecondsPerSample - 1)
            && Registers.Write(GyroConfig, (int)Setup.GyroRange << 3)
            && Registers.Write(AccelerometerConfig, (int)Setup.AccelerometerRange << 3)
            && (!_model.IsMpu6500Family || Registers.Write(AccelerometerConfig2, (int)Setup.LowPass))
            && (!IsMpu6886 || Registers.Write(MotionControl, NoOutputLimit))
            && (!Setup.FindMagnetometer || OpenBypass());

        public override bool OpenBypass() => IsMpu6886 || Registers.Write(PinConfig, Bypass);

        // A reset clears the low-pass's setting, which is never zero here.
        public override bool Verify(out bool isKept)
        {
            byte[] read = Registers.Bytes;
            ChipSetup setup = Setup;
            bool isRead = Registers.Read(RateDivider, 4);
            isKept =
                isRead
                && read[0] == setup.MillisecondsPerSample - 1
                && (read[1] & 7) == (int)setup.LowPass
                && (read[2] & 0x1B) == (int)setup.GyroRange << 3
                && (read[3] & 0x18) == (int)setup.AccelerometerRange << 3;
            return isRead;
        }

        // The FIFO's reset is specified only while it is off. The MPU6886 has one bit for each sensor, and always adds
        // the temperature.
        public override bool RestartFifo() =>
            (_temperature = ReadTemperature()) >= 0
            && Registers.Write(FifoSources, 0)
            && Registers.Write(UserControl, 0)
            && Registers.Write(UserControl, FifoReset)
            && Registers.Write(UserControl, FifoOn)
            && Registers.Write(FifoSources, IsMpu6886 ? 0x18 : 0xF8);

        public override Fetch CountFrames(out int frames) => CountBytes(FifoCount, FrameBytes, out frames);

        // A slip of one byte, either way, puts the temperature beside its place. A blank frame has it on both sides.
        public override bool LinesUp(byte[] buffer, int frames)
        {
            int at = frames * FrameBytes - (FrameBytes - TemperatureAt),
                below = _temperature - 1;

            // The same as before, and IsNear for neither neighbour.
            bool isPlain =
                buffer[at] - below == 1 && (buffer[at - 1] - below & 0xFF) > 2 && (buffer[at + 1] - below & 0xFF) > 2;
            return isPlain || LinesUpOnInquiry(buffer, at);
        }

        public override Fetch ReadLatestFrame(byte[] buffer)
        {
            if (!Registers.Read(Readings, FrameBytes))
                return Fetch.BusError;
            Array.Copy(Registers.Bytes, buffer, FrameBytes);
            return Registers.IsBlank(buffer, 0, FrameBytes) ? Fetch.Empty : Fetch.Done;
        }

        public override float Celsius(byte[] buffer) =>
            (short)(buffer[TemperatureAt] << 8 | buffer[TemperatureAt + 1]) * _celsiusPerCount + _celsiusAtZero;

        // A step of the high byte is three quarters of a degree.
        private static bool IsNear(int highByte, int other) => other >= 0 && ((highByte - other + 1) & 0xFF) <= 2;

        private bool LinesUpOnInquiry(byte[] buffer, int at)
        {
            int seen = buffer[at];
            if (Registers.IsBlank(buffer, at - TemperatureAt, FrameBytes))
                return false;
            if (!IsNear(seen, _temperature) && !IsNear(seen, ReadTemperature()))
                return false;

            bool mayHaveSlipped = IsNear(buffer[at - 1], _temperature) || IsNear(buffer[at + 1], _temperature);
            if (mayHaveSlipped && CountFrames(out _) == Fetch.Misaligned)
                return false;
            _temperature = seen;
            return true;
        }

        private int ReadTemperature() => Registers.Read(Temperature, 2) ? Registers.Bytes[0] : -1;
    }
}
