using System.Text.RegularExpressions;
using NanoOrientation.Analysis.Calibration;
using NanoOrientation.Analysis.Calibration.Poses;
using NanoOrientation.BoardTools;
using NanoOrientation.Firmware;
using NanoOrientation.Tests.BoardTools;

namespace NanoOrientation.Tests.Monitor.Calibration;

/// <summary>
/// `orient calibrate` with the firmware's own stream: live with nobody at the keyboard, and captured.
/// </summary>
public partial class CalibrateBoardTests : BoardToolTest
{
    private static void HasTheGyrosScale(SensorCalibration calibration) =>
        Near(new Vector3D(1, 1, 1), calibration.CorrectAngularRate(HandHeldBoard.GyroGain), 0.003);

    [GeneratedRegex(@"^Pose \d+ of")]
    private static partial Regex PoseTask();

    private Outcome Calibrate(params string[] flags) =>
        RunOnBoard(["calibrate", StandInBoard.Port, "--no-web", "-o", In("c.json"), .. flags]);

    private void FollowTheMessages()
    {
        var hand = new HandHeldBoard(Esp32, hasMagnetometer: false);
        Esp32.Boot();

        // The board would otherwise run minutes ahead of the tool while a fit is under way.
        Esp32.Meanwhile = _ => Thread.Sleep(1);
        OnMessage = line =>
        {
            int Part(char axis) => (line.Contains($"+{axis}") ? 1 : 0) - (line.Contains($"-{axis}") ? 1 : 0);
            if (PoseTask().IsMatch(line) && !line.StartsWith("Pose 1 of", StringComparison.Ordinal))
                hand.Move($"up {Part('X')} {Part('Y')} {Part('Z')}");
        };
    }

    [Fact]
    public void WithYesItSavesAndSendsAndKeepsTheOtherSettings()
    {
        RunOnBoard("configure", "--mounting", "y,-x,z", "--output-rate", "25").Succeeded();
        FollowTheMessages();
        Outcome outcome = Calibrate("--yes").Succeeded();
        Assert.Matches(@"Tilt: [67]\.\d deg before, at most 0\.[12]\d deg after", outcome.Messages);
        Assert.Contains("The board is calibrated.", outcome.Messages);

        Settings sent = SettingsFile.Decode(Esp32.File!).ToSettings();
        HasTheGyrosScale(sent.Calibration);
        Assert.Equal(("MPU6050", "MPU6050"), (sent.Calibration.Chip, CalibrationFile.Read(In("c.json")).Chip));
        Near(CalibrationFile.Read(In("c.json")).AccelerometerOffset, sent.Calibration.AccelerometerOffset, 1e-5);
        Near(Angles(0, 0, -90), sent.Estimator.Mounting, 0.01);
        Assert.Equal(25, sent.OutputRateHertz);

        Assert.False(File.Exists(In("c.unfinished.csv")));
        HasTheGyrosScale(CalibrationFile.Read(Save(Run("calibrate", In("c.readings.csv")).Succeeded().Text, "d.json")));
        Assert.Equal("MPU6050", CalibrationFile.Read(In("d.json")).Chip);
    }

    [Theory]
    [InlineData("--output-rate", "12")]
    [InlineData("--sample-rate", "50")]
    public void SlowerReadingsWillDo(string setting, string value)
    {
        RunOnBoard("configure", setting, value).Succeeded();
        FollowTheMessages();
        Assert.Matches(@"Gyroscope: \d\d turns known", Calibrate().Succeeded().Messages);
        HasTheGyrosScale(CalibrationFile.Read(In("c.json")));
    }

    [Fact]
    public void ReadingsThatAreTooSlowAreCalledThat()
    {
        RunOnBoard("configure", "--output-rate", "5").Succeeded();
        FollowTheMessages();
        Assert.Matches("(?s)The readings come too slowly.*Pose 15 of", Calibrate().Succeeded().Messages);
    }

    [Fact]
    public void AFailedSendingLosesNothingAndNothingIsSentUnasked()
    {
        RunOnBoard("configure", "--output-rate", "25").Succeeded();
        Esp32.Nanoff.HasStorage = false;
        byte[] before = Esp32.File!;
        FollowTheMessages();
        Outcome failed = Calibrate("--yes");
        failed.Failed($"orient configure {StandInBoard.Port} --calibration {In("c.json")}");
        HasTheGyrosScale(CalibrationFile.Read(In("c.json")));

        Outcome again = Calibrate().Succeeded();
        Assert.Contains("Going on from the 15 poses", again.Messages);
        Assert.Contains("Finished without sending.", again.Messages);
        Assert.Same(before, Esp32.File);
    }

    [Theory]
    [InlineData("no copy", "This PC has no copy of the board's settings file")]
    [InlineData("no nanoff", "Cannot install nanoff")]
    [InlineData("damaged", "The settings file is cut short")]
    public void WhatWouldStopTheSendingIsFoundOutFirst(string trouble, string cause)
    {
        byte[] file = Run("configure", "--output-rate", "25", "-o", "-").Bytes;
        if (trouble == "no nanoff")
            Esp32.Nanoff.Answers["install"] = new ProgramResult(1, "");
        else
            Esp32.File = trouble == "damaged" ? file[..^1] : file;
        FollowTheMessages();
        OnMessage = _ => { };
        Calibrate("--yes").Failed(cause);
    }

    [Fact]
    public void WithoutYesItSaysSoAndStillSaves()
    {
        Esp32.File = Run("configure", "--output-rate", "25", "-o", "-").Bytes;
        FollowTheMessages();
        string messages = Calibrate().Succeeded().Messages;
        Assert.Matches("(?s)The result can be saved, but not sent.*Pose 2 of", messages);
        Assert.DoesNotContain("send to the board", messages);
        HasTheGyrosScale(CalibrationFile.Read(In("c.json")));
    }

    [Theory]
    [InlineData(1, "MPU6050", "offset differs from theirs by")]
    [InlineData(2, "LSM6DSO", "measured on the LSM6DSO, and this board has the MPU6050")]
    public void AnotherBoardsUnfinishedCalibrationIsNeitherSentNorChanged(int version, string chip, string cause)
    {
        string journal = File.ReadAllText(Paths.InRoot($"tests/Fixtures/unfinished-calibration-v{version}.csv"));
        string path = Save(journal = journal.Replace("MPU6050", chip), "c.unfinished.csv");
        Esp32.FitSensor = (bus, _) => bus.Chip.Element.GyroOffset = new Vector3D(-9, 9, 9) * Degree;
        Esp32.Meanwhile = _ => Thread.Sleep(1);
        Calibrate("--yes").Failed(cause);
        Assert.Null(Esp32.File);
        Assert.Equal(journal, File.ReadAllText(path));
    }

    [Theory]
    [InlineData("native")]
    [InlineData("samples")]
    public void ACaptureIsReadDirectly(string format)
    {
        var board = new HandHeldBoard(hasMagnetometer: true);
        board.Board.File = Run("configure", "--format", format, "-o", "-").Succeeded().Bytes;
        List<byte> capture = [.. board.RunToRest()];
        foreach (string move in PosePlan.Ups.Skip(1).Select(up => $"up {up.X} {up.Y} {up.Z}").Append("tumble"))
        {
            board.Move(move);
            capture.AddRange(board.RunToRest());
        }

        Outcome outcome = Run("calibrate", Save([.. capture]), "-o", In("c.json")).Succeeded();
        Assert.Contains("The gyroscope's X, Y, Z are its -Y, +X, +Z", outcome.Messages);
        SensorCalibration calibration = CalibrationFile.Read(In("c.json"));
        HasTheGyrosScale(calibration);
        Assert.Equal(("MPU6050", "QMC5883L"), (calibration.Chip, calibration.Magnetometer));
        Near(new Vector3D(0.45, -0.3, 0.78), calibration.AccelerometerOffset, 0.01);
        Near(board.Board.Bus!.Magnetometer!.HardIron, calibration.MagnetometerOffset, 0.3);
    }

    [Theory]
    [InlineData("capture-v1.txt")]
    [InlineData("attitude-v1.csv")]
    public void AttitudesAreCalledThat(string fixture)
    {
        Outcome outcome = Run("calibrate", Paths.InRoot("tests/Fixtures/" + fixture));
        outcome.Failed("holds attitudes, and calibrating needs the sensors' own readings");
        Assert.DoesNotContain("--columns", outcome.Messages);
    }

    [Theory]
    [InlineData("mavlink")]
    [InlineData("teleplot")]
    [InlineData("adafruit")]
    [InlineData("plotter")]
    public void SoAreAttitudesInAnotherFormat(string format) =>
        Run("calibrate", Save(Run("demo", "--raw", "--seconds", "3", "--format", format).Bytes))
            .Failed("holds attitudes");

    [Fact]
    public void SoAreASketchsAngles() =>
        Run("calibrate", Save(string.Concat(Enumerable.Range(0, 50).Select(i => $"ypr\t{i}.50\t2.00\t-3.25\n"))))
            .Failed("holds attitudes");

    [Theory]
    [InlineData("/dev/ttyUSBO", "There is no port /dev/ttyUSBO.")]
    [InlineData("ttyUSB0", "ttyUSB0 does not exist, as a file or as a port.")]
    [InlineData("COM33", "There is no port COM33.")]
    public void AMistypedPortIsCalledThat(string name, string cause)
    {
        RunOnBoard("calibrate", name, "-o", In("c.json")).Failed(cause);
        Assert.Empty(Directory.GetFiles(Folder));
    }

    [Fact]
    public void FlagsOfTheOtherKindAreRefused()
    {
        Calibrate("--rate", "100").Failed("--rate is for a log", code: 2);
        Run("calibrate", Save("1,2,3"), "--restart").Failed("--restart is for a board's port", code: 2);
        RunOnBoard("calibrate", StandInBoard.Port, "c.json").Failed("or a recording, not both", code: 2);
        RunOnBoard("calibrate", "-o", "-").Failed("-o must name a file", code: 2);
    }
}
