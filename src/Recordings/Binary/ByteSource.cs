using System.Runtime.CompilerServices;

namespace NanoOrientation.Recordings.Binary;

/// <summary>Any bytes of a stream, and quickly those just ahead of a place that moves forward.</summary>
internal sealed class ByteSource(Stream stream)
{
    /// <summary>The most that <see cref="At"/> gives.</summary>
    public const int LongestRead = 1 << 17;

    private readonly byte[] _window = new byte[8 * LongestRead];
    private readonly byte[] _aside = new byte[LongestRead];
    private long _start;
    private int _count;

    public Stream Stream => stream;

    public long Length { get; private set; } = stream.Length;

    /// <summary>Says that the stream has been written anew.</summary>
    public void Reset() => (_start, _count, Length) = (0, 0, stream.Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MoveTo(long position)
    {
        long end = _start + _count;
        if (position < _start || (position + LongestRead > end && end < Length))
            (_start, _count) = (position, Read(position, _window));
    }

    /// <summary>Fewer bytes than asked for come only at the end. They are valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> At(long position, int count)
    {
        long offset = position - _start;
        return offset >= 0 && offset + count <= _count
            ? new ReadOnlySpan<byte>(_window, (int)offset, count)
            : _aside.AsSpan(0, Read(position, _aside.AsSpan(0, count)));
    }

    /// <summary>
    /// The length without the filling at the end. A card that loses power leaves zeros there, and a flash chip 0xFF.
    /// </summary>
    public long LengthWithoutFilling()
    {
        const int ShortestFilling = 256;
        if (At(Math.Max(0, Length - 1), 1) is not [(0 or 0xFF) and byte filler])
            return Length;

        long end = Length;
        for (int lastOther = -1; lastOther < 0 && end > 0; )
        {
            long start = Math.Max(0, end - LongestRead);
            lastOther = At(start, (int)(end - start)).LastIndexOfAnyExcept(filler);
            end = start + lastOther + 1;
        }

        return Length - end >= ShortestFilling ? end : Length;
    }

    private int Read(long position, Span<byte> buffer)
    {
        if (position >= Length)
            return 0;
        stream.Position = position;
        return stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
    }
}
