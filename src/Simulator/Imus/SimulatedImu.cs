namespace NanoOrientation.Simulator
{
    /// <summary>Ways in which a clone's FIFO may misbehave.</summary>
    public enum FifoDefect
    {
        None,
        StaysEmpty,

        /// <summary>Leaves something out of its frames, though asked for it.</summary>
        ShortFrames,
    }

    /// <summary>
    /// What all simulated motion sensors share: a sensing element that runs on its own clock. Each family adds its
    /// registers, written from the register map and sharing nothing with the driver.
    /// </summary>
    public abstract class SimulatedImu
    {
        private readonly SimulatedClock _clock;
        private double _nextStepAt;
        private int _stepsToSample;

        protected SimulatedImu(SimulatedClock clock, ISignal signal, int seed)
        {
            _clock = clock;
            Element = new SensingElement(signal, seed);
        }

        public SensingElement Element { get; }

        /// <summary>0.02 makes the chip's clock 2 % fast.</summary>
        public double ClockError { get; set; }

        /// <summary>While set, the chip goes on making frames, but they are all the same, even after a reset.</summary>
        public bool IsFrozen { get; set; }

        public FifoDefect FifoDefect { get; set; }

        /// <summary>Its address with the address pin low.</summary>
        public virtual int UsualAddress => 0x68;

        /// <summary>Whether a device on its auxiliary bus can be heard on the main one.</summary>
        public virtual bool IsBypassOpen => false;

        public abstract int FifoPort { get; }

        public virtual int FrameBytes => 14;

        /// <summary>
        /// The newest sample: three counts of the gyroscope, three of the accelerometer, the temperature.
        /// </summary>
        internal int[] Counts { get; } = new int[7];

        internal long Now => _clock.Microseconds;

        /// <summary>The internal steps for each sample; zero while the chip sleeps.</summary>
        private protected abstract int StepsPerSample { get; }

        private protected virtual int StepMicroseconds => 1000;

        /// <summary>What power-on, a brown-out and the reset bit all do.</summary>
        public void Reset()
        {
            for (int i = 0; i < Counts.Length && !IsFrozen; i++)
                Counts[i] = 0;
            _nextStepAt = Now;
            ResetRegisters();
        }

        /// <summary>Loses the least that the FIFO can lose, as a glitch on the clock line may.</summary>
        public void SlipByte()
        {
            CatchUp();
            Slip();
        }

        public void Read(int register, byte[] buffer, int count)
        {
            CatchUp();
            for (int i = 0; i < count; i++, register = After(register))
                buffer[i] = (byte)ReadRegister(register & 127);
        }

        public void Write(int register, byte value)
        {
            CatchUp();
            WriteRegister(register & 127, value);
        }

        private protected abstract void ResetRegisters();

        private protected abstract void Slip();

        private protected abstract int ReadRegister(int register);

        private protected abstract void WriteRegister(int register, byte value);

        /// <summary>Where a burst goes next. It stays at a FIFO's port.</summary>
        private protected virtual int After(int register) => register == FifoPort ? register : register + 1;

        /// <summary>Fills <see cref="Counts"/> from the element.</summary>
        private protected abstract void Digitize();

        /// <summary>Puts the newest sample into the FIFO, if that is on.</summary>
        private protected abstract void Enqueue();

        // A frozen chip goes on starting up and setting its flags. Only its readings stand still.
        private void TakeSample()
        {
            int[]? held = IsFrozen ? new int[Counts.Length] : null;
            if (held != null)
                System.Array.Copy(Counts, held, held.Length);
            Digitize();
            if (held != null)
                System.Array.Copy(held, Counts, held.Length);
        }

        private void CatchUp()
        {
            long now = Now;
            int stepsPerSample = StepsPerSample;
            if (stepsPerSample == 0)
                _nextStepAt = now + 1;
            for (double step = StepMicroseconds / (1 + ClockError); _nextStepAt <= now; _nextStepAt += step)
            {
                bool isSample = --_stepsToSample < 0;
                if (isSample || Element.HasLowPass)
                    Element.Sense(_nextStepAt / 1e6);
                if (!isSample)
                    continue;

                _stepsToSample = stepsPerSample - 1;
                TakeSample();
                if (FifoDefect != FifoDefect.StaysEmpty)
                    Enqueue();
            }
        }
    }
}
