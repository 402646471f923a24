using HardwareDoubles;
using NanoOrientation.Firmware;
using NanoOrientation.Simulator;
using NanoOrientation.Telemetry;
using NanoOrientation.Tracking;

namespace NanoOrientation.Tests.Board;

/// <summary>The firmware's wiring against the doubles.</summary>
[Collection(nameof(Console))]
public class FirmwareTests : ToolTest
{
    private static (StreamDecoder Decoder, Bench Bench) Run(Settings settings, double seconds) =>
        Run(clock => Wiring.Connect(settings, clock), seconds);

    private static (StreamDecoder Decoder, Bench Bench) Run(Func<IClock, AttitudeTracker> start, double seconds)
    {
        Bench bench = Bench.Current = new Bench();
        TextWriter console = Console.Out;
        using var text = new StringWriter();
        Console.SetOut(text);
        try
        {
            AttitudeTracker tracker = start(bench.Clock);
            while (bench.Clock.Seconds < seconds)
                tracker.Step();
        }
        finally
        {
            Console.SetOut(console);
        }

        var decoder = new StreamDecoder();
        foreach (char character in text.ToString())
            decoder.Push((byte)character);
        return (decoder, bench);
    }

    [Fact]
    public void ItsDefaultsStreamTheFlight()
    {
        (StreamDecoder decoder, Bench bench) = Run(new Settings(), 10);
        Assert.Equal(
            ("MPU6050", 200, 50),
            (decoder.Info!.Chip, decoder.Info.SampleRateHertz, decoder.Info.OutputRateHertz)
        );
        Near(Motion.Flight.Attitude(decoder.Frame.TimeSeconds), decoder.Frame.Attitude, 1);
        Assert.Empty(bench.UartBytes);
    }

    [Fact]
    public void OnTheWrongPinsItSaysWhichToCheck() =>
        Assert.Equal(
            "No sensor at 0x68 to 0x6B. Check SDA on GPIO 4, SCL on GPIO 22, 3V3 and GND.",
            Run(new Settings { SdaPin = 4 }, 3).Decoder.Text
        );

    [Fact]
    public void ItBootsFromTheFileThatConfigureWrote()
    {
        string path = In("orient.bin");
        Run("configure", "-o", path, "--board", "m5stickc-plus2", "--output-rate", "25").Succeeded();
        (StreamDecoder decoder, Bench bench) = Run(clock => Boot.TryStart(path, clock, out _)!, 4);
        Assert.Equal((25, 4), (decoder.Info!.OutputRateHertz, bench.HighPin));
        Assert.Equal(SettingsFile.ChecksumOf(File.ReadAllBytes(path)), decoder.Info.Settings);
    }

    [Fact]
    public void AMissingFileIsNotMentioned()
    {
        StreamDecoder decoder = Run(clock => Boot.TryStart(In("none.bin"), clock, out _)!, 8).Decoder;
        Assert.Equal((Release.Version, null), (decoder.Info!.Firmware, decoder.Info.Settings));
        Assert.DoesNotContain("settings", decoder.Text);
    }

    [Fact]
    public void APinThatCannotBeOpenedNamesItsFileSoThatConfigureCanReplaceIt()
    {
        var file = new SettingsFile();
        file.Set(SettingKey.PowerHoldPin, 45);
        Assert.Null(Boot.TryStart(Save(file.Encode()), new SimulatedClock(), out string failure));
        Assert.StartsWith(
            $"Cannot start with fw={Release.Version} settings={SettingsFile.ChecksumOf(file.Encode())};",
            failure
        );
    }

    [Fact]
    public void MavlinkGoesOutBesideTheUsbStream()
    {
        (StreamDecoder decoder, Bench bench) = Run(new Settings { SendMavlink = true, MavlinkSystemId = 42 }, 3);
        Assert.InRange(decoder.Frame.Sequence, 135, 140);
        Assert.Equal(((byte)0xFD, (byte)42), (bench.UartBytes[0], bench.UartBytes[5]));
    }

    [Theory]
    [InlineData(TextFormat.Samples, 0)]
    [InlineData(TextFormat.Native, 5.8)]
    public void TheCalibrationAppliesToAllButRawSamples(TextFormat format, double pitch)
    {
        var settings = new Settings { UsbFormat = format };
        settings.Calibration.AccelerometerOffset = Vector3D.UnitX;
        StreamDecoder decoder = Run(settings, 2.4).Decoder;
        Assert.Equal(
            pitch,
            format == TextFormat.Samples
                ? decoder.Sample.Acceleration.X
                : decoder.Frame.Attitude.ToEulerAngles().PitchDegrees,
            0.1
        );
    }

    [Theory]
    [InlineData("MPU6050", 5.8)]
    [InlineData("LSM6DSO", 0)]
    public void ACalibrationAppliesOnlyToItsOwnChip(string chip, double pitch)
    {
        var file = new SettingsFile();
        file.SetCalibration(new SensorCalibration { Chip = chip, AccelerometerOffset = Vector3D.UnitX });
        StreamDecoder decoder = Run(clock => Boot.TryStart(Save(file.Encode()), clock, out _)!, 2.4).Decoder;
        Assert.Equal(pitch, decoder.Frame.Attitude.ToEulerAngles().PitchDegrees, 0.1);
    }

    [Fact]
    public void AMissingNativeLibraryIsNotBlamedOnAPin()
    {
        string line = Boot.Describe(new NotSupportedException(), new StartupSettings());
        Assert.Contains("a native library is missing", line);
        Assert.DoesNotContain("pin", line);
    }
}
