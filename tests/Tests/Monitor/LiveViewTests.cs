using NanoOrientation.Monitor.Live;
using NanoOrientation.Monitor.Played;
using NanoOrientation.Recordings.Streams;
using NanoOrientation.Simulator;
using NanoOrientation.Tracking;
using Spectre.Console;

namespace NanoOrientation.Tests.Monitor;

/// <summary>What the views say, from a simulated board's bytes.</summary>
public class LiveViewTests : ToolTest
{
    private static readonly Motion FacingNorthWest = Motion.Still(Angles(10, -5, 135));

    // Played, so that the state does not depend on how fast the test runs.
    private Session Played(byte[] capture, double seconds, SourceOptions? options = null)
    {
        var session = new Session { Options = options ?? new SourceOptions() };
        session.Playback = PlayedFile.Open(Save(capture), session, new Terminal(Stream.Null, TextWriter.Null));
        session.Playback.Advance(session, seconds);
        return session;
    }

    private static string Fact(Session session, string name) =>
        Health.Of(session).Facts.Single(fact => fact[0] == name)[1];

    private static string[] Screen(Session session, int columns)
    {
        using var screen = new StringWriter();
        IAnsiConsole console = AnsiConsole.Create(
            new AnsiConsoleSettings { Ansi = AnsiSupport.No, Out = new AnsiConsoleOutput(screen) }
        );
        console.Profile.Width = columns;
        console.Write(TerminalView.Draw(session, "http://127.0.0.1:8642/", columns));
        return screen.ToString().Split(Environment.NewLine);
    }

    [Theory]
    [InlineData(0, null)]
    [InlineData(0.5, null)]
    [InlineData(8, "Strong vibration")]
    [InlineData(300, "accelerometer is clipping")]
    public void VibrationAndClippingAreWarnedOf(double amplitude, string? warning)
    {
        var board = new WatchedBoard(
            new Motion(_ => Rotation.Identity, t => Vector3D.UnitZ * (amplitude * Math.Sin(2 * Math.PI * 61 * t)))
        );
        board.Bus.Chip.Element.HasLowPass = false;
        using Session session = Played(board.Run(6), 5);
        List<string> warnings = Health.Of(session).Warnings;
        if (warning == null)
            Assert.Empty(warnings);
        else
            Assert.Contains(warnings, said => said.Contains(warning));
    }

    [Fact]
    public void AClippedGyroscopeIsWarnedOfForAWhile()
    {
        var flick = new Motion(t => About(Vector3D.UnitZ, 360 * Motion.Ramp(t, 3, 3.2)));
        using Session session = Played(new WatchedBoard(flick).Run(10), 4.5);
        Assert.Contains("gyroscope is clipping", Assert.Single(Health.Of(session).Warnings));
        session.Playback!.Advance(session, 4);
        Assert.Empty(Health.Of(session).Warnings);
    }

    [Fact]
    public void AHeadingIsFromNorthWhetherOrNotYawIsZeroed()
    {
        using Session session = Played(new WatchedBoard(FacingNorthWest, FacingNorthWest.MagneticField).Run(8), 7);
        session.ZeroYaw();
        Assert.Equal(0, session.Latest!.Value.Frame.Attitude.ToEulerAngles().YawDegrees, 1e-6);
        Assert.Equal(315, session.Latest.Value.HeadingDegrees!.Value, 1.0);
        Assert.Contains(Screen(session, 80), line => line.Contains("Heading") && line.Contains("° NW"));
        Assert.Equal("QMC5883L", Fact(session, "Magnetometer"));
        Assert.Empty(Health.Of(session).Warnings);
    }

    [Fact]
    public void AMagnetometerThatIsUncalibratedOrLostIsNamed()
    {
        var raw = new WatchedBoard(FacingNorthWest, FacingNorthWest.MagneticField, isCalibrated: false);
        using Session uncalibrated = Played(raw.Run(12), 11);
        Assert.Null(uncalibrated.Latest!.Value.HeadingDegrees);
        Assert.Contains(
            "(QMC5883L) is not used until it has a calibration",
            Assert.Single(Health.Of(uncalibrated).Warnings)
        );

        var board = new WatchedBoard(FacingNorthWest, FacingNorthWest.MagneticField);
        byte[] before = board.Run(5);
        board.Bus.IsMagnetometerPlugged = false;
        using Session lost = Played([.. before, .. board.Run(10)], 14);
        Assert.Contains("gyroscope is carrying the heading", Health.Of(lost).Headline);
        Assert.Contains("stopped answering", Assert.Single(Health.Of(lost).Warnings));
        Assert.Equal("1 magnetometer fault", Fact(lost, "Faults"));
    }

    [Fact]
    public void RawSamplesUseTheMagnetometerOnlyWithItsCalibration()
    {
        var board = new WatchedBoard(FacingNorthWest, FacingNorthWest.MagneticField, format: TextFormat.Samples);
        byte[] capture = board.Run(8);
        using Session without = Played(capture, 7);
        Assert.Null(without.Latest!.Value.HeadingDegrees);
        Assert.Contains("--calibration", Assert.Single(Health.Of(without).Warnings));

        using Session with = Played(capture, 7, new SourceOptions { Calibration = board.Calibration });
        Assert.Equal(315, with.Latest!.Value.HeadingDegrees!.Value, 1.0);
        Assert.Empty(Health.Of(with).Warnings);
    }

    [Fact]
    public void APausedOrEndedPlaybackSaysSo()
    {
        using Session session = Played(new WatchedBoard(Motion.Flight).Run(8), 6);
        Assert.Equal("Tracking.", Health.Of(session).Headline);
        session.Playback!.Pause(true);
        Assert.Equal("Paused.", Health.Of(session).Headline);
        session.Playback.Pause(false);
        session.Playback.Advance(session, 5);
        Assert.Equal("The recording has ended.", Health.Of(session).Headline);
    }

    [Fact]
    public void CountsOutlastAReplugAndTheBoardsRestart()
    {
        static byte[] RunWithADropOut()
        {
            var board = new WatchedBoard(Motion.Flight);
            byte[] before = board.Run(3);
            board.Bus.IsPlugged = false;
            byte[] during = board.Run(0.2);
            board.Bus.IsPlugged = true;
            return [.. before[..2000], .. before[2500..], .. during, .. board.Run(5)];
        }

        using var session = new Session();
        BoardStream first = session.NewStream();
        first.Push(RunWithADropOut());
        (long lost, long gaps) = (first.LostFrames, first.Info!.Faults.Gaps);
        Assert.True(lost > 0 && gaps > 0);

        // A try at a wrong baud rate comes between.
        session.NewStream().Push([0x80, 0xF8]);
        Assert.Equal("MPU6050", Fact(session, "Chip"));
        session.NewStream().Push(RunWithADropOut());
        Assert.Equal($"{2 * lost} of {2 * (first.Frames + lost)}", Fact(session, "Lost frames"));
        Assert.Contains($"{2 * gaps} gaps", Fact(session, "Faults"));
        Assert.Equal("once", Fact(session, "Reconnected"));
    }

    [SkippableFact]
    public void AFailedRecordingLeavesTheBoardsStateInView()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "the full disk is Linux's");
        using Session session = Played(new WatchedBoard(Motion.Flight).Run(8), 6);
        session.Recorder.Start("/dev/full");
        session.Recorder.Write([1]);
        Assert.Equal("Tracking.", Health.Of(session).Headline);
        Assert.Equal(
            "Recording to /dev/full stopped: No space left on device.",
            Assert.Single(Health.Of(session).Warnings)
        );
    }

    [Fact]
    public void ARecordingThatGetsNothingLeavesNoFile()
    {
        Run("monitor", "COM99", "--no-web", "--record", In("flight.txt")).Failed("There is no port COM99");
        Assert.Empty(Directory.GetFiles(Folder));
    }

    [Theory]
    [InlineData("ttyUSB0")]
    [InlineData("dev/ttyUSB0")]
    [InlineData("com 3")]
    public void AMistypedPortIsNoRecording(string name) =>
        Run("monitor", name, "--record", In("flight.txt")).Failed($"{name} does not exist, as a file or as a port");

    [Theory]
    [InlineData("", "not a byte")]
    [InlineData("\r\n  \r\n", "No whole line has anything on it")]
    [InlineData("Hello\r\n \r\n", "The last line was: Hello")]
    [InlineData("1,2,3,4,5,6\r\n", "--columns")]
    [InlineData("\r\nSend any character to begin DMP programming and demo: \r\n", "--wake")]
    public void TextWithoutFramesIsExplained(string text, string cause)
    {
        var stream = new BoardStream();
        stream.Push(System.Text.Encoding.ASCII.GetBytes(text));
        Assert.Contains(cause, stream.Diagnose());
    }

    [Fact]
    public void AtAnyWidthTheStateAndTheAnglesComeFirstOnALineEach()
    {
        using Session session = Played(new WatchedBoard(FacingNorthWest, FacingNorthWest.MagneticField).Run(8), 7);
        for (int columns = 30; columns <= 90; columns++)
        {
            string[] lines = Screen(session, columns);
            Assert.All(lines, line => Assert.InRange(line.Length, 0, columns));
            string top = string.Join('\n', lines[..6]);
            Assert.Matches(
                @"State +At rest\..*\n.*Roll +(9\.9|10\.\d)°.*\n.*Pitch +-[45]\.\d°.*\n.*Yaw +13[45]\.\d°.*\n.*Heading",
                top
            );
        }
    }

    [Fact]
    public void AnAttitudeCsvPlaysAsItsCaptureDoes()
    {
        byte[] capture = new WatchedBoard(Motion.Flight, Motion.Flight.MagneticField).Run(8);
        using Session expected = Played(capture, 6);
        using Session played = Played(Run("decode", Save(capture)).Bytes, 6);
        (Shown fromCapture, Shown fromCsv) = (expected.Latest!.Value, played.Latest!.Value);
        Near(fromCapture.Frame.Attitude, fromCsv.Frame.Attitude, 1e-5);
        Assert.NotNull(fromCsv.HeadingDegrees);
        Assert.Equal(fromCapture.Frame.Status, fromCsv.Frame.Status);
    }

    [Fact]
    public void ATableInTheWrongCommandIsSentToTheRightOne()
    {
        string log = Save(Table(CleanHeader, Samples(Motion.Flight, 1)));
        Run("decode", log).Failed("`orient replay` reads a sensor log");
    }
}
