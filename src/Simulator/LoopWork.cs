namespace NanoOrientation.Simulator
{
    /// <summary>
    /// Charges a clock for the firmware's work, as the bus sees it: each transfer, and what follows from each burst of
    /// frames.
    /// The costs are nanoCLR's host instructions, and scripts/bench-interpreter fails if their sum strays from the real
    /// loop's.
    /// </summary>
    internal sealed class LoopWork
    {
        private const int PerTransfer = 18000,
            PerBatch = 101000,
            PerSample = 3500,
            PerRound = 80000,
            PerCorrection = 420000;
        private const int RoundMicroseconds = 92000,
            CorrectionMicroseconds = 465000;

        private readonly SimulatedClock _clock;
        private long _roundAt,
            _correctedAt;

        public LoopWork(SimulatedClock clock) => _clock = clock;

        public void Transfer() => _clock.Charge(PerTransfer);

        /// <summary>
        /// Converting, integrating and sending; ten times a second the readings; and twice a second the estimator's
        /// correction, all at once.
        /// </summary>
        public void Batch(int samples)
        {
            int work = PerBatch + samples * PerSample;
            if (IsDue(ref _roundAt, RoundMicroseconds))
                work += PerRound;
            if (IsDue(ref _correctedAt, CorrectionMicroseconds))
                work += PerCorrection;
            _clock.Charge(work);
        }

        private bool IsDue(ref long lastAt, int period)
        {
            if (_clock.Microseconds - lastAt <= period)
                return false;
            lastAt = _clock.Microseconds;
            return true;
        }
    }
}
