using System.CommandLine;
using NanoOrientation.BoardTools;
using NanoOrientation.BoardTools.Configuring;
using NanoOrientation.Firmware;
using NanoOrientation.Recordings.Files;

namespace NanoOrientation.Monitor.Commands;

internal sealed class ConfigureCommand(Terminal terminal, Workbench bench)
{
    private readonly Argument<string?> _port = Cli.Port();
    private readonly SettingFlags _settings = new();
    private readonly Option<string?> _output = new("--output", "-o")
    {
        Description = "Only write the file. It starts from the board if PORT is named, or else from what FILE holds.",
        HelpName = "FILE",
    };
    private readonly Option<string?> _from = new("--from")
    {
        Description = "Start from this settings file.",
        HelpName = "FILE",
    };
    private readonly Option<bool> _defaults = new("--defaults")
    {
        Description = "Start from the defaults, and drop what was stored, a calibration too.",
    };
    private readonly Option<bool> _yes = new("--yes", "-y")
    {
        Description = "Do not ask before sending pins that a classic ESP32 cannot use.",
    };

    public static Command Create(Terminal terminal, Workbench bench) => new ConfigureCommand(terminal, bench).Build();

    // Null for a pin that can be driven.
    private static string? Objection(int pin) =>
        pin switch
        {
            1 or 3 => "carries the USB stream",
            >= 6 and <= 11 => "is wired to the flash, and using it stops the board",
            >= 34 and <= 39 => "is an input only",
            20 or 24 or (>= 28 and <= 31) or >= 40 => "does not exist",
            _ => null,
        };

    private static int[] DrivenPins(Settings settings) =>
        [settings.SdaPin, settings.SclPin, settings.PowerHoldPin, settings.SendMavlink ? settings.MavlinkTxPin : -1];

    private Command Build()
    {
        Command command = new Command(
            "configure",
            "Change a board's settings with no rebuild; with no flag, show them."
        )
        {
            _port,
        }.With([.. _settings.Options, _from, _defaults, _output, _yes]);
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        Action<SettingsFile> change = _settings.Read(parsed);
        SettingsFile? start = NamedStart(parsed);
        if (parsed.GetValue(_output) is string output)
        {
            WriteFile(parsed, output, start, change);
            return;
        }

        var board = new BoardConfigurer(bench, terminal, bench.ChoosePort(parsed.GetValue(_port)));
        SettingsFile file = start ?? board.Read();
        if (start != null || _settings.AreAnyGiven(parsed))
        {
            change(file);
            byte[] bytes = SavedSettings.Encode(file);
            if (board.Checksum != SettingsFile.ChecksumOf(bytes))
                WarnBeforeSending(parsed, board, file);
            board.Send(file);
        }

        Show(file);
    }

    private SettingsFile? NamedStart(ParseResult parsed) =>
        (parsed.GetValue(_from), parsed.GetValue(_defaults)) switch
        {
            (not null, true) => throw new UserError("Give --from or --defaults, not both.", isUsage: true),
            (string path, _) => SavedSettings.Read(path),
            (_, true) => new SettingsFile(),
            _ => null,
        };

    private void WriteFile(ParseResult parsed, string output, SettingsFile? start, Action<SettingsFile> change)
    {
        string? calibration = _settings.CalibrationPath(parsed);
        if (output != "-")
            OutputFile.CheckedPath(output, calibration);
        if (start == null && parsed.GetValue(_port) is string port)
            start = new BoardConfigurer(bench, terminal, port).Read();

        SettingsFile? old = ReadOldOutput(output, isNeeded: start == null);
        SettingsFile file = start ?? new SettingsFile();
        if (start == null && old != null)
            file.SetAllOf(old);
        change(file);
        byte[] bytes = SavedSettings.Encode(file);
        WarnOfPins(file);
        WarnOfDroppedCalibration(old, file);
        SavedSettings.Write(bytes, output, terminal, calibration);
        if (output == "-")
            return;
        terminal.Say($"Wrote settings file {SettingsFile.ChecksumOf(bytes)} to {output}.");
        Show(file);
    }

    private static SettingsFile? ReadOldOutput(string output, bool isNeeded)
    {
        if (output == "-" || OutputFile.IsDevice(output) || new FileInfo(output) is not { Exists: true, Length: > 0 })
            return null;
        try
        {
            return SavedSettings.Read(output);
        }
        catch (UserError error)
        {
            return isNeeded
                ? throw new UserError($"{error.Message} Choose another name, or overwrite it with --defaults.")
                : null;
        }
    }

    private void WarnBeforeSending(ParseResult parsed, BoardConfigurer board, SettingsFile file)
    {
        SettingsFile? old = board.TryRead();
        if (old == null)
            terminal.Warn("The board's present file is replaced, with any calibration that it holds.");
        WarnOfDroppedCalibration(old, file);

        bool arePinsNew = old == null || !DrivenPins(old.ToSettings()).SequenceEqual(DrivenPins(file.ToSettings()));
        if (arePinsNew && WarnOfPins(file) && !parsed.GetValue(_yes))
            terminal.Confirm("Is this another kind of ESP32, such as an S3 or a C3?");
    }

    private void WarnOfDroppedCalibration(SettingsFile? old, SettingsFile file)
    {
        string[] before = old == null ? [] : SettingsText.Calibrated(old);
        foreach (string sensor in before.Except(SettingsText.Calibrated(file)))
            terminal.Warn($"The {sensor}'s calibration is dropped.");
    }

    // Returns whether there was anything to warn of.
    private bool WarnOfPins(SettingsFile file)
    {
        int[] unfit = [.. DrivenPins(file.ToSettings()).Where(pin => Objection(pin) != null)];
        foreach (int pin in unfit)
            terminal.Warn($"On a classic ESP32, GPIO {pin} {Objection(pin)}.");
        return unfit.Length > 0;
    }

    private void Show(SettingsFile file)
    {
        foreach (string line in SettingsText.Lines(file))
            terminal.Print(line);
    }
}
