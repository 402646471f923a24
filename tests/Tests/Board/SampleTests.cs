using System.Text.RegularExpressions;
using NanoOrientation.FourD;
using NanoOrientation.Simulator;
using Samples;

namespace NanoOrientation.Tests.Board;

[Collection(nameof(Console))]
public class SampleTests
{
    [Fact]
    public void TheQuickStartFindsThePose() =>
        Near(Angles(25, -10, 0), QuickStart.Run(new StillImu(Angles(25, -10, 0))).Attitude, 1e-3);

    [Fact]
    public void TheQuickStartFindsItFromPlainNumbersToo() =>
        Near(Angles(25, -10, 0), QuickStart.Run(new PlainImu(new StillImu(Angles(25, -10, 0)))).Attitude, 1e-3);

    [Fact]
    public void TheRobotDrivesIntoItsLeanAndStopsWhenItFalls()
    {
        var clock = new SimulatedClock();
        var powers = new List<(double Seconds, double Power)>();
        var falling = new Motion(t => Angles(0, 10 * Math.Max(0, t - 3), 0));
        BalancingRobot.Balance(new SimulatedBus(clock, new SimulatedChip(clock, falling)), clock, power =>
            powers.Add((clock.Seconds, power))
        );
        Assert.Equal(0, powers.Find(p => p.Seconds > 1).Power);
        Assert.Equal((4 * 20 + 0.3 * 10) * Degree, powers.Find(p => p.Seconds >= 5).Power, 0.02);
        Assert.Equal(3 + 0.7 / Degree / 10, powers[^1].Seconds, 0.05);
        Assert.Equal(0, powers[^1].Power);
    }

    [Fact]
    public void TenLinesGoFromThePinsToTheAttitude()
    {
        HardwareDoubles.Bench bench = HardwareDoubles.Bench.Current = new();
        bench.Bus.Chip.Element.Signal = Motion.Still(Angles(25, -10, 0));
        TextWriter console = Console.Out;
        using var lines = new LineLimit(40);
        Console.SetOut(lines);
        try
        {
            Assert.Throws<OperationCanceledException>(PinsToAttitude.Main);
        }
        finally
        {
            Console.SetOut(console);
        }

        GroupCollection angles = Regex.Match(lines.Last, "roll (.*), pitch (.*), yaw").Groups;
        Assert.Equal(25, double.Parse(angles[1].Value), 0.3);
        Assert.Equal(-10, double.Parse(angles[2].Value), 0.3);
    }

    [Fact]
    public void TheWorkedExampleGivesWhatItsCommentsSay()
    {
        Near(Angles(90, 10, 30), TwoSensors.Run(out PlaneRotation first, out PlaneRotation second));
        Assert.Equal(
            (60, -30),
            (Math.Round(first.AngleRadians / Degree, 9), Math.Round(second.AngleRadians / Degree, 9))
        );
    }

    [Fact]
    public void EveryPieceOfCSharpInTheDocsIsQuotedFromCompiledCode()
    {
        static string Squeeze(string text) => Regex.Replace(text, @"\s+", "");
        static IEnumerable<string> Read(string folder, string pattern) =>
            Directory.GetFiles(Paths.InRoot(folder), pattern, SearchOption.AllDirectories).Select(File.ReadAllText);
        string code = Squeeze(string.Concat(Read("samples", "*.cs")));
        string[] pages =
        [
            File.ReadAllText(Paths.InRoot("README.md")),
            File.ReadAllText(Paths.InRoot("src/PackageReadme.md")),
            .. Read("docs", "*.md"),
            .. Read("hardware", "*.md"),
        ];
        string[] quotes =
        [
            .. pages
                .SelectMany(page => Regex.Matches(page, "```csharp(.*?)```", RegexOptions.Singleline))
                .Select(match => Squeeze(match.Groups[1].Value)),
        ];
        Assert.InRange(quotes.Length, 5, 50);
        Assert.All(quotes, quote => Assert.Contains(quote, code));
    }

    /// <summary>Ends a loop that has no end, once it has printed so many attitudes.</summary>
    private sealed class LineLimit(int attitudes) : StringWriter
    {
        public string Last { get; private set; } = "";

        public override void WriteLine(string? value)
        {
            Last = value!;
            if (--attitudes == 0)
                throw new OperationCanceledException();
        }
    }

    private sealed class PlainImu(IImu imu) : IPlainImu
    {
        public bool WaitForSample(
            out float gx,
            out float gy,
            out float gz,
            out float ax,
            out float ay,
            out float az,
            out float seconds
        )
        {
            bool hasSample = imu.WaitForSample(out double step);
            (gx, gy, gz) = ((float)imu.Gyro.X, (float)imu.Gyro.Y, (float)imu.Gyro.Z);
            (ax, ay, az) = ((float)imu.Accelerometer.X, (float)imu.Accelerometer.Y, (float)imu.Accelerometer.Z);
            seconds = (float)step;
            return hasSample;
        }
    }

    private sealed class StillImu(Rotation pose) : IImu
    {
        private int _samples;

        public Vector3D Gyro => new(0.1, 0, -0.05);

        public Vector3D Accelerometer => pose.Inverse().Rotate(new Vector3D(0, 0, G));

        public bool WaitForSample(out double seconds)
        {
            seconds = 0.1;
            return _samples++ < 25;
        }
    }
}
