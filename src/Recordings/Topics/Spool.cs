using System.Runtime.InteropServices;
using NanoOrientation.Recordings.Files;

namespace NanoOrientation.Recordings.Topics;

/// <summary>Blocks of numbers in a temporary file, so that memory does not grow with a log.</summary>
internal sealed class Spool : IDisposable
{
    private FileStream? _file;
    private long _length;

    /// <returns>Where the block is, for <see cref="Load"/>.</returns>
    public long Store(ReadOnlySpan<double> block)
    {
        _file ??= InputFile.Temporary();
        long position = _length;
        RandomAccess.Write(_file.SafeFileHandle, MemoryMarshal.AsBytes(block), position);
        _length += block.Length * sizeof(double);
        return position;
    }

    public void Load(long position, Span<double> block) =>
        RandomAccess.Read(_file!.SafeFileHandle, MemoryMarshal.AsBytes(block), position);

    public void Dispose() => _file?.Dispose();
}
