using NanoOrientation.Tracking;

namespace NanoOrientation.Drivers
{
    /// <summary>
    /// Fetches whole frames from the FIFO in one burst, and passes them only once the chip has shown that they line up.
    /// </summary>
    /// <remarks>
    /// A transfer costs nanoCLR as much as converting five samples. So the FIFO is counted only at rounds,
    /// and in between the board's clock says how many frames have certainly come. A count leaves one frame
    /// behind, which makes up for not knowing when the next is due.
    /// </remarks>
    internal sealed class FifoReader
    {
        private const int Usual = 4,
            MostUncounted = 16,
            LongestFrameToLeave = 10500;
        private const long Never = 1L << 60;

        // Frames are taken to come this much slower than measured.
        private const float Caution = 1.01f;

        /// <summary>
        /// How many frames the last read withheld, if it ended in <see cref="Fetch.DoneWithRepeats"/>.
        /// </summary>
        public int Withheld;

        /// <summary>How many frames the last counted read left in the FIFO.</summary>
        public int FramesLeft;

        private readonly IRegisterBus _bus;
        private readonly IClock _clock;
        private readonly FrameConverter _converter;
        private readonly SampleClock _sampleClock = new();
        private readonly bool _readsByClock;
        private ImuChip _chip;
        private int _address,
            _frameBytes,
            _cautiousFrameMicroseconds = 1;
        private byte _port;
        private float _stepSeconds;
        private long _framesTaken;
        private bool _mayLeaveFrames;

        // Every whole frame time since then is a frame that certainly waits.
        private long _certainSince = Never;

        // That time, when an uncounted burst failed. The next count shows whether the burst took any frames.
        private long _doubtedSince = Never;

        public FifoReader(IRegisterBus bus, IClock clock, FrameConverter converter, ImuChip chip, bool readsByClock)
        {
            _bus = bus;
            _clock = clock;
            _converter = converter;
            _readsByClock = readsByClock;
            _chip = chip;
        }

        public bool Restart(ImuChip chip)
        {
            _chip = chip;
            _address = chip.Registers.Address;
            _port = chip.Layout.FifoPort;
            _frameBytes = chip.Layout.Bytes;
            _framesTaken = 0;
            _certainSince = _doubtedSince = Never;
            _sampleClock.Restart();
            FollowSampleClock();
            return chip.RestartFifo();
        }

        /// <summary>Fills an empty batch: by the clock if it can, and otherwise by a count.</summary>
        public Fetch Read(SampleBatch batch, long now)
        {
            long since = _certainSince,
                frameTime = _cautiousFrameMicroseconds,
                certain = (now - since) / frameTime;
            if (certain < 1 || MostUncounted < certain || batch._values.Length < certain * SampleBatch.Stride)
                return CountAndRead(batch, now, isRound: false);

            // One more frame is left if that makes the usual batch, or keeps it to one step of the integrator.
            int frames = (int)(certain == Usual + 1 || certain == Usual + 2 ? certain - 1 : certain);
            if (!_bus.TryRead(_address, _port, _converter.Buffer, frames * _frameBytes))
                return NoteUncountedFailure();
            _certainSince = since + frames * frameTime;
            return Convert(frames, batch);
        }

        /// <summary>Fills an empty batch by a count. At a round the count also times the chip's clock.</summary>
        public Fetch CountAndRead(SampleBatch batch, long now, bool isRound)
        {
            _certainSince = Never;
            Fetch outcome = _chip.CountFrames(out int waiting);
            if (_doubtedSince != Never && outcome != Fetch.BusError)
                outcome = SettleFailure(outcome, waiting, now);
            if (outcome != Fetch.Done)
                return outcome;

            int frames = _mayLeaveFrames ? waiting - 1 : waiting;
            if (frames <= 0)
                return Fetch.Empty;
            if (frames * SampleBatch.Stride > batch._values.Length)
                frames = batch.Capacity;
            bool leavesFrames = _mayLeaveFrames;
            if (isRound && _sampleClock.Observe(now, _framesTaken + waiting, _chip.FrameMicroseconds))
                FollowSampleClock();

            // The time is taken after the count, so that a pause in between cannot promise too much.
            FramesLeft = waiting - frames;
            if (leavesFrames)
                _certainSince = _clock.Microseconds - FramesLeft * _cautiousFrameMicroseconds;
            bool isRead = _bus.TryRead(_address, _port, _converter.Buffer, frames * _frameBytes);
            return isRead ? Convert(frames, batch) : Fetch.BusErrorWithLoss;
        }

        private Fetch Convert(int frames, SampleBatch batch)
        {
            _framesTaken += frames;
            batch._stepSeconds = _stepSeconds;
            if (!_chip.LinesUp(_converter.Buffer, frames))
                return Fetch.Misaligned;
            return (Withheld = _converter.Convert(frames, batch)) == 0 ? Fetch.Done : Fetch.DoneWithRepeats;
        }

        private Fetch NoteUncountedFailure()
        {
            _doubtedSince = _certainSince;
            _certainSince = Never;
            return Fetch.BusError;
        }

        private Fetch SettleFailure(Fetch outcome, int waiting, long now)
        {
            long expected = (now - _doubtedSince) / _cautiousFrameMicroseconds;
            _doubtedSince = Never;
            bool hasLoss = outcome == Fetch.Misaligned || (outcome == Fetch.Done && waiting < expected);
            return hasLoss ? Fetch.Lost : outcome;
        }

        private void FollowSampleClock()
        {
            float microseconds = _chip.FrameMicroseconds * _sampleClock.Ratio;
            _stepSeconds = microseconds * 1e-6f;
            _cautiousFrameMicroseconds = (int)(microseconds * Caution);
            _mayLeaveFrames = _readsByClock && _sampleClock.IsMeasured && microseconds < LongestFrameToLeave;
        }
    }
}
