namespace NanoOrientation.Monitor.Live;

/// <summary>The last few lines of text from a device.</summary>
internal sealed class DeviceText
{
    private const int LinesKept = 6;

    private readonly Lock _lock = new();

    /// <summary>The oldest first. A line that is repeated moves to the end.</summary>
    public string[] Lines { get; private set; } = [];

    public void Add(string line)
    {
        lock (_lock)
            Lines = [.. Lines.Where(kept => kept != line).TakeLast(LinesKept - 1), line];
    }
}
