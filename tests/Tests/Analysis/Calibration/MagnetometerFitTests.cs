using NanoOrientation.Analysis.Calibration;
using NanoOrientation.Analysis.Calibration.Magnetic;

namespace NanoOrientation.Tests.Analysis.Calibration;

public class MagnetometerFitTests
{
    // An MPU9250's: the field in the gyro's axes is (y, x, -z).
    private static readonly Matrix3x3 Ak8963 = new(0, 1, 0, 1, 0, 0, 0, 0, -1);
    private static readonly Matrix3x3 MirroredInX = new(-1, 0, 0, 0, 1, 0, 0, 0, 1);
    private static readonly Vector3D SouthernField = new(0, 24, 50);

    private static GeneratedChip Chip(int seed, Matrix3x3 axes) =>
        GeneratedChip.WithinDataSheet(seed).WithMagnetometer(axes);

    private static void GivesTheHeading(GeneratedChip chip, CalibrationResult result, bool hasPoses = true)
    {
        Assert.True(result.Calibration.HasMagnetometer, result.Magnetometer!.Report);
        Assert.InRange(chip.HeadingErrorDegrees(result.Calibration, usesTrueTilt: !hasPoses), 0, 2);
        Assert.InRange(
            chip.HeadingErrorDegrees(result.Calibration, usesTrueTilt: true),
            0,
            result.Magnetometer.Accuracy!.Promised
        );
    }

    private static void IsLeftOut(CalibrationResult result, string reason)
    {
        Assert.Contains(reason, result.Magnetometer!.Report);
        Assert.False(result.Calibration.HasMagnetometer);
        Assert.Null(result.File.MagnetometerOffsetUt);
    }

    [Fact]
    public void EachOfThe48SquareOrientationsIsFoundAndNamed()
    {
        string[] orders = ["XYZ", "XZY", "YXZ", "YZX", "ZXY", "ZYX"];
        Assert.All(Enumerable.Range(0, 48), seed =>
        {
            string order = orders[seed / 8];
            int Sign(int row) => (seed >> row & 1) == 0 ? 1 : -1;
            double[] rows = new double[9];
            for (int row = 0; row < 3; row++)
                rows[3 * row + order[row] - 'X'] = Sign(row);
            GeneratedChip chip = Chip(seed, rows.ToMatrix()) with { MagnetometerHertz = 75 };

            CalibrationResult result = Calibrator.Run(
                Hand.FollowingThePlan(seed).Tumble(15).Carry(chip, 10),
                new(Polarity: Polarity.North)
            );
            GivesTheHeading(chip, result);
            string names = string.Join(", ", order.Select((axis, row) => $"{Sign(row):+;-}{axis}"));
            Assert.Contains(
                seed == 0 ? "Its axes are the gyroscope's" : $"are its {names}",
                result.Magnetometer!.Report
            );
            Assert.Equal(rows.ToMatrix().Determinant < 0, result.Magnetometer.Report.Contains("mirrored"));
        });
    }

    [Theory]
    [InlineData(100, 8, false)]
    [InlineData(200, 15, true)]
    public void ASlowAndLateMagnetometerWillDo(double hertz, double fieldHertz, bool repeats)
    {
        GeneratedChip chip = Chip(1, Ak8963) with
        {
            MagnetometerHertz = fieldHertz,
            RepeatsField = repeats,
            MagnetometerLag = 0.02,
        };
        GivesTheHeading(chip, Calibrator.Run(Hand.FollowingThePlan(1).Tumble().Carry(chip, hertz)));
    }

    [Fact]
    public void ItNeedsNoStillPose() => Assert.All(Enumerable.Range(0, 4), seed =>
        {
            GeneratedChip chip = Chip(seed, Ak8963);
            List<SensorSample> samples = new Hand(seed).Tumble(60).Carry(chip, 50);
            GivesTheHeading(chip, Calibrator.Run(samples.FindAll(s => s.Seconds is > 3 and < 57)), hasPoses: false);
        });

    [Fact]
    public void AChipAt45DegreesIsFoundToo()
    {
        GeneratedChip chip = Chip(2, Angles(0, 180, 45).ToMatrix());
        GivesTheHeading(chip, Calibrator.Run(Hand.FollowingThePlan(2).Tumble().Carry(chip, 10)));
    }

    [Fact]
    public void WildReadingsAndAClippedGyroDoNoHarm()
    {
        GeneratedChip chip = Chip(3, Ak8963);
        Hand hand = Hand.FollowingThePlan(3).Tumble();
        List<SensorSample> samples = hand.Carry(chip, 10);
        for (int i = 50; i < samples.Count; i += 97)
            samples[i] = samples[i] with { Field = samples[i].Field + new Vector3D(i % 2 == 0 ? 4000 : 30, 0, 0) };
        samples[^150] = samples[^150] with { Rate = default };
        GivesTheHeading(chip, Calibrator.Run(samples));
    }

    [Fact]
    public void TheHemisphereTellsAMirroredChipFromAnOrdinaryOne()
    {
        void Check(Matrix3x3 axes, Vector3D field, Polarity polarity, string remark)
        {
            GeneratedChip chip = Chip(4, axes) with { EarthField = field };
            CalibrationResult result = Calibrator.Run(
                Hand.FollowingThePlan(4).Tumble().Carry(chip, 10),
                new(Polarity: polarity)
            );
            GivesTheHeading(chip, result);
            Assert.Contains(remark, result.Magnetometer!.Report);
        }

        Check(MirroredInX, Flight.EarthField, Polarity.Unknown, "add --hemisphere south");
        Check(Matrix3x3.Identity, SouthernField, Polarity.Unknown, "add --hemisphere north");
        Check(Ak8963, SouthernField, Polarity.South, "64 deg up");
        Check(MirroredInX, SouthernField, Polarity.South, "mirrored");
        Check(Ak8963, SouthernField, Polarity.NotMirrored, "64 deg up");
        Check(Ak8963, new Vector3D(0, 35, 2), Polarity.North, "too level");
    }

    [Fact]
    public void WithoutTheTurnsItsAxesAreUndecided()
    {
        List<SensorSample> samples = new Hand(5).Tumble(60).Carry(Chip(5, Ak8963), 10);
        IsLeftOut(Calibrator.Run(samples.ConvertAll(s => s with { Rate = default })), "cannot decide its axes");
    }

    [Fact]
    public void TurnsAboutOneAxisLeaveItsAxesUndecided()
    {
        // Every direction is covered, but only the turn on the table is recorded without gaps.
        Hand hand = new Hand(6).Rest().Spin(720, seconds: 10).Rest();
        double tumbleStart = hand.Seconds;
        List<SensorSample> samples = hand.Tumble(60).Carry(Chip(6, Ak8963), 10);
        IsLeftOut(
            Calibrator.Run([.. samples.Where((s, i) => s.Seconds < tumbleStart || i % 3 == 0)]),
            "cannot decide its axes"
        );
    }

    [Fact]
    public void AFieldThatDoesNotFollowTheGyroIsRefused()
    {
        GeneratedChip chip = Chip(7, Ak8963) with { MagnetometerLag = 2 };
        IsLeftOut(
            Calibrator.Run(Hand.FollowingThePlan(7).Tumble().Carry(chip, 10)),
            "does not turn with the gyroscope"
        );
    }

    [Fact]
    public void TheRunningFitGrowsWithTheDirectionsCovered()
    {
        var chip = new GeneratedChip(8) { Magnetometer = Ak8963, HardIron = new(60, -25, 110) };
        Hand hand = new Hand(8).Rest(10).Spin(360, seconds: 10).Tumble(60);
        List<SensorSample> samples = hand.Carry(chip, 50);
        var cloud = new FieldCloud();
        FieldSurvey SurveyAfter(double from, double to)
        {
            foreach (SensorSample sample in samples.Where(s => s.Seconds > from && s.Seconds <= to))
                cloud.Add(sample.Field!.Value);
            return cloud.Survey();
        }

        Assert.Equal(0, cloud.Survey().Coverage);
        Assert.Equal(0, SurveyAfter(0, 10).Coverage);
        FieldSurvey flat = SurveyAfter(10, 20);
        Assert.NotNull(flat.Objection);
        Assert.InRange(flat.Coverage, 0.05, 0.4);

        FieldSurvey whole = SurveyAfter(20, 80);
        Assert.Null(whole.Objection);
        Assert.InRange(whole.Coverage, 0.7, 1);
        Near(chip.HardIron, whole.Ellipsoid!.Centre, 0.2);
        Assert.Equal(Flight.EarthField.Length, whole.Ellipsoid.Strength, 0.2);
        Assert.Equal(0.4 / Flight.EarthField.Length, whole.Ellipsoid.Residual, 0.002);
        Assert.InRange(cloud.Points.Count, 500, 2000);
    }
}
