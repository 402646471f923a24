using System.Text;
using System.Text.RegularExpressions;
using NanoOrientation.Monitor.Live;
using NanoOrientation.Recordings.Streams;
using NanoOrientation.Simulator;

namespace NanoOrientation.Tests.Recordings;

/// <summary>The lines of other people's sketches, through decode and monitor.</summary>
public class SketchTests : ToolTest
{
    public static TheoryData<string> AttitudeSketches =>
        [
            "ypr",
            "euler",
            "quat",
            "orientation",
            "quaternion",
            "madgwick",
            "listed",
            "plotter",
            "equals",
            "words",
            "radians",
            "twice",
            "teleplot",
            "parts",
        ];

    public static TheoryData<string> SampleSketches =>
        ["a/g", "a/g at 8 g", "motioncal", "debug", "adafruit", "plotter", "playground", "light", "symbols"];

    private static string Lines(int count, Func<int, string> print) =>
        string.Concat(Enumerable.Range(0, count).Select(i => print(i) + "\r\n"));

    private static string Flight(string sketch, double seconds = 10) =>
        Lines((int)(100 * seconds), i => Sketches.PrintSample(sketch, Motion.Flight, i / 100.0, 0.01));

    private static double[][] Cells(Outcome csv) =>
        [
            .. csv.Succeeded()
                .Text.TrimEnd()
                .Split('\n')
                .Skip(1)
                .Select(row => Array.ConvertAll(row.Split(','), double.Parse)),
        ];

    private static Rotation LastShown(Outcome monitor)
    {
        string[] words = monitor.Succeeded().Text.TrimEnd().Split('\n')[^1].Split(' ');
        return Angles(double.Parse(words[3]), double.Parse(words[5]), double.Parse(words[7]));
    }

    [Theory]
    [MemberData(nameof(AttitudeSketches))]
    public void AnyAttitudeComesBackInAnyCaseAndSpacingWithOrWithoutStamps(string sketch)
    {
        var random = new Random(5);
        Rotation[] attitudes = [.. Enumerable.Range(0, 200).Select(_ => random.NextRotation())];
        Func<string, string>[] styles =
        [
            line => line,
            line => line.ToUpperInvariant(),
            line => line.ToLowerInvariant().Replace(": ", ":").Replace(", ", ","),
            line => "  " + Regex.Replace(line, "[ \t]+", "  ").Replace(":", " : ") + " ",
            line => Sketches.Stamped(line, 3600),
            line => $"\u001b[0;32m{line}\u001b[0m",
        ];
        foreach (Func<string, string> style in styles)
        {
            string text =
                "MPU6050 connection successful\r\n"
                + Lines(200, i => style(Sketches.PrintAttitude(sketch, attitudes[i])));
            Outcome outcome = Run("decode", Save(text)).Succeeded();
            Assert.Contains("; 1 other lines", outcome.Messages);
            (double Seconds, Rotation Attitude)[] rows = outcome.Rows;
            Assert.Equal(attitudes.Length, rows.Length);
            Assert.All(rows.Zip(attitudes), pair => Near(pair.Second, pair.First.Attitude, 0.05));
        }
    }

    [Theory]
    [MemberData(nameof(SampleSketches))]
    public void RawLinesDecodeToALogInSI(string sketch)
    {
        double[][] rows = Cells(Run("decode", Save(Flight(sketch))));
        Assert.Equal(1000, rows.Length);
        double[] truth = new double[6];
        Motion.Flight.Read(5.995, truth);
        Near(
            new Vector3D(truth[0], truth[1], truth[2]) + new Vector3D(3, -1, 2) * Degree,
            new Vector3D(rows[600][1], rows[600][2], rows[600][3]),
            0.002
        );
        Near(new Vector3D(truth[3], truth[4], truth[5]), new Vector3D(rows[600][4], rows[600][5], rows[600][6]), 0.09);
    }

    [Theory]
    [MemberData(nameof(SampleSketches))]
    public void RawLinesThatArriveInBunchesAreTrackedLive(string sketch)
    {
        // 80 samples a second, which no kind of line assumes, handed over every 0 to 40 ms.
        const double Step = 1 / 80.0;
        var random = new Random(2);
        double now = 0;
        List<TimedAttitude> shown = [];
        var stream = new BoardStream { Clock = () => now };
        _ = new StreamFeed(stream, new SourceOptions(), shown.Add, _ => { });
        int sent = 0;
        for (; now < 15; now += 0.04 * random.NextDouble())
        {
            int due = (int)(now / Step) - sent;
            string lines = Lines(due, i => Sketches.PrintSample(sketch, Motion.Flight, (sent + i) * Step, Step));
            stream.Push(Encoding.UTF8.GetBytes(lines));
            sent += due;
        }

        Assert.Equal(15, shown[^1].Seconds, 0.25);
        Near(Motion.Flight.Attitude((sent - 1) * Step), shown[^1].Attitude, 3);
    }

    [Fact]
    public void TheIdesStampsGiveTheTimeThroughBunchesAndMidnight()
    {
        // 25 samples a second, stamped four at a time.
        string text = Lines(250, i =>
            Sketches.Stamped(Sketches.PrintSample("a/g", Motion.Flight, i * 0.04, 0.04), 86395 + i / 4 * 0.16)
        );
        Outcome log = Run("decode", Save(text));
        double[][] rows = Cells(log);
        Assert.All(Enumerable.Range(4, 240), i => Assert.Equal(0.04, rows[i][0] - rows[i - 1][0], 0.001));
        Assert.DoesNotContain("--rate", log.Messages);
    }

    [Fact]
    public void WhatIsAssumedIsSaidAndAFlagOverrulesIt()
    {
        string file = Save(Lines(10, _ => "a/g:\t0\t0\t16384\t131\t0\t0"));
        Outcome assumed = Run("decode", file);
        Assert.All(["100 a second is assumed", "counts:2,", "counts:250"], words =>
            Assert.Contains(words, assumed.Messages)
        );
        Assert.Equal([0.02, 0.017453, 0, 0, 0, 0, 9.80665, 1], Cells(assumed)[1]);

        Outcome told = Run("decode", file, "--rate", "10", "--gyro-unit", "counts:500", "--acc-unit", "counts:4");
        Assert.Equal([0.2, 0.034907, 0, 0, 0, 0, 19.6133, 1], Cells(told)[1]);
        Assert.DoesNotContain("warning", told.Messages);
        Run("monitor", "COM9", "--gyro-unit", "furlongs").Failed("does not know", 2);
    }

    [Theory]
    [InlineData("time_ms:{0} roll:1 pitch:2 yaw:3")]
    [InlineData(">roll:{0}:1\n>pitch:{0}:2\n>yaw:{0}:3")]
    public void ASketchsOwnTimeIsUsedAndRunsOnThroughARestart(string format)
    {
        int[] milliseconds = [1000, 1030, 1100, 200, 250];
        string text = Lines(5, i => string.Format(null, format, milliseconds[i]));
        Assert.Equal([1, 1.03, 1.1, 1.3, 1.35], Run("decode", Save(text)).Rows.Select(row => row.Seconds));
    }

    [Fact]
    public void RollAndPitchAloneAreShownWithNoYaw()
    {
        Outcome outcome = Run("decode", Save(Lines(20, _ => "Pitch = -12.5 Roll = 40"))).Succeeded();
        Assert.Equal(20, outcome.Rows.Length);
        Assert.All(outcome.Rows, row => Near(Angles(40, -12.5, 0), row.Attitude, 1e-5));
        Assert.Contains("with no yaw", outcome.Messages);
    }

    [Fact]
    public void BareNumbersNeedTheirNames()
    {
        string file = Save(Flight("bare"));
        Run("decode", file).Failed("--columns ax,ay,az,gx,gy,gz");
        Run("decode", file, "--columns", "t,ax,ay,az,gx,gy,gz").Failed("names 7 values, but the lines have 6");
        Outcome shown = Run("monitor", file, "--columns", "ax,ay,az,gx,gy,gz", "--speed", "100", "--no-web");
        Near(Motion.Flight.Attitude(9.95), LastShown(shown), 5);
    }

    [Theory]
    [InlineData("7,1,-2,3", "_,roll,-pitch,yaw")]
    [InlineData("3/-2/1", "roll=3,pitch=-2,yaw=1")]
    [InlineData("bank:1 roll:9 Nick:-2 yaw:3", "roll=bank,pitch=-nick")]
    [InlineData("X: 3.0\tY: 2.0\tZ: 1.0", "yaw,pitch,roll")]
    public void ColumnsNameAndReverseALinesValues(string line, string columns)
    {
        Outcome outcome = Run("decode", Save(Lines(5, _ => line)), "--columns", columns).Succeeded();
        Near(Angles(1, 2, 3), outcome.Rows[^1].Attitude, 1e-5);
    }

    [Fact]
    public void ALabelInTheGreetingDoesNotHideTheSketchsOwn()
    {
        string text = "Limits roll:45 pitch:45\n" + Lines(30, _ => "roll_deg:1 pitch_deg:2 yaw_deg:3");
        (double Seconds, Rotation Attitude)[] rows = Run("decode", Save(text)).Succeeded().Rows;
        Assert.InRange(rows.Length, 29, 30);
        Assert.All(rows, row => Near(Angles(1, 2, 3), row.Attitude, 1e-5));
    }

    [Fact]
    public void ALastLineThatIsCutShortIsNotRead()
    {
        Outcome outcome = Run("decode", Save(Lines(3, _ => "roll:1,pitch:2,yaw:135") + "roll:1,pitch:2,yaw:1"));
        Assert.Equal(3, outcome.Rows.Length);
    }

    [Theory]
    [InlineData("ypr\t1.20\t2.00\t3.00", 3)]
    [InlineData("ypr\t1.20\t2.00\t3.0", 2)]
    [InlineData("ypr\t1.20\t2.00", 2)]
    public void ALastLineWithNoEndIsReadIfItIsWhole(string last, int frames) =>
        Assert.Equal(frames, Run("decode", Save(Lines(2, _ => "ypr\t1.00\t2.00\t3.00") + last)).Rows.Length);

    [Theory]
    [InlineData(" ")]
    [InlineData("\n")]
    public void AValueThatIsNoNumberSpoilsOnlyItsOwnFrame(string between)
    {
        string[] frames = ["1 2 90", "nan 3 91", "4 ovf 92", "5 6 93"];
        string Print(string[] n) => $"Roll: {n[0]}{between}Pitch: {n[1]}{between}Heading: {n[2]}\n";
        Outcome outcome = Run("decode", Save(string.Concat(frames.Select(frame => Print(frame.Split(' '))))));
        Assert.Equal(2, outcome.Rows.Length);
        Near(Angles(1, 2, 90), outcome.Rows[0].Attitude, 0.001);
        Near(Angles(5, 6, 93), outcome.Rows[1].Attitude, 0.001);
        Assert.Contains("2 other lines", outcome.Messages);
    }

    [Fact]
    public void ASketchThatWaitsHalfASecondStillTiltsAndIsToldToHurry()
    {
        var tipped = new Motion(seconds => Angles(30 * Motion.Ramp(seconds, 10, 20), 0, 0));
        string text = Lines(60, i =>
            Sketches.Stamped(Sketches.PrintSample("adafruit", tipped, i * 0.51, 0.51), i * 0.51)
        );
        Outcome shown = Run("monitor", Save(text), "--speed", "1000", "--no-web");
        Assert.InRange(TiltDegrees(Angles(30, 0, 0), LastShown(shown)), 0, 1);
        Assert.Contains("Shorten the sketch's delay", shown.Messages);
    }

    [Fact]
    public void ASketchsUncalibratedMagnetometerIsLeftOutAndThatIsSaid()
    {
        Outcome shown = Run("monitor", Save(Flight("motioncal", 2)), "--speed", "100", "--no-web");
        Near(Rotation.Identity, LastShown(shown), 6);
        Assert.Contains("magnetometer is not used", shown.Messages);
    }

    [Theory]
    [InlineData("a/g:\t0\t0\t0\t0\t0\t0", "only zeros")]
    [InlineData("ax:0 ay:0 az:100 gx:0 gy:0 gz:0", "Add --acc-unit")]
    [InlineData("quat\t1\t1\t1\t1", "The last line was: quat")]
    [InlineData("ax:0 ay:0 az:1", "but no gyroscope")]
    [InlineData("Speed: 3 Distance: 4", "The last line was: Speed: 3")]
    public void LinesThatGiveNoFramesAreExplained(string line, string cause) =>
        Run("decode", Save(Lines(20, _ => line))).Failed(cause);

    [SkippableTheory]
    [InlineData("ard-orientation.txt", 3, 2, 0)]
    [InlineData("ard-plotter-space.txt", 1, 2, 3)]
    [InlineData("ard-quat-nospace.txt", 0, 0, 30)]
    [InlineData("ard-quat.txt", 0, 0, 30)]
    [InlineData("ard-teleplot-nostamp.txt", 1, 2, 3)]
    [InlineData("ard-ypr.txt", 3, -2, -0.1)]
    [InlineData("plotter-ide-stamps.txt", 0.24, -0.06, 0.01)]
    public void TheReportedAttitudeLinesAreRead(string name, double roll, double pitch, double yaw)
    {
        string file = Paths.Shared("../cases/serial/" + name);
        (double Seconds, Rotation Attitude)[] rows = Run("decode", file).Succeeded().Rows;
        Assert.Equal(
            File.ReadLines(file).Count(line => line != "" && !line.StartsWith(">p") && !line.StartsWith(">y")),
            rows.Length
        );
        Near(Angles(roll, pitch, yaw), rows[0].Attitude, 0.02);
        Run("monitor", file, "--speed", "1000", "--no-web").Succeeded();
    }

    [SkippableTheory]
    [InlineData("ard-ag.txt", 16384, 131)]
    [InlineData("ard-motioncal.txt", 8192, 16)]
    public void TheReportedRawLinesAreRead(string name, double countsPerG, double countsPerDps)
    {
        string file = Paths.Shared("../cases/serial/" + name);
        double[][] rows = Cells(Run("decode", file));
        Assert.Equal(100, rows.Length);
        Assert.Equal(30 / countsPerDps * Degree, rows[0][2], 1e-6);
        Assert.Equal(-340 / countsPerG * 9.80665, rows[0][5], 1e-6);
        Rotation shown = LastShown(Run("monitor", file, "--speed", "1000", "--no-web"));
        Assert.InRange(TiltDegrees(Angles(-340 / countsPerG / Degree, -120 / countsPerG / Degree, 0), shown), 0, 1);
    }

    [SkippableFact]
    public void ARealCaptureWithBootTextIsRead()
    {
        string file = Paths.Shared("logs/esp32c3_serial_capture.log");
        double[][] rows = Cells(Run("decode", file, "--rate", "10"));
        Assert.Equal(File.ReadLines(file).Count(line => line.StartsWith("RAW 0x68: accel=")), rows.Length);
        Assert.Equal(-12236 / 16384.0 * 9.80665, rows[^1][6], 1e-6);
    }
}
