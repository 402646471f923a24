using NanoOrientation.Firmware;

namespace NanoOrientation.BoardTools.Configuring;

/// <summary>Changes the settings on the board at a port. Nobody else may have the port open meanwhile.</summary>
internal sealed class BoardConfigurer(Workbench bench, Terminal terminal, string port)
{
    private const string WaysOut =
        "Give `orient configure` a file to start from with --from FILE, or start afresh with --defaults.";

    private readonly SettingsArchive _archive = new(bench.Home, terminal);
    private Hearing? _before;

    /// <summary>The checksum of the board's file; null if it has none that it can use.</summary>
    public string? Checksum => Before.Identity!.Settings;

    private Hearing Before => _before ??= HearBoard();

    /// <summary>
    /// Makes a change, such as <c>file => file.SetCalibration(measured)</c>, and keeps the rest. It returns once the
    /// board has restarted and said that it uses the new file; anything else is a <see cref="UserError"/>.
    /// </summary>
    public SettingsFile Change(Action<SettingsFile> change)
    {
        SettingsFile file = Read();
        change(file);
        Send(file);
        return file;
    }

    /// <summary>What the board's file holds. It refuses if that is unknown, since it may hold a calibration.</summary>
    public SettingsFile Read() =>
        TryRead()
        ?? throw new UserError(
            Checksum == null
                ? $"The board says: {Before.SettingsProblem}\nWhat that file held cannot be kept. {WaysOut}"
                : $"The board has the settings file {Checksum}, of which this PC has no copy. It may hold a "
                    + $"calibration, and cannot be read back.\n{WaysOut}"
        );

    /// <summary>Null if the board has a file that is bad, or of which there is no copy here.</summary>
    public SettingsFile? TryRead()
    {
        if (Checksum != null)
            return _archive.Find(Checksum);
        return Before.SettingsProblem == null ? new SettingsFile() : null;
    }

    /// <summary>Puts a file in the place of the board's, resets the board, and confirms it from the stream.</summary>
    public void Send(SettingsFile file)
    {
        byte[] bytes = SavedSettings.Encode(file);
        string checksum = SettingsFile.ChecksumOf(bytes);
        bool isAlreadyThere = Checksum == checksum;
        string path = _archive.Keep(bytes);
        if (isAlreadyThere)
        {
            terminal.Say($"The board has these settings already, as file {checksum}.");
            return;
        }

        terminal.Say($"Sending settings file {checksum} to {port}.");
        var nanoff = new Nanoff(bench, terminal, port);
        _before = null;
        ProgramResult sent = nanoff.SendSettings(path);
        if (nanoff.WhyItDidNothing(sent) is string cause)
            throw new UserError(cause);

        using BoardLink link = NewLink();
        Hearing after = link.RestartAndHear(heard => heard.Identity?.Settings == checksum && HasSpoken(heard));
        if (after.Identity?.Settings != checksum)
        {
            string why = Nanoff.HasFailed(sent) ? nanoff.Explain(sent) : WhyNotConfirmed(after);
            throw new UserError(
                $"The board did not take the settings. {why}\n"
                    + $"To send them again: orient configure {port} --from \"{path}\""
            );
        }

        _before = after;
        terminal.Say($"The board confirms settings file {checksum}. A copy is in {path}.");
        if (after.Stream.Complaint is string complaint)
            terminal.Warn("The board says: " + complaint);
    }

    // A frame, or the reason for none.
    private static bool HasSpoken(Hearing heard) =>
        heard.Stream.Frames > 0
        || heard.Stream.Complaint?.StartsWith(StartupSettings.IdentityOpening, StringComparison.Ordinal) == false;

    private static string WhyNotConfirmed(Hearing after)
    {
        if (after.SettingsProblem != null)
            return "It says: " + after.SettingsProblem;
        return after.Identity == null
            ? after.Stream.Diagnose()
            : $"It still runs {(after.Identity.Settings is string old ? "file " + old : "its defaults")}.";
    }

    private BoardLink NewLink() => new(bench.Ports, terminal, port);

    private Hearing HearBoard()
    {
        terminal.Say($"Asking the board on {port} which settings it has.");
        using BoardLink link = NewLink();
        Hearing hearing = link.RestartAndHear(heard => heard.KnowsSettings);
        if (!hearing.KnowsSettings && hearing.Stream.Frames == 0)
        {
            throw new UserError(
                $"{port}: {hearing.Stream.Diagnose()}\n"
                    + "Only a board that runs the firmware takes settings: see `orient flash`."
            );
        }

        if (hearing.Identity?.Firmware == null)
            throw new UserError("The board's firmware reads no settings file. Update it with `orient flash`.");
        return hearing.KnowsSettings
            ? hearing
            : throw new UserError("The board fell silent before it had named its settings. Try again.");
    }
}
