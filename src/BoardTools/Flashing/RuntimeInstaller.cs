namespace NanoOrientation.BoardTools.Flashing;

/// <summary>Puts a nanoFramework that fits an image on a board, and falls back by itself where one way fails.</summary>
internal sealed class RuntimeInstaller(
    Nanoff nanoff,
    BoardLink link,
    Terminal terminal,
    BoardImage image,
    FlashRequest request
)
{
    private int _highestBaudRate = int.MaxValue;

    /// <summary>False as long as nanoff has stopped short of the board's flash.</summary>
    public bool MayHaveWritten { get; private set; }

    /// <param name="target">The build to install.</param>
    /// <param name="chip">Gives the build to fall back on.</param>
    /// <param name="old">What the board has now, if that is known.</param>
    /// <param name="erasesAll">Whether to erase the settings too.</param>
    public BoardRuntime Install(string target, EspChip chip, BoardRuntime? old, bool erasesAll)
    {
        NanoffResult update = Update(target, request.Version, erasesAll);
        bool isOursToChoose = request is { Target: null, Version: null };
        if (update.Fault == NanoffFault.NoSuchRuntime && isOursToChoose && target != chip.UsualTarget)
        {
            terminal.Say($"nanoFramework is no longer built for {target}.");
            target = chip.UsualTarget;
            update = Update(target, request.Version, erasesAll);
        }

        BoardRuntime runtime = ReadInstalled(update, target, request.Version);
        foreach (string version in VersionsToFallBackOn(old))
        {
            if (runtime.Misfit(image) is not string misfit)
                break;
            terminal.Say($"{runtime} does not fit the image: {misfit}.");
            update = Update(target, version, erasesAll: false);
            if (update.Fault != NanoffFault.NoSuchRuntime)
                runtime = ReadInstalled(update, target, version);
        }

        if (runtime.Misfit(image) is string lastMisfit)
        {
            throw new UserError(
                $"The versions do not match: the board now has {runtime}, and {lastMisfit}.\n"
                    + "Name another with --nanoframework VERSION, or build the image with packages that match this one."
            );
        }

        terminal.Say($"It now has {runtime}.");
        return runtime;
    }

    private static bool HasLostTheLoader(NanoffResult update) =>
        update.Fault is NanoffFault.LostLoader or NanoffFault.NoLoader;

    // A version that the user named is not second-guessed.
    private IEnumerable<string> VersionsToFallBackOn(BoardRuntime? old)
    {
        if (request.Version != null)
            yield break;
        yield return FlashRequest.PinnedVersion;
        if (old != null && old.Misfit(image) == null)
            yield return old.Version;
    }

    private NanoffResult Update(string target, string? version, bool erasesAll)
    {
        string name = version == null ? "the latest nanoFramework" : "nanoFramework " + version;
        terminal.Say($"Installing {name} for {target}. This can take a few minutes.");
        NanoffResult? update = null;
        foreach (int baudRate in request.BaudRatesFor(target).Where(rate => rate <= _highestBaudRate))
        {
            if (update != null)
            {
                terminal.Say($"That failed. Trying again at {baudRate} baud, which is slower.");
                _highestBaudRate = baudRate;
            }

            update = nanoff.Update(target, version, baudRate, erasesAll);
            MayHaveWritten |= !update.HasStoppedBeforeTheFlash;
            if (!HasLostTheLoader(update))
                break;
        }

        return update!;
    }

    // What the board answers counts for more than how nanoff ended.
    private BoardRuntime ReadInstalled(NanoffResult update, string target, string? version)
    {
        if (update.HasStoppedBeforeTheFlash || HasLostTheLoader(update))
            throw new UserError(update.Explanation);

        // nanoff may leave the board in its loader, and the first start formats its files' partition.
        bool hasStarted = link.RestartAndHear(heard => heard.IsNanoFramework).IsNanoFramework;
        NanoffResult details = nanoff.ReadDetails(expectsAnswer: true);
        BoardRuntime? runtime = BoardRuntime.Parse(details.Output);
        bool isAsAsked = runtime?.Target == target && (version ?? runtime.Version) == runtime.Version;
        if (update.HasFailed && !isAsAsked)
            throw new UserError(update.Explanation);
        if (runtime != null)
            return runtime;
        throw new UserError(
            hasStarted
                ? details.Explanation
                : $"nanoFramework for {target} does not start on this board. Try another cable with --erase, or name "
                    + "the board's own build with --target."
        );
    }
}
