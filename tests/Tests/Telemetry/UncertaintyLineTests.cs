using System.Text;
using CsCheck;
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

    private static string Attitude(double seconds, int sequence) => WireFormatTests.Encode(seconds, sequence, default);

    private static AttitudeFrame LastFrame(params string[] lines)
    {
        var decoder = new StreamDecoder();
        foreach (byte value in Encoding.ASCII.GetBytes(string.Join("\r\n", lines)))
            decoder.Push(value);
        return decoder.Frame;
    }
}
