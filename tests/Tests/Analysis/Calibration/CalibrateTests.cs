using NanoOrientation.Analysis.Calibration;
using NanoOrientation.Simulator;
using NanoOrientation.Tracking;

namespace NanoOrientation.Tests.Analysis.Calibration;

public class CalibrateTests : ToolTest
{
    private static readonly Vector3D Offset = new Vector3D(0.08, -0.08, 0.08) * G,
        Gain = new(1.03, 0.97, 1.03),
        GyroGain = new(0.97, 1.03, 1.02);

    // Each face up, none of them square, as by hand.
    private static readonly Rotation[] Faces =
    [
        Angles(2, -3, 0),
        Angles(87, 2, 10),
        Angles(178, 4, 0),
        Angles(-93, -2, 0),
        Angles(0, 86, 20),
        Angles(5, -88, 0),
    ];

    private static Motion Through(params Rotation[] poses) =>
        new(t =>
            (int)(t / 5) is var i && i + 1 < poses.Length
                ? Rotation.Slerp(poses[i], poses[i + 1], Motion.Ramp(t, 5 * i + 3, 5 * i + 5))
                : poses[^1]
        );

    /// <summary>From a flawed chip, through the firmware's raw stream and `decode`.</summary>
    private string Record(Motion motion, double seconds, Action<SensingElement>? flaw = null)
    {
        var rig = new Rig(motion, format: TextFormat.Samples);
        (rig.Chip.Element.AccelerometerOffset, rig.Chip.Element.AccelerometerGain, rig.Chip.Element.GyroGain) = (
            Offset,
            Gain,
            GyroGain
        );
        flaw?.Invoke(rig.Chip.Element);
        Run("decode", Save(string.Join('\n', rig.Run(seconds).Lines), "capture.txt"), "-o", In("log.csv")).Succeeded();
        return In("log.csv");
    }

    [Fact]
    public void SixPosesBringStillTiltWithinAThirdOfADegreeInAnyPose()
    {
        Outcome outcome = Run(
                "calibrate",
                Record(Through([.. Faces, Angles(90, 0, 0), Angles(90, 88, 0)]), 40),
                "-o",
                In("c.json")
            )
            .Succeeded();
        SensorCalibration calibration = CalibrationFile.Read(In("c.json"));
        Near(Offset, calibration.AccelerometerOffset, 0.01);
        Near(new Vector3D(1, 1, 1), calibration.CorrectAngularRate(GyroGain), 0.002);
        Assert.Matches(
            @"^    AccelerometerOffset = new Vector3D\(0\.7\d+, -0\.7\d+, 0\.7\d+\),\n    AccelerometerScale = .*,\n    GyroScale = .*,\n(    AccelerometerMatrix = .*,\n)?$",
            outcome.Text
        );

        var random = new Random(2);
        Assert.All(Enumerable.Range(0, 10).Select(_ => random.NextRotation()), pose =>
            Assert.InRange(
                TiltDegrees(
                    pose,
                    Run("replay", Record(Motion.Still(pose), 3), "--calibration", In("c.json"))
                        .Succeeded()
                        .Rows[^1]
                        .Attitude
                ),
                0,
                0.15
            )
        );
    }

    [Fact]
    public void ExactlySixPosesAreEnough() =>
        Assert.Contains(
            "6 poses; a seventh would check the fit",
            Run("calibrate", Record(Through(Faces), 30)).Succeeded().Messages
        );

    [Fact]
    public void OneFileForEachSensorWillDo()
    {
        string[][] rows = [.. File.ReadLines(Record(Through(Faces), 30)).Select(line => line.Split(','))];
        string Part(string name, Range columns) =>
            Save(string.Concat(rows.Select(row => $"{row[0]},{string.Join(',', row[columns])}\n")), name);
        Outcome outcome = Run("calibrate", Part("gyro.csv", 1..4), Part("acc.csv", 4..7)).Succeeded();
        Near(Offset, CalibrationFile.Read(Save(outcome.Text, "c.json")).AccelerometerOffset, 0.02);
    }

    [Fact]
    public void MissingPosesAreNamedAndNothingIsWritten()
    {
        Run("calibrate", Record(Through(Faces[..4]), 20), "-o", In("c.json")).Failed("Missing poses: +X up, -X up.");
        Run("calibrate", Record(Through([.. Faces[..5], .. Faces[..2]]), 35), "-o", In("c.json"))
            .Failed("too alike to decide every axis. Missing poses: +X up.");
        Assert.False(File.Exists(In("c.json")));
    }

    [Fact]
    public void APoorFitIsRefused()
    {
        Motion twice = Through([.. Faces, .. Faces]);
        Run("calibrate", Record(new Motion(twice.Attitude, t => new Vector3D(0, 0, t < 29 ? 0 : 0.6)), 60))
            .Failed("poses disagree by");
    }

    [Theory]
    [InlineData(720, "360")]
    [InlineData(-90, "90")]
    public void AKnownTurnOnTheTableGivesThatAxisItsScale(double degrees, string flag)
    {
        Outcome outcome = Run(
                "calibrate",
                Record(new Motion(t => Angles(0, 0, degrees * Motion.Ramp(t, 3, 8))), 11, chip =>
                    chip.AccelerometerOffset = default
                ),
                "--turn-degrees",
                flag
            )
            .Succeeded();
        Assert.Contains("X and Y turned too little", outcome.Messages);
        Near(new Vector3D(1, 1, 1 / 1.02), CalibrationFile.Read(Save(outcome.Text, "c.json")).GyroScale, 0.002);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void HardAndSoftIronAreFoundOnlyFromEveryDirection(bool tumbles)
    {
        var random = new Random(4);
        var softIron = new Matrix3x3(1.2, 0.1, -0.05, 0.1, 0.9, 0.08, -0.05, 0.08, 1.0);
        var motion = new Motion(t =>
            tumbles ? Angles(47 * t, 83 * t, 20 * t) : Angles(0, 0, 60 * t + 20 * Math.Sin(t))
        );
        Vector3D Reading(Rotation pose) =>
            softIron.Transform(pose.Inverse().Rotate(Flight.EarthField)) + new Vector3D(60, -25, 110);
        string log = Save(
            Table(
                CleanHeader + ",mag_x_ut,mag_y_ut,mag_z_ut",
                from row in Samples(motion, 60, 50)
                let m = Reading(motion.Attitude(row[0])) + random.Noise(0.4)
                select row.Concat([m.X, m.Y, m.Z])
            )
        );
        Outcome outcome = Run("calibrate", log, "-o", In("c.json"));
        if (!tumbles)
        {
            outcome.Failed("Magnetometer: refused");
            return;
        }

        SensorCalibration calibration = CalibrationFile.Read(In("c.json"));
        Assert.All(Faces, pose =>
            Near(
                pose.Inverse().Rotate(Flight.EarthField).Normalized(),
                calibration.CorrectMagneticField(Reading(pose)).Normalized(),
                0.005
            )
        );
    }

    [Theory]
    [InlineData("", true)]
    [InlineData("mag_x_ut\tmag_y_ut\tmag_z_ut\n", false)]
    public void AMagnetometerAloneGetsItsIronAndAWordAboutItsAxes(string header, bool namesColumns)
    {
        var random = new Random(4);
        var softIron = new Matrix3x3(1.2, 0.1, -0.05, 0.1, 0.9, 0.08, -0.05, 0.08, 1.0);
        var hardIron = new Vector3D(22, -31, 12);
        IEnumerable<Vector3D> readings = Enumerable
            .Range(0, 400)
            .Select(_ =>
                softIron.Transform(random.NextRotation().Rotate(Flight.EarthField)) + hardIron + random.Noise(0.3)
            );
        string log = Save(header + string.Concat(readings.Select(m => $"{m.X:F1}\t{m.Y:F1}\t{m.Z:F1}\n")), "log.txt");
        string[] columns = namesColumns ? ["--columns", "mx,my,mz"] : [];
        Assert.Contains(
            "axes are unchecked",
            Run(["calibrate", log, "-o", In("c.json"), .. columns]).Succeeded().Messages
        );

        SensorCalibration calibration = CalibrationFile.Read(In("c.json"));
        Near(hardIron, calibration.MagnetometerOffset, 0.2);
        Near(
            Vector3D.UnitY,
            calibration.CorrectMagneticField(softIron.Transform(Vector3D.UnitY * 48) + hardIron).Normalized(),
            0.01
        );
        Assert.Contains(
            "fitted alone",
            Run("configure", "-o", In("s.bin"), "--calibration", In("c.json")).Succeeded().Messages
        );
    }

    [Fact]
    public void ReplayFindsNorthWithACalibrationFromALogWithFewFieldReadings()
    {
        string Log(Hand hand, GeneratedChip chip)
        {
            IEnumerable<string> Cells(Vector3D? v) => v?.ToArray().Select(value => $"{value:F5}") ?? ["", "", ""];
            string Row(SensorSample s) =>
                string.Join(',', [$"{s.Seconds}", .. Cells(s.Rate), .. Cells(s.Force), .. Cells(s.Field)]);
            return Save(
                CleanHeader
                    + ",mag_x_ut,mag_y_ut,mag_z_ut\n"
                    + string.Join('\n', hand.Carry(chip, 100).Select(Row))
                    + "\n"
            );
        }

        // The gyro has no cross-axis error here, so that its axes are the board's.
        GeneratedChip chip = GeneratedChip.WithinDataSheet(1).WithMagnetometer(new(0, 1, 0, 1, 0, 0, 0, 0, -1)) with
        {
            GyroCross = Matrix3x3.Identity,
            MagnetometerHertz = 15,
            EarthField = new(0, 24, 50),
        };
        Outcome outcome = Run(
                "calibrate",
                Log(Hand.FollowingThePlan(1).Tumble(), chip),
                "--hemisphere",
                "south",
                "-o",
                In("c.json")
            )
            .Succeeded();
        Assert.Contains("The gyroscope's X, Y, Z are its +Y, +X, -Z", outcome.Messages);
        Assert.Contains($"orient configure --calibration {In("c.json")}", outcome.Messages);

        Hand hand = new Hand(2).Rest(5).Spin(130).TurnTo(new Vector3D(1, 1, 2)).Rest(20);
        Outcome replayed = Run("replay", Log(hand, chip), "--calibration", In("c.json")).Succeeded();
        Near(hand.Motion.Attitude(hand.Seconds), replayed.Rows[^1].Attitude, 2);
    }

    [Fact]
    public void AVersion1MagnetometerFitStillAppliesInReplay()
    {
        Rotation pose = Angles(0, 0, 70);
        var matrix = new Matrix3x3(1.1, 0.02, -0.01, 0.03, 0.9, 0.05, 0.04, 0.06, 1.0);
        Vector3D reading =
            matrix.Inverse().Transform(pose.Inverse().Rotate(Flight.EarthField)) + new Vector3D(12, -7, 30);
        double[] force = [0.5, -0.25, 0.75 + G / 1.01];
        IEnumerable<double[]> rows = Enumerable
            .Range(0, 500)
            .Select(double[] (i) => [i / 100.0, 0, 0, 0, .. force, .. reading.ToArray()]);
        string log = Save(Table(CleanHeader + ",mag_x_ut,mag_y_ut,mag_z_ut", rows));
        Outcome outcome = Run("replay", log, "--calibration", Paths.InRoot("tests/Fixtures/calibration-v1.json"));
        Near(pose, outcome.Succeeded().Rows[^1].Attitude, 0.1);
    }
}
