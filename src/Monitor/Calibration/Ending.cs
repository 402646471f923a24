using NanoOrientation.Analysis.Calibration;
using NanoOrientation.BoardTools.Configuring;
using NanoOrientation.Monitor.Live;

namespace NanoOrientation.Monitor.Calibration;

/// <summary>The ways in which a guided calibration ends. Only <see cref="Send"/> changes the board.</summary>
internal sealed class Ending(SavedGuide saved, GuideRun run, string port, Terminal terminal)
{
    private Guide Guide => saved.Guide;

    private string ConfigureCommand =>
        Words.Sentences(
            $"orient configure {Words.Argument(port)}",
            Guide.Result.IsAnyAccepted ? $"--calibration {Words.Argument(saved.Path)}" : "",
            Guide.Mounting?.Flag ?? ""
        );

    /// <summary>If it fails the journal stays, so the next run begins at the review.</summary>
    public void Send(BoardFeed feed, BoardConfigurer board)
    {
        Report();
        Show(new Prompt("Sending it to the board.", "Leave it plugged in.", "This can take a minute."), isOver: false);
        feed.ReleasePort();
        try
        {
            SensorCalibration calibration = saved.Calibration.ToCalibration();
            board.CheckIsItsOwn(calibration);
            board.Change(file =>
            {
                if (Guide.Result.IsAnyAccepted)
                    file.SetCalibration(calibration);
                if (Guide.Mounting is MountingFit mounting)
                    file.SetMounting(mounting.Rotation);
            });
        }
        catch (Exception error) when (error is UserError or IOException)
        {
            string cure = $"Nothing measured is lost. Run this command again, or: {ConfigureCommand}";
            Show(new Prompt("The board has not confirmed it.", cure, error.Message, Level.Bad));
            throw new UserError($"{error.Message}\n{cure}");
        }

        string advice = "See it with `orient monitor`.";
        Finish(new Prompt("The board is calibrated.", advice, "It has restarted, and confirms it.", Level.Good));
    }

    public void Keep()
    {
        Report();
        string advice = $"To send it: {ConfigureCommand}";
        Finish(new Prompt("Finished without sending.", advice, "The board is as it was.", Level.Good));
    }

    /// <summary>Shows on the page why the guide cannot go on.</summary>
    public void Refuse(UserError error) =>
        Show(new Prompt("Stopped.", error.Message, "The board is as it was.", Level.Bad));

    public void Quit()
    {
        int poses = Guide.Checklist.DoneCount;
        string advice =
            poses > 0 ? $"{saved.JournalPath} keeps {Words.Count(poses, "pose")}: run the same command to go on." : "";
        string hint = run.View.Prompt.Level == Level.Bad && run.View.Up == null ? run.View.Prompt.Hint : "";
        Show(new Prompt("Stopped.", advice, "The board is as it was."));
        terminal.Say(Words.Sentences("Stopped, and the board is as it was.", advice, hint));
    }

    private void Report()
    {
        foreach (Fit fit in Guide.Result.Fits)
            terminal.Say(fit.Report);
        if (Guide.Mounting is MountingFit mounting)
            terminal.Say(mounting.Report);
    }

    private void Finish(Prompt prompt)
    {
        string files = Words.Sentences(
            Guide.Result.IsAnyAccepted ? $"The calibration is saved in {saved.Path}." : "",
            saved.Finish() is string readings ? $"The readings are in {readings}." : ""
        );
        run.View = run.View with { Notices = [files] };
        Show(prompt);
        terminal.Say(files);
        terminal.Say($"{prompt.Task} {prompt.Advice}");
    }

    private void Show(Prompt prompt, bool isOver = true) =>
        run.View = run.View with
        {
            Prompt = prompt,
            Choices = [],
            Up = null,
            Target = null,
            Distance = "",
            Progress = 0,
            IsOver = isOver,
        };
}
