using NanoOrientation.Monitor.Live;
using NanoOrientation.Monitor.Played;
using NanoOrientation.Simulator;
using NanoOrientation.Tests.Recordings;
using NanoOrientation.Tests.Recordings.Binary;
using NanoOrientation.Tracking;

namespace NanoOrientation.Tests.Monitor;

/// <summary>Each kind of file that `orient monitor` plays.</summary>
public class PlayedFileTests : ToolTest
{
    private static PlayedRecording Open(string path)
    {
        using var session = new Session();
        return PlayedFile.Open(path, session, new Terminal(Stream.Null, TextWriter.Null)).Recording;
    }

    [Theory]
    [InlineData("ULog", "autopilot")]
    [InlineData("DataFlash", "autopilot")]
    [InlineData("MCAP", "reference")]
    public void AFlightLogIsReplayedBesideItsOwnAttitude(string format, string name)
    {
        Reading[] flight = Reading.Of(Reading.Tour, 14);
        PlayedRecording recording = Open(Save(BinaryLogTests.Writers[format](flight), "log"));
        Assert.Equal(name, recording.Reference?.Name);
        Assert.Equal(flight.Length, recording.AllSeries["gyro"].Count);
        Assert.InRange(recording.AllSeries["error"].ValuesAt(10)["tilt"]!.Value, 0, 1.5);
        Assert.InRange(recording.AllSeries["error"].ValuesAt(10)["heading"]!.Value, 0, 3);
    }

    [Fact]
    public void ASensorLogOrItsFolderPlaysAsItReplays()
    {
        double[][] rows = Samples(Motion.Flight, 8);
        string log = Save(Table(CleanHeader, rows));
        Rotation replayed = Run("replay", log).Rows[^1].Attitude;
        foreach (PlayedRecording recording in (PlayedRecording[])[Open(log), Open(Folder)])
        {
            Near(replayed, recording.Frames[^1].Attitude, 1e-5);
            Assert.Null(recording.Reference);
            Assert.Equal(rows[700][2] * 180 / Math.PI, recording.AllSeries["gyro"].ValuesAt(7)["y"]!.Value, 1e-3);
            Assert.Equal(rows[700][6], recording.AllSeries["accelerometer"].ValuesAt(7)["z"]!.Value, 1e-3);
        }
    }

    [Fact]
    public void LinesWhoseClockHasNoUnitPlayAtThePaceThatReplayFinds()
    {
        IEnumerable<string> lines = Samples(Motion.Flight, 8, hertz: 25)
            .Select(v => $"timestamp:{v[0]} gx:{v[1]} gy:{v[2]} gz:{v[3]} ax:{v[4]} ay:{v[5]} az:{v[6]}\n");
        Outcome played = Run("monitor", Save(string.Concat(lines), "lines.txt"), "--no-web", "--speed", "1000");
        Assert.Contains("time 7.", played.Succeeded().Text);
        Assert.DoesNotContain("--rate", played.Messages);
    }

    [Fact]
    public void ACaptureOfRawSamplesKeepsItsFullRateAndGetsAnUncertainty()
    {
        string capture = Save(new WatchedBoard(Motion.Flight, format: TextFormat.Samples).Run(4));
        int samples = Run("decode", capture).Text.Count(letter => letter == '\n') - 1;
        PlayedRecording recording = Open(capture);
        Assert.Equal((samples, samples), (recording.Frames.Count, recording.AllSeries["gyro"].Count));
        Assert.Equal(samples, recording.AllSeries["uncertainty"].Count);
    }
}
