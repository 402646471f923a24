namespace NanoOrientation.Drivers
{
    /// <summary>The chip's registers and settings. Each method is false, or negative, if a transfer failed.</summary>
    internal sealed class ChipRegisters
    {
        /// <summary>Accelerometer, temperature and gyroscope: seven big-endian 16-bit values.</summary>
        public const int FrameBytes = 14;

        public const int FirstAddress = 0x68,
            SecondAddress = 0x69;
        public const byte FifoCount = 0x72,
            FifoData = 0x74;

        private const byte RateDivider = 0x19,
            Config = 0x1A,
            GyroConfig = 0x1B,
            AccelerometerConfig = 0x1C,
            AccelerometerConfig2 = 0x1D;
        private const byte FifoSources = 0x23,
            Readings = 0x3B,
            Temperature = 0x41,
            UserControl = 0x6A,
            Power1 = 0x6B,
            Power2 = 0x6C;
        private const byte WhoAmI = 0x75;
        private const byte ResetChip = 0x80,
            AwakeOnGyroClock = 0x01,
            FifoOn = 0x40,
            FifoReset = 0x04,
            AllSources = 0xF8;

        public readonly IRegisterBus Bus;
        public int Address = FirstAddress;
        public int MillisecondsPerSample;
        public LowPass LowPass;

        private readonly byte _gyroRange,
            _accelerometerRange;
        private readonly byte[] _scratch = new byte[4];

        public ChipRegisters(IRegisterBus bus, Mpu6050Settings settings)
        {
            Bus = bus;
            _gyroRange = (byte)((int)settings.GyroRange << 3);
            _accelerometerRange = (byte)((int)settings.AccelerometerRange << 3);
            LowPass = settings.LowPass;
            SetRate(1000 / settings.SampleRateHertz);
        }

        /// <summary>
        /// The most repeats of a frame that chance may give. Noise is the smaller and the slower, the narrower the
        /// low-pass: this is ten frames, or 40 ms at 20 Hz and twice that for each step below.
        /// </summary>
        public int MostChanceRepeats
        {
            get
            {
                int frames = (LowPass > LowPass.Hz20 ? 40 << (LowPass - LowPass.Hz20) : 40) / MillisecondsPerSample;
                return frames < 10 ? 10 : frames;
            }
        }

        /// <summary>Takes effect at the next <see cref="Configure"/>.</summary>
        public void SetRate(int millisecondsPerSample)
        {
            MillisecondsPerSample = millisecondsPerSample;
            int half = 500 / millisecondsPerSample;
            LowPass widest =
                half >= 188 ? LowPass.Hz188
                : half >= 98 ? LowPass.Hz98
                : half >= 42 ? LowPass.Hz42
                : half >= 20 ? LowPass.Hz20
                : half >= 10 ? LowPass.Hz10
                : LowPass.Hz5;
            if (LowPass < widest)
                LowPass = widest;
        }

        public int ReadId() => Bus.TryRead(Address, WhoAmI, _scratch, 1) ? _scratch[0] : -1;

        public bool Reset() => Write(Power1, ResetChip);

        public bool Configure(ChipModel model) =>
            Write(Power1, AwakeOnGyroClock)
            && Write(Power2, 0)
            && Write(Config, (byte)LowPass)
            && Write(RateDivider, (byte)(MillisecondsPerSample - 1))
            && Write(GyroConfig, _gyroRange)
            && Write(AccelerometerConfig, _accelerometerRange)
            && (!model.IsMpu6500Family || Write(AccelerometerConfig2, (byte)LowPass));

        /// <summary>
        /// Reads the settings back. If the transfers worked, isKept says whether the chip is awake and still has them.
        /// </summary>
        public bool Verify(out bool isKept)
        {
            byte[] read = _scratch;
            isKept = false;
            if (!Bus.TryRead(Address, RateDivider, read, 4))
                return false;
            bool isSame =
                read[0] == MillisecondsPerSample - 1
                && (read[1] & 7) == (int)LowPass
                && (read[2] & 0x1B) == _gyroRange
                && (read[3] & 0x18) == _accelerometerRange;
            if (!Bus.TryRead(Address, Power1, read, 1))
                return false;
            isKept = isSame && (read[0] & 0x47) == AwakeOnGyroClock;
            return true;
        }

        /// <summary>Empties the FIFO and starts it. Its reset is specified only while it is off.</summary>
        public bool RestartFifo() =>
            Write(FifoSources, 0)
            && Write(UserControl, 0)
            && Write(UserControl, FifoReset)
            && Write(UserControl, FifoOn)
            && Write(FifoSources, AllSources);

        public bool ReadLatestFrame(byte[] buffer) => Bus.TryRead(Address, Readings, buffer, FrameBytes);

        public int ReadTemperatureHighByte() => Bus.TryRead(Address, Temperature, _scratch, 2) ? _scratch[0] : -1;

        private bool Write(byte register, byte value) => Bus.TryWrite(Address, register, value);
    }
}
