using NanoOrientation.Recordings.Files;

namespace NanoOrientation.Monitor.Live;

/// <summary>
/// Saves the board's bytes as they come. Nothing is held back in a buffer, so a recording that is killed has all but
/// its last instant. One that gets no bytes leaves no file.
/// </summary>
internal sealed class Recorder : IDisposable
{
    private readonly Lock _lock = new();
    private FileStream? _file;
    private bool _isNewFile;
    private bool _hasBytes;

    /// <summary>The file being written, or the last one that holds anything.</summary>
    public string? Path { get; private set; }

    public bool IsRecording => _file != null;

    /// <summary>Why the last recording did not start, or ended early.</summary>
    public string? Failure { get; private set; }

    public void Start(string path, string? port = null)
    {
        string real = OutputFile.CheckedPath(path, port);
        var file = new FileInfo(real);
        if (file is { Exists: true, Length: > 0 } && !OutputFile.IsDevice(real))
            throw new UserError($"{path} exists already, and a recording never replaces a file. Choose another name.");

        lock (_lock)
        {
            Stop();
            _isNewFile = !file.Exists;
            _file = OutputFile.Open(path, () =>
                new FileStream(real, FileMode.Create, FileAccess.Write, FileShare.Read, bufferSize: 0)
            );
            (Path, Failure, _hasBytes) = (path, null, false);
        }
    }

    /// <summary>Stops, or starts in the current folder under a name made of the date and time.</summary>
    public void Toggle()
    {
        try
        {
            if (IsRecording)
                Stop();
            else
                Start(UnusedName());
        }
        catch (UserError error)
        {
            Failure = $"Not recording. {error.Message}";
        }
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        lock (_lock)
        {
            if (_file == null || bytes.IsEmpty)
                return;
            try
            {
                _file.Write(bytes);
                _hasBytes = true;
            }
            catch (Exception error) when (error is IOException or ArgumentOutOfRangeException)
            {
                string kept = _hasBytes ? " What came before is in the file." : "";
                Failure = $"Recording to {Path} stopped: {OutputFile.Cause(error)}.{kept}";
                Stop();
            }
        }
    }

    public void Dispose() => Stop();

    private static string UnusedName()
    {
        string stem = $"capture-{DateTime.Now:yyyyMMdd-HHmmss}";
        string name = stem + ".txt";
        for (int number = 2; File.Exists(name); number++)
            name = $"{stem}-{number}.txt";
        return name;
    }

    private void Stop()
    {
        lock (_lock)
        {
            if (_file == null)
                return;
            string real = _file.Name;
            _file.Dispose();
            _file = null;
            if (_hasBytes)
                return;
            Path = null;
            if (_isNewFile)
                File.Delete(real);
        }
    }
}
