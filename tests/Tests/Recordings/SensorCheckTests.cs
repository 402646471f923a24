using System.Text.RegularExpressions;
using NanoOrientation.Simulator;
using static NanoOrientation.Tests.Recordings.Reading;

namespace NanoOrientation.Tests.Recordings;

public class SensorCheckTests : ToolTest
{
    private static readonly Reading[] Waved = Of(HardMotions.Waved(new Random(5)), 20, 50);

    // The rotations of a cube, less the identity.
    private static readonly Rotation[] WrongMountings =
    [
        .. (
            from up in new[]
            {
                Angles(0, 0, 0),
                Angles(90, 0, 0),
                Angles(180, 0, 0),
                Angles(270, 0, 0),
                Angles(0, 90, 0),
                Angles(0, 270, 0),
            }
            from quarters in Enumerable.Range(0, 4)
            select Angles(0, 0, 90 * quarters) * up
        ).Skip(1),
    ];

    [Fact]
    public void TwoHundredHardMotionsWithRightAxesGiveNoWarning()
    {
        string Messages(int seed)
        {
            var random = new Random(seed);
            Reading[] readings = Of(HardMotions.Next(random, seed), 16, random.GetItems([20.0, 50, 100], 1)[0], seed);
            return $"{seed}: " + Run("replay", Save(NineAxes(WithErrors(readings, random)))).Succeeded().Messages;
        }

        Assert.Empty(Enumerable.Range(0, 200).Select(Messages).Where(text => text.Contains("warning")).ToList());
    }

    [Theory]
    [InlineData("g", 2)]
    [InlineData("m", 8)]
    public void EachOfTheTwentyThreeWrongMountingsIsNamed(string sensor, int firstColumn)
    {
        Assert.Equal(23, WrongMountings.Length);
        foreach ((int seed, Rotation mounting) in WrongMountings.Index())
        {
            var random = new Random(seed);
            IEnumerable<Reading> readings = WithErrors(Of(HardMotions.Waved(random), 20, 50, seed), random)
                .Select(r =>
                    sensor == "g"
                        ? r with
                        {
                            Rate = mounting.Rotate(r.Rate),
                        }
                        : r with
                        {
                            Field = mounting.Rotate(r.Field),
                        }
                );

            // The body's axis is now in the column that the mounting turned it to.
            string Item(Vector3D axis, int i)
            {
                Vector3D turned = mounting.Rotate(axis);
                double column = Vector3D.Dot(turned, new Vector3D(firstColumn, firstColumn + 1, firstColumn + 2));
                return $"{sensor}{"xyz"[i]}={column:F0}";
            }

            string cure = string.Join(',', new[] { Vector3D.UnitX, Vector3D.UnitY, Vector3D.UnitZ }.Select(Item));
            string log = Save(NineAxes(readings));
            Assert.EndsWith(
                $"--columns {cure}",
                Regex.Match(Run("replay", log).Messages, "warning.*?--columns [^.]*").Value
            );
            Assert.Equal("", Run("replay", log, "--columns", cure).Succeeded().Messages);
        }
    }

    [Fact]
    public void AReversedGyroAxisIsFoundEvenWithNoUnit()
    {
        string Line(Reading r) => $"{r.Seconds},{r.Dps.X},{-r.Dps.Y},{r.Dps.Z},{Text(r.Force)}";
        string messages = Run("replay", Save(Lines("t,gx,gy,gz,ax,ay,az", Waved, Line))).Succeeded().Messages;
        Assert.Contains("gyroscope is in deg/s", messages);
        Assert.Contains("--columns gx=2,gy=-3,gz=4.", messages);
    }

    [Fact]
    public void AMagnetometerThatFailsIsLeftOutUnlessItIsAskedFor()
    {
        string log = Save(NineAxes(Waved.Select(r => r with { Field = r.Field + new Vector3D(30, -20, 15) })));
        Outcome outcome = Run("replay", log).Succeeded();
        Assert.Matches(
            @"left out.*strength varies with the pose.*offset of 3[89]\.?\d? uT.*calibrate.*--mode 6d",
            outcome.Messages
        );

        Outcome without = Run("replay", log, "--mode", "6d");
        Assert.Equal((outcome.Text, ""), (without.Text, without.Messages));
        Outcome forced = Run("replay", log, "--mode", "9d").Succeeded();
        Assert.Contains("is used, as --mode 9d asks, but", forced.Messages);
        Assert.NotEqual(outcome.Text, forced.Text);
    }

    [Fact]
    public void ACalibratedMagnetometerPasses()
    {
        // The stored calibration takes this offset out, and then scales x by 1.1.
        Vector3D offset = new(12, -7, 30);
        string log = Save(NineAxes(Waved.Select(r => r with { Field = r.Field + offset })));
        Assert.Contains("left out", Run("replay", log).Messages);
        Assert.Equal(
            "",
            Run("replay", log, "--calibration", Paths.InRoot("tests/Fixtures/calibration-v1.json")).Messages
        );
    }

    [Fact]
    public void AStuckOrMirroredMagnetometerIsNamed()
    {
        string Messages(Func<Vector3D, Vector3D> fault) =>
            Run("replay", Save(NineAxes(Waved.Select(r => r with { Field = fault(r.Field) })))).Messages;
        Assert.Contains("do not change as the sensor turns", Messages(_ => EarthField));
        Assert.Contains(
            "--columns mx=8,my=9,mz=-10 north of it",
            Messages(field => new Vector3D(field.X, field.Y, -field.Z))
        );
    }

    [Theory]
    [InlineData(0.87)]
    [InlineData(1.13)]
    [InlineData(2)]
    public void AWrongScaleIsMeasured(double scale)
    {
        string log = Save(SixAxes(Of(Tour, 14).Select(r => r with { Rate = r.Rate * scale })));
        Match warning = Regex.Match(Run("replay", log).Messages, @"warning: .* shows ([\d.]+) times the turning");
        Assert.Equal(scale, double.Parse(warning.Groups[1].Value, null), 0.02 * scale);
    }

    [Fact]
    public void AWrongRateIsPutRight()
    {
        string messages = Run("replay", Save(SixAxes(Waved)), "--rate", "80").Messages;
        Assert.Equal(
            50,
            double.Parse(Regex.Match(messages, @"agree with --rate (\d+\.?\d?)").Groups[1].Value, null),
            1.0
        );
    }

    [Fact]
    public void AUnitIsFoundInALogThatLiesStillForMinutes()
    {
        Reading[] readings = Of(new Motion(t => Tour.Attitude(t - 310)), 324, 100);
        string log = Save(Lines("t,gx,gy,gz,ax,ay,az", readings, r => $"{r.Seconds},{Text(r.Dps)},{Text(r.Force)}"));
        Assert.Contains("gyroscope is in deg/s", Run("replay", log).Succeeded().Messages);
    }

    [Fact]
    public void ARocketThatMostlyCoastsIsNotSaidToLackGravity()
    {
        var flight = new Motion(_ => default, t => Vector3D.UnitZ * (t < 2 ? 0 : -0.9 * G));
        Assert.Equal("", Run("replay", Save(SixAxes(Of(flight, 10)))).Succeeded().Messages);
    }

    [SkippableFact]
    public void RealRecordingsWithRightAxesGiveNoWarning()
    {
        string[] files = Directory.GetFiles(Paths.Shared("vehicles"), "*.csv", SearchOption.AllDirectories);
        string[] logs = Array.FindAll(files, file => Path.GetFileName(file) != "peers.csv");
        Assert.NotEmpty(logs);
        Assert.All(logs, log => Assert.DoesNotContain("warning", Run("replay", log).Succeeded().Messages));
    }

    [Fact]
    public void ACeilingCountsAsClipping()
    {
        Outcome outcome = Run("replay", Save(ClippedFlip(at: 4))).Succeeded();
        Assert.Equal(
            $"{In("log.csv")}: the gyroscope stops at 250 deg/s, so readings there count as clipped.",
            outcome.Messages.Trim()
        );
        Assert.InRange(TiltDegrees(default, outcome.Rows[350].Attitude), 0, 2);
        var status = (AttitudeStatus)int.Parse(outcome.Text.Split('\n')[230].Split(',')[8], null);
        Assert.True(status.HasFlag(AttitudeStatus.Clipped));
    }

    [Fact]
    public void ACeilingBeyondTheFirstRowsIsReported() =>
        Assert.Contains("Add --gyro-range 250", Run("replay", Save(ClippedFlip(at: 610))).Succeeded().Messages);

    // A roll of 120° in a third of a second, on a gyroscope of 250 deg/s, and a slow way back.
    private static string ClippedFlip(double at)
    {
        var flip = new Motion(t =>
            Angles(120 * (Motion.Ramp(t, at, at + 0.33) - Motion.Ramp(t, at + 0.5, at + 2)), 0, 0)
        );
        static Vector3D Clip(Vector3D rate) => new(Math.Min(rate.X, 250 * Degree), rate.Y, rate.Z);
        return SixAxes(Of(flip, at + 6, 50).Select(r => r with { Rate = Clip(r.Rate) }));
    }

    // What a sound but uncalibrated chip has: offsets, a scale error, and a little left in the magnetometer.
    private static IEnumerable<Reading> WithErrors(Reading[] readings, Random random)
    {
        (Vector3D rate, Vector3D force, Vector3D field) = (
            random.Noise(2 * Degree),
            random.Noise(0.15),
            random.Noise(1)
        );
        double scale = random.Between(0.98, 1.02);
        return readings.Select(r =>
            r with
            {
                Rate = r.Rate * scale + rate,
                Force = r.Force + force,
                Field = r.Field + field,
            }
        );
    }
}
