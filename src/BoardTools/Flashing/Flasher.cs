namespace NanoOrientation.BoardTools.Flashing;

/// <summary>Brings a board from whatever it holds to running an image, by the fewest steps.</summary>
internal sealed class Flasher(Workbench bench, Terminal terminal, string port, BoardImage image, FlashRequest request)
{
    // nanoff's own choice for today's chips, which leaves them at 160 MHz.
    private const string SlowTarget = "ESP32_REV3";

    private readonly Nanoff _nanoff = new(bench, terminal, port);
    private readonly FlashVerdict _verdict = new(bench, terminal, port, image);

    private bool NamesRuntime => request.Target != null || request.Version != null;

    /// <summary>Returns once the board sends what it should. Anything else is a <see cref="UserError"/>.</summary>
    public void Run()
    {
        terminal.Say($"Looking at the board on {port}.");
        Hearing before = HearBoard();
        bool runsImage = image.Stamp != null && before.Identity?.Firmware == image.Stamp && !request.ErasesAll;
        BoardRuntime? runtime = runsImage && !NamesRuntime ? null : ReadRuntime();
        string? whyReplace = runsImage && !NamesRuntime ? null : WhyReplace(runtime);

        if (runsImage && whyReplace == null)
        {
            terminal.Say($"It runs firmware {image.Stamp} already.");
        }
        else
        {
            if (whyReplace == null)
                KeepRuntime(runtime!);
            else
                ReplaceRuntime(runtime, whyReplace, isEmpty: runtime == null && !before.IsNanoFramework);
            Deploy();
        }

        if (request.Preset != null)
            new Configuring.BoardConfigurer(bench, terminal, port).Change(request.Preset.ApplyTo);
        if (image.IsFirmware)
            _verdict.AwaitFrames();
    }

    private Hearing HearBoard()
    {
        using var link = new BoardLink(bench.Ports, terminal, port);
        return link.ResetAndHear(heard => heard.Identity != null);
    }

    // Null if there is none that answers.
    private BoardRuntime? ReadRuntime()
    {
        ProgramResult details = _nanoff.ReadDetails();
        return _nanoff.WhyItDidNothing(details) is string cause
            ? throw new UserError(cause)
            : BoardRuntime.Parse(details.Output);
    }

    // Null if the board's nanoFramework can stay.
    private string? WhyReplace(BoardRuntime? runtime)
    {
        if (runtime == null)
            return "No nanoFramework answers.";
        if (runtime.Misfit(image) is string misfit)
            return $"It has {runtime}, which does not fit the image: {misfit}.";

        bool isOtherTarget = runtime.Target != TargetFor(runtime),
            isOtherVersion = request.Version != null && runtime.Version != request.Version;
        return isOtherTarget || isOtherVersion || request.ErasesAll ? $"It has {runtime}." : null;
    }

    // A board that has a build of its own keeps that kind, since another may change its baud rate or drop its PSRAM.
    private string TargetFor(BoardRuntime? runtime) =>
        request.Target ?? (runtime?.Target is string own and not SlowTarget ? own : BoardPreset.DefaultTarget);

    private void KeepRuntime(BoardRuntime runtime)
    {
        terminal.Say($"It has {runtime}, which fits the image.");
        Ask($"Replace the program on the board at {port}? Its settings file stays.");
    }

    private void ReplaceRuntime(BoardRuntime? old, string why, bool isEmpty)
    {
        string target = TargetFor(old);
        bool erasesAll = isEmpty || request.ErasesAll;
        terminal.Say(why);
        Ask(
            erasesAll
                ? $"Erase everything on the board at {port}, any settings and calibration too?"
                : $"Replace nanoFramework and the program on the board at {port}? Its settings file stays."
        );

        terminal.Say($"Installing nanoFramework for {target}. This can take a few minutes.");
        ProgramResult update = _nanoff.Update(target, request.Version, request.BaudRateFor(target), erasesAll);
        if (_nanoff.WhyItDidNothing(update) is string cause)
            throw new UserError(cause);

        // nanoff may leave the board in its loader, and the first start formats its files' partition.
        using (var link = new BoardLink(bench.Ports, terminal, port))
            link.RestartAndHear(heard => heard.IsNanoFramework);
        CheckInstalled(ReadRuntime(), target, update);
    }

    private void CheckInstalled(BoardRuntime? runtime, string target, ProgramResult update)
    {
        bool isAsAsked = runtime?.Target == target && (request.Version ?? runtime.Version) == runtime.Version;
        string? misfit = runtime?.Misfit(image);
        if (Nanoff.HasFailed(update) && (!isAsAsked || misfit != null))
            throw new UserError(_nanoff.Explain(update));
        if (runtime == null)
        {
            throw new UserError(
                $"nanoFramework for {target} does not start on this board. If it is no classic ESP32, name its build "
                    + "with --target. Otherwise try another cable, and --erase."
            );
        }

        if (misfit != null)
        {
            throw new UserError(
                $"The versions do not match: the board now has {runtime}, and {misfit}.\n"
                    + $"Name an earlier one with --nanoframework VERSION; `nanoff --listtargets` shows some. "
                    + "Or build the image with packages that match this one."
            );
        }

        terminal.Say($"It now has {runtime}.");
    }

    private void Deploy()
    {
        terminal.Say($"Deploying {Path.GetFileName(image.Path)}, {(image.Bytes + 1023) / 1024} KB.");
        ProgramResult deployed = _nanoff.Deploy(image.Path);
        if (_nanoff.WhyItDidNothing(deployed) is string cause)
            throw new UserError(cause);
        _verdict.CheckDeployed(Nanoff.HasFailed(deployed) ? _nanoff.Explain(deployed) : null);
    }

    private void Ask(string question)
    {
        if (request.AsksFirst)
            terminal.Confirm(question);
    }
}
