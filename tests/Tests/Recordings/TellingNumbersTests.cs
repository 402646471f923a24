using NanoOrientation.Simulator;
using NanoOrientation.Tests.Recordings.Binary;
using static NanoOrientation.Tests.Recordings.Reading;

namespace NanoOrientation.Tests.Recordings;

/// <summary>What a file does not say, but its numbers show.</summary>
public class TellingNumbersTests : ToolTest
{
    private const string Blackbox = "time,gyroADC[0],gyroADC[1],gyroADC[2],accSmooth[0],accSmooth[1],accSmooth[2]";

    // It never tilts, so the accelerometer cannot show the gyroscope's unit.
    private static readonly Reading[] Turn = Of(new Motion(t => Angles(0, 0, 90 * Motion.Ramp(t, 4, 5))), 8, hertz: 50);

    [Fact]
    public void NoGyroscopeReadsHundredsOfRadiansASecond()
    {
        string log = Lines("time_s,ax,ay,az,gx,gy,gz", Turn, r => $"{r.Seconds},{Text(r.Gs)},{Text(r.Dps)}");
        AssertTurned(Run("replay", Save(log)), "in deg/s, since none reads");
    }

    [Fact]
    public void AYawThatLeapsByHundredsIsInDegrees()
    {
        string Angles(string header) =>
            Save(Lines(header, Turn, r => $"{r.Seconds},0,0,{(360 - r.Index) % 360}"), header);
        Outcome outcome = Run(
            "compare",
            Angles("time_s,roll,pitch,heading"),
            Angles("time_s,roll_deg,pitch_deg,yaw_deg")
        );
        Assert.Matches(@"total +0\.000", outcome.Succeeded().Text);
        Assert.Contains("yaw=-4", outcome.Messages);
    }

    [Theory]
    [InlineData("\"blackbox_high_resolution\",1\n" + Blackbox, "", 10)]
    [InlineData("\"blackbox_high_resolution\",0\n" + Blackbox, "", 1)]
    [InlineData(Blackbox + ",rcCommand[3]", ",13500", 10)]
    [InlineData(Blackbox + ",rcCommand[3]", ",1350", 1)]
    public void BetaflightsResolutionIsToldByItsTitleOrItsThrottle(string header, string throttle, int scale)
    {
        string Line(Reading r) => $"{r.Milliseconds * 1000},{Whole(r.Dps * scale)},{Whole(r.Gs * 2048)}{throttle}";
        Outcome outcome = Run("replay", Save(Lines(header, Turn, Line)));
        AssertTurned(outcome, "Betaflight");
        Assert.Equal(scale == 10, outcome.Messages.Contains("high_resolution"));
        AssertTurned(
            Run(
                "replay",
                Save(
                    Lines(
                        header
                            .Replace("],accSmooth[0]", "] (deg/s),accSmooth[0]")
                            .Replace("],gyroADC", "] (deg/s),gyroADC"),
                        Turn,
                        Line
                    )
                )
            ),
            "Betaflight"
        );
    }

    [Fact]
    public void ABlackboxLogThatShowsNoResolutionSaysWhichFlagSettlesIt()
    {
        string log = Save(
            Lines(Blackbox, Turn, r => $"{r.Milliseconds * 1000},{Whole(r.Dps * 10)},{Whole(r.Gs * 2048)}")
        );
        Assert.Contains("--gyro-unit 0.1deg/s", Run("replay", log).Messages);
        AssertTurned(Run("replay", log, "--gyro-unit", "0.1deg/s"), "Betaflight");
    }

    [Fact]
    public void ABlackboxLogThatTiltsShowsItsResolution()
    {
        string Line(Reading r) => $"{r.Milliseconds * 1000},{Whole(r.Dps * 10)},{Whole(r.Gs * 2048)}";
        Outcome outcome = Run("replay", Save(Lines(Blackbox, Of(Tour, 14), Line))).Succeeded();
        Near(Angles(40, 30, 90), outcome.Rows[^1].Attitude, 1.5);
    }

    [Theory]
    [InlineData(Blackbox, ",0,0,0")]
    [InlineData("time,gyroADC[0],gyroADC[1],gyroADC[2]", "")]
    public void ALogWithNoAccelerometerReplaysByItsGyroscope(string header, string zeros)
    {
        string log = Save(Lines(header, Turn, r => $"{r.Milliseconds * 1000},{Text(r.Dps)}{zeros}"));
        Run("replay", log).Failed("--mode gyro");
        AssertTurned(Run("replay", log, "--mode", "gyro"), "taken to start level");
    }

    [Theory]
    [InlineData(5, true)]
    [InlineData(10, false)]
    public void ARateBelowTheEstimatorsGetsAWarning(double hertz, bool isWarned) =>
        Assert.Equal(
            isWarned,
            Run("replay", Save(SixAxes(Of(Tour, 14, hertz)))).Succeeded().Messages.Contains("log faster")
        );

    [Fact]
    public void UnsignedCountsAreCentred()
    {
        Reading[] data = Of(Tour, 14);
        var middle = new Vector3D(32768, 32768, 32768);
        Save(Lines("", data, r => $"{r.Seconds} {Whole(r.Gs * 4096 + middle, " ")}"), "imu_acc.txt");
        Save(Lines("", data, r => $"{r.Seconds} {Whole(r.Dps * 65.5 + middle, " ")}"), "imu_gyro.txt");
        Near(Angles(40, 30, 90), Run("replay", Folder).Succeeded().Rows[^1].Attitude, 1.5);
    }

    [Fact]
    public void ACourseIsReadInRadians()
    {
        string log = Lines(CleanHeader + ",course_deg", Turn, r =>
            $"{r.Seconds},{Text(r.Rate)},{Text(r.Force)},{(r.Index == 3 ? "90" : "")}"
        );
        Assert.Equal(
            [Math.PI / 2],
            BinaryLogTests.SamplesOf(Save(log)).Select(sample => sample.Course).Where(double.IsFinite)
        );
    }

    [Fact]
    public void AFileWithDatesIsSetBesideOneAsLongThatCountsFromZero()
    {
        string Attitudes(double start, int rows) =>
            Save(
                Lines("time_s,qw,qx,qy,qz", Turn[..rows], r =>
                    $"{start + r.Seconds},{r.Attitude.W},0,0,{r.Attitude.Z}"
                ),
                $"{start}.csv"
            );
        Assert.Matches(@"total +0\.000", Run("compare", Attitudes(1.7e9, 400), Attitudes(0, 400)).Succeeded().Text);
        Run("compare", Attitudes(1.7e9, 400), Attitudes(0, 300)).Failed("share no time");
    }

    [Fact]
    public void ACaptureIsReadAsItsDecodedTableIs()
    {
        string Capture(string format) => Save(Run("demo", "--raw", "--seconds", "8", "--format", format).Bytes, format);
        string Decoded(string capture) => Save(Run("decode", capture).Text, "decoded.csv");
        string samples = Capture("samples");
        Near(
            Run("replay", Decoded(samples)).Rows[^1].Attitude,
            Run("replay", samples).Succeeded().Rows[^1].Attitude,
            0.05
        );
        string attitudes = Capture("native");
        Assert.Matches(@"total +0\.000", Run("compare", attitudes, Decoded(attitudes)).Succeeded().Text);
    }

    private static void AssertTurned(Outcome outcome, string message)
    {
        Near(Angles(0, 0, 90), outcome.Succeeded().Rows[^1].Attitude, 2.5);
        Assert.Contains(message, outcome.Messages);
    }
}
