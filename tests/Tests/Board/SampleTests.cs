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
    public void ASecondOfBatchesTurnsByItsRate()
    {
        var estimator = new AttitudeEstimator();
        var batch = new SampleBatch(4);
        float[] Turning(float rate) =>
            [.. Enumerable.Repeat<float[]>([0, 0, rate, 0, 0, 9.81f], 4).SelectMany(sample => sample)];
        for (int i = 0; i < 200; i++)
            Batches.Feed(estimator, batch, Turning(i < 150 ? 0 : 0.5f));
        Assert.Equal(0.5, estimator.YawRadians, 0.005);
    }

    [Fact]
    public void ACalibrationGivenToTheDriverReachesTheSamples()
    {
        var clock = new SimulatedClock();
        var bus = new SimulatedBus(clock, new SimulatedChip(clock, Motion.Still(default)));
        var sensor = Calibrated.CreateSensor(bus, clock, new() { AccelerometerOffset = new Vector3D(1, 0, 0) });
        var batch = new SampleBatch(32);
        for (; clock.Seconds < 1; clock.Sleep(20))
            sensor.Read(batch);
        Near(new Vector3D(-1, 0, G), batch.GetAcceleration(0), 0.1);
    }

    [Fact]
    public void TenLinesGoFromThePinsToTheAttitude()
    {
        HardwareDoubles.Bench bench = HardwareDoubles.Bench.Current = new();
        bench.Bus.Chip.Element.Signal = Motion.Still(Angles(25, -10, 0));
        TextWriter console = Console.Out;
        using var lines = new LineLimit(60);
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
        string[] samples = [.. Read("samples", "*.cs").Select(Squeeze)];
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
                .Select(match => match.Groups[1].Value),
        ];
        Assert.InRange(quotes.Length, 5, 50);

        // A quote may open with the using lines of its file, and then has them all.
        Assert.All(quotes, quote =>
        {
            string usings = Regex.Match(quote, @"^\s*(using [\w.]+;\s*)*").Value;
            string opening = Squeeze(usings) == "" ? "" : Squeeze(usings) + "namespace";
            Assert.Contains(samples, code =>
                code.StartsWith(opening, StringComparison.Ordinal) && code.Contains(Squeeze(quote[usings.Length..]))
            );
        });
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
