namespace NanoOrientation.Tracking
{
    /// <summary>
    /// Keeps writes within what a serial link can take without blocking, since a blocked write stops the sampling too.
    /// It models the UART's buffer, and learns if the link is slower than it was said to be.
    /// </summary>
    internal sealed class LinkPacer
    {
        // A write may overfill the buffer by a short wait, so that a burst gets through a link that is fast enough on
        // average.
        private const int BufferBytes = 128,
            HarmlessWaitMicroseconds = 10000;

        // A write that takes this much longer than foreseen shows a slower link.
        private const int SurpriseMicroseconds = 3000;
        private const double SlowestMicrosecondsPerByte = 1e7 / 1200;

        /// <summary>The total time that writes have blocked for.</summary>
        public long BlockedTime;

        /// <summary>
        /// False while the link has room to spare: frames may then skip the pacer, which saves its cost. Set it if the
        /// loop runs late.
        /// </summary>
        public bool IsNeeded = true;

        private readonly IClock _clock;
        private readonly double _statedMicrosecondsPerByte;
        private double _microsecondsPerByte,
            _foreseenWait;
        private long _emptyAt,
            _startedAt;
        private bool _wasTight;

        public LinkPacer(IClock clock, int baudRate)
        {
            _clock = clock;
            _microsecondsPerByte = _statedMicrosecondsPerByte = 1e7 / baudRate;
        }

        /// <summary>Whether to write this many bytes now. If so, call <see cref="Wrote"/> afterwards.</summary>
        public bool HasRoom(int bytes)
        {
            long backlog = _emptyAt - (_startedAt = _clock.Microseconds);
            double wait = backlog + (bytes - BufferBytes) * _microsecondsPerByte;
            _foreseenWait = wait < 0 ? 0 : wait;
            _wasTight |= backlog > 0 && wait > HarmlessWaitMicroseconds / 4;
            return backlog <= 0 || wait < HarmlessWaitMicroseconds;
        }

        public void Wrote(int bytes)
        {
            long startedAt = _startedAt,
                took = _clock.Microseconds - startedAt;
            if (took > _foreseenWait + SurpriseMicroseconds)
            {
                // In steps, so that one pause of the garbage collector does not silence the link.
                double seen = 1.25 * took / bytes,
                    most = 4 * _microsecondsPerByte;
                double slower =
                    seen < 1.1 * _microsecondsPerByte ? 1.1 * _microsecondsPerByte
                    : seen < most ? seen
                    : most;
                _microsecondsPerByte = slower < SlowestMicrosecondsPerByte ? slower : SlowestMicrosecondsPerByte;
                _emptyAt = startedAt + took + (long)(BufferBytes * _microsecondsPerByte);
                BlockedTime += took;
                _wasTight = true;
                return;
            }

            _emptyAt = (_emptyAt < startedAt ? startedAt : _emptyAt) + (long)(bytes * _microsecondsPerByte);
        }

        /// <summary>
        /// Once a second: tries the link faster again, since what looked slow may have been pauses of the board.
        /// </summary>
        public void Relax()
        {
            _microsecondsPerByte += (_statedMicrosecondsPerByte - _microsecondsPerByte) * 0.15;
            IsNeeded = _wasTight;
            _wasTight = false;
        }
    }
}
