namespace NanoOrientation.Drivers
{
    /// <content>A FIFO that keeps failing is given up for a while, and samples are fetched one by one.</content>
    public sealed partial class Imu
    {
        private const int PollMicroseconds = 10 * Millisecond,
            FifoErrorsToGiveUp = 3;

        private bool _isPolling;
        private int _fifoErrors;
        private long _fifoErrorAt,
            _retryFifoAt,
            _pollingSpell = 15 * Second;

        private void NoteFifoError(long now)
        {
            _faults.FifoErrors++;
            _fifoErrors = now - _fifoErrorAt < 2 * Second ? _fifoErrors + 1 : 1;
            _fifoErrorAt = now;
            if (_fifoErrors < FifoErrorsToGiveUp)
                return;
            _isPolling = true;
            if (_pollingSpell < 600L * Second)
                _pollingSpell *= 2;
            _retryFifoAt = now + _pollingSpell;
        }

        // One more error sends it back, for twice as long.
        private void RetryFifo(long now)
        {
            _isPolling = false;
            _fifoErrorAt = now;
            _fifoErrors = FifoErrorsToGiveUp - 1;
            Resume(now);
        }

        private void Poll(SampleBatch batch, long now)
        {
            if (now >= _retryFifoAt)
            {
                RetryFifo(now);
                return;
            }

            // Sooner than this there is nothing new, and the step would be too short to keep the stream's times in
            // order.
            int step = StepMicroseconds;
            long elapsed = now - _deliveredAt;
            if (_deliveredAt >= 0 && elapsed < step / 2)
                return;

            // The settings are checked after the reading, since a chip that has just reset reads in other units.
            Fetch outcome = _chip.ReadLatestFrame(_converter.Buffer);
            if (outcome == Fetch.BusError)
                NoteBusError();
            else if (Verify() && outcome == Fetch.Done)
                TakePolledFrame(batch, now);
            if (batch._count == 0)
                return;

            _hasGap |= elapsed > 5 * step && now - _heardAt > 5 * step;
            batch._stepSeconds = (_hasGap ? step : elapsed) / (float)Second;
            _heardAt = now;
            Deliver(batch, now);
        }

        // A repeat is withheld, and its time goes to the next sample. Too long a run of them is a freeze.
        private void TakePolledFrame(SampleBatch batch, long now)
        {
            _busErrorsInARow = 0;
            if (_converter.Convert(1, batch) == 0)
                return;
            _heardAt = now;
            if (now - _deliveredAt > (long)_chip.MostChanceRepeats * _chip.FrameMicroseconds)
                NoteFreeze();
        }
    }
}
