using System.CommandLine;
using System.Text.RegularExpressions;
using NanoOrientation.BoardTools;
using NanoOrientation.BoardTools.Flashing;

namespace NanoOrientation.Monitor.Commands;

internal sealed partial class FlashCommand(Terminal terminal, Workbench bench)
{
    private const string NoImage =
        "This build of orient has no firmware image, since none could be built when it was installed.\n"
        + $"In the source, run `{BoardImage.BuildCommand}` and give its .bin file to --image.";

    private readonly Argument<string?> _port = Cli.Port();
    private readonly BoardFlag _board = new("A known board: chooses its target, and sets its pins afterwards.");
    private readonly Option<string?> _target = new("--target")
    {
        Description = "nanoFramework's build; by default the board's present one, or else the one for its chip.",
        HelpName = "NAME",
    };
    private readonly Option<string?> _version = new("--nanoframework")
    {
        Description =
            "nanoFramework's version; by default the board's if it fits the image, or else the latest that does.",
        HelpName = "VERSION",
    };
    private readonly Option<string?> _image = new("--image")
    {
        Description = "An image to deploy in place of the firmware that comes with orient.",
        HelpName = "FILE",
    };
    private readonly Option<double?> _baud = Cli.Number(
        "--baud",
        "RATE",
        9600,
        2e6,
        "The speed of installing nanoFramework; 460800 by default, and 115200 if that fails."
    );
    private readonly Option<bool> _erase = new("--erase")
    {
        Description = "Erase everything first, the settings and the calibration too.",
    };
    private readonly Option<string?> _wifi = Cli.Choice(
        "--wifi",
        "Whether to switch the board's Wi-Fi off; by default only on a board that is erased.",
        "off",
        "keep"
    );
    private readonly Option<bool> _yes = new("--yes", "-y") { Description = "Do not ask before erasing." };
    private readonly Option<bool> _dryRun = new("--dry-run")
    {
        Description = "Only print the plan. It needs no board and no image.",
    };
    private readonly Option<bool> _monitor = new("--monitor") { Description = "Go on to the live view." };

    public static Command Create(Terminal terminal, Workbench bench) => new FlashCommand(terminal, bench).Build();

    [GeneratedRegex(@"^\d+(\.\d+){3}$")]
    private static partial Regex VersionShape();

    [GeneratedRegex(@"^\w[\w.-]*$")]
    private static partial Regex TargetShape();

    private Command Build()
    {
        Command command = new Command("flash", "Put nanoFramework and the firmware on an ESP32.") { _port }.With([
            _board.Option,
            _target,
            _version,
            _image,
            _baud,
            _erase,
            _wifi,
            _yes,
            _dryRun,
            _monitor,
        ]);
        command.SetAction((parsed, _) => RunAsync(parsed));
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed)
    {
        FlashRequest request = ReadRequest(parsed);
        BoardImage? image = ReadImage(parsed);
        if (parsed.GetValue(_dryRun))
        {
            PrintPlan(parsed.GetValue(_port), image, request);
            return 0;
        }

        if (image == null)
            throw new UserError(NoImage);
        string port = bench.ChoosePort(parsed.GetValue(_port));
        new Flasher(bench, terminal, port, image, request).Run();
        if (parsed.GetValue(_monitor))
            return await Cli.RunAsync(["monitor", port], terminal, bench);
        if (image.IsFirmware)
            terminal.Say("Next: `orient monitor` for the live view, and `orient doctor` for the five-minute check.");
        return 0;
    }

    private FlashRequest ReadRequest(ParseResult parsed)
    {
        string? target = parsed.GetValue(_target),
            version = parsed.GetValue(_version);
        if (target != null && !TargetShape().IsMatch(target))
            throw new UserError($"--target takes a name such as ESP32_REV0, not \"{target}\".", isUsage: true);
        if (version != null && !VersionShape().IsMatch(version))
            throw new UserError(
                $"--nanoframework takes four numbers with dots between, not \"{version}\".",
                isUsage: true
            );

        return new FlashRequest
        {
            Preset = _board.Read(parsed),
            Target = target,
            Version = version,
            BaudRate = (int?)parsed.GetValue(_baud),
            ErasesAll = parsed.GetValue(_erase),
            SwitchesWifiOff = parsed.GetValue(_wifi) is string wifi ? wifi == "off" : null,
            AsksFirst = !parsed.GetValue(_yes),
        };
    }

    // Null if none was named and this build has none.
    private BoardImage? ReadImage(ParseResult parsed)
    {
        if (parsed.GetValue(_image) is string named)
            return BoardImage.Read(named);
        return File.Exists(bench.ImagePath) ? BoardImage.Read(bench.ImagePath) : null;
    }

    private void PrintPlan(string? port, BoardImage? image, FlashRequest request)
    {
        port ??= bench.Ports.Likely() is [string only] ? only : "PORT";
        FlashPlan.Print(bench, terminal, port, image?.Path ?? Path.GetFileName(bench.ImagePath), request);
        if (image == null)
        {
            foreach (string line in NoImage.Split('\n'))
                terminal.Say(line);
        }
    }
}
