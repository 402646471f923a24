using NanoOrientation.BoardTools.Configuring;
using NanoOrientation.Firmware;

namespace NanoOrientation.BoardTools.Flashing;

/// <summary>Brings a board from whatever it holds to running an image, by the fewest steps and on no guess.</summary>
internal sealed class Flasher
{
    private const string WifiCost = "nanoFramework keeps Wi-Fi on unless told otherwise, which draws about 100 mA.";

    private readonly Terminal _terminal;
    private readonly BoardImage _image;
    private readonly FlashRequest _request;
    private readonly BoardLink _link;
    private readonly Nanoff _nanoff;
    private readonly RuntimeInstaller _installer;
    private readonly FlashVerdict _verdict;
    private readonly BoardConfigurer _configurer;
    private bool _hasErased,
        _hasDeployed;

    public Flasher(Workbench bench, Terminal terminal, string port, BoardImage image, FlashRequest request)
    {
        (_terminal, _image, _request) = (terminal, image, request);
        _link = new BoardLink(bench.Ports, terminal, port);
        _nanoff = new Nanoff(bench, terminal, port);
        _installer = new RuntimeInstaller(_nanoff, _link, terminal, image, request);
        _verdict = new FlashVerdict(_link, terminal, image);
        _configurer = new BoardConfigurer(bench, terminal, _link);
    }

    /// <summary>Returns once the board sends what it should. Anything else is a <see cref="UserError"/>.</summary>
    public void Run()
    {
        _terminal.Say($"Looking at the board on {_link.PortName}.");
        Hearing before = _link.ResetAndHear(heard => heard.Identity != null && heard.HasSpoken);
        try
        {
            string? target = PutImageOn(before);
            if (_request.SwitchesWifiOff ?? (_hasErased && _image.IsFirmware))
                SwitchWifiOff();
            else if (_request.SwitchesWifiOff == null && _hasDeployed && _image.IsFirmware)
                _terminal.Say($"{WifiCost} `orient flash --wifi off` ends that, and forgets any stored network.");
            if (_image.IsFirmware)
                PutSettingsRight(before, target);
        }
        catch (Exception error) when (error is UserError or PortGoneException)
        {
            bool isUnchanged = !_installer.MayHaveWritten && !_hasDeployed;
            throw new UserError($"{error.Message}\n{_verdict.DescribeAftermath(isUnchanged, _nanoff.HasRun)}");
        }

        if (_image.IsFirmware)
            _verdict.AwaitFrames();
    }

    // Returns the board's build of nanoFramework, if that has been asked.
    private string? PutImageOn(Hearing before)
    {
        bool runsImage = _image.Stamp != null && before.Identity?.Firmware == _image.Stamp;
        bool isDone = runsImage && before.Stream.Frames > 0 && !_request.OrdersRuntime && _request.Preset == null;
        BoardRuntime? runtime = isDone ? null : ReadRuntime(before, isNeeded: !runsImage);

        bool mayStay = runtime == null ? runsImage && !_request.OrdersRuntime : Suits(runtime, WantedTarget(runtime));
        BoardRuntime? installed = mayStay ? null : ChooseAndInstall(before, runtime);
        if (installed != null)
        {
            Deploy();
        }
        else if (runsImage)
        {
            _terminal.Say($"It runs firmware {_image.Stamp} already.");
        }
        else
        {
            KeepRuntime(runtime!);
            Deploy();
        }

        return (installed ?? runtime)?.Target;
    }

    // Null if none answers. On a board that has shown signs of life, that is no reason to replace anything.
    private BoardRuntime? ReadRuntime(Hearing before, bool isNeeded)
    {
        NanoffResult details = _nanoff.ReadDetails(expectsAnswer: before.IsNanoFramework);
        if (BoardRuntime.Parse(details.Output) is BoardRuntime runtime)
            return runtime;
        if (details.HasStoppedBeforeTheFlash)
            throw new UserError(details.Explanation);
        if (!before.IsNanoFramework || _request.OrdersRuntime || !isNeeded)
            return null;
        throw new UserError(
            before.HasPinged || before.Identity != null
                ? $"The board has nanoFramework, so it is not taken for empty. {details.Explanation}\n"
                    + "If it never answers, add --target NAME to replace nanoFramework and keep the settings."
                : "The board streams readings, but no nanoFramework answers. If it runs an Arduino sketch that may "
                    + "go, add --erase."
        );
    }

    private string? WantedTarget(BoardRuntime runtime) => _request.WantedTarget(runtime.Target);

    private bool Suits(BoardRuntime runtime, string? target) =>
        !_request.ErasesAll
        && runtime.Target == target
        && runtime.Version == (_request.Version ?? runtime.Version)
        && runtime.Misfit(_image) == null;

    private void KeepRuntime(BoardRuntime runtime)
    {
        _terminal.Say($"It has {runtime}, which fits the image.");
        if (ChipFamily.OfTarget(runtime.Target) is ChipFamily family)
            _request.CheckIsSupported(family, runtime.Target);
        Ask($"Replace the program on the board at {_link.PortName}? Its settings file stays.");
    }

    // Null if the board turns out to have the right one for its chip.
    private BoardRuntime? ChooseAndInstall(Hearing before, BoardRuntime? old)
    {
        EspChip chip = Identify();
        string target = _request.TargetFor(chip, old?.Target);
        if (old != null && Suits(old, target))
            return null;

        _terminal.Say(
            old == null ? "No nanoFramework answers."
            : old.Misfit(_image) is string misfit ? $"It has {old}, which does not fit the image: {misfit}."
            : $"It has {old}."
        );
        bool erasesAll = _request.ErasesAll || (old == null && before.HasStartedWithoutNanoFramework);
        Ask(
            erasesAll
                ? $"Erase everything on the board at {_link.PortName}, any settings and calibration too?"
                : $"Replace nanoFramework and the program on the board at {_link.PortName}? Its settings file stays."
        );
        _hasErased = erasesAll;
        return _installer.Install(target, chip, old, erasesAll);
    }

    private EspChip Identify()
    {
        _terminal.Say("Asking which chip it is. If that takes more than ten seconds, hold the board's BOOT button.");
        NanoffResult answer = _nanoff.Identify();
        EspChip chip = EspChip.Parse(answer.Output)
            ?? throw new UserError(
                answer.HasFailed
                    ? answer.Explanation
                    : "nanoff names no nanoFramework for this chip. Use a classic ESP32 or an ESP32-S3."
            );
        _terminal.Say($"It is {chip.Family.Name}.");
        return chip;
    }

    private void Deploy()
    {
        _terminal.Say($"Deploying {Path.GetFileName(_image.Path)}, {(_image.Bytes + 1023) / 1024} KB.");
        NanoffResult deployed = _nanoff.Deploy(_image.Path);
        if (deployed.HasStoppedBeforeTheFlash)
            throw new UserError(deployed.Explanation);
        _hasDeployed = true;
        _verdict.CheckDeployed(deployed.HasFailed ? deployed.Explanation : null);
    }

    // The board works either way, so a failure is only a warning.
    private void SwitchWifiOff()
    {
        _terminal.Say("Switching the board's Wi-Fi off.");
        if (_nanoff.SwitchWifiOff().HasFailed)
            _terminal.Warn($"That failed. {WifiCost} Try again with `orient flash --wifi off`.");
        if (!_image.IsFirmware)
            _link.RestartAndHear(heard => heard.HasPinged);
    }

    private void PutSettingsRight(Hearing before, string? target)
    {
        if (_installer.MayHaveWritten && !_hasErased && before.Identity?.Settings is string checksum)
            _configurer.Restore(checksum);

        if (_request.Preset != null)
        {
            _configurer.Change(_request.Preset.ApplyTo);
        }
        else if (target != null && BoardPreset.PinsFor(target) is BoardPreset usual && HasNoPins())
        {
            _terminal.Say($"This chip lacks the default pins, so it gets {usual.PinFlags}.");
            _configurer.Change(usual.ApplyTo);
        }
    }

    private bool HasNoPins() =>
        _configurer.TryRead() is SettingsFile file
        && (file.Get(SettingKey.SdaPin) ?? file.Get(SettingKey.SclPin)) == null;

    private void Ask(string question)
    {
        if (_request.AsksFirst)
            _terminal.Confirm(question);
    }
}
