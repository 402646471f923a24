namespace NanoOrientation.BoardTools.Flashing;

/// <summary>Judges a deployment by the board's stream, since nanoff can report success for one that failed.</summary>
internal sealed class FlashVerdict(BoardLink link, Terminal terminal, BoardImage image)
{
    /// <summary>Resets the board, and checks that it is the image that runs.</summary>
    /// <param name="nanoffFailure">What nanoff said went wrong; null if it reported success.</param>
    public void CheckDeployed(string? nanoffFailure)
    {
        terminal.Say("Resetting the board.");
        Hearing heard = link.RestartAndHear(HasNamedItself);
        if (image.Stamp != null && heard.Identity?.Firmware == image.Stamp)
            return;

        // Without a stamp the stream cannot tell the new program from the old, so nanoff's word counts.
        if (nanoffFailure != null)
            throw new UserError("The image was not deployed. " + nanoffFailure);
        if (!heard.HasBooted && heard.Identity == null && heard.Stream.Bytes == 0)
            throw new UserError("nanoff reported success, but the board has not restarted, so that is not confirmed.");
        if (!image.IsFirmware)
        {
            ReportOwnProgram(heard);
            return;
        }

        if (heard.Identity == null)
            throw new UserError("nanoff reported success, but the firmware does not run. " + heard.Stream.Diagnose());
        if (image.Stamp != null)
        {
            throw new UserError(
                "nanoff reported success, but the board "
                    + $"still runs firmware {heard.Identity.Firmware ?? "of its own"}. "
                    + "Try again, with --erase if that does not help."
            );
        }
    }

    /// <summary>Resets a board that runs the firmware, and waits for its frames.</summary>
    public void AwaitFrames()
    {
        Hearing heard = link.RestartAndHear(heard => heard.Identity != null && heard.Stream.Frames > 0);
        if (heard.Stream.Frames == 0)
        {
            throw new UserError(
                $"The firmware is on the board, but sends no frames. {heard.Stream.Diagnose()}\n"
                    + "For other pins: orient configure --sda GPIO --scl GPIO, or --board NAME."
            );
        }

        if (heard.SettingsProblem != null)
            terminal.Warn("The board says: " + heard.SettingsProblem);
        string sensor = heard.Stream.Info is { } info
            ? $": {info.Chip}, {info.SampleRateHertz} Hz in, {info.OutputRateHertz} Hz out"
            : "";
        terminal.Print($"{link.PortName} runs firmware {heard.Identity?.Firmware} and sends frames{sensor}.");
    }

    /// <summary>After a failure: starts the board again, and says what state it is in and what to run next.</summary>
    /// <param name="isUnchanged">Whether nothing can have been written.</param>
    /// <param name="isSilenced">Whether nanoff has talked to it.</param>
    public string DescribeAftermath(bool isUnchanged, bool isSilenced)
    {
        const string Next = " Run `orient flash` again when you are ready: it goes on from there.";
        Hearing? heard = isSilenced ? link.TryResetAndHear(HasNamedItself) : null;
        if (isUnchanged)
        {
            bool needsReset = heard is { Stream.Bytes: 0 };
            return "The board is as it was." + (needsReset ? " Its reset button starts it again." : "") + Next;
        }

        string state = heard switch
        {
            null => "The board cannot be reached, and may be half written.",
            { Identity.Firmware: string firmware } => $"The board runs firmware {firmware}.",
            { HasTextAfterBoot: true, Stream.Signs.HasProgramEnded: false } => "The board runs another program.",
            { HasPinged: true } => "The board has nanoFramework, but no program that runs.",
            { Stream.Bytes: 0 } => "The board says nothing, and may be half written.",
            _ => "The board has no nanoFramework that starts. It is not harmed: its loader cannot be overwritten.",
        };
        return state + Next;
    }

    private bool HasNamedItself(Hearing heard) =>
        image.IsFirmware ? heard.Identity != null : heard.HasTextAfterBoot || heard.Stream.Decoded > 0;

    private void ReportOwnProgram(Hearing heard)
    {
        if (HasNamedItself(heard))
            terminal.Print($"{link.PortName} runs a program, which has started to write.");
        else if (heard.HasPinged)
            terminal.Warn("The image is deployed, but the board says nothing. It has not loaded, or prints nothing.");
        else
            throw new UserError("nanoff reported success, but the board does not start. " + heard.Stream.Diagnose());
    }
}
