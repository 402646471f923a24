using NanoOrientation.Firmware;

namespace NanoOrientation.Tests.BoardTools;

/// <summary>The target and the pins follow the chip.</summary>
public class FlashChipTests : BoardToolTest
{
    public FlashChipTests()
    {
        Save(TestImage.Firmware(Release.Version + "+0123abcd"), "built-in.bin");
        (Esp32.Target, Esp32.Firmware) = (null, null);
    }

    private Settings OnTheBoard => SettingsFile.Decode(Esp32.File!).ToSettings();

    [Theory]
    [InlineData("", "ESP32_S3_OCTAL", 8, 9)]
    [InlineData(" --board s3-devkitc", "ESP32_S3_OCTAL", 8, 9)]
    [InlineData(" --board atoms3", "AtomS3", 38, 39)]
    public void AnS3GetsItsOwnTargetAndPins(string flags, string target, int sda, int scl)
    {
        Esp32.Chip = StandInChip.S3;
        RunOnBoard(("flash --yes" + flags).Split(' ')).Succeeded();
        Assert.Equal((target, sda, scl), (Esp32.Target, OnTheBoard.SdaPin, OnTheBoard.SclPin));
    }

    [Fact]
    public void AnS3KeepsThePinsThatItWasGiven()
    {
        (Esp32.Chip, Esp32.Target, Esp32.Firmware) = (StandInChip.S3, "ESP32_S3_QUAD", Release.Version);
        RunOnBoard("configure", "--sda", "6", "--scl", "7").Succeeded();
        RunOnBoard("flash", "--yes").Succeeded();
        Assert.Equal(("ESP32_S3_QUAD", 6), (Esp32.Target, OnTheBoard.SdaPin));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AC3OrC6IsNamedAndNeedsItsTarget(bool isC3)
    {
        Esp32.Chip = isC3 ? StandInChip.C3 : StandInChip.C6;
        Outcome refused = RunOnBoard("flash", "--yes");
        refused.Failed($"This is an {Esp32.Chip.Type}.");
        refused.Failed($"add --target {Esp32.Chip.BestTarget}");
        Assert.DoesNotContain("update", Esp32.Nanoff.Jobs);

        RunOnBoard("flash", "--yes", "--target", Esp32.Chip.BestTarget).Succeeded();
        Assert.Equal((6, 7), (OnTheBoard.SdaPin, OnTheBoard.SclPin));
    }

    [Theory]
    [InlineData(true, "--target", "ESP32_REV0", "is for a classic ESP32, and this is an ESP32-S3")]
    [InlineData(true, "--board", "devkitc", "has a classic ESP32, and this is an ESP32-S3")]
    [InlineData(false, "--board", "s3-devkitc", "has an ESP32-S3, and this is a classic ESP32")]
    [InlineData(false, "--target", "M5Core2", "needs a chip of revision 3")]
    public void WhatWouldNotStartIsNotInstalled(bool isS3, string flag, string value, string cause)
    {
        Esp32.Chip = isS3 ? StandInChip.S3 : StandInChip.Revision1;
        RunOnBoard("flash", "--yes", flag, value).Failed(cause);
        Assert.DoesNotContain("update", Esp32.Nanoff.Jobs);
    }

    [Fact]
    public void AnEarlyFireGetsABuildForItsRevisionAndKeepsIt()
    {
        Esp32.Chip = StandInChip.Revision1;
        RunOnBoard("flash", "--yes", "--board", "m5stack-fire").Succeeded();
        Assert.Equal("ESP32_REV0", Esp32.Target);

        Esp32.Nanoff.Calls.Clear();
        RunOnBoard("flash", "--yes", "--board", "m5stack-fire").Succeeded();
        Assert.DoesNotMatch("update|deploy", Esp32.Nanoff.Jobs);
    }

    [Theory]
    [InlineData(false, "ESP32_WROOM_32", "ESP32_REV0")]
    [InlineData(true, "ESP32_S3_ALL", "ESP32_S3_OCTAL")]
    public void ATargetThatIsNoLongerBuiltGivesWayToTheChips(bool isS3, string old, string target)
    {
        (Esp32.Chip, Esp32.Target, Esp32.Nanoff.CoreChecksum) = (isS3 ? StandInChip.S3 : StandInChip.Revision3, old, 1);
        Assert.Contains($"no longer built for {old}", RunOnBoard("flash", "--yes").Succeeded().Messages);
        Assert.Equal(target, Esp32.Target);
    }

    [Theory]
    [InlineData("22", "On an ESP32-S3, GPIO 22 does not exist")]
    [InlineData("19", "On an ESP32-S3, GPIO 19 carries the USB stream")]
    [InlineData("27", "On an ESP32-S3, GPIO 27 is wired to the flash")]
    public void ConfigureJudgesPinsByTheBoardsChip(string pin, string cause)
    {
        (Esp32.Chip, Esp32.Target, Esp32.Firmware) = (StandInChip.S3, "ESP32_S3_OCTAL", Release.Version);
        RunOnBoard("configure", "--sda", "8", "--scl", pin).Failed(cause);
        Assert.Null(Esp32.File);
    }
}
