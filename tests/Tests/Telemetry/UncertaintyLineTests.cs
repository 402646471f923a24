using System.Text;
using CsCheck;
using NanoOrientation.Simulator;
using NanoOrientation.Telemetry;

namespace NanoOrientation.Tests.Telemetry;

public class UncertaintyLineTests
{
    // Worked out from the description in docs/wire-format.md by a separate program.
    private const string Documented = @"$U100N900?XL89R21`";

    [Fact]
    public void TheDocumentedLineIsWrittenAndRead()
    {
        Assert.Equal(Documented, LineEncoder.EncodeUncertainty(12345600, 1.25 * Degree, 18 * Degree));
        Assert.Contains(Documented, File.ReadAllText(Paths.InRoot("docs/wire-format.md")));
        AttitudeFrame frame = LastFrame(Documented, Attitude(12.3456, 0));
        Assert.Equal(1.25, frame.TiltUncertaintyRadians / Degree, 1e-9);
        Assert.Equal(18, frame.HeadingUncertaintyRadians / Degree, 1e-9);
    }

    [Fact]
    public void ABoundIsRoundedUpAndEndsAtAHalfTurn()
    {
        Gen.Double[0, 4]
            .ForAll(
                bound =>
                {
                    AttitudeFrame frame = LastFrame(
                        LineEncoder.EncodeUncertainty(0, bound, double.NaN),
                        Attitude(0, 0)
                    );
                    Assert.InRange((frame.TiltUncertaintyRadians - Math.Min(bound, Math.PI)) / Degree, -1e-4, 0.01);
                    Assert.Equal(Math.PI, frame.HeadingUncertaintyRadians, 1e-9);
                },
                1000
            );
    }

    [Theory]
    [InlineData(15.3, true)]
    [InlineData(15.4, false)]
    [InlineData(0.5, false)]
    public void TheBoundsLastThreeSecondsAndNotThroughARestart(double seconds, bool areKnown)
    {
        AttitudeFrame frame = LastFrame(Documented, Attitude(12.3456, 0), Attitude(seconds, 1));
        Assert.Equal(areKnown, !double.IsNaN(frame.TiltUncertaintyRadians));
        Assert.Equal(areKnown, !double.IsNaN(frame.HeadingUncertaintyRadians));
    }

    [Fact]
    public void WithoutAWholeLineTheBoundsAreUnknown()
    {
        Assert.Equal(double.NaN, LastFrame(Attitude(0, 0)).TiltUncertaintyRadians);
        Assert.Equal(double.NaN, LastFrame(Documented[..^1] + "0", Attitude(12.3456, 0)).TiltUncertaintyRadians);
    }

    [Fact]
    public void EveryFlagUpToResetSurvivesTheStatusField()
    {
        var encoder = new LineEncoder();
        for (int pair = 0; pair < 256 * 256; pair += 64)
        {
            var status = (AttitudeStatus)(pair >> 8 ^ pair & 255);
            Assert.Equal(status, LastFrame(WireFormatTests.Encode(1, 1, default, encoder, status)).Status);
        }
    }

    [Theory]
    [InlineData(921600, 4)]
    [InlineData(9600, 1)]
    public void TheTrackerSendsTheEstimatorsBounds(int baudRate, int linesASecond)
    {
        Rig rig = new Rig(ImuModel.Mpu6050, Motion.Flight, baudRate: baudRate).Run(5);
        List<(double Tilt, double Heading)> sent = [];
        rig.OnLine = line =>
        {
            if (line[1] == 'U')
                sent.Add((rig.Estimator.TiltUncertaintyRadians, rig.Estimator.HeadingUncertaintyRadians));
        };
        rig.Run(10);
        Assert.InRange(sent.Count / 10.0, 0.8 * linesASecond, 1.2 * linesASecond);

        // One more frame, with no bounds in between, carries the last ones.
        for (int frames = rig.Frames.Count; rig.Frames.Count == frames; )
            rig.Tracker.Step();
        Assert.Equal(sent[^1].Tilt, rig.Frames[^1].TiltUncertaintyRadians, 0.01 * Degree);
        Assert.Equal(sent[^1].Heading, rig.Frames[^1].HeadingUncertaintyRadians, 0.01 * Degree);
        Assert.DoesNotContain(rig.Frames, frame => double.IsNaN(frame.TiltUncertaintyRadians));
    }

    // To the decoder of version 1.0 the kind U is as unknown as X is to this one.
    [Fact]
    public void AReaderThatDoesNotKnowTheLineLosesNothing()
    {
        Rig rig = new Rig(ImuModel.Mpu6050, Motion.Flight).Run(5);
        byte[] stream = Encoding.ASCII.GetBytes(string.Join("\r\n", rig.Lines).Replace("$U1", "$X1"));
        var decoder = new StreamDecoder();
        AttitudeFrame[] frames =
        [
            .. stream.Where(value => decoder.Push(value) == LineKind.Attitude).Select(_ => decoder.Frame),
        ];

        Assert.Contains(rig.Lines, line => line[1] == 'U');
        Assert.Equal((0, 0, 0), (decoder.DamagedLines, decoder.LostFrames, decoder.Restarts));
        Assert.Equal(
            rig.Frames.Select(frame => (frame.TimeSeconds, frame.Status, frame.Attitude)),
            frames.Select(frame => (frame.TimeSeconds, frame.Status, frame.Attitude))
        );
    }

    private static string Attitude(double seconds, int sequence) => WireFormatTests.Encode(seconds, sequence, default);

    private static AttitudeFrame LastFrame(params string[] lines)
    {
        var decoder = new StreamDecoder();
        foreach (byte value in Encoding.ASCII.GetBytes(string.Join("\r\n", lines)))
            decoder.Push(value);
        return decoder.Frame;
    }
}
