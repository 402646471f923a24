namespace NanoOrientation.Drivers
{
    /// <summary>How an attempt to fetch frames ended.</summary>
    internal enum Fetch
    {
        Done,
        DoneWithRepeats,
        Empty,

        /// <summary>A transfer failed before any frame was touched.</summary>
        BusError,

        /// <summary>A transfer failed, and frames went with it.</summary>
        BusErrorWithLoss,
        Overflow,
        Misaligned,
    }

    /// <summary>
    /// Fetches whole frames from the FIFO in one burst, and passes them only once it has shown that they line up.
    /// </summary>
    internal sealed class FifoReader
    {
        private const int FrameBytes = ChipRegisters.FrameBytes,
            TemperatureAt = 6,
            ObserveMicroseconds = 110000;

        /// <summary>
        /// How many frames the last read withheld, if it ended in <see cref="Fetch.DoneWithRepeats"/>.
        /// </summary>
        public int Withheld;

        private readonly SampleClock _clock = new();
        private readonly byte[] _count = new byte[2];
        private readonly ChipRegisters _chip;
        private readonly FrameConverter _converter;
        private long _framesTaken,
            _observeAt;
        private int _bytesWhenFull,
            _temperature;
        private float _stepSeconds;

        public FifoReader(ChipRegisters chip, FrameConverter converter)
        {
            _chip = chip;
            _converter = converter;
        }

        public bool Restart(ChipModel model)
        {
            _bytesWhenFull = model.FifoBytes / FrameBytes * FrameBytes;
            _framesTaken = _observeAt = 0;
            _clock.Restart();
            _temperature = _chip.ReadTemperatureHighByte();
            return _temperature >= 0 && _chip.RestartFifo();
        }

        /// <summary>
        /// Fills an empty batch. It talks to the bus itself, since on nanoCLR another layer of calls would cost as much
        /// as a sample.
        /// </summary>
        public Fetch Read(SampleBatch batch, long now)
        {
            IRegisterBus bus = _chip.Bus;
            int address = _chip.Address;
            FrameConverter converter = _converter;
            byte[] count = _count,
                buffer = converter.Buffer;
            if (!bus.TryRead(address, ChipRegisters.FifoCount, count, 2))
                return Fetch.BusError;

            // Neither FIFO size is a multiple of the frame, so an overflow loses alignment.
            int bytes = count[0] << 8 | count[1];
            if (bytes >= _bytesWhenFull)
                return Fetch.Overflow;

            // Part of a frame means that a byte has slipped, unless the chip was caught in the middle of writing one.
            if (bytes % FrameBytes != 0)
            {
                if (!bus.TryRead(address, ChipRegisters.FifoCount, count, 2))
                    return Fetch.BusError;
                if ((count[0] << 8 | count[1]) % FrameBytes != 0)
                    return Fetch.Misaligned;
            }

            int waiting = bytes / FrameBytes,
                frames = batch._values.Length / SampleBatch.Stride;
            if (waiting == 0)
                return Fetch.Empty;
            if (waiting < frames)
                frames = waiting;
            if (!bus.TryRead(address, ChipRegisters.FifoData, buffer, frames * FrameBytes))
                return Fetch.BusErrorWithLoss;

            // A slip during the burst moves something else to where the last frame's temperature was.
            int last = (frames - 1) * FrameBytes,
                temperature = buffer[last + TemperatureAt];
            if (temperature != _temperature && !TakeTemperature(temperature))
                return Fetch.Misaligned;
            if (temperature == buffer[last + FrameBytes - 1] && converter.IsBlank(last))
                return Fetch.Misaligned;

            if (now >= _observeAt)
                Observe(now, waiting);
            _framesTaken += frames;
            batch._stepSeconds = _stepSeconds;
            if (frames == FrameConverter.SummedFrames && batch._acceptsSums && converter.TrySum(batch))
                return Fetch.Done;
            return (Withheld = converter.Convert(frames, batch)) == 0 ? Fetch.Done : Fetch.DoneWithRepeats;
        }

        private void Observe(long now, int waiting)
        {
            _observeAt = now + ObserveMicroseconds;
            _clock.Observe(now, _framesTaken + waiting, _chip.MillisecondsPerSample);
            _stepSeconds = _chip.MillisecondsPerSample * 0.001f * _clock.Ratio;
        }

        private bool TakeTemperature(int highByte)
        {
            if (!IsNear(highByte, _temperature) && !IsNear(highByte, _chip.ReadTemperatureHighByte()))
                return false;
            _temperature = highByte;
            return true;
        }

        // A step of the high byte is three quarters of a degree.
        private static bool IsNear(int highByte, int other) => other >= 0 && ((highByte - other + 1) & 0xFF) <= 2;
    }
}
