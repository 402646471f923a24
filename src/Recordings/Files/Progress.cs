using System.Diagnostics;

namespace NanoOrientation.Recordings.Files;

/// <summary>
/// Shows how far through a file a run is, once it has taken a second: on one line of a screen, else a line every five
/// seconds.
/// </summary>
internal sealed class Progress(Func<double> shareDone, Terminal terminal, double firstSeconds = 1) : IDisposable
{
    private readonly Stopwatch _watch = Stopwatch.StartNew();
    private double _nextSeconds = firstSeconds;
    private int _calls;
    private bool _isOnScreen;

    public Progress(Stream file, Terminal terminal, double firstSeconds = 1)
        : this(() => (double)file.Position / Math.Max(1, file.Length), terminal, firstSeconds) { }

    /// <summary>What has been done to that share.</summary>
    public string Verb { get; init; } = "read";

    public void Tick()
    {
        if ((++_calls & 1023) != 0 || _watch.Elapsed.TotalSeconds < _nextSeconds)
            return;
        _isOnScreen = terminal.CanRedrawMessages;
        _nextSeconds = _watch.Elapsed.TotalSeconds + (_isOnScreen ? 0.2 : 5);
        long percent = (long)(100 * shareDone());
        terminal.Messages.Write($"{percent, 3} % {Verb}" + (_isOnScreen ? "\r" : Environment.NewLine));
    }

    public void Dispose()
    {
        if (_isOnScreen)
            terminal.Messages.Write(new string(' ', 6 + Verb.Length) + "\r");
    }
}
