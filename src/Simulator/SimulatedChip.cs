namespace NanoOrientation.Simulator
{
    /// <summary>Ways in which a clone's FIFO may misbehave.</summary>
    public enum FifoDefect
    {
        None,
        StaysEmpty,

        /// <summary>Leaves the temperature out of its frames, though asked for it.</summary>
        ShortFrames,
    }

    /// <summary>
    /// An MPU6050, or a relative, at the level of its registers. It is written from the register map, and shares
    /// nothing with the driver.
    /// </summary>
    public sealed class SimulatedChip
    {
        private const int Divider = 0x19,
            Config = 0x1A,
            GyroConfig = 0x1B,
            AccelConfig = 0x1C,
            AccelConfig2 = 0x1D,
            FifoEnable = 0x23;
        private const int InterruptStatus = 0x3A,
            Data = 0x3B,
            UserControl = 0x6A,
            Power = 0x6B,
            CountHigh = 0x72,
            CountLow = 0x73,
            FifoPort = 0x74,
            WhoAmI = 0x75;

        private readonly byte[] _registers = new byte[128];
        private readonly SimulatedClock _clock;
        private readonly ByteFifo _fifo;
        private readonly byte _id;
        private double _nextStepAt;
        private int _stepsToSample;

        /// <param name="clock">The board's time, against which the chip runs.</param>
        /// <param name="signal">What it feels.</param>
        /// <param name="id">Its WHO_AM_I. Anything but 0x68 behaves as an MPU6500.</param>
        /// <param name="seed">For its noise.</param>
        public SimulatedChip(SimulatedClock clock, ISignal signal, int id = 0x68, int seed = 1)
        {
            _clock = clock;
            _id = (byte)id;
            _fifo = new ByteFifo(id == 0x68 ? 1024 : 512);
            Element = new SensingElement(signal, seed);
            Reset();
        }

        public SensingElement Element { get; }

        /// <summary>0.02 makes the chip's clock 2 % fast.</summary>
        public double ClockError { get; set; }

        /// <summary>While set, the chip goes on making frames, but they are all the same, even after a reset.</summary>
        public bool IsFrozen { get; set; }

        public FifoDefect FifoDefect { get; set; }

        private bool IsMpu6050 => _id == 0x68;

        /// <summary>
        /// What power-on, a brown-out and the reset bit all do. An MPU6050 is then asleep; its relatives are awake.
        /// </summary>
        public void Reset()
        {
            for (int i = 0; i < _registers.Length; i++)
            {
                if (!IsFrozen || i < Data || i >= Data + 14)
                    _registers[i] = 0;
            }

            _registers[Power] = (byte)(IsMpu6050 ? 0x40 : 0x01);
            _registers[WhoAmI] = _id;
            _fifo.Clear();
            _nextStepAt = _clock.Microseconds;
            Retune();
        }

        /// <summary>Loses the FIFO's oldest byte, as a glitch on the clock line can.</summary>
        public void SlipByte()
        {
            CatchUp();
            if (_fifo.Count > 0)
                _fifo.Pop();
            else
                _fifo.Push(0x5A);
        }

        /// <summary>A burst read moves on through the registers, but stays at the FIFO's port.</summary>
        public void Read(int register, byte[] buffer, int count)
        {
            CatchUp();
            _registers[CountHigh] = (byte)(_fifo.Count >> 8);
            _registers[CountLow] = (byte)_fifo.Count;
            for (int i = 0; i < count; i++)
            {
                buffer[i] = register == FifoPort ? _fifo.Pop() : _registers[register & 127];
                if (register == InterruptStatus)
                    _registers[register] = 0;
                if (register != FifoPort)
                    register++;
            }
        }

        public void Write(int register, byte value)
        {
            CatchUp();
            if (register == Power && (value & 0x80) != 0)
            {
                Reset();
            }
            else if (register == UserControl)
            {
                // The reset bit clears itself, and works only while the FIFO is off.
                if ((value & 0x04) != 0 && (_registers[UserControl] & 0x40) == 0)
                    _fifo.Clear();
                _registers[UserControl] = (byte)(value & ~0x07);
            }
            else if (register < InterruptStatus || register == Power || register == Power + 1)
            {
                _registers[register] = value;
                if (register == Config || register == AccelConfig2)
                    Retune();
            }
        }

        private void Retune() =>
            Element.Tune(_registers[Config] & 7, _registers[IsMpu6050 ? Config : AccelConfig2] & 7, IsMpu6050);

        // Runs the internal 1 kHz up to the present. Low-pass setting 0 would be 8 kHz, which is not modelled.
        private void CatchUp()
        {
            long now = _clock.Microseconds;
            if ((_registers[Power] & 0x40) != 0)
                _nextStepAt = now + 1;
            for (double step = 1000 / (1 + ClockError); _nextStepAt <= now; _nextStepAt += step)
            {
                bool isSample = --_stepsToSample < 0;
                if (isSample || Element.HasLowPass)
                    Element.Sense(_nextStepAt / 1e6);
                if (isSample)
                    TakeSample();
            }
        }

        private void TakeSample()
        {
            _stepsToSample = _registers[Divider];
            if (!IsFrozen)
                Element.Digitize(
                    _registers,
                    Data,
                    _registers[GyroConfig] >> 3 & 3,
                    _registers[AccelConfig] >> 3 & 3,
                    IsMpu6050
                );
            _registers[InterruptStatus] |= 0x01;
            if ((_registers[UserControl] & 0x40) == 0 || FifoDefect == FifoDefect.StaysEmpty)
                return;

            // In register order: the accelerometer on bit 3, the temperature on bit 7, the gyroscope's axes on bits 6
            // to 4.
            int sources = _registers[FifoEnable] & (FifoDefect == FifoDefect.ShortFrames ? 0x7F : 0xFF);
            for (int i = 0; i < 14; i++)
            {
                int bit = i < 6 ? 0x08 : 0x80 >> (i - 6) / 2;
                if ((sources & bit) != 0 && !_fifo.Push(_registers[Data + i]))
                    _registers[InterruptStatus] |= 0x10;
            }
        }
    }
}
