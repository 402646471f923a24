using System;
using NanoOrientation.Drivers;
using NanoOrientation.Simulator;
using NanoOrientation.Tracking;

namespace Interpreter
{
    /// <summary>A bus and clock that record what a simulated chip answers, and after <see cref="Rewind"/> play it back without the chip's cost.</summary>
    internal sealed class Tape : IRegisterBus, IClock
    {
        private readonly byte[][] _answers = new byte[5000][];
        private readonly SimulatedClock _chipClock = new();
        private SimulatedChip? _chip;
        private int _next;
        private long _now;

        public Tape(Motion motion)
        {
            _chip = new SimulatedChip(_chipClock, motion);
            _chip.Element.HasLowPass = false;
        }

        public long Microseconds => _now;

        /// <summary>The answers given so far.</summary>
        public int Position { get => _next; set => _next = value; }

        /// <summary>Plays answers to nobody, which shows what playing them costs.</summary>
        public void Play(int count)
        {
            var buffer = new byte[1024];
            for (int i = 0; i < count; i++) TryRead(0, 0, buffer, 1);
        }

        public void Rewind()
        {
            _chip = null;
            _now = _next = 0;
        }

        public void Sleep(int milliseconds) => _now += milliseconds * 1000;

        public bool TryRead(int address, byte firstRegister, byte[] buffer, int count)
        {
            if (_chip != null)
            {
                _chipClock.Microseconds = Microseconds;
                _chip.Read(firstRegister, _answers[_next] = new byte[count], count);
            }

            Array.Copy(_answers[_next++], 0, buffer, 0, count);
            return true;
        }

        public bool TryWrite(int address, byte registerNumber, byte value)
        {
            _chipClock.Microseconds = Microseconds;
            _chip?.Write(registerNumber, value);
            return true;
        }
    }
}
