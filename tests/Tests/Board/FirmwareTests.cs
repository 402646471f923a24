using HardwareDoubles;
using NanoOrientation.Firmware;
using NanoOrientation.Simulator;
using NanoOrientation.Telemetry;
using NanoOrientation.Tracking;

namespace NanoOrientation.Tests.Board;

/// <summary>The firmware's wiring against the doubles.</summary>
[Collection(nameof(Console))]
public class FirmwareTests
{
    private static (StreamDecoder Decoder, Bench Bench) Run(Settings settings, double seconds)
    {
        Bench bench = Bench.Current = new Bench();
        TextWriter console = Console.Out;
        using var text = new StringWriter();
        Console.SetOut(text);
        try
        {
            AttitudeTracker tracker = Wiring.Connect(settings, bench.Clock);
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
            "No sensor at 0x68 or 0x69. Check SDA on GPIO 4, SCL on GPIO 22, 3V3 and GND.",
            Run(new Settings { SdaPin = 4 }, 3).Decoder.Text
        );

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
}
