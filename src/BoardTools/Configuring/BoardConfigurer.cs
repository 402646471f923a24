using NanoOrientation.BoardTools.Flashing;
using NanoOrientation.Firmware;
using NanoOrientation.Telemetry;

namespace NanoOrientation.BoardTools.Configuring;

/// <summary>Changes the settings on a board. Nobody else may have its port open meanwhile.</summary>
internal sealed class BoardConfigurer(Workbench bench, Terminal terminal, BoardLink link)
{
    private const string WaysOut =
        "Give `orient configure` a file to start from with --from FILE, or start afresh with --defaults.";

    public const string OldFirmware = "The board's firmware reads no settings file. Update it with `orient flash`.";

    private readonly SettingsArchive _archive = new(bench.Home, terminal);
    private readonly Nanoff _nanoff = new(bench, terminal, link.PortName);
    private Hearing? _before;

    public BoardConfigurer(Workbench bench, Terminal terminal, string port)
        : this(bench, terminal, new BoardLink(bench.Ports, terminal, port)) { }

    /// <summary>The checksum of the board's file; null if it has none that it can use.</summary>
    public string? Checksum => Before.Identity!.Settings;

    private Hearing Before => _before ??= HearBoard();

    public static string WhyUnknown(string checksum) =>
        $"This PC has no copy of the board's settings file {checksum}. It may hold a calibration, and cannot be read "
        + $"back.\n{WaysOut}";

    public static string WhyUnusable(string problem) =>
        $"The board says: {problem}\nWhat that file held cannot be kept. {WaysOut}";

    /// <summary>
    /// Makes a change, such as <c>file => file.SetMounting(measured)</c>, and keeps the rest. It returns once the
    /// board has restarted and said that it uses the new file; anything else is a <see cref="UserError"/>.
    /// </summary>
    public void Change(Action<SettingsFile> change)
    {
        SettingsFile file = Read();
        change(file);
        Send(file);
    }

    /// <summary>What the board's file holds. It refuses if that is unknown, since it may hold a calibration.</summary>
    public SettingsFile Read() =>
        TryRead()
        ?? throw new UserError(Checksum == null ? WhyUnusable(Before.SettingsProblem!) : WhyUnknown(Checksum));

    /// <summary>Null if the board has a file that is bad, or of which there is no copy here.</summary>
    public SettingsFile? TryRead()
    {
        if (Checksum != null)
            return _archive.Find(Checksum);
        return Before.SettingsProblem == null ? new SettingsFile() : null;
    }

    /// <summary>Sends an earlier file again, if the board has lost it.</summary>
    public void Restore(string checksum)
    {
        if (Checksum == checksum)
            return;
        if (_archive.Find(checksum) is SettingsFile copy)
            Send(copy);
        else
            terminal.Warn($"The board has lost its settings file {checksum}. Send it from the PC that has a copy.");
    }

    /// <summary>Asks nanoFramework what it runs on, and starts the stream again. Null if it does not tell.</summary>
    public ChipFamily? AskFamily()
    {
        BoardRuntime? runtime = BoardRuntime.Parse(_nanoff.ReadDetails(expectsAnswer: true).Output);
        link.ResetAndHear(heard => heard.IsNanoFramework);
        return runtime == null ? null : ChipFamily.OfTarget(runtime.Target);
    }

    /// <summary>Throws if a calibration was measured on other chips than the board's.</summary>
    public void CheckIsItsOwn(SensorCalibration calibration)
    {
        if (Before.Stream.Info is not BoardInfo info)
            return;
        if (Chips.Of(calibration).Conflict(Chips.Of(info)) is (string measured, string present))
        {
            throw new UserError(
                $"The calibration is of another sensor: it was measured on the {measured}, and this board has the "
                    + $"{present}. Nothing was sent. Measure this one with `orient calibrate {link.PortName}`."
            );
        }
    }

    /// <summary>Puts a file in the place of the board's, resets the board, and confirms it from the stream.</summary>
    public void Send(SettingsFile file)
    {
        byte[] bytes = SavedSettings.Encode(file);
        string checksum = SettingsFile.ChecksumOf(bytes);
        string? earlier = Checksum;
        SettingsFile? earlierFile = TryRead();
        string path = _archive.Keep(bytes);
        if (earlier == checksum)
        {
            terminal.Say($"The board has these settings already, as file {checksum}.");
            return;
        }

        (NanoffResult sent, Hearing after) = Deliver(path, checksum);
        if (after.Identity?.Settings == checksum)
        {
            _before = after;
            terminal.Say($"The board confirms settings file {checksum}. A copy is in {path}.");
            if (after.Complaint is string complaint)
                terminal.Warn("The board says: " + complaint);
        }
        else if (file.Version > 1 && after.SettingsProblem?.Contains("newer release") == true)
        {
            _before = after;
            SendToOlderFirmware(file, earlierFile);
        }
        else
        {
            throw new UserError(WhyNotConfirmed(sent, after, path));
        }
    }

    private (NanoffResult, Hearing) Deliver(string path, string checksum)
    {
        terminal.Say($"Sending settings file {checksum} to {link.PortName}.");
        _before = null;
        NanoffResult sent = _nanoff.SendSettings(path);
        if (sent.HasStoppedBeforeTheFlash)
            throw new UserError($"{sent.Explanation}\nThe board keeps the settings that it had.");
        return (sent, link.RestartAndHear(heard => heard.Identity?.Settings == checksum && heard.HasSpoken));
    }

    // It has refused the whole file and runs its defaults, so it must be given one that it can read.
    private void SendToOlderFirmware(SettingsFile file, SettingsFile? earlier)
    {
        file.Remove(SettingKey.CalibratedChip);
        file.Remove(SettingKey.CalibratedMagnetometer);
        if (file.Version == 1)
        {
            terminal.Warn("This firmware cannot check which chips a calibration is for. `orient flash` updates it.");
            Send(file);
            return;
        }

        bool canGoBack = earlier is { Version: 1 };
        if (canGoBack)
            Send(earlier!);
        string fallback = canGoBack ? "its earlier ones" : "its defaults";
        throw new UserError(
            $"The board's firmware is too old for these settings, so it runs {fallback}. "
                + "Update it with `orient flash`, and run this command again."
        );
    }

    private string WhyNotConfirmed(NanoffResult sent, Hearing after, string path)
    {
        // A board reads its file only as it starts, so one that has not restarted has refused nothing.
        if (!sent.HasFailed && !after.HasBooted && after.SettingsProblem == null)
        {
            return "The settings were sent, but the board has not been heard to restart, so they are not confirmed.\n"
                + $"Press its reset button. `orient configure {link.PortName}` then shows what it runs.";
        }

        string state =
            after.SettingsProblem != null ? "It says: " + after.SettingsProblem
            : after.Identity == null ? after.Stream.Diagnose()
            : $"It still runs {(after.Identity.Settings is string old ? "file " + old : "its defaults")}.";
        return Words.Sentences("The board did not take the settings.", state, sent.HasFailed ? sent.Explanation : "")
            + $"\nTo send them again: orient configure {link.PortName} --from \"{path}\"";
    }

    private Hearing HearBoard()
    {
        terminal.Say($"Asking the board on {link.PortName} which settings it has.");
        Hearing hearing = link.RestartAndHear(heard => heard.KnowsSettings);
        if (!hearing.KnowsSettings && hearing.Stream.Frames == 0)
        {
            throw new UserError(
                $"{link.PortName}: {hearing.Stream.Diagnose()}\n"
                    + "Only a board that runs the firmware takes settings: see `orient flash`."
            );
        }

        if (hearing is { Identity: null, HasBooted: false })
        {
            throw new UserError(
                "The board streams, but in this format it names its settings only as it starts, and it has not "
                    + "restarted. Run this command again, and press the board's reset button when asked."
            );
        }

        if (hearing.Identity?.Firmware == null)
            throw new UserError(OldFirmware);
        return hearing.KnowsSettings
            ? hearing
            : throw new UserError("The board fell silent before it had named its settings. Try again.");
    }
}
