using System.Text;
using NanoOrientation.Monitor.Live;
using NanoOrientation.Recordings.Streams;
using NanoOrientation.Simulator;
using NanoOrientation.Tracking;
using Spectre.Console;

namespace NanoOrientation.Tests.Recordings;

public class DecodeTests : ToolTest
{
    private static byte[] Demo(string format = "native", string seconds = "8") =>
        Run("demo", "--raw", "--seconds", seconds, "--format", format).Succeeded().Bytes;

    [Theory]
    [InlineData("native", 1)]
    [InlineData("mavlink", 1)]
    [InlineData("adafruit", 1)]
    [InlineData("teleplot", 4)]
    [InlineData("plotter", 4)]
    public void EveryFormatDecodesToTheFlightBehindNoise(string format, int every)
    {
        (double Seconds, Rotation Attitude)[] native = Run("decode", Save(Demo())).Rows;
        (double Seconds, Rotation Attitude)[] rows = Run(
                "decode",
                Save([0xFD, 50, 0, 0, 0, 0, 0, 31, 0, 0, .. "rst:0x1 (POWERON_RESET)\n"u8, .. Demo(format)])
            )
            .Succeeded()
            .Rows;
        Assert.Equal(native.Length / every, rows.Length, 1.0);
        Assert.All(native[100..], row => Near(Quadrotor.Flight.Attitude(row.Seconds), row.Attitude, 2));
        Assert.All(rows.Index(), row =>
            Assert.Contains(native.Skip((row.Index - 1) * every).Take(2 * every), near =>
                DegreesBetween(near.Attitude, row.Item.Attitude) < 0.02
            )
        );
        Assert.Equal(native[^1].Seconds - native[0].Seconds, rows[^1].Seconds - rows[0].Seconds, 0.12);
    }

    [Fact]
    public void RawSamplesBecomeALogThatReplays()
    {
        Outcome log = Run("decode", Save(Demo("samples"))).Succeeded();
        Assert.StartsWith(CleanHeader, log.Text);
        Outcome replay = Run("replay", Save(log.Text), "--delay-ms", "5.8").Succeeded();
        Assert.Equal("", replay.Messages);
        Assert.All(replay.Rows[400..], row => Near(Quadrotor.Flight.Attitude(row.Seconds), row.Attitude, 2));

        string both = Save([.. Demo(), .. Demo("samples")]);
        Assert.Contains("see --samples", Run("decode", both).Messages);
        Assert.StartsWith(CleanHeader, Run("decode", both, "--samples").Text);
    }

    [Fact]
    public void ASampleHasTheMagnetometersCellsOnlyWhereItHasAReading()
    {
        var board = new WatchedBoard(Motion.Flight, Motion.Flight.MagneticField, format: TextFormat.Samples);
        string log = Run("decode", Save(board.Run(8))).Succeeded().Text;
        Assert.StartsWith(CleanHeader + ",mag_x_ut,mag_y_ut,mag_z_ut,orient_format\n", log);
        string[][] rows = [.. log.TrimEnd().Split('\n').Skip(1).Select(row => row.Split(','))];
        string[][] withField = [.. rows.Where(row => row[7..10] is not ["", "", ""])];
        Assert.InRange(withField.Length, 60, 85);
        Assert.All(withField, row =>
        {
            Vector3D field = board.Calibration.CorrectMagneticField(
                new(double.Parse(row[7]), double.Parse(row[8]), double.Parse(row[9]))
            );
            Near(Motion.Flight.MagneticField(double.Parse(row[0])), field, 2);
        });
        Assert.Equal(rows.Length, Run("replay", Save(log), "--mode", "6d").Succeeded().Rows.Length);
    }

    [Fact]
    public void TheReadingsBecomeASensorLogOnlyWhenAskedFor()
    {
        var board = new WatchedBoard(Motion.Still(Rotation.Identity));
        board.Bus.Chip.Element.TemperatureCelsius = 31;
        string capture = Save(board.Run(5));
        Outcome attitudes = Run("decode", capture).Succeeded();
        Assert.StartsWith("time_s,qw", attitudes.Text);
        Assert.DoesNotContain("warning", attitudes.Messages);

        string log = Run("decode", capture, "--readings").Succeeded().Text;
        string[] lines = log.TrimEnd().Split('\n');
        Assert.Equal(CleanHeader + ",temperature_c,vibration_mps2,orient_format", lines[0]);
        Assert.InRange(lines.Length, 45, 51);
        double[] last = Array.ConvertAll(lines[^1].Split(','), double.Parse);
        Near(board.Bus.Chip.Element.GyroOffset, new Vector3D(last[1], last[2], last[3]), 0.002);
        Near(new Vector3D(0, 0, 9.80665), new Vector3D(last[4], last[5], last[6]), 0.05);
        Assert.Equal(31, last[7], 0.5);
        Assert.InRange(last[8], 0, 0.1);
        Assert.Equal(lines.Length - 1, Run("replay", Save(log)).Succeeded().Rows.Length);

        Run("decode", capture, "--samples").Failed("--readings takes its mean readings");
        Run("decode", capture, "--samples", "--readings").Failed("only one of", 2);
        Run("decode", Paths.InRoot("tests/Fixtures/capture-v1.txt"), "--readings").Failed("no mean readings");
    }

    [Fact]
    public void ACaptureCutAnywhereOpensUpToItsLastWholeFrame()
    {
        byte[] whole = Demo(seconds: "0.5");

        // An uncertainty line of 20 bytes comes first.
        for (int length = 20 + 33; length < 170; length++)
            Assert.Equal((length - 20 + 2) / 35, Run("decode", Save(whole[..length])).Succeeded().Rows.Length);
    }

    [Fact]
    public void ACaptureSavedAsUtf16OrWithTimeStampsOpens()
    {
        string text = Encoding.ASCII.GetString(Demo(seconds: "1")),
            expected = Run("decode", Save(text)).Text;
        Assert.Equal(expected, Run("decode", Save(text, encoding: Encoding.Unicode)).Text);
        Assert.Equal(expected, Run("decode", Save(text.Replace("$", "12:00:01.234 -> $"))).Text);
    }

    [Theory]
    [InlineData("", "It is empty")]
    [InlineData("$A2abc\n$A2def\n$A2ghi\n", "newer version")]
    [InlineData("$A1abc\n$A1def\n$A1ghi\n", "all are damaged")]
    [InlineData("\u0080\u00f8\u00fe\u00e0", "wrong baud")]
    [InlineData("No sensor at 0x68 or 0x69. Check SDA\n", "The board says: No sensor")]
    public void ACaptureWithoutFramesIsExplained(string text, string cause) =>
        Run("decode", Save(text, encoding: Encoding.Latin1)).Failed(cause);

    [Fact]
    public void NoCommandOverwritesItsInputOrSpoilsAGoodResult()
    {
        string capture = Save(Demo(seconds: "1")),
            good = Save("good", "out.csv"),
            log = Save(Table(CleanHeader, Samples(Motion.Flight, 30)) + new string('9', 70000));
        Directory.CreateSymbolicLink(In("link"), Folder);
        Run("decode", capture, "-o", In("link/capture.txt")).Failed("would overwrite");
        Run("replay", log, "--plot", log).Failed("would overwrite");
        Run("calibrate", log, "-o", log).Failed("would overwrite");
        Run("compare", good, log, "-o", log).Failed("would overwrite");
        Run("monitor", "COM9", "--record", good).Failed("never replaces");
        Run("decode", log, "-o", good).Failed("holds no frames");
        Run("replay", log, "-o", good).Failed("64 KB");
        Run("decode", capture, "-o", In("missing/out.csv")).Failed("folder does not exist");
        Assert.Equal("good", File.ReadAllText(good));
        Assert.Equal(
            ["capture.txt", "log.csv", "out.csv"],
            Directory.GetFiles(Folder).Select(Path.GetFileName).Order()
        );
    }

    [Theory]
    [InlineData("")]
    [InlineData("fly")]
    [InlineData("decode")]
    [InlineData("monitor --nonsense")]
    [InlineData("replay x --mode 7d")]
    [InlineData("replay x --mounting x,y,-z")]
    [InlineData("demo --raw --seconds NaN")]
    [InlineData("demo --mavlink-udp 14550")]
    public void WrongUsageExitsWithTwo(string line) =>
        Run(line.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Failed("error: ", 2);

    [Fact]
    public void ACapturePlaysToAPipeAndEnds()
    {
        string[] lines = Run("monitor", Save(Demo()), "--speed", "50", "--web-port", "0")
            .Succeeded()
            .Text.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.InRange(lines.Length, 75, 80);
        Assert.StartsWith("time 7.9", lines[^1]);
    }

    [Fact]
    public void TheTerminalViewShowsDeviceTextAsText()
    {
        using var session = new Session { Source = "[red]port" };
        BoardStream stream = session.NewStream();
        stream.Push([.. Demo(), .. "[blink]\u001b]0;owned\a[/]\n"u8]);
        using var screen = new StringWriter();
        AnsiConsole
            .Create(new AnsiConsoleSettings { Ansi = AnsiSupport.No, Out = new AnsiConsoleOutput(screen) })
            .Write(TerminalView.Draw(session, null, 80));
        Assert.All(
            ["[red]port", "[blink]~]0;owned~[/]", "MPU6050", "200 Hz in, 50 Hz out", "relative, and drifts", "Roll"],
            words => Assert.Contains(words, screen.ToString())
        );
        Assert.DoesNotContain('\u001b', screen.ToString());
    }

    [Fact]
    public void AViewThatFallsBehindSkipsAheadAndHoldsNothingUp()
    {
        using var session = new Session();
        long cursor = 0;
        for (int i = 0; i < 100000; i++)
            session.Add(new TimedAttitude(i, default));
        Assert.True(session.Frames.Take(ref cursor, out Shown[] frames));
        Assert.Equal((6144, 99999), (frames.Length, frames[^1].Frame.Seconds));
        session.Add(new TimedAttitude(100000, default));
        Assert.False(session.Frames.Take(ref cursor, out frames));
        Assert.Single(frames);
    }
}
