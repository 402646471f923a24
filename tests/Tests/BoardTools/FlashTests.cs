using NanoOrientation.BoardTools;
using NanoOrientation.Firmware;

namespace NanoOrientation.Tests.BoardTools;

public class FlashTests : BoardToolTest
{
    private const string Stamp = "1.1.0+0123abcd";

    public FlashTests() => Save(TestImage.Firmware(Stamp), "built-in.bin");

    private string UpdateLine => string.Join(' ', Esp32.Nanoff.Calls.Single(call => call.Contains("--update")));

    private static byte[] SomeSettings()
    {
        var file = new SettingsFile();
        file.Set(SettingKey.OutputRate, 25);
        file.Set(SettingKey.SclPin, 5);
        return file.Encode();
    }

    [Fact]
    public void AnEmptyBoardEndsUpSendingFrames()
    {
        (Esp32.Target, Esp32.Firmware, Typed) = (null, null, "y\n");
        Outcome outcome = RunOnBoard("flash").Succeeded();

        Assert.Equal(
            "install devicedetails devicedetails identifyfirmware update devicedetails deploy networkdeployment",
            Esp32.Nanoff.Jobs
        );
        Assert.StartsWith(
            "--target ESP32_REV0 --serialport /dev/ttyUSB0 --update --masserase --baud 460800",
            UpdateLine
        );
        Assert.False(Esp32.IsWifiOn);
        Assert.Contains("Erase everything", outcome.Messages);
        Assert.Contains($"runs firmware {Stamp} and sends frames: MPU6050, 200 Hz in, 50 Hz out", outcome.Text);
    }

    [Theory]
    [InlineData("n\n", "Nothing was changed", null)]
    [InlineData("", "Add --yes", null)]
    [InlineData("\n", "Nothing was changed", "ESP32_REV0")]
    public void NothingIsErasedWithoutAYes(string typed, string cause, string? target)
    {
        (Esp32.Target, Typed) = (target, typed);
        RunOnBoard("flash").Failed(cause);
        Assert.DoesNotMatch("update|deploy", Esp32.Nanoff.Jobs);
    }

    [Fact]
    public void ABoardThatRunsTheImageIsLeftAlone()
    {
        Esp32.Firmware = Stamp;
        Assert.Contains("already", RunOnBoard("flash").Succeeded().Messages);
        Assert.Empty(Esp32.Nanoff.Calls);
    }

    [Theory]
    [InlineData("ESP32_REV0")]
    [InlineData("M5StickC")]
    public void ANanoFrameworkThatFitsStays(string target)
    {
        (Esp32.Target, Esp32.File) = (target, SomeSettings());
        Assert.Contains("25 Hz out", RunOnBoard("flash", "--yes").Succeeded().Text);
        Assert.Equal("install devicedetails deploy", Esp32.Nanoff.Jobs);
    }

    [Theory]
    [InlineData("ESP32_PSRAM_REV3", 1u, "ESP32_PSRAM_REV3")]
    [InlineData("ESP32_REV3", TestImage.CoreChecksum, "ESP32_REV0")]
    public void OneThatDoesNotFitOrIsSlowIsReplacedAndTheSettingsStay(string before, uint checksum, string after)
    {
        (Esp32.Target, Esp32.Nanoff.CoreChecksum, Esp32.File) = (before, checksum, SomeSettings());
        RunOnBoard("flash", "--yes").Succeeded();
        Assert.Equal((after, Stamp), (Esp32.Target, Esp32.Firmware));
        Assert.Equal(SomeSettings(), Esp32.File);
    }

    [Fact]
    public void ANamedTargetOrVersionOrAnEraseIsObeyedOnABoardThatRunsTheImage()
    {
        (Esp32.Chip, Esp32.Target, Esp32.Firmware, Esp32.File) = (
            StandInChip.S3,
            "ESP32_S3_QUAD",
            Stamp,
            SomeSettings()
        );
        Esp32.Nanoff.Published["1.17.0.7"] = TestImage.CoreChecksum;
        RunOnBoard("flash", "--yes", "--target", "AtomS3", "--nanoframework", "1.17.0.7").Succeeded();
        Assert.Contains(
            "--target AtomS3 --serialport /dev/ttyUSB0 --update --platform esp32 --fwversion 1.17.0.7",
            UpdateLine
        );
        Assert.NotNull(Esp32.File);

        RunOnBoard("flash", "--yes", "--erase").Succeeded();
        Assert.Null(SettingsFile.Decode(Esp32.File!).Get(SettingKey.OutputRate));
    }

    [Fact]
    public void APresetGivesTheTargetAndThePins()
    {
        Esp32.Target = null;
        RunOnBoard("flash", "--yes", "--board", "atom-matrix").Succeeded();
        Assert.Matches("--target ESP32_PICO .* --baud 115200", UpdateLine);
        Assert.Equal(25, SettingsFile.Decode(Esp32.File!).ToSettings().SdaPin);
    }

    [Fact]
    public void ItBelievesTheStreamAndNotNanoff()
    {
        Esp32.Nanoff.Answers["--deploy"] = new ProgramResult(0, "OK");
        RunOnBoard("flash", "--yes").Failed("still runs firmware 1.1.0.");

        Esp32.Nanoff.Answers.Clear();
        (Esp32.Target, Esp32.Nanoff.ExitCode) = (null, 1);
        RunOnBoard("flash", "--yes").Succeeded();
    }

    [Theory]
    [InlineData(13, "No permission")]
    [InlineData(16, "is busy")]
    public void APortThatWillNotOpenIsExplainedBeforeAnythingIsInstalled(int errno, string cause)
    {
        Esp32.OpeningFailure = new UnauthorizedAccessException("Denied.", new IOException("Denied.", errno));
        RunOnBoard("flash", "--yes").Failed(OperatingSystem.IsWindows() ? "is busy" : cause);
        Assert.Empty(Esp32.Nanoff.Calls);
    }

    [Fact]
    public void WithNoPortItSaysSo()
    {
        Esp32.IsPlugged = false;
        RunOnBoard("flash", "--yes").Failed("No USB serial port");
    }

    [Fact]
    public void WithNoSensorItPassesOnWhatTheBoardSays()
    {
        Esp32.FitSensor = (bus, _) => bus.IsPlugged = false;
        RunOnBoard("flash", "--yes").Failed("The board says: No sensor");
        Assert.Equal(Stamp, Esp32.Firmware);
    }

    [Fact]
    public void ABoardWithNoAutomaticResetIsResetByHand()
    {
        Esp32.ResetsOnRts = false;
        OnMessage = line =>
        {
            if (line == "Press the board's reset button.")
                Esp32.Boot();
        };
        Assert.Contains(Stamp, RunOnBoard("flash", "--yes").Succeeded().Text);
    }

    [Fact]
    public void APortThatGoesAwayAtEachResetIsWaitedFor()
    {
        (Esp32.Chip, Esp32.Target, Esp32.LosesPortAtReset) = (StandInChip.S3, null, true);
        Assert.DoesNotContain("reset button", RunOnBoard("flash", "--yes", "--board", "atoms3").Succeeded().Messages);
    }

    [Fact]
    public void WifiThatMayHoldANetworkIsSwitchedOffOnlyOnRequest()
    {
        Assert.Contains("100 mA", RunOnBoard("flash", "--yes").Succeeded().Messages);
        Assert.True(Esp32.IsWifiOn);
        RunOnBoard("flash", "--wifi", "off").Succeeded();
        Assert.False(Esp32.IsWifiOn);

        RunOnBoard("flash", "--yes", "--erase", "--wifi", "keep").Succeeded();
        Assert.True(Esp32.IsWifiOn);
    }

    [Fact]
    public void AProgramOfOnesOwnIsDeployed()
    {
        string image = Save([.. TestImage.CoreLibrary, .. TestImage.Assembly("Robot", "Hello")], "robot.bin");
        Assert.Contains("has started to write", RunOnBoard("flash", "--yes", "--image", image).Succeeded().Text);
        Assert.Equal("Hello", Esp32.OtherProgramSays);
    }

    [Fact]
    public void ThePlanNeedsNoBoardAndNoImage()
    {
        File.Delete(In("built-in.bin"));
        Esp32.IsPlugged = false;
        Outcome plan = RunOnBoard("flash", "--dry-run").Succeeded();

        Assert.Contains("dotnet tool install nanoff --version 2.5.162", plan.Text);
        Assert.Contains("nanoff --target ESP32_REV0 --serialport PORT --update", plan.Text);
        Assert.Matches("(?s)--identifyfirmware.*--baud 460800.*--baud 115200.*--fwversion 1.17.0.339", plan.Text);
        Assert.Matches("(?s)nanoff --nanodevice --serialport PORT --deploy --image.*--networkdeployment", plan.Text);
        Assert.Empty(Esp32.Nanoff.Calls);
        Assert.Empty(Directory.GetFileSystemEntries(Folder));
        RunOnBoard("flash").Failed("no firmware image");
    }

    [Fact]
    public void ABadImageIsRefusedBeforeTheBoardIsTouched()
    {
        byte[] good = TestImage.Firmware(Stamp);
        byte[] flipped = [.. good];
        flipped[5000] ^= 1;
        (byte[] Bytes, string Cause)[] cases =
        [
            ([], "not a nanoFramework image"),
            ("MZ"u8.ToArray(), "not a nanoFramework image"),
            (good[..^8], "damaged or cut"),
            (flipped, "damaged or cut after byte 0"),
            (TestImage.CoreLibrary, "holds only mscorlib"),
            (TestImage.Assembly("Robot", ""), "lacks mscorlib"),
            ([.. good, .. TestImage.Assembly("HardwareDoubles", "")], "test doubles"),
            ([.. good, .. TestImage.Assembly("Robot", "", reference: "HardwareDoubles")], "test doubles"),
        ];
        foreach ((byte[] bytes, string cause) in cases)
            RunOnBoard("flash", "--yes", "--image", Save(bytes, "bad.bin")).Failed(cause);
        Assert.Empty(Esp32.Nanoff.Calls);
    }
}
