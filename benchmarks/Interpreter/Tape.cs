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

        // Null for a transfer that was not acknowledged.
        private readonly byte[]?[] _answers = new byte[4000][];
        private readonly long[] _times = new long[8000];
        private readonly byte[] _scratch = new byte[1024];
        private int _nextAnswer,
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
            if (_isPlaying)
            {
                byte[]? answer = _answers[_nextAnswer++];
                if (answer == null)
                    return I2cTransferStatus.SlaveAddressNotAcknowledged;
                for (int i = 0; i < answer.Length; i++)
                    read[i] = answer[i];
                return I2cTransferStatus.FullTransfer;
            }

            I2cTransferStatus status = base.Transfer(address, ref written, ref read);
            var bytes = new byte[read.Length];
            _answers[_nextAnswer++] = status == I2cTransferStatus.FullTransfer ? bytes : null;
            for (int i = 0; i < bytes.Length; i++)
                bytes[i] = read[i];
            return status;
        }
    }
}
