using NanoOrientation.Monitor.Live;
using NanoOrientation.Monitor.Played;

namespace NanoOrientation.Tests.Monitor;

/// <summary>What the plots get of a played file.</summary>
public class RecordingTests
{
    private const AttitudeStatus FromNorth = AttitudeStatus.Ready | AttitudeStatus.MagneticHeading;

    // At 100 Hz.
    private static List<TimedAttitude> Rows(double seconds, Func<double, Rotation> attitude, AttitudeStatus status) =>
        [
            .. Enumerable
                .Range(0, (int)(100 * seconds) + 1)
                .Select(i => new TimedAttitude(i / 100.0, attitude(i / 100.0), status)),
        ];

    private static PlayedRecording Build(IEnumerable<TimedAttitude> frames, List<TimedAttitude>? reference = null)
    {
        var builder = new RecordingBuilder { Reference = reference == null ? null : new("reference", reference) };
        foreach (TimedAttitude frame in frames)
            builder.Add(frame);
        return builder.Build();
    }

    private static double Value(PlayedRecording recording, string series, string line, double seconds) =>
        recording.AllSeries[series].ValuesAt(seconds)[line]!.Value;

    [Fact]
    public void ThinningAnHourKeepsEverySpikeNearItsTime()
    {
        const int Columns = 400;
        var random = new Random(7);
        var series = new Series("x");
        Dictionary<int, float> spikes = [];
        for (int row = 0; row < 3600 * 200; row++)
        {
            // Single samples, up and down in turn, and 50 s apart where a column is 9 s wide.
            if (row % 10_000 == 4321)
                spikes[row] = (100 + spikes.Count) * (spikes.Count % 2 == 0 ? 1 : -1);
            series.Add(row / 200.0, spikes.GetValueOrDefault(row, random.NextSingle()));
        }

        Trace trace = series.Draw(0, 3600, Columns);
        Assert.True(trace.IsThinned);
        Assert.InRange(trace.Seconds.Count, Columns, 2 * Columns + 2);
        foreach ((int row, float spike) in spikes)
            Assert.Equal(row / 200.0, trace.Seconds[trace.Lines["x"].IndexOf(spike)], 3600.0 / Columns);
    }

    [Fact]
    public void AShortSpanHasEverySampleAndABreakAtAHole()
    {
        var series = new Series("x");
        foreach (int row in Enumerable.Range(0, 1000).Where(row => row is < 503 or >= 600).Reverse())
            series.Add(row / 100.0, row);

        Trace trace = series.Draw(5, 6.015, columns: 100);
        Assert.False(trace.IsThinned);
        Assert.Equal([500, 501, 502, null, 600, 601, 602], trace.Lines["x"]);
        Assert.Equal((5.02, 6), Assert.Single(series.Holes()));
        Assert.Empty(series.ValuesAt(5.5));
        Assert.Contains(null, series.Draw(0, 10, columns: 50).Lines["x"]);
    }

    [Fact]
    public void GapsClippingAndResetsAreMarkedWhereTheyWere()
    {
        static AttitudeStatus Trouble(double seconds) =>
            seconds switch
            {
                >= 3 and <= 4 => AttitudeStatus.Gap,
                6 or 6.2 or 7.5 => AttitudeStatus.Clipped,
                >= 8 and <= 9 => AttitudeStatus.Reset,
                _ => AttitudeStatus.None,
            };
        IEnumerable<TimedAttitude> frames = Rows(20, _ => Rotation.Identity, AttitudeStatus.Ready)
            .Where(row => row.Seconds is not (> 2 and < 3 or > 15 and < 15.5))
            .Select(row => row with { Status = row.Status | Trouble(row.Seconds) });

        Mark[] expected =
        [
            new(MarkKind.Gap, 2, 4),
            new(MarkKind.Gap, 15, 15.5),
            new(MarkKind.Clipping, 6, 6.2),
            new(MarkKind.Clipping, 7.5, 7.5),
            new(MarkKind.Reset, 8, 9),
        ];
        Assert.Equal(expected, Build(frames).Marks);
    }

    // Ours turns by a degree a second from yaw 0. The reference stays at yaw 170°, and is rolled by 3° more.
    [Theory]
    [InlineData(AttitudeStatus.Ready, FromNorth, 0, 20)]
    [InlineData(FromNorth, AttitudeStatus.Ready, 10, 10)]
    [InlineData(FromNorth, FromNorth, 170, 150)]
    public void AReferenceIsLinedUpUnlessBothKnowNorth(
        AttitudeStatus ours,
        AttitudeStatus its,
        double yaw,
        double lastError
    )
    {
        PlayedRecording recording = Build(
            Rows(20, t => Angles(10, 0, t), ours),
            Rows(20, _ => Angles(13, 0, 170), its)
        );
        Assert.Equal(yaw, Value(recording, "reference", "yaw", 5), 0.01);
        Assert.Equal(3, Value(recording, "error", "tilt", 5), 0.01);
        Assert.Equal(lastError, Value(recording, "error", "heading", 20), 0.01);
    }

    [Fact]
    public void ZeroingYawTurnsThePlotsAndTheReferenceToo()
    {
        PlayedRecording recording = Build(
            Rows(20, t => Angles(0, 0, 10 * t - 30), FromNorth),
            Rows(20, _ => Angles(0, 0, 5), FromNorth)
        );
        using var session = new Session { Playback = new Playback(recording) };
        var plots = new RecordingPlots(recording);
        plots.Want(0, 20, 100);
        Assert.NotNull(plots.TakeDetail());
        Assert.Null(plots.TakeDetail());

        session.Playback.Advance(session, 1);
        session.ZeroYaw();
        Assert.NotNull(plots.TakeDetail());
        Assert.Equal(0, Value(recording, "attitude", "yaw", 1), 0.01);
        Assert.Equal(-170, Value(recording, "attitude", "yaw", 20), 0.01);
        Assert.Equal(25, Value(recording, "reference", "yaw", 1), 0.01);
        Assert.Equal(25, session.Latest!.Value.Truth!.Value.ToEulerAngles().YawDegrees, 0.01);
    }

    [Fact]
    public void ASeekShowsTheVerySample()
    {
        using var session = new Session { Playback = new Playback(Build(Rows(20, t => Angles(t, 0, 0), FromNorth))) };
        foreach (double seconds in (double[])[12.35, 12.36, 0, 20])
        {
            session.Playback.Seek(seconds);
            session.Playback.Advance(session, 1);
            Assert.Equal(seconds, session.Latest!.Value.Frame.Seconds);
        }
    }
}
