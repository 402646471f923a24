namespace NanoOrientation.Simulator
{
    /// <summary>
    /// The chip's FIFO: when full it drops its oldest byte, and when empty it repeats the last one read.
    /// </summary>
    internal sealed class ByteFifo
    {
        private readonly byte[] _bytes;
        private int _oldest;
        private byte _last;

        public ByteFifo(int capacity) => _bytes = new byte[capacity];

        public int Count { get; private set; }

        public void Clear() => Count = 0;

        /// <summary>False if a byte was lost to make room.</summary>
        public bool Push(byte value)
        {
            bool hasRoom = Count < _bytes.Length;
            _bytes[(_oldest + Count) & (_bytes.Length - 1)] = value;
            if (hasRoom)
                Count++;
            else
                _oldest = (_oldest + 1) & (_bytes.Length - 1);
            return hasRoom;
        }

        /// <summary>Puts everything out of step by a byte.</summary>
        public void Slip()
        {
            if (Count > 0)
                Pop();
            else
                Push(0x5A);
        }

        public byte Pop()
        {
            if (Count == 0)
                return _last;
            _last = _bytes[_oldest];
            _oldest = (_oldest + 1) & (_bytes.Length - 1);
            Count--;
            return _last;
        }
    }
}
