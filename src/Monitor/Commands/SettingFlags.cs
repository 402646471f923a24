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

/// <summary>What the flags ask for.</summary>
/// <param name="Named">The settings that they name.</param>
/// <param name="Board">The known board, if they name one.</param>
/// <param name="Calibration">The calibration to store, if any.</param>
/// <param name="DropsCalibration">True for --calibration none.</param>
internal sealed record SettingsChange(
    SettingsFile Named,
    BoardPreset? Board,
    CalibrationFile? Calibration,
    bool DropsCalibration
)
{
    public SettingsFile AppliedTo(SettingsFile start)
    {
        var file = new SettingsFile();
        file.SetAllOf(start);
        file.SetAllOf(Named);
        if (DropsCalibration)
            file.RemoveCalibration();
        if (Calibration != null)
            file.SetCalibration(Calibration.ToCalibration());
        return file;
    }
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

    private readonly BoardFlag _board = new("A known board: sets its pins and its baud rate.");

    // In the order in which they apply, so that a single pin overrides its board's.
    public SettingFlags()
    {
        _flags.Add((_board.Option, (parsed, file) => _board.Read(parsed)!.ApplyTo(file)));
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
    }

    public IEnumerable<Option> Options => _flags.Select(flag => flag.Option).Append(_calibration);

    public bool AreAnyGiven(ParseResult parsed) => Options.Any(option => parsed.GetResult(option) != null);

    public string? CalibrationPath(ParseResult parsed) =>
        parsed.GetValue(_calibration) is string path and not None ? path : null;

    /// <summary>Checks the flags and reads their files now, and gives the change that they make.</summary>
    public SettingsChange Read(ParseResult parsed)
    {
        var named = new SettingsFile();
        foreach ((Option option, Action<ParseResult, SettingsFile> store) in _flags)
        {
            if (parsed.GetResult(option) != null)
                store(parsed, named);
        }

        SavedSettings.Check(named.CheckEachValue);
        CalibrationFile? calibration = CalibrationPath(parsed) is string path ? ReadCalibration(path) : null;
        return new SettingsChange(named, _board.Read(parsed), calibration, parsed.GetValue(_calibration) == None);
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

    private static CalibrationFile ReadCalibration(string path)
    {
        CalibrationFile calibration = CalibrationFile.Load(path);

        // Numbers that correct nothing must not replace a real calibration of the magnetometer.
        SensorCalibration numbers = calibration.ToCalibration();
        bool correctsNoField =
            numbers.MagnetometerOffset.Length == 0
            && numbers.MagnetometerMatrix.LargestDifference(Matrix3x3.Identity) == 0;
        if (correctsNoField)
            calibration = calibration with { MagnetometerOffsetUt = null, MagnetometerMatrix = null };

        var alone = new SettingsFile();
        alone.SetCalibration(calibration.ToCalibration());
        return SettingsText.Calibrated(alone).Length > 0
            ? calibration
            : throw new UserError($"{path} corrects nothing. To remove a calibration, give --calibration none.");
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
