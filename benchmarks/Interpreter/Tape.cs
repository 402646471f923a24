using System;
using System.Device.I2c;
using HardwareDoubles;
using NanoOrientation.Simulator;
using NanoOrientation.Tracking;

namespace Interpreter
{
    /// <summary>
    /// Records what the simulated chip and timer answer, and after <see cref="Rewind"/> plays that back. What is left
    /// of their cost is then small, and <see cref="PlayAlone()"/> measures it.
    /// </summary>
    internal sealed class Tape : Wires, IClock
    {
        private readonly SimulatedClock _clock;

        // All answers lie in one array, since thousands of small ones would leave the heap full of holes, and so slow
        // down the loop's own allocations. A transfer that was not acknowledged starts at -1.
        private readonly byte[] _bytes = new byte[60000];
        private readonly int[] _starts = new int[6000],
            _lengths = new int[6000];
        private readonly long[] _times = new long[8000];
        private readonly byte[] _scratch = new byte[1024];
        private int _recordedBytes,
            _nextAnswer,
            _nextTime,
            _firstAnswer,
            _firstTime;
        private bool _isPlaying;

        public Tape(SimulatedClock clock, SimulatedBus bus)
            : base(clock, bus)
        {
            _clock = clock;
            bus.Chip.Element.HasLowPass = false;
            Bench.Rewire(this);
        }

        /// <summary>
        /// The clock to record with. Playback goes through the firmware's own, which reads <see cref="ReadTimer"/>.
        /// </summary>
        public long Microseconds => _times[_nextTime++] = _clock.Microseconds;

        /// <summary>The time last read.</summary>
        public long Now => _times[_nextTime - 1];

        public int NextAnswer => _nextAnswer;

        public int NextTime => _nextTime;

        public void Sleep(int milliseconds) => _clock.Sleep(milliseconds);

        public void Rewind()
        {
            _isPlaying = true;
            _nextAnswer = _nextTime = 0;
        }

        public void MarkStart()
        {
            _firstAnswer = _nextAnswer;
            _firstTime = _nextTime;
        }

        /// <summary>Plays the stretch since <see cref="MarkStart"/> again, to nobody.</summary>
        public void PlayAlone() => PlayAlone(_firstAnswer, _nextAnswer, _firstTime, _nextTime);

        public void PlayAlone(int firstAnswer, int endAnswer, int firstTime, int endTime)
        {
            SpanByte written = new(_scratch),
                read = new(_scratch);
            for (_nextAnswer = firstAnswer; _nextAnswer < endAnswer; )
                Transfer(0, ref written, ref read);
            for (_nextTime = firstTime; _nextTime < endTime; )
                ReadTimer();
        }

        public override ulong ReadTimer() => (ulong)_times[_nextTime++];

        public override I2cTransferStatus Transfer(int address, ref SpanByte written, ref SpanByte read)
        {
            int answer = _nextAnswer++;
            if (_isPlaying)
            {
                int start = _starts[answer];
                if (start < 0)
                    return I2cTransferStatus.SlaveAddressNotAcknowledged;
                for (int i = 0, length = _lengths[answer]; i < length; i++)
                    read[i] = _bytes[start + i];
                return I2cTransferStatus.FullTransfer;
            }

            I2cTransferStatus status = base.Transfer(address, ref written, ref read);
            _starts[answer] = status == I2cTransferStatus.FullTransfer ? _recordedBytes : -1;
            _lengths[answer] = read.Length;
            for (int i = 0; i < read.Length; i++)
                _bytes[_recordedBytes++] = read[i];
            return status;
        }
    }
}
