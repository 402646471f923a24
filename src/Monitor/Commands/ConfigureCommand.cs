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
        Description = "Do not ask before replacing a measured mounting, or sending what may not work.",
    };

    public static Command Create(Terminal terminal, Workbench bench) => new ConfigureCommand(terminal, bench).Build();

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
        SettingsChange change = _settings.Read(parsed);
        SettingsFile? start = NamedStart(parsed);
        if (parsed.GetValue(_output) is string output)
        {
            WriteFile(parsed, output, start, change);
            return;
        }

        var board = new BoardConfigurer(bench, terminal, bench.ChoosePort(parsed.GetValue(_port)));
        SettingsFile file = change.AppliedTo(start ?? board.Read());
        if (start != null || _settings.AreAnyGiven(parsed))
        {
            if (board.Checksum != SettingsFile.ChecksumOf(SavedSettings.Encode(file)))
                ReviewBeforeSending(parsed, board, change, file);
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

    private void WriteFile(ParseResult parsed, string output, SettingsFile? start, SettingsChange change)
    {
        string? calibration = _settings.CalibrationPath(parsed);
        if (output != "-")
            OutputFile.CheckedPath(FileKind.Settings, output, calibration);
        if (start == null && parsed.GetValue(_port) is string port)
            start = new BoardConfigurer(bench, terminal, port).Read();

        bool hasOld =
            output != "-" && !OutputFile.IsDevice(output) && new FileInfo(output) is { Exists: true, Length: > 0 };
        SettingsFile file = change.AppliedTo(start ?? (hasOld ? ReadOldOutput(output) : new SettingsFile()));
        byte[] bytes = SavedSettings.Encode(file);
        ChangeReview review = Review(parsed, change, hasOld ? SavedSettings.TryRead(output) : null, file);
        if (review.ArePinsNew)
            review.WarnOfPins(change.Board?.Family ?? ChipFamily.Classic);
        SavedSettings.Write(bytes, output, terminal, calibration);
        if (output == "-")
            return;
        terminal.Say($"Wrote settings file {SettingsFile.ChecksumOf(bytes)} to {output}.");
        Show(file);
    }

    private static SettingsFile ReadOldOutput(string output)
    {
        try
        {
            return SavedSettings.Read(output);
        }
        catch (UserError error)
        {
            throw new UserError($"{error.Message} Choose another name, or overwrite it with --defaults.");
        }
    }

    private void ReviewBeforeSending(
        ParseResult parsed,
        BoardConfigurer board,
        SettingsChange change,
        SettingsFile file
    )
    {
        if (change.Calibration != null || parsed.GetValue(_from) != null)
            board.CheckIsItsOwn(file.ToSettings().Calibration);
        SettingsFile? old = board.TryRead();
        if (old == null)
            terminal.Warn("The board's present file is replaced, with any calibration that it holds.");

        ChangeReview review = Review(parsed, change, old, file);
        if (change.Calibration is { AreMagnetometerAxesChecked: false })
            review.Ask("Send it all the same?");
        if (review.ArePinsNew && review.WarnOfPins(board.AskFamily() ?? change.Board?.Family ?? ChipFamily.Classic))
            review.Ask("Send these pins all the same?");
    }

    private ChangeReview Review(ParseResult parsed, SettingsChange change, SettingsFile? old, SettingsFile file)
    {
        var review = new ChangeReview(terminal, asksFirst: !parsed.GetValue(_yes), old, file);
        review.CheckRates(isOutputRateNamed: change.Named.Get(SettingKey.OutputRate) != null);
        review.ShowChanges();
        if (!parsed.GetValue(_defaults))
            review.AskAboutMeasuredMounting();
        if (change.Calibration is { AreMagnetometerAxesChecked: false })
        {
            terminal.Warn(
                "The magnetometer was fitted alone. Unless its axes lie as the gyroscope's do, the heading will be "
                    + "wrong. `orient calibrate PORT` measures them too."
            );
        }

        return review;
    }

    private void Show(SettingsFile file)
    {
        foreach (string line in SettingsText.Lines(file))
            terminal.Print(line);
    }
}
