namespace NanoOrientation.Telemetry
{
    /// <summary>
    /// Turns a board's wrapping time and sequence number into a steady time and counts of lost frames and restarts.
    /// </summary>
    internal sealed class FrameTimeline
    {
        private const double SecondsPerTick = WireFormat.MicrosecondsPerTick / 1e6;

        // Boards send at most 1000 frames a second.
        private const int FewestTicksPerFrame = 5;

        // The time wraps after 30 hours. Further ahead than this, it has more likely started again from zero.
        private const int LongestSilenceTicks = (int)(3600 / SecondsPerTick);

        // Frames come at least once a second.
        private const int NearTicks = (int)(2 / SecondsPerTick);

        private long _totalTicks;
        private int _ticks,
            _sequence,
            _lastStep = 1;
        private bool _hasStarted;

        public long LostFrames { get; private set; }

        public long Restarts { get; private set; }

        public double Seconds => _totalTicks * SecondsPerTick;

        /// <summary>
        /// The steady time of a line that has no sequence number. False if it is too far from the last frame to tell,
        /// as when the board has started again since.
        /// </summary>
        public bool TryPlace(int ticks, out double seconds)
        {
            int ahead = ((ticks - _ticks + NearTicks) & WireFormat.WordMask) - NearTicks;
            seconds = (_hasStarted ? _totalTicks + ahead : ticks) * SecondsPerTick;
            return !_hasStarted || ahead <= NearTicks;
        }

        /// <summary>False for a repeat of the last frame.</summary>
        public bool Advance(int ticks, int sequence)
        {
            int elapsed = (ticks - _ticks) & WireFormat.WordMask,
                frames = (sequence - _sequence) & WireFormat.SequenceMask;
            if (!_hasStarted)
            {
                _totalTicks = ticks;
            }
            else if (elapsed == 0 && frames == 0)
            {
                return false;
            }
            else if (elapsed > LongestSilenceTicks || frames == 0 || elapsed < frames * FewestTicksPerFrame)
            {
                // The board was away for at least its new uptime. If that is implausible, captures were joined.
                Restarts++;
                _totalTicks += ticks > _lastStep && ticks < LongestSilenceTicks ? ticks : _lastStep;
            }
            else
            {
                LostFrames += frames - 1;
                _totalTicks += elapsed;
                _lastStep = elapsed / frames;
            }

            _hasStarted = true;
            _ticks = ticks;
            _sequence = sequence;
            return true;
        }
    }
}
