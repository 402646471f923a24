using System.Text;

namespace NanoOrientation.Recordings;

/// <summary>
/// The lines of a text file in any common encoding and with any line ends, in bounded memory. It keeps its own place
/// in the stream, so several can read one stream in turns.
/// </summary>
internal sealed class TextLines
{
    private const int LongestLine = 64 * 1024;

    private readonly Stream _stream;
    private readonly Decoder _decoder;
    private readonly byte[] _bytes = new byte[LongestLine];
    private readonly char[] _buffer = new char[2 * LongestLine + 16];
    private long _position;
    private int _start;
    private int _end;
    private bool _isAtEnd;

    public TextLines(Stream stream)
    {
        _stream = stream;
        ReadOnlySpan<byte> head = ReadBytes();
        Encoding encoding = TextEncoding.Of(head);
        _position = head.StartsWith(encoding.Preamble) ? encoding.Preamble.Length : 0;
        _decoder = encoding.GetDecoder();
    }

    /// <summary>The number of the line last read, from 1.</summary>
    public long Number { get; private set; }

    /// <summary>True if the line last read ended the file without a line end.</summary>
    public bool IsUnfinished { get; private set; }

    /// <summary>The line is valid until the next call.</summary>
    public bool TryRead(out ReadOnlySpan<char> line)
    {
        while (true)
        {
            ReadOnlySpan<char> rest = _buffer.AsSpan(_start, _end - _start);
            int length = rest.IndexOfAny('\r', '\n');

            // A logger that loses power leaves the rest of its file filled with zeros.
            line = length < 0 ? rest.TrimEnd('\0') : rest[..length];
            if (line.Length > LongestLine)
                throw new UserError($"line {Number + 1} is longer than 64 KB, so this is not a table of samples.");

            // Two characters must follow a line, to tell CR from CR LF and from the CR CR LF of a twice-converted file.
            if (_isAtEnd || (length >= 0 && length + 2 < rest.Length))
            {
                IsUnfinished = length < 0;
                _start += IsUnfinished ? rest.Length : length + LineEndLength(rest[length..]);
                Number++;
                return !IsUnfinished || line.Length > 0;
            }

            Refill(kept: length < 0 ? line : rest);
        }
    }

    private static int LineEndLength(ReadOnlySpan<char> text) =>
        text switch
        {
            ['\r', '\r', '\n', ..] => 3,
            ['\r', '\n', ..] => 2,
            _ => 1,
        };

    private void Refill(ReadOnlySpan<char> kept)
    {
        kept.CopyTo(_buffer);
        ReadOnlySpan<byte> bytes = ReadBytes();
        _isAtEnd = bytes.IsEmpty;
        _start = 0;
        _end = kept.Length + _decoder.GetChars(bytes, _buffer.AsSpan(kept.Length), flush: _isAtEnd);
    }

    private ReadOnlySpan<byte> ReadBytes()
    {
        _stream.Position = _position;
        int count = _stream.ReadAtLeast(_bytes, _bytes.Length, throwOnEndOfStream: false);
        _position += count;
        return _bytes.AsSpan(0, count);
    }
}
