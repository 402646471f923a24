using System.Text.Json;
using System.Text.RegularExpressions;
using NanoOrientation.Simulator;

namespace NanoOrientation.Tests.Analysis;

public class ReplayTests : ToolTest
{
    [Theory]
    [InlineData("gyro")]
    [InlineData("6d")]
    public void EachRowHoldsTheAttitudeAtItsOwnTime(string mode)
    {
        Rotation mounting = Mounting.CreateFromAxes(SensorAxis.PlusY, SensorAxis.PlusX, SensorAxis.MinusZ);
        Rotation Body(double t) =>
            Angles(0, 0, 200 * Motion.Ramp(t, 3, 5)) * Angles(20 + 100 * Motion.Ramp(t, 4, 6), -30, 0);
        Outcome outcome = Run(
                "replay",
                Save(Table(CleanHeader, Samples(new Motion(t => Body(t) * mounting), 8))),
                "--mode",
                mode,
                "--mounting",
                "y,x,-z"
            )
            .Succeeded();
        Assert.StartsWith("time_s,qw,qx,qy,qz,roll_deg,pitch_deg,yaw_deg,", outcome.Text);
        Assert.Equal(Enumerable.Range(0, 800).Select(i => i / 100.0), outcome.Rows.Select(row => row.Seconds));
        Assert.All(outcome.Rows[200..], row => Near(Body(row.Seconds), row.Attitude, 0.3));
        double[] last = Array.ConvertAll(outcome.Text.TrimEnd().Split('\n')[^1].Split(','), double.Parse);
        Near(new Vector3D(120, -30, -160), new Vector3D(last[5], last[6], last[7]), 0.3);
    }

    [Fact]
    public void TrulyUnevenStepsAreKept()
    {
        var random = new Random(1);
        int next = 0;
        double[][] rows =
        [
            .. Samples(Motion.Flight, 30, 1000)
                .Where((_, i) => i == next && (next += (int)Math.Pow(50, random.NextDouble())) > 0),
        ];
        Assert.Equal(
            rows.Select(row => row[0]),
            Run("replay", Save(Table(CleanHeader, rows))).Rows.Select(row => row.Seconds)
        );
    }

    [Fact]
    public void ItIsCausal()
    {
        double[][] rows = Samples(Motion.Flight, 10);
        Assert.StartsWith(
            Run("replay", Save(Table(CleanHeader, rows[..500]))).Text,
            Run("replay", Save(Table(CleanHeader, rows))).Text
        );
    }

    [Fact]
    public void AMagnetometerIsUsedWhereItsCellsAreFilled()
    {
        string[] lines = Table(CleanHeader, Samples(Motion.Still(default), 3)).TrimEnd().Split('\n');
        string log = Save(
            string.Join(
                '\n',
                lines.Select(
                    (line, i) =>
                        line
                        + (
                            i == 0 ? ",mag_x_ut,mag_y_ut,mag_z_ut"
                            : i % 5 == 0 ? ",20,0,-40"
                            : ",,,"
                        )
                )
            )
        );
        Near(Angles(0, 0, 90), Run("replay", log).Rows[299].Attitude, 0.5);
        Near(default, Run("replay", log, "--mode", "6d").Rows[299].Attitude, 0.5);
    }

    [Fact]
    public void ItDrawsAndPlays()
    {
        Outcome outcome = Run(
                "replay",
                Save(Table(CleanHeader, Samples(Motion.Still(Angles(12, 0, 0)), 1))),
                "--plot",
                In("plot.png"),
                "--view",
                "--no-web"
            )
            .Succeeded();
        Assert.Matches(@"^time 0\.00 roll 1[12]\.", outcome.Text);
        using var picture = new ScottPlot.Image(In("plot.png"));
        Assert.Equal((1200, 800), (picture.Width, picture.Height));
    }

    [SkippableTheory]
    [InlineData("mpu6050_roll_and_tilt.csv", 3645, 0)]
    [InlineData("mpu6050_still_11min.csv", 65067, 0)]
    [InlineData("xio_sensor_data.csv", 13514, 0)]
    [InlineData("crazyflie_figure8.csv", 2476, 1)]
    [InlineData("arduino_inclined.csv", 200, 1)]
    [InlineData("esp32c3_serial_capture.log", 580, 2)]
    public void ARealLogWorksWithTheFlagsThatItsErrorSuggests(string name, int rows, int flags)
    {
        string path = Paths.Shared("logs/" + name);
        string[] suggested =
        [
            .. Run("replay", path)
                .Messages.Split('\n')
                .Where(line => line.StartsWith("error", StringComparison.Ordinal))
                .SelectMany(line =>
                    Regex.Match(line, @"--[a-z-]+ [\w/:]+").Value.Replace("--rate 100", "--rate 10").Split(' ')
                ),
        ];
        Outcome outcome = Run(["replay", path, .. suggested]).Succeeded();
        Assert.Equal((rows, 2 * flags), (outcome.Rows.Length, suggested.Length));
        Assert.DoesNotContain("warning", outcome.Messages);
    }

    [SkippableFact]
    public void ARealMpu6050OnADeskHoldsStill()
    {
        string path = Paths.Shared("logs/mpu6050_still_11min.csv");
        (double Seconds, Rotation Attitude)[] gyro = Run("replay", path, "--mode", "gyro").Rows,
            fused = Run("replay", path).Rows;
        Near(gyro[0].Attitude, gyro[^1].Attitude, 15);
        Assert.All(fused[1000..], row => Near(fused[1000].Attitude, row.Attitude, 0.5));
    }

    [SkippableFact]
    public void ALogThatIsNeverStillRunsOnItsCalmestStartWithAWarning() =>
        Assert.Matches(
            "warning: .* never still",
            Run("replay", Paths.Shared("logs/mpu6050_roll_and_tilt.csv"), "--mode", "gyro").Succeeded().Messages
        );

    [Theory]
    [InlineData("speed_mps", 1, "", true)]
    [InlineData("Speed (km/h)", 3.6, "", true)]
    [InlineData("wheels", 1, "speed=wheels", true)]
    [InlineData("speed", 1, "speed=8", true)]
    [InlineData("speed", 1, "", false)]
    [InlineData("speed_z", 1, "", false)]
    public void ASpeedColumnWithEmptyCellsPutsABankedTurnRight(string name, double factor, string columns, bool isUsed)
    {
        Journey bank = Journeys.Bank(40, 25);
        string log = Save(JourneyLog(bank, name, i => i % 25 == 0 ? $"{bank.ForwardSpeed(i) * factor}" : ""));
        Outcome outcome = Run(["replay", log, .. columns == "" ? [] : new[] { "--columns", columns }]).Succeeded();
        double worst = outcome.Rows.Index().Max(row => TiltDegrees(bank.Attitudes[row.Index + 1], row.Item.Attitude));
        bool hasEffect = outcome.Text != Run("replay", Save(JourneyLog(bank, "note", _ => "0"))).Succeeded().Text;
        Assert.True(worst < 1 || !isUsed, $"{worst} degrees");
        Assert.Equal((isUsed, isUsed), (hasEffect, outcome.Messages.Contains("is taken as the forward speed")));
        Assert.Equal(name == "speed" && !isUsed, outcome.Messages.Contains("--columns speed=8"));
    }

    [Fact]
    public void TheVehicleFlagReachesTheEstimator()
    {
        Journey drive = Journeys.Drive(new Random(1), 40);
        string log = Save(JourneyLog(drive, "note", _ => "0"));
        double Worst(string vehicle) =>
            Run("replay", log, "--vehicle", vehicle)
                .Rows.Index()
                .Max(row => TiltDegrees(drive.Attitudes[row.Index + 1], row.Item.Attitude));
        Assert.InRange(Worst("wheeled"), 0, Worst("general") / 2);
        Run("replay", log, "--vehicle", "boat").Failed("multirotor", 2);
    }

    [SkippableFact]
    public void ADronesReplayComparesAgainstItsOwnViconColumns()
    {
        string flight = Paths.Shared("logs/crazyflie_figure8.csv");
        Run("replay", flight, "--gyro-unit", "rad/s", "-o", In("ours.csv")).Succeeded();
        JsonElement result = JsonElement.Parse(Run("compare", In("ours.csv"), flight, "--json").Succeeded().Text);

        // A tenth of this file's samples are interpolated, so it tests the reader: a wrong column or unit costs tens of
        // degrees.
        Assert.InRange(result.GetProperty("inclination_rms_deg").GetDouble(), 1, 4);
        Assert.Contains("may be off by", Run("compare", In("ours.csv"), flight, "--align").Succeeded().Messages);
    }

    private static string JourneyLog(Journey journey, string lastName, Func<int, string> lastCell)
    {
        static string Cells(Vector3D v) => $"{v.X:F6},{v.Y:F6},{v.Z:F6}";
        IEnumerable<string> rows = Enumerable
            .Range(1, journey.Length - 1)
            .Select(i => $"{i * Journey.Step:F2},{Cells(journey.Rate(i))},{Cells(journey.Force(i))},{lastCell(i)}\n");
        return $"{CleanHeader},{lastName}\n" + string.Concat(rows);
    }
}
