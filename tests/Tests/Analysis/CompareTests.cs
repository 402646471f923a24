using System.Text.Json;
using System.Text.RegularExpressions;
using NanoOrientation.Simulator;

namespace NanoOrientation.Tests.Analysis;

public class CompareTests : ToolTest
{
    private static Rotation ToRotation(JsonElement q) =>
        Rotation.CreateFromQuaternion(
            new Quaternion(q[0].GetDouble(), q[1].GetDouble(), q[2].GetDouble(), q[3].GetDouble())
        );

    private static JsonElement Json(params string[] args) =>
        JsonElement.Parse(Run(["compare", .. args, "--json"]).Succeeded().Text);

    // With the quaternion's sign changing at random.
    private string Track(
        string name,
        AttitudeAt attitude,
        double hertz,
        double start = 0,
        double seconds = 40,
        double noiseDegrees = 0,
        Func<double, bool>? isLost = null
    )
    {
        var random = new Random(name[0]);
        return Save(
            Table(
                "time_s,qw,qx,qy,qz",
                Enumerable
                    .Range(0, (int)(seconds * hertz))
                    .Select(i => start + i / hertz)
                    .Select(t =>
                    {
                        Quaternion q =
                            (
                                attitude(t) * Rotation.CreateFromRotationVector(random.Noise(noiseDegrees * Degree))
                            ).ToQuaternion() * (isLost?.Invoke(t) == true ? double.NaN : random.Next(2) * 2 - 1);
                        return new[] { t, q.W, q.X, q.Y, q.Z };
                    })
            ),
            name
        );
    }

    [Fact]
    public void ErrorsAreSplitAndGapsSkipped()
    {
        string reference = Track("b.csv", Tumble, 73, isLost: t => t is > 10 and < 12);
        JsonElement result = Json(
            Track("a.csv", t => Angles(0, 0, 4) * Angles(3, 0, 0) * Tumble(t), 100),
            reference,
            "--plot",
            In("errors.png")
        );
        Assert.Equal(4, result.GetProperty("heading_rms_deg").GetDouble(), 0.005);
        Assert.Equal(3, result.GetProperty("inclination_max_deg").GetDouble(), 0.01);
        Assert.Equal(
            2 * Math.Acos(Math.Cos(2 * Degree) * Math.Cos(1.5 * Degree)) / Degree,
            result.GetProperty("total_rms_deg").GetDouble(),
            0.005
        );
        Assert.InRange(result.GetProperty("rows_skipped").GetInt32(), 199, 204);
        Assert.Equal("PNG"u8.ToArray(), File.ReadAllBytes(In("errors.png"))[1..4]);
    }

    [Theory]
    [InlineData(1, 73, 0.12)]
    [InlineData(2, 50, 0.12)]
    [InlineData(3, 200, -0.12)]
    [InlineData(4, 100, 1.7e9 + 0.123)]
    public void AlignmentGivesBackTheFramesTheMountingAndTheShift(int seed, double hertz, double shift)
    {
        var random = new Random(seed);
        Rotation left = random.NextRotation(),
            right = random.NextRotation();
        string a = Track("a.csv", Tumble, 100, noiseDegrees: seed % 2 * 0.5),
            b = Track("b.csv", t => left * Tumble(t - shift) * right, hertz, Math.Round(shift) + 5, noiseDegrees: 0.5);
        JsonElement result = Json(a, b, "--align");
        Near(left, ToRotation(result.GetProperty("left_wxyz")), 0.1);
        Near(right, ToRotation(result.GetProperty("right_wxyz")), 0.1);
        Assert.Equal(shift, result.GetProperty("time_offset_s").GetDouble(), 0.002);
        Assert.InRange(result.GetProperty("total_rms_deg").GetDouble(), 0.6, 1.25);
    }

    [Fact]
    public void ThePrintedMountingIsTheOneThatTheEstimatorNeeds()
    {
        Rotation mounting =
            Angles(3, 0, 0) * Mounting.CreateFromAxes(SensorAxis.MinusY, SensorAxis.PlusZ, SensorAxis.MinusX);
        static Rotation Body(double t) => Tumble(Math.Max(0, t - 3) * Motion.Ramp(t, 3, 6));
        string log = Save(Table(CleanHeader, Samples(new Motion(t => Body(t) * mounting), 40))),
            reference = Track("b.csv", Body, 60);
        Run("replay", log, "-o", In("a.csv")).Succeeded();
        string report = Run("compare", In("a.csv"), reference, "--align").Succeeded().Text;
        Assert.Contains("Mounting.CreateFromAxes(SensorAxis.MinusY, SensorAxis.PlusZ, SensorAxis.MinusX)", report);
        Near(
            Body(39.99),
            Run("replay", log, "--mounting", Regex.Match(report, @"CreateFromDegrees\((.*?)\)").Groups[1].Value)
                .Rows[^1]
                .Attitude,
            0.5
        );

        string flag = Regex.Match(report, @"orient configure (--mounting=\S+)").Groups[1].Value;
        Near(Body(39.99), Run("replay", log, flag).Succeeded().Rows[^1].Attitude, 0.5);
    }

    [Fact]
    public void MotionAboutOneAxisCannotDecideTheMounting()
    {
        static Rotation Swing(double t) => About(new Vector3D(1, 2, 2), 80 * Math.Sin(t) + 40 * Math.Sin(2.3 * t));
        string a = Track("a.csv", Swing, 100, noiseDegrees: 0.5),
            b = Track("b.csv", t => Angles(10, 20, 30) * Swing(t - 0.12) * Angles(70, -40, 5), 60, noiseDegrees: 0.5);
        Assert.Contains("one axis only", Run("compare", a, b, "--align").Messages);
        JsonElement result = Json(a, b, "--align");
        Assert.False(result.GetProperty("mounting_decided").GetBoolean());
        Assert.Equal(0.12, result.GetProperty("time_offset_s").GetDouble(), 0.002);
        Assert.InRange(result.GetProperty("total_rms_deg").GetDouble(), 0.6, 1.25);
    }

    [Fact]
    public void StillOrDisjointRecordingsAreExplained()
    {
        string still = Track("a.csv", _ => Angles(10, 0, 0), 50, noiseDegrees: 0.1);
        Assert.Contains(
            "time offset cannot be found",
            Run("compare", still, Track("c.csv", _ => default, 50, noiseDegrees: 0.1), "--align").Succeeded().Messages
        );
        Run("compare", still, Track("b.csv", Tumble, 50, start: 100)).Failed("share no time");
    }

    [Fact]
    public void RowsThatWereNotReadAreCounted()
    {
        string whole = Track("a.csv", Tumble, 10);
        string[] lines = File.ReadAllLines(whole);
        IEnumerable<string> bracketed = lines.Select((line, i) => i % 4 == 1 ? $"{line})" : line);
        string damaged = Save(string.Join('\n', ["A title", .. bracketed, lines[^1]]));
        int[] Counts(JsonElement result) =>
            [
                .. "compared skipped unread_a unread_b"
                    .Split(' ')
                    .Select(key => result.GetProperty("rows_" + key).GetInt32()),
            ];
        Assert.Equal([300, 101, 101, 0], Counts(Json(damaged, whole)));
        Assert.Equal([399, 1, 0, 101], Counts(Json(whole, damaged)));
    }

    [Fact]
    public void AnglesWillDoForAReference()
    {
        string angles = Save(
            Table(
                "ms,Roll (deg),Pitch (deg),Yaw (deg)",
                Enumerable.Range(0, 100).Select(i => new double[] { 20 * i, 10, 20, i })
            )
        );
        Assert.InRange(
            Json(Track("a.csv", t => Angles(10, 20, 50 * t), 30, seconds: 1.5), angles)
                .GetProperty("total_max_deg")
                .GetDouble(),
            0,
            1e-3
        );
    }
}
