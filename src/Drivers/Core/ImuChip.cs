namespace NanoOrientation.Drivers
{
    /// <summary>
    /// A family of motion sensors: its registers, set-up and frames, and no policy. A method that talks to the chip
    /// is false if a transfer failed.
    /// </summary>
    internal abstract class ImuChip
    {
        /// <summary>More frames than this are never left to wait, so that one batch takes them all.</summary>
        public const int MostFrames = 73,
            LargestFrameBytes = 16;

        public readonly Registers Registers;

        protected readonly ChipSetup Setup;

        protected ImuChip(Registers registers, ChipSetup setup)
        {
            Registers = registers;
            Setup = setup;
        }

        public abstract string Name { get; }

        public abstract FrameLayout Layout { get; }

        /// <summary>The frames that the FIFO holds, up to <see cref="MostFrames"/>.</summary>
        public virtual int FifoFrames => MostFrames;

        public virtual double CountsPerDps => Sensitivity.CountsPerDps(Setup.FullScaleDps);

        public virtual double CountsPerG => Sensitivity.CountsPerG(Setup.FullScaleG);

        /// <summary>How much longer than the usual pause its readings take to become valid after the set-up.</summary>
        public virtual int SettlingMicroseconds => 0;

        /// <summary>The time from frame to frame, by the chip's own clock.</summary>
        public int FrameMicroseconds { get; protected set; }

        /// <summary>How late the gyroscope's readings are.</summary>
        public double DelaySeconds { get; protected set; }

        /// <summary>How many repeats of a frame still count as samples.</summary>
        public int TrustedRepeats => 2 * Quietness;

        /// <summary>
        /// The most repeats of a frame that chance may give. Noise is the smaller and the slower, the narrower the
        /// low-pass: for an MPU6050 this is ten frames, or 40 ms at 20 Hz and twice that for each step below.
        /// </summary>
        public int MostChanceRepeats
        {
            get
            {
                int milliseconds = Setup.LowPass > LowPass.Hz20 ? 40 << (Setup.LowPass - LowPass.Hz20) : 40;
                int frames = milliseconds * 1000 / FrameMicroseconds;
                return Quietness * (frames < 10 ? 10 : frames);
            }
        }

        /// <summary>How many times longer than an MPU6050's its runs of equal frames get when it lies still.</summary>
        protected abstract int Quietness { get; }

        /// <summary>Chooses the chip's nearest settings to the set-up, and so its frame time and delay.</summary>
        public abstract void Plan();

        public abstract bool Reset();

        public abstract bool Configure();

        /// <summary>After a set-up that was cut short, makes the chip findable again.</summary>
        public virtual bool FinishSetUp() => true;

        /// <summary>Reads the settings back: isKept says whether the chip is awake and still has them.</summary>
        public abstract bool Verify(out bool isKept);

        /// <summary>Joins a bus behind the chip to the main one, if it has such a bus.</summary>
        public virtual bool OpenBypass() => true;

        /// <summary>Empties the FIFO and starts it.</summary>
        public abstract bool RestartFifo();

        /// <summary>The whole frames that wait, if the outcome is <see cref="Fetch.Done"/>.</summary>
        public abstract Fetch CountFrames(out int frames);

        /// <summary>
        /// Whether a burst is whole frames, as <see cref="Layout"/> has them. It must fail for one that ran past the
        /// FIFO's end, or whose bytes have slipped: the FIFO is not always counted first.
        /// </summary>
        public abstract bool LinesUp(byte[] buffer, int frames);

        /// <summary>Fetches the newest readings as one frame, without the FIFO. Blank ones are Empty.</summary>
        public abstract Fetch ReadLatestFrame(byte[] buffer);

        /// <summary>The chip's temperature, given its latest frames.</summary>
        public abstract float Celsius(byte[] buffer);

        /// <summary>For a FIFO that counts its bytes in two registers, the high one first.</summary>
        protected Fetch CountBytes(byte register, int frameBytes, out int frames)
        {
            frames = 0;
            byte[] count = Registers.Bytes;
            if (!Registers.Read(register, 2))
                return Fetch.BusError;

            // An overflow drops bytes, and so may lose the alignment.
            int bytes = count[0] << 8 | count[1];
            frames = bytes / frameBytes;
            if (frames >= FifoFrames)
                return Fetch.Overflow;
            if (bytes % frameBytes == 0)
                return Fetch.Done;

            // Part of a frame means that a byte has slipped, unless the chip was caught in the middle of writing one.
            if (!Registers.Read(register, 2))
                return Fetch.BusError;
            return (count[0] << 8 | count[1]) % frameBytes == 0 ? Fetch.Done : Fetch.Misaligned;
        }
    }
}
