using NanoOrientation.Recordings.Files;
using NanoOrientation.Recordings.Topics;

namespace NanoOrientation.Recordings.Binary;

/// <summary>A binary format of log.</summary>
/// <param name="Recognises">Given a file's first bytes.</param>
/// <param name="Begin">Makes an empty recording.</param>
/// <param name="Read">Adds a file to a recording, and counts what it cannot read.</param>
internal sealed record BinaryLog(
    Func<ReadOnlySpan<byte>, bool> Recognises,
    Func<Recording> Begin,
    Action<Stream, Recording, Damage, Terminal> Read
)
{
    private const int BytesToTellBy = 1 << 16;

    // DataFlash is last, since it has no mark at its start and is searched for.
    private static readonly BinaryLog[] Formats = [ULogScanner.Format, McapFile.Format, DataFlashScanner.Format];

    /// <summary>Null for a file of none of these formats.</summary>
    public static BinaryLog? Of(Stream file)
    {
        byte[] head = InputFile.Head(file, BytesToTellBy);
        return Array.Find(Formats, format => format.Recognises(head));
    }
}
