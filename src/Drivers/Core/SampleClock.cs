namespace NanoOrientation.Drivers
{
    /// <summary>
    /// Measures the chip's clock against the board's: 1 % of error would be 3.6 degrees in a turn. A count of frames is
    /// up to one frame stale, so it compares the means of half-second windows instead of single readings.
    /// </summary>
    internal sealed class SampleClock
    {
        private const int WindowMicroseconds = 500000;

        // The share of the past that each window keeps: a memory of 25 s, to follow the chip's temperature.
        private const double Memory = 0.98;

        /// <summary>Board time for each unit of the chip's.</summary>
        public float Ratio = 1;

        private long _windowStart,
            _sumOfTimes,
            _sumOfFrames;
        private int _readings;
        private double _lastTime,
            _lastFrames,
            _boardTime,
            _chipTime;
        private bool _hasLast;

        /// <summary>True once <see cref="Ratio"/> rests on enough frames to be within half a percent.</summary>
        public bool IsMeasured => _chipTime > 4 * WindowMicroseconds;

        /// <summary>
        /// After the FIFO was emptied, and frames are counted from zero again. What was measured is kept.
        /// </summary>
        public void Restart()
        {
            _readings = 0;
            _hasLast = false;
        }

        /// <summary>Notes how many frames the chip had made by a time. True if the ratio may have changed.</summary>
        public bool Observe(long microseconds, long frames, int frameMicroseconds)
        {
            if (_readings++ == 0)
            {
                _windowStart = microseconds;
                _sumOfTimes = _sumOfFrames = 0;
            }

            long age = microseconds - _windowStart;
            _sumOfTimes += age;
            _sumOfFrames += frames;
            if (age < WindowMicroseconds)
                return false;
            CloseWindow(frameMicroseconds);
            return true;
        }

        private void CloseWindow(int frameMicroseconds)
        {
            double time = _windowStart + (double)_sumOfTimes / _readings,
                frames = (double)_sumOfFrames / _readings;
            if (_hasLast && frames > _lastFrames)
            {
                _boardTime = _boardTime * Memory + (time - _lastTime);
                _chipTime = _chipTime * Memory + (frames - _lastFrames) * frameMicroseconds;
                Ratio = (float)(_boardTime / _chipTime);
            }

            _lastTime = time;
            _lastFrames = frames;
            _hasLast = true;
            _readings = 0;
        }
    }
}
