using System.Text.RegularExpressions;
using NanoOrientation.Firmware;
using NanoOrientation.Recordings.Streams;
using NanoOrientation.Telemetry;

namespace NanoOrientation.BoardTools;

/// <summary>Which firmware a board runs, and with which settings file. Either is null if it names none.</summary>
internal sealed record Identity(string? Firmware, string? Settings);

/// <summary>What a board has said of itself in one stretch of listening.</summary>
internal sealed partial class Hearing
{
    // They span six seconds, and a message about the settings comes every five.
    private const int InfoLinesToBeSure = 4;

    private BoardInfo? _lastInfo;
    private int _infoLines;
    private bool _hasIdentityMessage,
        _hasRomText;

    public Hearing()
    {
        Stream.Message += TakeMessage;
        Stream.OtherText += TakeText;
    }

    public BoardStream Stream { get; } = new();

    /// <summary>Null until the firmware has said.</summary>
    public Identity? Identity { get; private set; }

    /// <summary>The firmware's message about a file that it cannot use.</summary>
    public string? SettingsProblem { get; private set; }

    /// <summary>Each message once, in the order of their coming.</summary>
    public List<string> Messages { get; } = [];

    /// <summary>Whether any packet of nanoFramework's has come, as one does at every boot.</summary>
    public bool HasPinged => Stream.Signs.Packets > 0;

    /// <summary>Whether a start was heard, and no debugger's talk besides.</summary>
    public bool HasBooted => HasMissedTheBoot || Stream.Signs is { BootPackets: > 0, DebuggerPackets: 0 };

    /// <summary>Whether the port went away at the reset, and took the board's first words with it.</summary>
    public bool HasMissedTheBoot { get; set; }

    /// <summary>Whether the chip was heard to start, and to run nothing known. Silence does not show that.</summary>
    public bool HasStartedWithoutNanoFramework => _hasRomText && !IsNanoFramework;

    /// <summary>Whether a frame has come, or the firmware's reason for sending none.</summary>
    public bool HasSpoken => Stream.Frames > 0 || Complaint != null;

    /// <summary>What the firmware has said since its last frame, unless that only names its settings.</summary>
    public string? Complaint =>
        Stream.Complaint?.StartsWith(StartupSettings.IdentityOpening, StringComparison.Ordinal) == false
            ? Stream.Complaint
            : null;

    public bool HasTextAfterBoot { get; private set; }

    /// <summary>True only at the right baud rate.</summary>
    public bool IsNanoFramework => HasPinged || Stream.Decoded > 0;

    /// <summary>Whether it is settled that the board has a good file, a bad one, or none.</summary>
    public bool KnowsSettings =>
        Identity != null
        && (Identity.Settings != null || SettingsProblem != null || _hasIdentityMessage || HasHeardEveryMessage);

    public bool HasHeardEveryMessage => _infoLines >= InfoLinesToBeSure;

    public void Push(ReadOnlySpan<byte> bytes)
    {
        for (int i = 0; i < bytes.Length; i++)
        {
            Stream.Push(bytes.Slice(i, 1));

            if (Stream.Info is BoardInfo info && info != _lastInfo)
            {
                _lastInfo = info;
                _infoLines++;
                Identity = new Identity(info.Firmware, info.Settings);
            }
        }
    }

    [GeneratedRegex(@" fw=(?<firmware>[^\s;]+)( settings=(?<settings>[0-9A-F]{8}))?")]
    private static partial Regex IdentityWords();

    // The chip's ROM names the cause of each reset, and complains of an empty flash.
    private void TakeText(string line)
    {
        HasTextAfterBoot |= HasPinged;
        _hasRomText |= line.Contains("rst:0x") || line.Contains("invalid header");
    }

    private void TakeMessage(string message)
    {
        if (!Messages.Contains(message))
            Messages.Add(message);
        if (message.StartsWith(StartupSettings.ProblemOpening, StringComparison.Ordinal))
            SettingsProblem = message;
        if (IdentityWords().Match(message) is { Success: true } words)
        {
            Group settings = words.Groups["settings"];
            Identity = new Identity(words.Groups["firmware"].Value, settings.Success ? settings.Value : null);
            _hasIdentityMessage = true;
        }
    }
}
