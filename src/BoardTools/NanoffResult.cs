using System.Text.RegularExpressions;
using NanoOrientation.BoardTools.Ports;

namespace NanoOrientation.BoardTools;

internal enum NanoffFault
{
    /// <summary>It reported success, which proves nothing.</summary>
    None,
    TimedOut,
    NoPort,

    /// <summary>The loader in the chip's ROM never answered.</summary>
    NoLoader,

    /// <summary>The loader answered, and then the link failed: the cable, or the baud rate.</summary>
    LostLoader,
    FlashSize,
    NoSuchRuntime,
    NoDownload,

    /// <summary>nanoFramework did not answer. A race inside nanoff often causes this on a sound board.</summary>
    NoAnswer,
    FileRefused,
    Other,
}

/// <summary>How a run of nanoff ended, read from what it printed.</summary>
internal sealed partial class NanoffResult(ProgramResult run, string port)
{
    public string Output => run.Output;

    public NanoffFault Fault { get; } = FaultOf(run);

    public bool HasFailed => Fault != NanoffFault.None;

    /// <summary>Whether it failed in a way that it checks for before it writes anything.</summary>
    public bool HasStoppedBeforeTheFlash =>
        Fault is NanoffFault.NoPort or NanoffFault.FlashSize or NanoffFault.NoSuchRuntime or NanoffFault.NoDownload;

    /// <summary>The cause of the failure and its cure, with nanoff's own last lines.</summary>
    public string Explanation => Cause + (run.Tail.Length == 0 ? "" : " nanoff's last words:" + run.Tail);

    private string Cause =>
        Fault switch
        {
            NanoffFault.TimedOut => "nanoff did not finish in time. Unplug the board, and plug it in again.",
            NanoffFault.NoPort => SerialPorts.Busy(port) + " If none has, check the cable.",
            NanoffFault.NoLoader =>
                "The board did not enter its loader. Next time hold its BOOT button until the command ends. If it "
                    + "has no automatic reset, also tap its reset button whenever the command waits.",
            NanoffFault.LostLoader =>
                "nanoff reached the loader, but lost the board even at the lowest baud rate. Use a shorter cable, "
                    + "with no hub, and take off whatever else draws power from the board.",
            NanoffFault.FlashSize =>
                "nanoFramework has no build for a flash of this size. Use a board with 4 MB or more.",
            NanoffFault.NoSuchRuntime => "nanoff found no such nanoFramework. Check --target and --nanoframework.",
            NanoffFault.NoDownload => "nanoff could not download nanoFramework. Check the internet connection.",
            NanoffFault.NoAnswer =>
                "nanoff got no answer from nanoFramework in several tries. It often misses one on a busy PC, so "
                    + "close other programs, Visual Studio above all.",
            NanoffFault.FileRefused =>
                "The board could not store the file: its nanoFramework has no file storage, or that is full. "
                    + "`orient flash --erase` installs one afresh, with empty storage.",
            _ => "nanoff failed. Unplug the board, and plug it in again.",
        };

    private static NanoffFault FaultOf(ProgramResult run)
    {
        if (run.ExitCode == null)
            return NanoffFault.TimedOut;
        if (run.Says("Error deploying") || run.Says("Exception deploying"))
            return NanoffFault.FileRefused;
        if (run.ExitCode == 0)
            return NanoffFault.None;

        // On Unix an exit code has eight bits, so the code is read from the text.
        return ErrorCode().Match(run.Output).Value switch
        {
            "E4005" or "E6000" or "E6002" => NanoffFault.NoPort,
            "E4000" => HasLoaderAnswered(run) ? NanoffFault.LostLoader : NanoffFault.NoLoader,
            "E4001" => NanoffFault.FlashSize,
            "E4002" or "E4003" or "E4004" => NanoffFault.LostLoader,
            "E9005" => NanoffFault.NoSuchRuntime,
            "E9006" or "E9007" => NanoffFault.NoDownload,
            "E2000" or "E2001" => NanoffFault.NoAnswer,
            "E2002" when run.Says("Missing details") || run.Says("Can't connect to device") => NanoffFault.NoAnswer,
            _ => NanoffFault.Other,
        };
    }

    // E4000 stands for every failure with the loader. Despite its words, "Can't connect" comes only after an answer.
    private static bool HasLoaderAnswered(ProgramResult run) =>
        run.Says("Can't connect to ESP32 bootloader")
        || !(run.Says("Hold down the BOOT") || run.Says("No sync response"));

    // The last one, wherever it stands on its line.
    [GeneratedRegex(@"\bE\d{4}\b", RegexOptions.RightToLeft)]
    private static partial Regex ErrorCode();
}
