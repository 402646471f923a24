using System.Collections.Concurrent;
using NanoOrientation.Analysis.Calibration;
using NanoOrientation.BoardTools.Configuring;
using NanoOrientation.Monitor.Live;
using NanoOrientation.Telemetry;

namespace NanoOrientation.Monitor.Calibration;

/// <summary>
/// Joins the board's readings and the user's choices to a guide. One thread takes its steps; the pages only read its
/// view and leave it commands.
/// </summary>
internal sealed class GuideRun(SavedGuide saved, BoardFeed feed, SettingsArchive archive, bool sendsUnasked) : IPageTalk
{
    private const int LongestWaitForThePageMilliseconds = 2000;

    private readonly ConcurrentQueue<string> _commands = [];
    private readonly ReadingClock _clock = new(saved.Guide.Latest?.Seconds ?? 0);
    private string? _checksum,
        _unknownSettings;
    private int _endsSent;
    private SensorCalibration _boardCalibration = new();
    private volatile GuideView _view = GuideView.Of(saved.Guide).Interrupted("Looking for the board.", Level.Wait);

    public GuideView View
    {
        get => _view;
        set => _view = value;
    }

    /// <summary>To send, to keep or to quit; null until the user has chosen.</summary>
    public Choice? Ending { get; private set; }

    public object NextUpdate()
    {
        GuideView view = View;
        if (view.IsOver)
            Interlocked.Increment(ref _endsSent);
        return view;
    }

    /// <summary>A page asks for its next update only once it has been sent the last.</summary>
    public void WaitUntilThePageHasTheEnd(CancellationToken stop) =>
        SpinWait.SpinUntil(
            () => Volatile.Read(ref _endsSent) > 3 || stop.IsCancellationRequested,
            LongestWaitForThePageMilliseconds
        );

    public void Obey(string command) => _commands.Enqueue(command);

    /// <summary>Does what the key stands for on the screen, if anything.</summary>
    public void Press(string key)
    {
        if (View.Choices.FirstOrDefault(choice => choice.Key == key) is Choice choice)
            Obey(choice.Command);
    }

    /// <summary>Takes what has come, in up to a tenth of a second. False once the user has chosen an ending.</summary>
    public bool Step()
    {
        foreach (ReadingsFrame frame in feed.Take())
            saved.Add(_clock.Take(frame));
        LookUpSettings();

        // Before the fit too, so that a tick shows at once.
        if (saved.Guide.IsMeasuring)
            Publish();
        saved.Think();

        while (Ending == null && _commands.TryDequeue(out string? command))
        {
            if (Choice.OfferedBy(saved.Guide).Find(choice => choice.Command == command) is Choice choice)
                Do(choice);
            saved.Think();
        }

        Publish();
        if (sendsUnasked && View.Up != null && View.Choices.Contains(Choice.Send))
            Ending ??= Choice.Send;
        return Ending == null;
    }

    private void Do(Choice choice)
    {
        Guide guide = saved.Guide;
        if (choice == Choice.SkipPoses)
            guide.EndPoses();
        else if (choice == Choice.SkipMagnetometer || choice == Choice.RedoMounting)
            guide.Enter(Stage.LayingLevel);
        else if (choice == Choice.TurnAfresh)
            saved.TurnAfresh();
        else if (choice == Choice.ItIsLevel)
            guide.Enter(Stage.Level);
        else if (choice == Choice.SkipMounting)
            guide.Enter(Stage.Review);
        else if (choice == Choice.MorePoses)
            guide.Enter(Stage.Poses);
        else if (choice == Choice.Restart)
            saved.Restart();
        else
            Ending = choice;
    }

    // Told now, so that nobody learns only after fifteen poses that the result cannot be sent.
    private void LookUpSettings()
    {
        if (feed.Info?.Settings is string checksum && checksum != _checksum)
        {
            Firmware.SettingsFile? file = archive.Find(_checksum = checksum);
            _boardCalibration = file?.ToSettings().Calibration ?? new();
            _unknownSettings =
                file == null
                    ? $"This PC has no copy of the board's settings file {checksum}. The result can be saved, "
                        + "but to send it you will need `orient configure` with --from or --defaults."
                    : null;
        }

        saved.Guide.BoardCalibration = _boardCalibration;
    }

    private void Publish()
    {
        GuideView view = GuideView.Of(saved.Guide) with
        {
            Source = feed.Source,
            Notices = [.. saved.Notices, .. new[] { _unknownSettings, _clock.Warning }.OfType<string>()],
        };
        View =
            feed.IsLive ? view
            : feed.Problem is string problem ? view.Interrupted(problem, Level.Bad)
            : view.Interrupted("Waiting for the board's readings.", Level.Wait);
    }
}
