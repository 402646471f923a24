namespace NanoOrientation.Simulator
{
    /// <summary>
    /// Charges a clock for a program's work, as the bus sees it: each transfer, and what follows from each burst of
    /// frames. The costs are nanoCLR's host instructions. scripts/bench-interpreter fails if their sums stray from
    /// those of the real loops.
    /// </summary>
    public sealed class LoopWork
    {
        private const int PerTransfer = 18000,
            PerSample = 9000;

        // Checking and integrating a batch, with a step of the estimator's correction. Then the firmware sends it,
        // and a robot reads its angles and works out the motors' power.
        private const int PerStreamedBatch = 141000,
            PerControlBatch = 90000;

        // Ten times a second: the firmware's readings, or what a robot's longest steps add.
        private const int PerStreamedRound = 90000,
            PerControlRound = 130000,
            RoundMicroseconds = 92000;

        private readonly SimulatedClock _clock;
        private long _roundAt;

        internal LoopWork(SimulatedClock clock) => _clock = clock;

        /// <summary>Charges for the balancing sample instead of the firmware.</summary>
        public bool IsControlLoop { get; set; }

        internal void Transfer() => _clock.Charge(PerTransfer);

        internal void Batch(int samples)
        {
            int work = samples * PerSample + (IsControlLoop ? PerControlBatch : PerStreamedBatch);
            if (_clock.Microseconds - _roundAt > RoundMicroseconds)
            {
                _roundAt = _clock.Microseconds;
                work += IsControlLoop ? PerControlRound : PerStreamedRound;
            }

            _clock.Charge(work);
        }
    }
}
