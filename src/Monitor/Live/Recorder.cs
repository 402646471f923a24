using NanoOrientation.Monitor.Files;

namespace NanoOrientation.Monitor.Live;

/// <summary>
/// Saves the board's bytes as they come. Nothing is held back in a buffer, so a recording that is killed has all but
/// its last instant.
/// </summary>
internal sealed class Recorder : IDisposable
{
    private readonly Lock _lock = new();
    private FileStream? _file;

    /// <summary>The file being written, or the last one.</summary>
    public string? Path { get; private set; }

    public bool IsRecording => _file != null;

    /// <summary>Why the last recording ended early.</summary>
    public string? Failure { get; private set; }

    public void Start(string path, string? port = null)
    {
        OutputFile.CheckedPath(path, port);
        if (
            new FileInfo(path) is { Exists: true, Length: > 0 } file
            && (file.LinkTarget == null || !OutputFile.IsDevice(OutputFile.RealPath(file.FullName)))
        )
        {
            throw new UserError($"{path} exists already, and a recording never replaces a file. Choose another name.");
        }

        lock (_lock)
        {
            _file?.Dispose();
            (_file, Path, Failure) = (
                new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.Read, bufferSize: 0),
                path,
                null
            );
        }
    }

    /// <summary>Stops, or starts in the current folder under a name made of the date and time.</summary>
    public void Toggle()
    {
        try
        {
            string stem = $"capture-{DateTime.Now:yyyyMMdd-HHmmss}";
            if (IsRecording)
                Dispose();
            else
                Start(
                    Enumerable
                        .Range(1, 1000)
                        .Select(n => n == 1 ? $"{stem}.txt" : $"{stem}-{n}.txt")
                        .First(name => !File.Exists(name))
                );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or UserError)
        {
            Failure = $"Cannot record: {error.Message}";
        }
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        lock (_lock)
        {
            try
            {
                _file?.Write(bytes);
            }
            catch (IOException error)
            {
                Failure =
                    $"Recording to {Path} stopped: {error.Message.Split(" : ")[0]}. What came before is in the file.";
                Dispose();
            }
        }
    }

    public void Dispose()
    {
        lock (_lock)
        {
            _file?.Dispose();
            _file = null;
        }
    }
}
