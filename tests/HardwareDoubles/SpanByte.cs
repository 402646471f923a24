namespace System
{
    /// <summary>For the desktop only: the board's core library has its own.</summary>
    public readonly ref struct SpanByte
    {
        private readonly byte[] _array;
        private readonly int _start;

        public SpanByte(byte[] array)
            : this(array, 0, array.Length) { }

        public SpanByte(byte[] array, int start, int length)
        {
            _array = array;
            _start = start;
            Length = length;
        }

        public int Length { get; }

        public ref byte this[int index] => ref _array[_start + index];
    }
}
