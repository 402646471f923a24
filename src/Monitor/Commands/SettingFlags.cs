using System.CommandLine;
using NanoOrientation.Analysis.Calibration;
using NanoOrientation.BoardTools;
using NanoOrientation.BoardTools.Configuring;
using NanoOrientation.Firmware;
using NanoOrientation.Tracking;

namespace NanoOrientation.Monitor.Commands;

/// <summary>The flag that names a known board.</summary>
internal sealed class BoardFlag(string description)
{
    public Option<string?> Option { get; } =
        Cli.Choice("--board", description, [.. BoardPreset.All.Select(preset => preset.Name)]);

    public BoardPreset? Read(ParseResult parsed) =>
        BoardPreset.All.FirstOrDefault(preset => preset.Name == parsed.GetValue(Option));
}

/// <summary>A flag for each of the firmware's settings.</summary>
internal sealed class SettingFlags
{
    private const string None = "none";

    private static readonly string[] Switch = ["off", "on"];

    private readonly List<(Option Option, Action<ParseResult, SettingsFile> Store)> _flags = [];
    private readonly Option<string?> _calibration = new("--calibration")
    {
        Description = "A file from `orient calibrate`, or none. A sensor that it leaves out keeps its calibration.",
        HelpName = "FILE",
    };

    // In the order in which they apply, so that a single pin overrides its board's.
    public SettingFlags()
    {
        var board = new BoardFlag("A known board: sets its pins and its baud rate.");
        _flags.Add((board.Option, (parsed, file) => board.Read(parsed)!.ApplyTo(file)));
        AddPin(SettingKey.SdaPin, "--sda", "The sensor's data line.");
        AddPin(SettingKey.SclPin, "--scl", "The sensor's clock line.");
        AddText("--power-hold", "GPIO", "A pin to hold high so that the battery stays on, or none.", StorePowerHold);

        AddNumber(
            SettingKey.SampleRate,
            Cli.Number("--sample-rate", "HZ", 10, 1000, "Samples a second; a divisor of 1000.")
        );
        AddChoice(SettingKey.GyroRange, "--gyro-range", "In degrees a second.", SettingsText.GyroRanges);
        AddChoice(SettingKey.AccelerometerRange, "--accel-range", "In g.", SettingsText.AccelerometerRanges);
        AddChoice(
            SettingKey.LowPass,
            "--low-pass",
            "The chip's own filter, in Hz.",
            SettingsText.LowPasses,
            firstCode: 1
        );
        AddChoice(SettingKey.RunUnknownChip, "--unknown-chip", "Run a chip with an unknown id as an MPU6500.", Switch);
        AddChoice(SettingKey.FindMagnetometer, "--magnetometer", "Look for a magnetometer, and use it.", Switch);

        AddNumber(SettingKey.OutputRate, Cli.Number("--output-rate", "HZ", 1, 200, "Attitudes a second."));
        AddChoice(SettingKey.UsbFormat, "--format", "What goes over the USB cable.", Names<TextFormat>());
        AddChoice(SettingKey.SendReadings, "--readings", "Mean readings, for plots and live calibration.", Switch);
        AddBaudRate(
            SettingKey.UsbBaudRate,
            "--usb-baud",
            "The rate that nanoFramework fixes; it only paces the output."
        );
        AddChoice(SettingKey.SendMavlink, "--mavlink", "MAVLink 2 on a second UART.", Switch);
        AddPin(SettingKey.MavlinkTxPin, "--mavlink-tx", "Where MAVLink goes out.");
        AddPin(SettingKey.MavlinkRxPin, "--mavlink-rx", "Reserved with it; nothing is received.");
        AddBaudRate(SettingKey.MavlinkBaudRate, "--mavlink-baud", "MAVLink's baud rate.");
        AddNumber(SettingKey.MavlinkSystemId, Cli.Number("--mavlink-id", "ID", 1, 255, "MAVLink's system id."));

        AddEstimatorFlags();
        _flags.Add((_calibration, (parsed, file) => StoreCalibration(parsed.GetValue(_calibration)!, file)));
    }

    public IEnumerable<Option> Options => _flags.Select(flag => flag.Option);

    public bool AreAnyGiven(ParseResult parsed) => Options.Any(option => parsed.GetResult(option) != null);

    public string? CalibrationPath(ParseResult parsed) =>
        parsed.GetValue(_calibration) is string path and not None ? path : null;

    /// <summary>Checks the flags and reads their files now, and gives the change that they make.</summary>
    public Action<SettingsFile> Read(ParseResult parsed)
    {
        var named = new SettingsFile();
        foreach ((Option option, Action<ParseResult, SettingsFile> store) in _flags)
        {
            if (parsed.GetResult(option) != null)
                store(parsed, named);
        }

        SavedSettings.Check(named.CheckEachValue);
        return file =>
        {
            if (parsed.GetValue(_calibration) == None)
                file.RemoveCalibration();
            file.SetAllOf(named);
        };
    }

    private static string[] Names<T>()
        where T : struct, Enum => [.. Enum.GetNames<T>().Select(name => name.ToLowerInvariant())];

    private static void StorePowerHold(string text, SettingsFile file)
    {
        if (text == None)
            file.Set(SettingKey.PowerHoldPin, Settings.NoPin);
        else if (byte.TryParse(text, out byte pin))
            file.Set(SettingKey.PowerHoldPin, pin);
        else
            throw new UserError($"--power-hold takes a GPIO's number or none, not \"{text}\".", isUsage: true);
    }

    private static void StoreCalibration(string path, SettingsFile file)
    {
        if (path == None)
            return;
        SensorCalibration calibration = CalibrationFile.Read(path);
        file.SetCalibration(calibration);

        // A file that leaves the magnetometer out reads like this, and must not replace a real calibration.
        bool correctsNoField =
            calibration.MagnetometerOffset.Length == 0
            && calibration.MagnetometerMatrix.LargestDifference(Matrix3x3.Identity) == 0;
        if (correctsNoField)
            file.Remove(SettingKey.MagnetometerCalibration);
        if (SettingsText.Calibrated(file).Length == 0)
            throw new UserError($"{path} corrects nothing. To remove a calibration, give --calibration none.");
    }

    private void AddEstimatorFlags()
    {
        AddChoice(SettingKey.Vehicle, "--vehicle", "What the sensor rides on.", Names<Vehicle>());
        AddText(
            "--mounting",
            "AXES",
            "The sensor's axes that point forward, left and up, as y,-x,z; or its roll, pitch and yaw in degrees.",
            (text, file) => file.SetMounting(MountingText.ParseFlag(text))
        );
        AddNumber(
            SettingKey.Declination,
            Cli.Number("--declination", "DEG", -180, 180, "How far magnetic north lies east of true north."),
            double.DegreesToRadians
        );
        AddNumber(
            SettingKey.TiltTimeConstant,
            Cli.Number("--tilt-time-constant", "SECONDS", 0.1, 100, "Time over which gravity corrects the tilt.")
        );
        AddNumber(
            SettingKey.HeadingTimeConstant,
            Cli.Number(
                "--heading-time-constant",
                "SECONDS",
                0.1,
                1000,
                "Time over which the field corrects the heading."
            )
        );
    }

    private void AddPin(SettingKey key, string name, string description) =>
        AddNumber(key, Cli.Number(name, "GPIO", 0, 48, description));

    private void AddBaudRate(SettingKey key, string name, string description) =>
        AddNumber(key, Cli.Number(name, "RATE", 2400, 5e6, description));

    private void AddNumber(SettingKey key, Option<double?> option, Func<double, double>? convert = null)
    {
        convert ??= value => value;
        _flags.Add((option, (parsed, file) => file.Set(key, convert(parsed.GetValue(option)!.Value))));
    }

    // What is stored is the choice's place in the list.
    private void AddChoice(SettingKey key, string name, string description, string[] choices, int firstCode = 0)
    {
        Option<string?> option = Cli.Choice(name, description, choices);
        _flags.Add(
            (option, (parsed, file) => file.Set(key, firstCode + Array.IndexOf(choices, parsed.GetValue(option))))
        );
    }

    private void AddText(string name, string helpName, string description, Action<string, SettingsFile> store)
    {
        var option = new Option<string?>(name) { Description = description, HelpName = helpName };
        _flags.Add((option, (parsed, file) => store(parsed.GetValue(option)!, file)));
    }
}
