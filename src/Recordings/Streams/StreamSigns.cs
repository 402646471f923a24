using System.Text.RegularExpressions;

namespace NanoOrientation.Recordings.Streams;

/// <summary>What a stream's bytes and unread lines show of why it has no frames.</summary>
internal sealed partial class StreamSigns
{
    // What follows the mark in a ping: the rest of a 32-byte header, and two words.
    private const int PingTailBytes = 33;

    private static readonly byte[] DebuggerMark = "NFPKTV1"u8.ToArray();

    private long _textBytes;
    private long _bytesAtMark;
    private int _markMatched;
    private int _numberRows;

    public long Bytes { get; private set; }

    /// <summary>nanoFramework sends one at every boot, and more only to a debugger.</summary>
    public long DebuggerPackets { get; private set; }

    /// <summary>Lines of a later version of the native format.</summary>
    public long NewerLines { get; private set; }

    /// <summary>Lines that were not understood, blank ones aside.</summary>
    public long UnreadLines { get; private set; }

    /// <summary>Whether two of them have had several numbers side by side, as the rows of a table do.</summary>
    public bool HasNumberRows => _numberRows == 2;

    /// <summary>The last unread line.</summary>
    public string? LastLine { get; private set; }

    /// <summary>True if the bytes are neither text nor a debugger's.</summary>
    public bool IsNoise => DebuggerPackets == 0 && _textBytes < 0.85 * Bytes;

    /// <summary>True if nothing has followed the one packet of a boot.</summary>
    public bool EndsInBootPing => DebuggerPackets == 1 && Bytes - _bytesAtMark <= PingTailBytes;

    public bool EndsInBareNumbers => LastLine != null && NamedValues.IsBareNumbers(LastLine);

    public bool EndsInPrompt => LastLine != null && Prompt().IsMatch(LastLine);

    public void TakeByte(byte value)
    {
        Bytes++;
        if (value is (>= (byte)' ' and <= (byte)'~') or (byte)'\t' or (byte)'\n' or (byte)'\r')
            _textBytes++;

        if (value != DebuggerMark[_markMatched])
            _markMatched = 0;
        if (value == DebuggerMark[_markMatched])
            _markMatched++;
        if (_markMatched < DebuggerMark.Length)
            return;
        _markMatched = 0;
        _bytesAtMark = Bytes;
        DebuggerPackets++;
    }

    public void TakeUnreadLine(string line)
    {
        LastLine = line;
        UnreadLines++;
        if (!HasNumberRows && SeveralNumbers().IsMatch(line))
            _numberRows++;
        if (NewerLine().IsMatch(line))
            NewerLines++;
    }

    [GeneratedRegex(@"^\$[ASRIM][2-9]")]
    private static partial Regex NewerLine();

    [GeneratedRegex(@"\d(""?[,;|\s]+""?[-+]?(?>\d[-+.\deE]*)){3}")]
    private static partial Regex SeveralNumbers();

    [GeneratedRegex("(send|press) any (character|key)", RegexOptions.IgnoreCase)]
    private static partial Regex Prompt();
}
