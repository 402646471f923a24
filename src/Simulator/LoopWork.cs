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
        private const int PerTransfer = 17000,
            PerBatch = 97000,
            PerSample = 3500,
            PerCorrection = 420000;
        private const int CorrectionMicroseconds = 465000;

        private readonly SimulatedClock _clock;
        private long _correctedAt;

        public LoopWork(SimulatedClock clock) => _clock = clock;

        public void Transfer() => _clock.Charge(PerTransfer);

        /// <summary>
        /// Converting, integrating and sending; and twice a second the estimator's correction, all at once.
        /// </summary>
        public void Batch(int samples)
        {
            bool isCorrectionDue = _clock.Microseconds - _correctedAt > CorrectionMicroseconds;
            if (isCorrectionDue)
                _correctedAt = _clock.Microseconds;
            _clock.Charge(PerBatch + samples * PerSample + (isCorrectionDue ? PerCorrection : 0));
        }
    }
}
