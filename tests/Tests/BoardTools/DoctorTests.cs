using System.Text.RegularExpressions;
using NanoOrientation.BoardTools;
using NanoOrientation.Firmware;
using NanoOrientation.Simulator;

namespace NanoOrientation.Tests.BoardTools;

public class DoctorTests : BoardToolTest
{
    private readonly List<(double Start, Vector3D Turn, bool IsUndone)> _moves = [];

    public DoctorTests() => Esp32.Attitude = Pose;

    /// <summary>The sensor's attitude on the board.</summary>
    private Rotation Mounted { get; set; } = Rotation.Identity;

    private static double Figure(string report, string pattern) =>
        double.Parse(Regex.Match(report, pattern).Groups[1].Value);

    [Fact]
    public void ASoundBoardInWillingHandsPassesEveryStep()
    {
        OnMessage = Obey;
        string report = RunOnBoard("doctor").Succeeded().Text;

        string[] steps =
        [
            "level",
            "noise",
            "drift",
            "gyroscope",
            "accelerometer",
            "load",
            "faults",
            "nose up",
            "right down",
            "full turn",
            "sensor wire",
            "usb cable",
        ];
        Assert.All(steps, step => Assert.Matches($"\nok +{step} ", report));
        Assert.Matches("chip +MPU6050", report);
        Assert.Matches(@"\d+ % at 200 Hz in, 50 Hz out", report);
        Assert.Equal(360, Figure(report, @"full turn +(\S+)"), 1.0);
    }

    [Fact]
    public void ItFindsAWrongMountingAndAWrongScale()
    {
        OnMessage = Obey;
        Mounted = Angles(0, 0, 90);
        Esp32.FitSensor = (bus, _) => bus.Chip.Element.GyroGain = new Vector3D(1, 1, 1.05);
        Outcome outcome = RunOnBoard("doctor");

        // The sensor's x points left, so lifting the nose turns it backwards about x.
        outcome.Failed("orient configure --mounting");
        Assert.Matches("fail +nose up +seen as left down", outcome.Text);
        Assert.Equal(360 * 1.05, Figure(outcome.Text, @"fail +full turn +(\S+)"), 1.0);
    }

    [Fact]
    public void StepsThatNobodyDoesAreSkippedAndNotPassed() =>
        Assert.Equal(5, Regex.Count(RunOnBoard("doctor").Succeeded().Text, "\nskipped "));

    [Theory]
    [InlineData(8, "note", 0)]
    [InlineData(15, "fail", 1)]
    public void AnAccelerometersOffsetFailsOnlyBeyondTheDataSheet(double degrees, string grade, int code)
    {
        Esp32.FitSensor = (bus, _) =>
            bus.Chip.Element.AccelerometerOffset = new Vector3D(0, G * Math.Tan(degrees * Degree), 0);
        Outcome outcome = RunOnBoard("doctor", "--quick");
        outcome.Failed("orient calibrate", code);
        Assert.Equal(degrees, Figure(outcome.Text, grade + @" +level +roll (\S+)"), 0.1);
    }

    [Fact]
    public void AnInterruptionLeavesTheReportSoFar()
    {
        OnMessage = line =>
        {
            if (line.StartsWith("Leave it alone", StringComparison.Ordinal))
                throw new OperationCanceledException();
        };
        RunOnBoard("doctor", "-o", In("report.txt")).Failed("Interrupted");
        Assert.Matches("(?s)chip +MPU6050.*ok +level .*was interrupted", File.ReadAllText(In("report.txt")));
    }

    [Fact]
    public void ItReportsEachSensorsOffsetAndNoise()
    {
        Esp32.FitSensor = (bus, clock) =>
        {
            bus.Chip.Element.GyroOffset = new Vector3D(3, -2, 1) * Degree;
            bus.Chip.Element.AccelerometerOffset = new Vector3D(0, 0, 0.5);
            bus.Magnetometer = Parts.Create(MagnetometerModel.Qmc5883p, clock, _ => new Vector3D(0, 20, -44));
            bus.Magnetometer.NoiseMicrotesla = 0.4;
        };
        Outcome outcome = RunOnBoard("doctor", "--quick").Succeeded();

        Assert.Equal(3, Figure(outcome.Text, @"gyroscope +offset (\S+)"), 0.05);
        Assert.Equal(G + 0.5, Figure(outcome.Text, @"gravity (\S+)"), 0.02);
        Assert.Equal(0.4 * Math.Sqrt(3), Figure(outcome.Text, @"note +magnetometer +not used, scatter (\S+)"), 0.1);
        Assert.Matches("magnetometer +QMC5883P", outcome.Text);
        Assert.Contains("Run orient calibrate", outcome.Messages);
    }

    [Theory]
    [InlineData(true, "ok +magnetometer +gives the heading")]
    [InlineData(false, "fail +magnetometer +does not answer")]
    public void ACalibratedMagnetometerMustGiveTheHeading(bool isFitted, string expected)
    {
        var calibration = new SensorCalibration();
        Parts.Create(MagnetometerModel.Hmc5883l, new SimulatedClock(), _ => Vector3D.Zero).Calibrate(calibration);
        var file = new SettingsFile();
        file.SetCalibration(calibration);
        Esp32.File = file.Encode();
        Esp32.FitSensor = (bus, clock) =>
            bus.Magnetometer = isFitted
                ? Parts.Create(MagnetometerModel.Hmc5883l, clock, _ => new Vector3D(15, 13, -44))
                : null;

        string report = RunOnBoard("doctor", "--quick").Text;
        Assert.Matches(expected, report);
        Assert.Matches("ok +drift", report);
    }

    [Theory]
    [InlineData("LSM6DSO", "QMC5883P", "The sensor (MPU6050) is not the LSM6DSO that was calibrated")]
    [InlineData("MPU6050", "HMC5883L", "The magnetometer (QMC5883P) is not the HMC5883L that was calibrated")]
    public void TheFirmwareRefusesTheCalibrationOfOtherChips(string chip, string magnetometer, string message)
    {
        var file = new SettingsFile();
        file.SetCalibration(
            new SensorCalibration
            {
                Chip = chip,
                Magnetometer = magnetometer,
                MagnetometerMatrix = Matrix3x3.Identity,
            }
        );
        Esp32.File = file.Encode();
        Esp32.FitSensor = (bus, clock) =>
            bus.Magnetometer = Parts.Create(MagnetometerModel.Qmc5883p, clock, _ => new Vector3D(0, 20, -44));

        Outcome outcome = RunOnBoard("doctor", "--quick");
        outcome.Failed(message);
        Assert.Matches("(?s)magnetometer +not used.*fail +calibration", outcome.Text);
    }

    [Fact]
    public void ItCountsFaults()
    {
        Esp32.Meanwhile = seconds =>
        {
            if (seconds is > 6 and < 6.06)
                Esp32.Bus!.Fault = BusFault.BreakNextBurst;
        };
        Assert.Matches("fail +faults +1 failed transfer", RunOnBoard("doctor", "--quick").Text);
    }

    [Fact]
    public void ABoardThatNeverRestsFails()
    {
        Esp32.Attitude = seconds => Angles(10 * Math.Sin(3 * seconds), 0, 0);
        RunOnBoard("doctor", "--quick").Failed("does not shake");
    }

    [Fact]
    public void ABoardWithNoSensorStillGetsItsReport()
    {
        Esp32.FitSensor = (bus, _) => bus.IsPlugged = false;
        RunOnBoard("doctor", "-o", In("report.txt")).Failed("Check SDA on GPIO 21");
        Assert.Contains("The board said: No sensor", File.ReadAllText(In("report.txt")));
    }

    [Fact]
    public void AnUnpluggingInTheMiddleKeepsWhatWasFound()
    {
        Esp32.Meanwhile = seconds => Esp32.IsPlugged = seconds < 20;
        Outcome outcome = RunOnBoard("doctor");
        outcome.Failed("is gone");
        Assert.Matches("(?s)ok +level .*the port went away", outcome.Text);
    }

    [Fact]
    public void TheReportHasTheVersionsAndNothingPersonal()
    {
        RunOnBoard("configure", "--declination", "12.25").Succeeded();
        string report = RunOnBoard("doctor", "--quick").Succeeded().Text;
        Assert.Matches("nanoFramework +1.17.0.1 for ESP32_REV0\nfirmware +1.1.0\n", report);
        Assert.All(["ttyUSB", Folder, "0123456789ABCDEF", "12.25"], secret => Assert.DoesNotContain(secret, report));

        (Esp32.Firmware, Esp32.OtherProgramSays) = (null, "Joining the network HomeOfTheUser");
        Esp32.Nanoff.Answers["--devicedetails"] = new ProgramResult(1, "");
        Outcome other = RunOnBoard("doctor");
        other.Failed("HomeOfTheUser");
        Assert.DoesNotContain("HomeOfTheUser", other.Text);
    }

    // Each move takes three seconds, and so does its undoing.
    private Rotation Pose(double seconds)
    {
        Rotation pose = Rotation.Identity;
        foreach ((double start, Vector3D turn, bool isUndone) in _moves)
        {
            double share =
                Motion.Ramp(seconds, start, start + 3) - (isUndone ? Motion.Ramp(seconds, start + 3, start + 6) : 0);
            pose *= Rotation.CreateFromRotationVector(turn * (share * Degree));
        }

        return pose * Mounted;
    }

    private void Obey(string instruction)
    {
        double soon = Esp32.Seconds + 1;
        bool Says(string opening) => instruction.StartsWith(opening, StringComparison.Ordinal);
        if (Says("Lift the nose"))
            _moves.Add((soon, new Vector3D(0, -40, 0), true));
        if (Says("Lower the right"))
            _moves.Add((soon, new Vector3D(40, 0, 0), true));
        if (Says("Lay it against"))
            _moves.Add((soon, new Vector3D(0, 0, 360), false));
        if (Says("Pull the") || Says("The board has noticed"))
            Esp32.Bus!.IsPlugged = !Says("Pull the");
        if (Says("Unplug") || Says("Plug it in"))
        {
            Esp32.IsPlugged = !Says("Unplug");
            Esp32.Boot();
        }
    }
}
