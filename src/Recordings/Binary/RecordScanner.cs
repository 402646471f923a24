using System.Runtime.CompilerServices;
using NanoOrientation.Recordings.Files;

namespace NanoOrientation.Recordings.Binary;

/// <summary>
/// Walks through a file of records that have no checksums. A record is believed only if another starts where it ends,
/// since one that was torn ends anywhere. After damage, it searches byte by byte for the next that can be believed.
/// </summary>
/// <param name="bytes">The file.</param>
/// <param name="headerBytes">The fewest bytes that show whether a record starts.</param>
internal abstract class RecordScanner(ByteSource bytes, int headerBytes)
{
    private const int RunBytes = 1 << 13;

    protected ByteSource Bytes { get; } = bytes;

    /// <summary>Takes the records between two places in the file, and counts what it cannot take.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scan(long at, long end, Damage damage, Progress? progress)
    {
        while (at < end)
        {
            Bytes.MoveTo(at);
            progress?.Tick();
            at += TakeRun(Bytes.At(at, (int)Math.Min(end - at, RunBytes)));
            long length = LengthAt(at, isSearching: false);
            if (IsWhole(at, length, end) && Take(at, length))
            {
                at += length;
                continue;
            }

            long next = Search(at + 1, end);
            bool isLastAndUnfinished = next == end && (at + length > end || end - at < headerBytes);
            if (isLastAndUnfinished)
                damage.CutBytes += end - at;
            else
                damage.Add(at, next);
            at = next;
        }
    }

    /// <summary>
    /// A short cut for the bulk of a log: takes records of data for as long as each is followed by another.
    /// </summary>
    /// <returns>How many bytes it took. It leaves the last record of the run.</returns>
    protected virtual int TakeRun(ReadOnlySpan<byte> ahead) => 0;

    /// <summary>The length of the record that seems to start here, with its header; 0 if none does.</summary>
    /// <param name="at">The place in the file.</param>
    /// <param name="isSearching">If so, only a record that is hard to mistake counts.</param>
    protected abstract long LengthAt(long at, bool isSearching);

    /// <summary>Whether a record starts here, even one whose length is not known yet.</summary>
    protected virtual bool StartsAt(long at) => LengthAt(at, isSearching: false) > 0;

    /// <summary>
    /// Whether a record's own content shows that it is real. That saves a definition, on which many later records
    /// depend, from being lost to damage just after it.
    /// </summary>
    protected abstract bool ProvesItself(long at, long length);

    /// <summary>False if the record turns out to be damaged.</summary>
    protected abstract bool Take(long at, long length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsWhole(long at, long length, long end)
    {
        if (length == 0)
            return false;
        long rest = end - at - length;
        bool isFollowed = rest >= 0 && (rest < headerBytes || StartsAt(at + length));
        return isFollowed || ProvesItself(at, length);
    }

    private long Search(long at, long end)
    {
        for (; at < end; at++)
        {
            Bytes.MoveTo(at);
            if (IsWhole(at, LengthAt(at, isSearching: true), end))
                return at;
        }

        return end;
    }
}
