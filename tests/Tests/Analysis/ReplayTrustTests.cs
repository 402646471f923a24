using NanoOrientation.Recordings.Logs;
using NanoOrientation.Simulator;
using NanoOrientation.Telemetry;
using NanoOrientation.Tests.Recordings;
using static NanoOrientation.Tests.Recordings.Reading;

namespace NanoOrientation.Tests.Analysis;

/// <summary>What a replay is told of the heading, and what it says of its own result.</summary>
public class ReplayTrustTests : ToolTest
{
    private const string Columns = "status,orient_format,tilt_uncertainty_deg,heading_uncertainty_deg\n";

    private static readonly Reading[] Level = Of(new Motion(_ => Rotation.Identity), 30);

    [Fact]
    public void SmoothingGivesEveryRowReadyAndRightFromTheFirst()
    {
        Reading[] data = Of(Tour, 14);
        string log = Save(SixAxes(data));
        Outcome smoothed = Run("replay", log, "--smooth").Succeeded();
        Assert.Contains(Columns, smoothed.Text);
        Assert.Equal(data.Length, smoothed.Rows.Length);
        Assert.All(smoothed.Text.Trim().Split('\n')[1..], line => Assert.Equal(1, int.Parse(line.Split(',')[8]) & 129));
        Assert.All(smoothed.Rows, row => Assert.InRange(TiltDegrees(Tour.Attitude(row.Seconds), row.Attitude), 0, 2));
        Run("replay", log, "--smooth", "--mode", "gyro").Failed("--smooth needs the accelerometer", code: 2);
    }

    [Fact]
    public void TheUncertaintiesAreTheEstimatorsOwnAndCanBeReadBack()
    {
        Reading[] data = Of(Tour, 14);
        var estimator = new AttitudeEstimator(new EstimatorSettings { SensorDelaySeconds = 0 });
        foreach (Reading r in data)
            estimator.Update(r.Rate, r.Force, r.Index == 0 ? 0 : 0.04);

        string csv = Run("replay", Save(SixAxes(data))).Succeeded().Text;
        Assert.Contains(Columns, csv);
        TimedAttitude last = Read(csv)[^1];
        Assert.Equal(estimator.TiltUncertaintyRadians, last.TiltUncertaintyRadians!.Value, 0.01 * Degree);
        Assert.Equal(estimator.HeadingUncertaintyRadians, last.HeadingUncertaintyRadians!.Value, 0.01 * Degree);
    }

    [Fact]
    public void OnlyASourceThatHasUncertaintiesGetsTheirColumns()
    {
        Assert.Contains("status,orient_format\n", Run("replay", Save(SixAxes(Level)), "--mode", "gyro").Text);
        Assert.Contains("status,orient_format\n", Run("decode", Paths.InRoot("tests/Fixtures/capture-v1.txt")).Text);
    }

    [Fact]
    public void DecodeWritesTheUncertaintiesThatABoardSent()
    {
        string Frame(int number) =>
            new LineEncoder().EncodeAttitude(number * 10_000, number, AttitudeStatus.Ready, 1, 0, 0, 0);
        string capture = Frame(1) + LineEncoder.EncodeUncertainty(20_000, 2 * Degree, 9 * Degree) + Frame(2);
        List<TimedAttitude> rows = Read(Run("decode", Save(capture)).Succeeded().Text);
        Assert.Equal(Math.PI, rows[0].TiltUncertaintyRadians!.Value, 1e-4);
        Assert.Equal(2 * Degree, rows[1].TiltUncertaintyRadians!.Value, 0.1 * Degree);
        Assert.Equal(9 * Degree, rows[1].HeadingUncertaintyRadians!.Value, 0.1 * Degree);
    }

    [Theory]
    [InlineData(8, 60)]
    [InlineData(0.3, 0)]
    public void ACourseSetsTheHeadingOfAVehicleThatMoves(double speed, double yaw)
    {
        string Line(Reading r) =>
            $"{r.Seconds},{Text(r.Rate)},{Text(r.Force)},"
            + (r.Index % 5 == 0 ? $"{speed}," : ",")
            + (r.Index % 5 == 1 ? "30" : "");
        Outcome outcome = Run("replay", Save(Lines(CleanHeader + ",speed_mps,course_deg", Level, Line)));
        Near(Angles(0, 0, yaw), outcome.Succeeded().Rows[^1].Attitude, 3);
    }

    [Fact]
    public void AFieldThatIsMostlyDisturbedIsReported()
    {
        Reading NearIron(Reading r) =>
            r with
            {
                Field = r.Field + Vector3D.UnitX * (r.Seconds < 5 ? 0 : 60 + 30 * Math.Sin(r.Seconds)),
            };
        Assert.Contains("was disturbed in", Run("replay", Save(NineAxes(Level.Select(NearIron)))).Succeeded().Messages);
        Assert.DoesNotContain("disturbed", Run("replay", Save(NineAxes(Level))).Succeeded().Messages);
    }

    private List<TimedAttitude> Read(string csv) =>
        AttitudeLog.Read(Save(csv, "attitudes.csv"), new LogOptions(), new Terminal(Stream.Null, TextWriter.Null));
}
