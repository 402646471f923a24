using System.Collections.Concurrent;
using NanoOrientation.Analysis.Calibration;
using NanoOrientation.Monitor.Live;
using NanoOrientation.Telemetry;

namespace NanoOrientation.Monitor.Calibration;

/// <summary>
/// Joins the board's readings and the user's choices to a guide. One thread takes its steps; the pages only read its
/// view and leave it commands.
/// </summary>
internal sealed class GuideRun(SavedGuide saved, BoardFeed feed, Delivery delivery, bool sendsUnasked) : IPageTalk
{
    private const int LongestWaitForThePageMilliseconds = 2000;

    private readonly ConcurrentQueue<string> _commands = [];
    private readonly ReadingClock _clock = new(saved.Guide.Latest?.Seconds ?? 0);
    private readonly Recognition _recognition = new(saved);
    private int _endsSent;
    private bool _asksToRestart;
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
        List<ReadingsFrame> frames = feed.Take();
        CheckDelivery();
        Think();
        foreach (ReadingsFrame frame in frames)
            Take(_clock.Take(frame));

        // Before the fit too, so that a tick shows at once.
        if (saved.Guide.IsMeasuring)
            Publish();
        Think();

        while (Ending == null && _commands.TryDequeue(out string? command))
        {
            if (Offered().Find(choice => choice.Command == command) is Choice choice)
                Do(choice);
            Think();
        }

        Publish();
        if (sendsUnasked && View.Up != null && View.Choices.Contains(Choice.Send))
            Ending ??= Choice.Send;
        return Ending == null;
    }

    private void Take(Reading reading)
    {
        if (_recognition.Admits(reading, Chips.Of(feed.Info)))
            saved.Add(reading);
    }

    // Nothing is saved for a sensor that may be another.
    private void Think()
    {
        if (_recognition.IsPending)
            saved.Guide.Think();
        else
            saved.Think();
    }

    private List<Choice> Offered()
    {
        if (_asksToRestart)
            return [Choice.DoRestart, Choice.GoOn];
        if (_recognition.IsPending)
            return [Choice.Restart, Choice.Quit];
        return Choice.OfferedBy(saved.Guide).FindAll(choice => choice != Choice.Send || delivery.Obstacle == null);
    }

    private void Do(Choice choice)
    {
        Guide guide = saved.Guide;
        _asksToRestart = choice == Choice.Restart;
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
        else if (choice == Choice.DoRestart)
            saved.Restart();
        else if (choice != Choice.Restart && choice != Choice.GoOn)
            Ending = choice;
    }

    private void CheckDelivery()
    {
        delivery.Follow(feed);
        saved.Guide.BoardCalibration = delivery.BoardCalibration;
        if (sendsUnasked && delivery.Obstacle is string obstacle)
        {
            throw new UserError(
                $"A calibration could not be sent to this board. {obstacle}\n"
                    + "Without --yes it can still be measured, and saved in a file."
            );
        }
    }

    private void Publish()
    {
        string? cannotSend = delivery.Obstacle is string obstacle
            ? $"The result can be saved, but not sent. {obstacle.ReplaceLineEndings(" ")}"
            : null;
        GuideView view = GuideView.Of(saved.Guide) with
        {
            Source = feed.Source,
            Choices = Offered(),
            Notices = [.. saved.Notices, .. new[] { cannotSend, _clock.Warning }.OfType<string>()],
        };
        if (_asksToRestart)
            View = view.Instead(Prompt.RestartQuestion);
        else if (!feed.IsLive)
            View = view.Interrupted(
                feed.Problem ?? "Waiting for the board's readings.",
                feed.Problem == null ? Level.Wait : Level.Bad
            );
        else
            View = _recognition.IsPending ? view.Instead(Prompt.Recognising) : view;
    }
}
