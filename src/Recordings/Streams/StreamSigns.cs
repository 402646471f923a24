using System.Text.RegularExpressions;

namespace NanoOrientation.Recordings.Streams;

/// <summary>What a stream's bytes and unread lines show of why it has no frames.</summary>
internal sealed partial class StreamSigns
{
    // What follows the mark in a ping: the rest of a 32-byte header, and two words.
    private const int PingTailBytes = 33;

    // A packet's command is the little-endian word at byte 16. These count from the end of its seven-byte mark.
    private const int CommandAt = 9,
        CommandEnd = 13;
    private const uint PingCommand = 0,
        ProgramExitCommand = 9;

    private static readonly byte[] DebuggerMark = "NFPKTV1"u8.ToArray();

    private long _textBytes;
    private long _bytesAtMark;
    private int _markMatched;
    private uint _command;
    private bool _awaitsCommand;
    private int _numberRows;

    public long Bytes { get; private set; }

    /// <summary>nanoFramework's binary packets, of any kind.</summary>
    public long Packets { get; private set; }

    /// <summary>The pings, of which nanoFramework sends one at every boot.</summary>
    public long BootPackets { get; private set; }

    /// <summary>The packets that it sends only to a debugger.</summary>
    public long DebuggerPackets { get; private set; }

    /// <summary>Whether the last packet said that the application has ended, or was never there.</summary>
    public bool HasProgramEnded { get; private set; }

    /// <summary>Lines of a later version of the native format.</summary>
    public long NewerLines { get; private set; }

    /// <summary>Lines that were not understood, blank ones aside.</summary>
    public long UnreadLines { get; private set; }

    /// <summary>Whether two of them have had several numbers side by side, as the rows of a table do.</summary>
    public bool HasNumberRows => _numberRows == 2;

    /// <summary>The last unread line.</summary>
    public string? LastLine { get; private set; }

    /// <summary>True if the bytes are neither text nor a debugger's.</summary>
    public bool IsNoise => Packets == 0 && _textBytes < 0.85 * Bytes;

    /// <summary>True if nothing has followed the packets of a boot.</summary>
    public bool EndsInBootPing => BootPackets > 0 && DebuggerPackets == 0 && Bytes - _bytesAtMark <= PingTailBytes;

    public bool EndsInBareNumbers => LastLine != null && NamedValues.IsBareNumbers(LastLine);

    public bool EndsInPrompt => LastLine != null && Prompt().IsMatch(LastLine);

    public void TakeByte(byte value)
    {
        Bytes++;
        if (value is (>= (byte)' ' and <= (byte)'~') or (byte)'\t' or (byte)'\n' or (byte)'\r')
            _textBytes++;

        if (_awaitsCommand)
            TakeCommandByte(value);
        if (value != DebuggerMark[_markMatched])
            _markMatched = 0;
        if (value == DebuggerMark[_markMatched])
            _markMatched++;
        if (_markMatched < DebuggerMark.Length)
            return;

        // A packet that is cut short is not a boot's.
        if (_awaitsCommand)
            DebuggerPackets++;
        (_markMatched, _bytesAtMark, _command, _awaitsCommand) = (0, Bytes, 0, true);
        Packets++;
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

    private void TakeCommandByte(byte value)
    {
        int place = (int)(Bytes - _bytesAtMark) - 1;
        if (place >= CommandAt)
            _command |= (uint)value << 8 * (place - CommandAt);
        if (place < CommandEnd - 1)
            return;

        _awaitsCommand = false;
        HasProgramEnded = _command == ProgramExitCommand;
        if (_command == PingCommand)
            BootPackets++;
        else if (!HasProgramEnded)
            DebuggerPackets++;
    }
}
