using NanoOrientation.Monitor.Live;
using NanoOrientation.Monitor.Played;
using Spectre.Console;

namespace NanoOrientation.Tests.Monitor;

/// <summary>What the views say of the uncertainty, a reset and the board's load.</summary>
public class TrustViewTests
{
    private const AttitudeStatus Ready = AttitudeStatus.Ready;
    private const AttitudeStatus Reset = AttitudeStatus.Reset;

    private static TimedAttitude Frame(
        double seconds,
        AttitudeStatus status,
        double tiltDegrees,
        double headingDegrees
    ) =>
        new(seconds, Rotation.Identity, status)
        {
            TiltUncertaintyRadians = double.DegreesToRadians(tiltDegrees),
            HeadingUncertaintyRadians = double.DegreesToRadians(headingDegrees),
        };

    // Played, so that the frame does not grow stale however slowly the test runs.
    private static Session Showing(TimedAttitude frame)
    {
        var builder = new RecordingBuilder();
        builder.Add(frame);
        builder.Add(frame with { Seconds = 100 });
        var session = new Session { Playback = new Playback(builder.Build()) };
        session.Playback.Advance(session, 1);
        return session;
    }

    [Theory]
    [InlineData(Ready, 1, 90, "Good", "Tracking.")]
    [InlineData(Ready, 6, 1, "Wait", "more than 5° off")]
    [InlineData(Ready, 16, 1, "Bad", "Do not trust the tilt")]
    [InlineData(Ready | AttitudeStatus.Gap, 16, 1, "Bad", "Samples were lost")]
    [InlineData(Ready | AttitudeStatus.MagneticHeading, 1, 21, "Wait", "The heading may be")]
    [InlineData(Ready | Reset, 1, 1, "Bad", "Reset")]
    [InlineData(AttitudeStatus.None, 90, 180, "Wait", "Starting")]
    public void TheLightFollowsTheUncertaintyPausedOrNot(
        AttitudeStatus status,
        double tilt,
        double heading,
        string level,
        string words
    )
    {
        using Session session = Showing(Frame(0, status, tilt, heading));
        Assert.Equal(level, Health.Of(session).Level.ToString());
        Assert.Contains(words, Health.Of(session).Headline);
        session.Playback!.Pause(true);
        Assert.Equal(level, Health.Of(session).Level.ToString());
    }

    [Theory]
    [InlineData(84, "Good")]
    [InlineData(85, "Wait")]
    public void TheLightFollowsTheLoad(int percent, string level)
    {
        using Session session = Showing(Frame(0, Ready, 1, 1));
        session.EstimatedLoad = percent;
        Assert.Equal(level, Health.Of(session).Level.ToString());
    }

    [Fact]
    public void TheTerminalShowsTheUncertaintyAndAReset()
    {
        using Session session = Showing(Frame(0, Ready | Reset, 1.5, 12));
        using var screen = new StringWriter();
        AnsiConsole
            .Create(new AnsiConsoleSettings { Ansi = AnsiSupport.No, Out = new AnsiConsoleOutput(screen) })
            .Write(TerminalView.Draw(session, null, 80));
        Assert.Matches(@"(?s)State +Reset.*Uncertainty +tilt ±1\.5°, heading ±12\.0°", screen.ToString());
    }

    [Fact]
    public void ThePlainViewTellsOfEachResetAndOfLargeChangesBesideItsLines()
    {
        using var session = new Session();
        session.Add(Frame(1, Ready, 1, 2));
        session.Add(Frame(2, Ready, 1.5, 3));
        session.Add(Frame(3, Ready | Reset, 8, 3));
        session.Add(Frame(3.5, Ready | Reset, 7, 3));
        session.Add(Frame(4, Ready, 7, 3));
        using var results = new MemoryStream();
        using var messages = new StringWriter();
        PlainView.Run(session, new Terminal(results, messages), new CancellationToken(canceled: true));

        string[] expected =
        [
            "At 1.00 s the uncertainty is: tilt ±1.0°, heading ±2.0°.",
            "At 3.00 s the attitude was reset.",
            "At 3.00 s the uncertainty is: tilt ±8.0°, heading ±3.0°.",
        ];
        Assert.Equal(expected, messages.ToString().Split(Environment.NewLine).Where(line => line.Contains(" s the ")));
        Assert.Matches(
            @"^(time [\d.]+ roll \S+ pitch \S+ yaw \S+\r?\n){5}$",
            System.Text.Encoding.UTF8.GetString(results.ToArray())
        );
    }
}
