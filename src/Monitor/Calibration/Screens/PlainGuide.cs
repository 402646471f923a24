namespace NanoOrientation.Monitor.Calibration.Screens;

/// <summary>The guide for a pipe: a message for each thing that is new, and a line of input for each key.</summary>
internal sealed class PlainGuide(GuideRun run, Terminal terminal)
{
    private readonly HashSet<string> _saidInThisTask = [],
        _saidOnce = [];
    private string _task = "";
    private volatile bool _hasInputEnded;

    /// <param name="hasPage">Whether someone can answer there.</param>
    /// <param name="stop">Ends it early.</param>
    public void Run(bool hasPage, CancellationToken stop)
    {
        new Thread(ReadKeys) { IsBackground = true }.Start();
        while (!stop.IsCancellationRequested && run.Step())
        {
            Tell(run.View);
            if (_hasInputEnded && !hasPage)
                GoOnAlone(run.View);
        }
    }

    private void ReadKeys()
    {
        while (terminal.Answers.ReadLine() is string line)
            run.Press(line.Trim() is { Length: > 0 } key ? key.ToLowerInvariant() : Choice.Enter);
        _hasInputEnded = true;
    }

    // With nobody to answer, whatever needs an answer is left as it is.
    private void GoOnAlone(GuideView view)
    {
        if (view.Choices.Contains(Choice.GoOn))
        {
            run.Obey(Choice.GoOn.Command);
        }
        else if (view.Choices.Contains(Choice.ItIsLevel))
        {
            SayOnce("There is nobody to say when it is level, so the board keeps its mounting.", _saidOnce);
            run.Obey(Choice.SkipMounting.Command);
        }
        else if (view is { Stage: Stage.Review, Up: not null })
        {
            SayOnce("There is nobody to answer. With --yes it is sent without asking.", _saidOnce);
            run.Obey(Choice.Keep.Command);
            run.Obey(Choice.Quit.Command);
        }
    }

    private void Tell(GuideView view)
    {
        foreach (string notice in view.Notices)
            SayOnce(notice, _saidOnce);
        if (view.Prompt.Task != _task)
        {
            _saidInThisTask.Clear();
            foreach (FitView fit in view.Fits.Where(fit => fit.After.Length > 0))
                SayOnce($"  {fit.Name}: {fit.Before} before, at most {fit.After} after.", _saidOnce);
            terminal.Say(_task = view.Prompt.Task);
        }

        SayOnce("  " + view.Prompt.Advice, _saidOnce);
        SayOnce("  Keys, each with Enter: " + GuideDrawing.Keys(view), _saidOnce);
        SayOnce("  " + view.Prompt.Hint, _saidInThisTask);
        if (view.Stage == Stage.Magnetometer)
            SayOnce($"  {10 * Math.Floor(10 * view.Progress)} % of the turning is done.", _saidInThisTask);
    }

    private void SayOnce(string message, HashSet<string> said)
    {
        if (message.Trim().Length > 0 && said.Add(message))
            terminal.Say(message);
    }
}
