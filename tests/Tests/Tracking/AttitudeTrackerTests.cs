using System.Globalization;
using System.Text.RegularExpressions;
using NanoOrientation.Simulator;
using NanoOrientation.Tracking;

namespace NanoOrientation.Tests.Tracking;

public class AttitudeTrackerTests
{
    private static readonly Rotation Pose = Angles(-35, 20, 0);

    private static double[] NumbersIn(string line) =>
        [
            .. Regex
                .Matches(line, @"-?\d+\.\d+")
                .Select(match => double.Parse(match.Value, CultureInfo.InvariantCulture)),
        ];

    [Theory]
    [InlineData(50)]
    [InlineData(100)]
    [InlineData(30)]
    [InlineData(1)]
    public void FramesComeAtTheRateAskedForAndLoseNoSamples(int hertz)
    {
        Rig rig = new Rig(Motion.Flight, id: 0x70, outputHertz: hertz).Run(2);
        int before = rig.Frames.Count;
        Assert.Equal(10 * hertz, rig.Run(10).Frames.Count - before, 1.0);
        Assert.Equal(
            (200, hertz, 0),
            (rig.Decoder.Info!.SampleRateHertz, rig.Decoder.Info.OutputRateHertz, rig.Sensor.Faults.Gaps)
        );
        Assert.InRange(rig.Decoder.Info.LoadPercent, 6, 10);
        Assert.Equal(6, rig.Lines.Count(line => line.StartsWith("$I1", StringComparison.Ordinal)));
        Assert.All(rig.Lines, line => Assert.Matches("^[ -~]{1,79}$", line));
    }

    [Theory]
    [InlineData(9600, 9600)]
    [InlineData(2400, 2400)]
    [InlineData(921600, 9600)]
    [InlineData(115200, 4800)]
    public void ASlowLinkDropsOutputNeverSamples(int statedBaud, int trueBaud)
    {
        // A UART with a 128-byte buffer, whose writer blocks until its line fits.
        var rig = new Rig(Motion.Flight, baudRate: statedBaud);
        double emptyAt = 0,
            perByte = 1e7 / trueBaud;
        rig.OnLine = line =>
        {
            emptyAt = Math.Max(emptyAt, rig.Clock.Microseconds) + (line.Length + 2) * perByte;
            rig.Clock.Microseconds = Math.Max(rig.Clock.Microseconds, (long)(emptyAt - 128 * perByte));
        };
        rig.Run(60);
        Assert.Equal((0, 200), (rig.Sensor.Faults.Gaps, rig.Sensor.SampleRateHertz));
        Assert.InRange(rig.Frames.Count * 35 * perByte / 60e6, 0.5, 1);
        Assert.Equal(rig.Decoder.LostFrames, rig.Decoder.Info!.DroppedFrames, 150.0);
        Assert.InRange(rig.Decoder.LostFrames, 1000, 3000);
        Near(Motion.Flight.Attitude(rig.Frames[^1].TimeSeconds), rig.Frames[^1].Attitude, 1);
    }

    [Fact]
    public void AFastLinkIsTrustedAgainWithinFifteenSecondsOfASpellOfPauses()
    {
        var rig = new Rig(Motion.Flight);
        rig.OnLine = _ => rig.Clock.Sleep(30);
        rig.Run(2).OnLine = null;
        long lost = rig.Run(15).Decoder.LostFrames;
        Assert.NotEqual(0, lost);
        Assert.Equal(lost, rig.Run(10).Decoder.LostFrames);
    }

    [Theory]
    [InlineData(450, 100, 25)]
    [InlineData(900, 50, 12)]
    public void ABoardThatCannotKeepUpLowersItsRateAndSaysSo(double microsecondsPerByte, int sampleRate, int outputRate)
    {
        var rig = new Rig(Motion.Still(Pose));
        rig.Bus.MicrosecondsPerByte = microsecondsPerByte;
        long gaps = rig.Run(15).Sensor.Faults.Gaps;
        rig.Run(15);
        Assert.Equal(
            $"The board cannot keep up: sampling lowered to {sampleRate} Hz, output to {outputRate} Hz.",
            rig.Messages[^1]
        );
        Assert.Equal(
            (sampleRate, outputRate, gaps),
            (rig.Decoder.Info!.SampleRateHertz, rig.Decoder.Info.OutputRateHertz, rig.Sensor.Faults.Gaps)
        );
        Assert.InRange(TiltDegrees(Pose, rig.Frames[^1].Attitude), 0, 0.2);
    }

    [Fact]
    public void EverySampleIsStreamedForCalibration()
    {
        var rig = new Rig(Motion.Still(Pose), format: TextFormat.Samples);
        var sent = new List<Vector3D>();
        rig.OnBatch = batch => sent.AddRange(Enumerable.Range(0, batch.Count).Select(batch.GetAcceleration));
        rig.Run(5);
        Assert.Equal(sent.Count, rig.Lines.Count(line => line.StartsWith("$S1", StringComparison.Ordinal)));
        Near(sent[^1], rig.Decoder.Sample.Acceleration, 1e-6);
        Assert.Equal((0, 0), (rig.Decoder.LostFrames, rig.Decoder.Restarts));
    }

    [Fact]
    public void TeleplotGetsPlotsAndABoxWithYUp()
    {
        List<string> lines = new Rig(Motion.Still(Pose), format: TextFormat.Teleplot).Run(5).Lines;
        Assert.InRange(lines.Count / 4.8, 40, 59);
        Assert.Matches(
            @"^>roll:\d+:-3[45]\.\d\d\n>pitch:\d+:(19|20)\.\d\d\n>yaw:\d+:-?0\.\d\d\n>3D\|imu:S:cube:Q(:-?0\.\d{5}){4}:W:3:H:0.5:D:2$",
            string.Join('\n', lines[^4..])
        );
        double[] q = NumbersIn(lines[^1]);
        Near(new Quaternion(Pose.W, Pose.X, Pose.Z, -Pose.Y), new Quaternion(q[3], q[0], q[1], q[2]), 0.002);
    }

    [Fact]
    public void AdafruitsViewerGetsTheRealPartFirst()
    {
        List<string> lines = new Rig(Motion.Still(Pose), format: TextFormat.Adafruit).Run(3).Lines;
        Assert.All(lines, line => Assert.Matches(@"^Quaternion: -?\d\.\d{5}(, -?\d\.\d{5}){3}$", line));
        double[] q = NumbersIn(lines[^1]);
        Near(Pose.ToQuaternion(), new Quaternion(q[0], q[1], q[2], q[3]), 0.002);
    }

    [Fact]
    public void ThePlotterGetsNoSpacesAndNoStrayText()
    {
        List<string> lines = new Rig(Motion.Still(Pose), format: TextFormat.Plotter).Run(5).Lines;
        Assert.InRange(lines.Count / 4.8, 10, 20);
        Assert.All(lines, line => Assert.Matches(@"^roll:-?\d+\.\d\d,pitch:-?\d+\.\d\d,yaw:-?\d+\.\d\d$", line));
        double[] angles = NumbersIn(lines[^1]);
        Near(new Vector3D(-35, 20, 0), new Vector3D(angles[0], angles[1], angles[2]), 0.1);
    }
}
