using NanoOrientation.BoardTools;
using NanoOrientation.Firmware;

namespace NanoOrientation.Tests.BoardTools;

/// <summary>What `orient flash` gets over by itself, and what it says when it cannot.</summary>
public class FlashFailureTests : BoardToolTest
{
    private const string Stamp = Release.Version + "+0123abcd";

    public FlashFailureTests() => Save(TestImage.Firmware(Stamp), "built-in.bin");

    private StandInNanoff Nanoff => Esp32.Nanoff;

    private string[] Updates =>
        [.. Nanoff.Calls.Where(call => call.Contains("--update")).Select(call => string.Join(' ', call))];

    private Outcome Flash(params string[] flags) => RunOnBoard(["flash", "--yes", .. flags]);

    [Fact]
    public void FiveLostRacesInARowCostNothing()
    {
        Nanoff.RacesToLose = 5;
        OnMessage = line =>
            Nanoff.RacesToLose = line.StartsWith("Deploying", StringComparison.Ordinal) ? 5 : Nanoff.RacesToLose;
        Flash().Succeeded();
        Assert.Empty(Updates);
    }

    [Theory]
    [InlineData(Release.Version)]
    [InlineData(null)]
    public void ABoardThatShowedNanoFrameworkIsNeverTakenForEmpty(string? firmware)
    {
        (Esp32.Target, Esp32.Firmware, Nanoff.RacesToLose) = ("M5Core", firmware, int.MaxValue);
        Outcome outcome = Flash();
        outcome.Failed("it is not taken for empty");
        outcome.Failed("The board is as it was. Run `orient flash` again");
        Assert.Empty(Updates);
    }

    [Fact]
    public void ASketchThatStreamsIsErasedOnlyOnRequest()
    {
        (Esp32.Target, Esp32.SketchSays) = (null, string.Concat(Enumerable.Repeat("ypr\t1.50\t2.00\t-3.25\r\n", 20)));
        Flash().Failed("add --erase");
        Assert.Empty(Updates);
        Flash("--erase").Succeeded();
    }

    [Fact]
    public void ASilentBoardIsNotErased()
    {
        (Esp32.ResetsOnRts, Nanoff.RacesToLose) = (false, 2);
        Esp32.Silence();
        OnMessage = line =>
        {
            if (line == "Press the board's reset button.")
                Esp32.Boot();
        };
        Flash().Succeeded();
        Assert.DoesNotContain("--masserase", Assert.Single(Updates));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ALinkThatFailsIsTriedMoreSlowly(bool failsAtOnce)
    {
        Esp32.Target = null;
        (Nanoff.HighestBaudRate, Nanoff.HighestSteadyBaudRate) = (failsAtOnce ? 230400 : 921600, 230400);
        Assert.DoesNotContain("did not enter", Flash().Succeeded().Messages);
        Assert.Matches("--baud 460800 .*--baud 115200 ", string.Join(' ', Updates));
    }

    [Fact]
    public void ACableThatFailsAtEveryRateIsNotBlamedOnTheBootButton()
    {
        (Nanoff.CoreChecksum, Nanoff.HighestSteadyBaudRate) = (1, 0);
        Outcome outcome = Flash();
        outcome.Failed("Use a shorter cable");
        outcome.Failed("The board has no nanoFramework that starts. It is not harmed");
        Assert.DoesNotContain("did not enter", outcome.Messages);

        Nanoff.HighestSteadyBaudRate = int.MaxValue;
        Flash().Succeeded();
    }

    [Fact]
    public void ALoaderThatDoesNotAnswerNeedsTheBootButton()
    {
        (Esp32.Target, Nanoff.EntersLoader) = (null, false);
        Outcome outcome = Flash();
        outcome.Failed("did not enter its loader. Next time hold its BOOT button");
        outcome.Failed("The board is as it was.");
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(9, 1)]
    public void ADownloadIsTriedAgain(int failures, int code)
    {
        (Esp32.Target, Nanoff.DownloadsToFail) = (null, failures);
        Outcome outcome = Flash();
        Assert.Equal(code, outcome.Code);
        Assert.Equal(
            code == 1,
            outcome.Messages.Contains("could not download") && outcome.Messages.Contains("as it was")
        );
    }

    [Fact]
    public void ALatestThatDoesNotFitGivesWayToThePinnedOne()
    {
        (Esp32.Target, Nanoff.Published[StandInNanoff.LatestVersion]) = (null, 0xAABBCCDD);
        Assert.Contains("It now has nanoFramework 1.17.0.339", Flash().Succeeded().Messages);
    }

    [Fact]
    public void IfNeitherFitsABoardGetsBackTheVersionThatDid()
    {
        (Esp32.Target, Nanoff.Published[StandInNanoff.LatestVersion]) = ("ESP32_REV3", 0xAABBCCDD);
        Nanoff.Published.Remove("1.17.0.339");
        Nanoff.Published["1.17.0.1"] = TestImage.CoreChecksum;
        Assert.Contains("It now has nanoFramework 1.17.0.1 for ESP32_REV0", Flash().Succeeded().Messages);
    }

    [Fact]
    public void VersionsThatDoNotMatchAreNamedBeforeAnyDeployment()
    {
        (Esp32.Target, Nanoff.Published[StandInNanoff.LatestVersion]) = (null, 0xAABBCCDD);
        Nanoff.Published.Remove("1.17.0.339");
        Outcome outcome = Flash();
        outcome.Failed("its mscorlib has checksum 0xAABBCCDD, and the image's 0x1549C856");
        outcome.Failed("The board has nanoFramework, but no program that runs. Run `orient flash` again");
        Assert.DoesNotContain("deploy", Nanoff.Jobs);
    }

    [Fact]
    public void SettingsThatAnUpdateLosesAreSentAgain()
    {
        RunOnBoard("configure", "--output-rate", "25").Succeeded();
        (Nanoff.CoreChecksum, Nanoff.UpdateLosesFiles) = (1, true);
        Assert.Contains("25 Hz out", Flash().Succeeded().Text);
    }

    [Theory]
    [InlineData("--update", 45, "Please report this issue.E9005", "no such nanoFramework")]
    [InlineData("--update", 161, "E4001", "a flash of this size")]
    [InlineData("--update", 0, "", "does not start on this board")]
    [InlineData("--update", null, "", "did not finish in time")]
    [InlineData("--devicedetails", 114, "Error E6002: Couldn't access serial device.", "is busy")]
    [InlineData("--deploy", 210, "Deploying managed application...FAILED!\nError E2002", "was not deployed")]
    [InlineData("--deploy", 0, "OK", "its application did not load")]
    [InlineData("install", 1, "error NU1301", "Cannot install nanoff 2.5.162")]
    public void EachFailureGetsItsCauseTheBoardsStateAndTheNextStep(string job, int? code, string output, string cause)
    {
        Esp32.Target = null;
        Nanoff.Answers[job] = new ProgramResult(code, output);
        Outcome outcome = Flash();
        outcome.Failed(cause);
        Assert.Matches("error: The board (is|has) .*Run `orient flash` again", outcome.Messages);
    }

    [Fact]
    public void AnApplicationThatIsMissingIsNotTakenForADebugger()
    {
        Esp32.Firmware = null;
        Outcome outcome = RunOnBoard("configure");
        outcome.Failed("did not load, or has ended");
        Assert.DoesNotMatch("Visual Studio|reset button", outcome.Messages);
    }
}
