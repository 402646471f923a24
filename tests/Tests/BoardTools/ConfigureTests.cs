using NanoOrientation.BoardTools;
using NanoOrientation.Firmware;
using NanoOrientation.Simulator;
using NanoOrientation.Tracking;

namespace NanoOrientation.Tests.BoardTools;

public class ConfigureTests : BoardToolTest
{
    private static string NamedCalibration => Paths.InRoot("tests/Fixtures/calibration-v3.json");

    private Settings OnTheBoard => SettingsFile.Decode(Esp32.File!).ToSettings();

    private static byte[] CalibratedFile()
    {
        var file = new SettingsFile();
        file.SetCalibration(new SensorCalibration { AccelerometerOffset = new Vector3D(0.1, 0.2, 0.3) });
        return file.Encode();
    }

    [Fact]
    public void TheHelpListsRangesInTheirOrder() =>
        Assert.Contains("--gyro-range <250|500|1000|2000>", Run("configure", "--help").Succeeded().Text);

    [Fact]
    public void ItSendsTheFileAndTheBoardConfirmsIt()
    {
        Outcome outcome = RunOnBoard(
            "configure",
            "--output-rate",
            "25",
            "--vehicle",
            "multirotor",
            "--mounting",
            "y,-x,z"
        );

        Assert.Contains("confirms settings file " + SettingsFile.ChecksumOf(Esp32.File!), outcome.Succeeded().Messages);
        Assert.Equal((25, Vehicle.Multirotor), (OnTheBoard.OutputRateHertz, OnTheBoard.Estimator.Vehicle));
        Assert.Equal(1, OnTheBoard.Estimator.Mounting.Rotate(Vector3D.UnitY).X, 1e-12);
        Assert.Matches(@"mounting +y,-x,z\n", outcome.Text);
    }

    [Theory]
    [InlineData("native")]
    [InlineData("samples")]
    [InlineData("plotter")]
    public void AChangeKeepsWhatItDoesNotName(string format)
    {
        RunOnBoard("configure", "--from", Save(CalibratedFile(), "mine.bin"), "--format", format).Succeeded();
        RunOnBoard("configure", "--declination", "-12.5").Succeeded();

        Assert.Equal(Enum.Parse<TextFormat>(format, ignoreCase: true), OnTheBoard.UsbFormat);
        Assert.Equal(0.3, OnTheBoard.Calibration.AccelerometerOffset.Z);
        Assert.Equal(-12.5 * Degree, OnTheBoard.Estimator.MagneticDeclinationRadians, 1e-12);
    }

    [Fact]
    public void AFileFromAnotherPcIsReplacedOnlyOnRequest()
    {
        Esp32.File = CalibratedFile();
        RunOnBoard("configure", "--output-rate", "25").Failed("It may hold a calibration");
        Assert.Equal(CalibratedFile(), Esp32.File);

        Outcome outcome = RunOnBoard("configure", "--defaults", "--output-rate", "25").Succeeded();
        Assert.Contains("with any calibration that it holds", outcome.Messages);
        Assert.Equal(25, OnTheBoard.OutputRateHertz);
    }

    [Fact]
    public void ADamagedFileOnTheBoardIsNotTakenForNone()
    {
        Esp32.File = CalibratedFile()[..^5];
        RunOnBoard("configure", "--output-rate", "25").Failed("The settings file is cut short");
    }

    [Fact]
    public void ItBelievesTheStreamAndNotNanoff()
    {
        Esp32.Nanoff.Answers["--filedeployment"] = new ProgramResult(0, "OK");
        RunOnBoard("configure", "--output-rate", "25").Failed("It still runs its defaults");

        Esp32.Nanoff.Answers.Clear();
        Esp32.Nanoff.ExitCode = 1;
        RunOnBoard("configure", "--output-rate", "25").Succeeded();
    }

    [Fact]
    public void WhatIsThereAlreadyIsNotSentAgain()
    {
        RunOnBoard("configure", "--output-rate", "25").Succeeded();
        Esp32.Nanoff.Calls.Clear();
        RunOnBoard("configure", "--output-rate", "25").Succeeded();
        Assert.Matches(@"output-rate +25\n", RunOnBoard("configure").Succeeded().Text);
        Assert.Empty(Esp32.Nanoff.Calls);
    }

    [Fact]
    public void APresetReachesABoardAtTheSlowBaudRate()
    {
        Esp32.Target = "ESP32_PICO";
        RunOnBoard("configure", "--board", "atom-matrix").Succeeded();
        Assert.Equal((25, 21, 115200), (OnTheBoard.SdaPin, OnTheBoard.SclPin, OnTheBoard.UsbBaudRate));
    }

    [Theory]
    [InlineData("--output-rate 0", "from 1 to 200")]
    [InlineData("--output-rate 2.5", "whole number")]
    [InlineData("--sample-rate 300", "must divide 1000")]
    [InlineData("--sample-rate 100 --output-rate 200", "is above the sample rate")]
    [InlineData("--sda 22", "GPIO 22 cannot have two uses")]
    [InlineData("--mounting x,y,-z", "x,y,-z")]
    [InlineData("--power-hold high", "--power-hold takes")]
    public void ABadValueNeverReachesTheBoard(string flags, string cause)
    {
        RunOnBoard(["configure", .. flags.Split(' ')]).Failed(cause, code: 2);
        Assert.Empty(Esp32.Nanoff.Calls);
    }

    [Fact]
    public void APinThatWouldStopTheBoardNeedsAYes()
    {
        Typed = "n\n";
        RunOnBoard("configure", "--sda", "6").Failed("GPIO 6 is wired to the flash");
        Assert.Null(Esp32.File);
    }

    [Fact]
    public void AnEmptyBoardIsSentToFlash()
    {
        Esp32.Target = null;
        RunOnBoard("configure", "--output-rate", "25").Failed("orient flash");
    }

    [Fact]
    public void AFileIsChangedInPlaceAndTheDemoBootsWithIt()
    {
        string path = Save(CalibratedFile(), "board.bin");
        Run("configure", "-o", path, "--output-rate", "25").Succeeded();
        byte[] bytes = File.ReadAllBytes(path);
        Assert.Equal(0.3, SettingsFile.Decode(bytes).ToSettings().Calibration.AccelerometerOffset.Z);

        string stream = Run("demo", "--raw", "--seconds", "4", "--settings", path).Succeeded().Text;
        Assert.Matches($"out=25 .*settings={SettingsFile.ChecksumOf(bytes)}", stream);
    }

    [Theory]
    [InlineData("--readings", "$R1")]
    [InlineData("--magnetometer", "mag=QMC5883P")]
    public void WhatIsOnByDefaultCanBeTurnedOff(string flag, string sign)
    {
        string[] demo = ["demo", "--raw", "--seconds", "4", "--magnetometer", "qmc5883p"];
        Run("configure", "-o", In("off.bin"), flag, "off").Succeeded();
        Assert.Contains(sign, Run(demo).Text);
        Assert.DoesNotContain(sign, Run([.. demo, "--settings", In("off.bin")]).Succeeded().Text);
    }

    [Fact]
    public void TheDemoNamesADamagedFileAndRunsTheDefaults()
    {
        byte[] bytes = CalibratedFile();
        bytes[20] ^= 1;
        string stream = Run("demo", "--raw", "--seconds", "4", "--settings", Save(bytes)).Succeeded().Text;
        Assert.Contains("$M1 The settings file is damaged", stream);
        Assert.Contains("out=50", stream);
        Assert.DoesNotContain("settings=", stream);
    }

    [Theory]
    [InlineData("configure --output-rate 25")]
    [InlineData("configure --defaults")]
    [InlineData("configure /dev/ttyUSB0")]
    [InlineData("doctor --quick")]
    [InlineData("demo --raw --seconds 1")]
    public void ACalibrationIsNotOverwrittenByAnotherKindOfFile(string line)
    {
        string json = File.ReadAllText(Paths.InRoot("tests/Fixtures/calibration-v2.json"));
        string path = Save(json, "mycal.json");
        RunOnBoard([.. line.Split(' '), "-o", path]).Failed("is a calibration, and is not overwritten");
        Assert.Equal(json, File.ReadAllText(path));
    }

    [Theory]
    [InlineData("configure --defaults")]
    [InlineData("calibrate /dev/ttyUSB0")]
    public void NorAreOnesNotes(string line)
    {
        string path = Save("my notes", "notes.txt");
        RunOnBoard([.. line.Split(' '), "-o", path]).Failed("Choose another name");
        Assert.Equal("my notes", File.ReadAllText(path));
    }

    [Fact]
    public void ItPrintsTheOldValueAndTheNew()
    {
        RunOnBoard("configure", "--output-rate", "25").Succeeded();
        string messages = RunOnBoard("configure", "--output-rate", "10", "--sample-rate", "200").Succeeded().Messages;
        Assert.Contains("output-rate: 25 -> 10", messages);
        Assert.DoesNotContain("sample-rate:", messages);
    }

    [Fact]
    public void ASampleRateBelowTheOutputRateIsOnlyRemarkedOn() =>
        Assert.Contains(
            "sends 25 attitudes a second",
            RunOnBoard("configure", "--sample-rate", "25").Succeeded().Messages
        );

    [Fact]
    public void AMeasuredMountingIsReplacedOnlyWithAYes()
    {
        RunOnBoard("configure", "--mounting", "0,10,90").Succeeded();
        RunOnBoard("configure", "--mounting", "1.25,-0.4,89.1").Succeeded();
        RunOnBoard("configure", "--output-rate", "25").Succeeded();
        byte[] before = Esp32.File!;
        RunOnBoard("configure", "--mounting", "y,-x,z").Failed("The mounting 1.25,-0.4,89.1 looks measured");
        Assert.Same(before, Esp32.File);

        Typed = "y\n";
        RunOnBoard("configure", "--mounting", "y,-x,z").Succeeded();
    }

    [Theory]
    [InlineData("ESP32_REV0")]
    [InlineData("M5StickC")]
    public void ABoardWithNoAutomaticResetConfirmsAfterItsButton(string target)
    {
        (Esp32.Target, Esp32.ResetsOnRts) = (target, false);
        OnMessage = line =>
        {
            if (line == "Press the board's reset button.")
                Esp32.Boot();
        };
        Esp32.Silence();
        RunOnBoard("configure", "--format", "plotter").Succeeded();
        RunOnBoard("configure", "--output-rate", "25").Succeeded();
    }

    [Fact]
    public void IfNobodyPressesItNothingFalseIsSaid()
    {
        Esp32.ResetsOnRts = false;
        Outcome sent = RunOnBoard("configure", "--format", "plotter");
        sent.Failed("The settings were sent, but the board has not been heard to restart");

        Esp32.Boot();
        Outcome asked = RunOnBoard("configure");
        asked.Failed("names its settings only as it starts");
        Assert.DoesNotMatch("did not take|reads no settings file", sent.Messages + asked.Messages);
    }

    [Fact]
    public void ARuntimeWithoutStorageIsCalledThat()
    {
        Esp32.Nanoff.HasStorage = false;
        RunOnBoard("configure", "--output-rate", "25").Failed("has no file storage");
    }

    [Theory]
    [InlineData("LSM6DSO", "QMC5883L", "measured on the LSM6DSO, and this board has the MPU6050")]
    [InlineData("MPU6050", "HMC5883L", "measured on the HMC5883L, and this board has the QMC5883L")]
    public void ACalibrationOfOtherChipsIsNotSent(string chip, string magnetometer, string cause)
    {
        Esp32.FitSensor = (bus, clock) =>
            bus.Magnetometer = Parts.Create(MagnetometerModel.Qmc5883l, clock, _ => new Vector3D(0, 20, -44));
        string json = File.ReadAllText(NamedCalibration).Replace("MPU6050", chip).Replace("QMC5883L", magnetometer);
        RunOnBoard("configure", "--yes", "--calibration", Save(json, "c.json")).Failed(cause);
        Assert.Null(Esp32.File);

        Assert.Contains(
            "of the MPU6050 and QMC5883L",
            RunOnBoard("configure", "--calibration", NamedCalibration).Succeeded().Text
        );
    }

    [Fact]
    public void AnOlderFirmwareGetsTheCalibrationWithoutItsNames()
    {
        Esp32.ReadsVersion2 = false;
        Assert.Contains(
            "cannot check which chips",
            RunOnBoard("configure", "--calibration", NamedCalibration).Succeeded().Messages
        );
        Assert.Equal((null, 0.99), (OnTheBoard.Calibration.Chip, OnTheBoard.Calibration.GyroScale.X));
    }
}
