using System.Text.Json;
using NanoOrientation.Analysis.Calibration;
using NanoOrientation.Simulator;

namespace NanoOrientation.Tests.Recordings;

/// <summary>
/// What users stored with a release opens whole in every later one. The fixtures are never changed; a new version adds
/// its own.
/// </summary>
public class StoredFormatTests : ToolTest
{
    private static string Fixture(string name) => Paths.InRoot("tests/Fixtures/" + name);

    [Fact]
    public void AVersion1CaptureGivesTheVersion1Csv()
    {
        Outcome outcome = Run("decode", Fixture("capture-v1.txt")).Succeeded();
        (double Seconds, Rotation Attitude)[] stored = Outcome.ParseAttitudes(
            File.ReadAllText(Fixture("attitude-v1.csv"))
        );
        Assert.Equal(stored, outcome.Rows);
        Assert.Contains("190 frames, 0 lost, 0 damaged lines, 0 restarts. MPU6050", outcome.Messages);
        Near(Motion.Flight.Attitude(stored[^1].Seconds), stored[^1].Attitude, 0.5);
    }

    [Fact]
    public void AVersion1CsvOpensAndALaterOneIsRefused()
    {
        string csv = Fixture("attitude-v1.csv");
        Assert.Equal(
            190,
            JsonElement
                .Parse(Run("compare", csv, csv, "--json").Succeeded().Text)
                .GetProperty("rows_compared")
                .GetInt32()
        );
        Run("compare", csv, Save(File.ReadAllText(csv).Replace(",1\n", ",2\n")))
            .Failed("format 2, from a newer orient");
    }

    [Fact]
    public void Version1SamplesAndTheirLogOpen()
    {
        Assert.Equal(
            File.ReadAllText(Fixture("sensor-log-v1.csv")),
            Run("decode", Fixture("samples-v1.txt")).Succeeded().Text
        );
        Assert.Equal(
            File.ReadAllLines(Fixture("sensor-log-v1.csv")).Length - 1,
            Run("replay", Fixture("sensor-log-v1.csv")).Succeeded().Rows.Length
        );
    }

    [Fact]
    public void Version1ReadingsWithAMagnetometerAndTheirLogOpen()
    {
        string log = Fixture("readings-v1.csv");
        Outcome decoded = Run("decode", Fixture("capture-readings-v1.txt"), "--readings").Succeeded();
        Assert.Equal(File.ReadAllText(log), decoded.Text);
        Assert.Contains("0 lost, 0 damaged lines, 0 restarts. LSM6DSO at 208 Hz and QMC5883P", decoded.Messages);
        Assert.Equal(File.ReadAllLines(log).Length - 1, Run("replay", log).Succeeded().Rows.Length);
    }

    [Fact]
    public void AVersion1CalibrationOpens()
    {
        SensorCalibration calibration = CalibrationFile.Read(Fixture("calibration-v1.json"));
        Near(
            new Vector3D(0.5 * 1.02, 1.25 * 0.98, 0.25 * 1.01),
            calibration.CorrectAcceleration(new Vector3D(1, 1, 1))
        );
        Near(new Vector3D(0.99, 1.03, 0.97), calibration.CorrectAngularRate(new Vector3D(1, 1, 1)));
        Near(new Vector3D(1.1, 0.03, 0.04), calibration.CorrectMagneticField(new Vector3D(13, -7, 30)));
    }

    [Fact]
    public void AVersion2CalibrationOpensAndIsWrittenAsItWas()
    {
        string path = Fixture("calibration-v2.json");
        SensorCalibration calibration = CalibrationFile.Read(path);
        Near(new Vector3D(1, -0.012, 0.007) * 1.02, calibration.CorrectAcceleration(new Vector3D(1.5, -0.25, 0.75)));
        Near(new Vector3D(0.99, 1.03, 0.97), calibration.CorrectAngularRate(new Vector3D(1, 1, 1)));
        Near(new Vector3D(0.02, 0.9, 0.04), calibration.CorrectMagneticField(new Vector3D(13, -7, 30)));
        Assert.True(calibration.HasMagnetometer);
        Assert.Equal(File.ReadAllText(path), CalibrationFile.Load(path).ToJson());
    }
}
