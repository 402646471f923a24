using System.Text;

namespace NanoOrientation.Monitor.Logs;

/// <summary>The lines of a text file in any common encoding and with any line ends, in bounded memory.</summary>
internal sealed class TextLines : IDisposable
{
    public const int LongestLine = 64 * 1024;

    private readonly StreamReader _reader;
    private readonly char[] _buffer = new char[2 * LongestLine + 2];
    private int _start,
        _end;
    private bool _isAtEnd;

    /// <summary>Starts from the beginning of the stream, and leaves it open.</summary>
    public TextLines(Stream stream)
    {
        byte[] head = new byte[LongestLine];
        stream.Position = 0;
        Encoding encoding = EncodingOf(
            head.AsSpan(0, stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false))
        );
        stream.Position = 0;
        _reader = new StreamReader(stream, encoding, detectEncodingFromByteOrderMarks: true, 1 << 16, leaveOpen: true);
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
            if ((length < 0 ? rest.Length : length) > LongestLine)
                throw new UserError($"line {Number + 1} is longer than 64 KB, so this is not a table of samples.");

            // Two characters must follow a line, to tell CR from CR LF and from the CR CR LF of a twice-converted file.
            if (_isAtEnd || (length >= 0 && length + 2 < rest.Length))
            {
                IsUnfinished = length < 0;
                line = IsUnfinished ? rest : rest[..length];
                _start +=
                    line.Length
                    + (
                        IsUnfinished ? 0
                        : rest[length..].StartsWith("\r\r\n") ? 3
                        : rest[length..].StartsWith("\r\n") ? 2
                        : 1
                    );
                Number++;
                return rest.Length > 0;
            }

            rest.CopyTo(_buffer);
            (_start, _end) = (0, rest.Length);
            int read = _reader.Read(_buffer, _end, _buffer.Length - _end);
            _end += read;
            _isAtEnd = read == 0;
        }
    }

    public void Dispose() => _reader.Dispose();

    // A byte-order mark overrules this. Only the units in a header are ever outside ASCII, and Latin-1 covers those.
    private static Encoding EncodingOf(ReadOnlySpan<byte> head)
    {
        if (
            head.StartsWith<byte>([0xFF, 0xFE])
            || head.StartsWith<byte>([0xFE, 0xFF])
            || head.StartsWith<byte>([0, 0, 0xFE, 0xFF])
        )
            return Encoding.UTF8;
        if (head.StartsWith("PK\u0003\u0004"u8) || head.StartsWith<byte>([0xD0, 0xCF, 0x11, 0xE0]))
            throw new UserError("this is a spreadsheet or an archive, not text. Save it as CSV.");

        int evenZeros = 0,
            oddZeros = 0,
            controls = 0;
        for (int i = 0; i < head.Length; i++)
        {
            if (head[i] == 0)
                _ = i % 2 == 0 ? evenZeros++ : oddZeros++;
            if (head[i] is < 32 and not (9 or 10 or 13 or 27))
                controls++;
        }

        if (oddZeros > head.Length * 0.45 && evenZeros < head.Length * 0.01)
            return Encoding.Unicode;
        if (evenZeros > head.Length * 0.45 && oddZeros < head.Length * 0.01)
            return Encoding.BigEndianUnicode;

        // A serial capture may begin with a little noise.
        if (controls > head.Length * 0.07)
            throw new UserError("this is a binary file, not a text log. Export it as CSV.");
        return System.Text.Unicode.Utf8.IsValid(head[..Math.Max(0, head.LastIndexOf((byte)'\n'))])
            ? Encoding.UTF8
            : Encoding.Latin1;
    }
}
