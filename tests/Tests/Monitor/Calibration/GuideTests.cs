using NanoOrientation.Analysis.Calibration;
using NanoOrientation.Analysis.Calibration.Poses;
using NanoOrientation.Monitor.Calibration;
using NanoOrientation.Monitor.Calibration.Screens;
using NanoOrientation.Tests.Analysis.Calibration;
using Spectre.Console;

namespace NanoOrientation.Tests.Monitor.Calibration;

public class GuideTests : ToolTest
{
    private static readonly GeneratedChip Chip = GeneratedChip.WithinDataSheet(2);

    private static List<string> Feed(SavedGuide saved, IEnumerable<SensorSample> samples, double vibration = 0)
    {
        List<string> hints = [];
        foreach (SensorSample sample in samples)
        {
            saved.Add(new Reading(sample, vibration));
            saved.Think();
            hints.Add(Prompt.For(saved.Guide).Hint);
        }

        return hints;
    }

    private static IEnumerable<SensorSample> After(double seconds, List<SensorSample> samples) =>
        samples.Select(sample => sample with { Seconds = sample.Seconds + seconds });

    private static string Draw(GuideView view, int width)
    {
        using var text = new StringWriter();
        IAnsiConsole console = AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(text), Ansi = AnsiSupport.No });
        console.Profile.Width = width;
        console.Write(GuideDrawing.Draw(view, null, width));
        return text.ToString();
    }

    private SavedGuide Start(string name = "c.json")
    {
        var saved = new SavedGuide(In(name), new(), new Terminal(Stream.Null, TextWriter.Null));
        try
        {
            saved.Resume();
            saved.Think();
            return saved;
        }
        catch (UserError)
        {
            saved.Dispose();
            throw;
        }
    }

    [Fact]
    public void ThePlanIsTickedOffAndMeetsTheTargets() => Assert.All(Enumerable.Range(0, 8), seed =>
        {
            GeneratedChip chip = GeneratedChip.WithinDataSheet(seed);
            Hand hand = new Hand(seed).Rest();
            foreach (Vector3D up in PosePlan.Ups.Skip(1))
                hand.TurnTo(up, sloppyDegrees: 15).Rest();
            using SavedGuide saved = Start($"{seed}.json");
            List<string> hints = Feed(saved, hand.Carry(chip, 10));

            Assert.Equal((Stage.LayingLevel, 15), (saved.Guide.Stage, saved.Guide.Checklist.DoneCount));
            Assert.DoesNotContain(hints, hint => hint.Contains("shaking"));
            Assert.InRange(chip.TiltErrorDegrees(saved.Guide.Result.Calibration), 0, 0.3);
            Assert.InRange(chip.ScaleErrorPercent(saved.Guide.Result.Calibration), 0, 0.3);
        });

    [Fact]
    public void AnyOrderWillDoButAPoseCountsOnceAndOnlyIfItIsHeld()
    {
        Hand hand = new Hand(0).Rest(10).TurnTo(-Vector3D.UnitX).Rest().TurnTo(Vector3D.UnitY).Rest(1);
        hand.TurnTo(Vector3D.UnitZ).Rest().TurnTo(new Vector3D(1, 1, 0)).Rest();
        using SavedGuide saved = Start();
        Feed(saved, hand.Carry(Chip, 10));
        GuideView view = GuideView.Of(saved.Guide);
        Assert.Equal(["+Z", "-X"], view.Poses.Where(pose => pose.IsDone).Select(pose => pose.Name));
        Assert.Equal(("Pose 3 of 15: +Y up.", "Turn it to the pose."), (view.Prompt.Task, view.Prompt.Hint));
    }

    [Theory]
    [InlineData(0.2, 0)]
    [InlineData(0, 0.5)]
    public void ATremorOrAVibrationIsNamedAndTicksNothing(double tremorDegrees, double vibration)
    {
        using SavedGuide saved = Start();
        List<string> hints = Feed(saved, new Hand(0).Tremble(6, tremorDegrees).Carry(Chip, 10), vibration);
        Assert.Equal(("Hold still.", "It is shaking: put it down."), (hints[0], hints[^1]));
        Assert.Equal(0, saved.Guide.Checklist.DoneCount);
    }

    [Fact]
    public void WithItsTurnsLostItAsksForMorePoses()
    {
        Hand hand = new Hand(0).Rest();
        foreach (Vector3D up in PosePlan.Ups.Skip(1))
            hand.TurnTo(up).Rest();
        using SavedGuide saved = Start();
        Feed(saved, hand.Carry(Chip, 10).Where(s => !hand.Turns.Any(t => Math.Abs(s.Seconds - t.Start - 0.5) < 0.1)));
        Assert.Equal("Pose 16 of 16: +Y up.", Prompt.For(saved.Guide).Task);
    }

    [Fact]
    public void IronNearThePosesOrAnAbandonedTurningDoesNotSpoilTheHeading()
    {
        GeneratedChip chip = Chip.WithMagnetometer(new(0, 1, 0, 1, 0, 0, 0, 0, -1));
        GeneratedChip nearIron = chip with { EarthField = new(30, 5, -70) };
        List<SensorSample> clean = new Hand(1).Tumble().Spin(100).Tumble().Spin(100).Tumble().Carry(chip, 10);
        using (SavedGuide saved = Start())
        {
            Feed(saved, Hand.FollowingThePlan(2).Carry(nearIron, 10));
            saved.Guide.EndPoses();
            Feed(saved, After(100, new Hand(0).Tumble(10).Carry(nearIron, 10)));
            Assert.Contains("gives no readings", Feed(saved, After(120, new Hand(0).Rest().Carry(Chip, 10)))[^1]);
            saved.TurnAfresh();
            Feed(saved, After(200, clean[..20]));
        }

        using SavedGuide again = Start();
        Feed(again, After(200, clean[20..]));
        Assert.Equal(Stage.LayingLevel, again.Guide.Stage);
        Assert.InRange(chip.HeadingErrorDegrees(again.Guide.Result.Calibration), 0, 2);
    }

    [Fact]
    public void AnyMountingIsFound()
    {
        var random = new Random(5);
        Assert.All(Enumerable.Range(0, 20), seed =>
        {
            Rotation mounting = random.NextRotation();
            Hand hand = new Hand(seed).Place(Angles(0, 0, 70) * mounting).Rest(4);
            hand.Place(Angles(0, -25 - 3 * seed, 70) * mounting).Tremble(4, degrees: 0.2);
            using SavedGuide saved = Start($"{seed}.json");
            saved.Guide.BoardCalibration.AccelerometerOffset = new Vector3D(0.5, -0.5, 0.7);
            saved.Guide.Enter(Stage.Level);
            Feed(saved, hand.Carry(new GeneratedChip(seed) { AccelerometerOffset = new(0.5, -0.5, 0.7) }, 10));
            Near(mounting, saved.Guide.Mounting!.Rotation, 0.5);
        });
    }

    [Fact]
    public void ItGoesOnFromWhereverItsJournalWasCut()
    {
        Hand hand = Hand.FollowingThePlan(0, poses: 4);
        List<(long Bytes, int Poses)> moments = [];
        using (SavedGuide saved = Start())
        {
            foreach (SensorSample sample in hand.Carry(Chip.WithMagnetometer(Matrix3x3.Identity), 10))
            {
                Feed(saved, [sample]);
                moments.Add((new FileInfo(saved.JournalPath).Length, saved.Guide.Checklist.DoneCount));
            }
        }

        Assert.Equal(4, moments[^1].Poses);
        byte[] whole = File.ReadAllBytes(In("c.unfinished.csv"));
        Assert.All(moments.SkipLast(1).Prepend((0, 0)), moment =>
        {
            File.WriteAllBytes(In("c.unfinished.csv"), whole[..((int)moment.Item1 + 30)]);
            using SavedGuide again = Start();
            Assert.Equal(moment.Item2, again.Guide.Checklist.DoneCount);
        });
    }

    [Fact]
    public void TheLevelPoseOutlastsAQuitToo()
    {
        Hand hand = new Hand(0).Rest(4).Place(Angles(0, -40, 0)).Rest(4);
        List<SensorSample> samples = hand.Carry(new GeneratedChip(0), 10);
        using (SavedGuide saved = Start())
        {
            saved.Guide.Enter(Stage.Level);
            Feed(saved, samples[..40]);
        }

        using SavedGuide again = Start();
        Assert.Equal(Stage.NoseUp, again.Guide.Stage);
        Feed(again, samples[40..]);
        Near(Rotation.Identity, again.Guide.Mounting!.Rotation, 0.2);
    }

    [Theory]
    [InlineData("MPU6050", 0, 0, null)]
    [InlineData("MPU6050", 1, 0.05, null)]
    [InlineData("MPU6050", 3, 0, "offset differs from theirs by")]
    [InlineData("LSM6DSO", 1, 0, "offset differs from theirs by")]
    [InlineData("MPU6050", 0, 0.5, "would read 1.05 g at rest")]
    public void AnotherSensorOfTheSameModelIsRefused(string model, double moreDps, double moreMps2, string? cause)
    {
        using SavedGuide saved = Start();
        Feed(saved, Hand.FollowingThePlan(2).Carry(Chip, 10));
        GeneratedChip next = Chip with
        {
            GyroOffset = Chip.GyroOffset + Vector3D.UnitX * (moreDps * Degree),
            AccelerometerOffset = Chip.AccelerometerOffset + Vector3D.UnitZ * moreMps2,
        };
        var recognition = new Recognition(saved);
        int Admitted() =>
            new Hand(0).Rest(3).Carry(next, 10).Count(s => recognition.Admits(new Reading(s), new Chips(model)));

        if (cause == null)
            Assert.InRange(Admitted(), 5, 13);
        else
            Assert.Contains(cause, Assert.Throws<UserError>(() => Admitted()).Message);
    }

    [Fact]
    public void SoIsABoardWithoutTheMagnetometerThatWasMeasured()
    {
        GeneratedChip chip = Chip.WithMagnetometer(Matrix3x3.Identity);
        using SavedGuide saved = Start();
        Feed(saved, Hand.FollowingThePlan(2).Carry(chip, 10));
        saved.Guide.EndPoses();
        Feed(saved, After(200, new Hand(1).Tumble().Spin(100).Tumble().Spin(100).Tumble().Carry(chip, 10)));

        var recognition = new Recognition(saved);
        void Rest() =>
            new Hand(0).Rest(3).Carry(Chip, 10).ForEach(s => recognition.Admits(new Reading(s), new Chips("MPU6050")));
        Assert.Contains("none answers on this board", Assert.Throws<UserError>(Rest).Message);
    }

    [Theory]
    [InlineData(1, "which does not name its chips")]
    [InlineData(2, "measured on the MPU6050 and QMC5883L")]
    public void EachVersionsJournalOpensAndGoesOn(int version, string notice)
    {
        File.Copy(Paths.InRoot($"tests/Fixtures/unfinished-calibration-v{version}.csv"), In("c.unfinished.csv"));
        using (SavedGuide saved = Start())
        {
            Assert.Equal("Pose 3 of 15: +X up.", Prompt.For(saved.Guide).Task);
            Assert.NotNull(saved.Guide.LatestField);
            Assert.Contains(notice, saved.Notices[0]);
            Feed(saved, After(100, new Hand(0).TurnTo(Vector3D.UnitX).Rest(3).Carry(Chip, 10)));
        }

        using SavedGuide again = Start();
        Assert.Equal(3, again.Guide.Checklist.DoneCount);
    }

    [Theory]
    [InlineData("my own notes", "line 1 is not")]
    [InlineData("{0}\n1,0,0,0,0,0,n/a,,,,0,1,1\n", "line 2 is not")]
    [InlineData("{0}\n1,0,0,0,0,0,9.8,,,,0,1,1\n2,0,0,0,0,0,9.8,,,,0,1,2\n", "line 3 is not")]
    public void AJournalThatCannotBeReadIsLeftAsItIs(string format, string cause)
    {
        string header = File.ReadLines(Paths.InRoot("tests/Fixtures/unfinished-calibration-v1.csv")).First();
        string text = format.Replace("{0}", header);
        Save(text, "c.unfinished.csv");
        Assert.Contains(cause, Assert.Throws<UserError>(() => Start()).Message);
        Assert.Equal(text, File.ReadAllText(In("c.unfinished.csv")));
    }

    [Fact]
    public void TwoRunsCannotShareAJournal()
    {
        using SavedGuide first = Start();
        Feed(first, new Hand(0).Rest().Carry(Chip, 10));
        Assert.Contains("another calibration has it", Assert.Throws<UserError>(() => Start()).Message);
    }

    [Theory]
    [InlineData(30, 14)]
    [InlineData(80, 7)]
    public void TheTerminalShowsTheTaskFirstAndTheSphere(int width, int sphereRows)
    {
        using SavedGuide saved = Start();
        Feed(saved, Hand.FollowingThePlan(0, poses: 7).Carry(Chip.WithMagnetometer(Matrix3x3.Identity), 10));
        string poses = Draw(GuideView.Of(saved.Guide), width);
        Assert.StartsWith("Pose 8 of 15: the corner", poses);
        Assert.Contains("[x] +X +Y +Z", poses);
        Assert.Contains("[ ] +X -Y -Z", poses);

        saved.Guide.EndPoses();
        Feed(saved, After(60, new Hand(0).Tumble(10).Carry(Chip.WithMagnetometer(Matrix3x3.Identity), 10)));
        string[] sphere = [.. Draw(GuideView.Of(saved.Guide), width).Split('\n').Where(line => line.Contains('·'))];
        Assert.InRange(sphere.Length, sphereRows - 3, sphereRows);
        Assert.Contains(sphere, line => line.Contains('█'));
    }
}
