using System.Text;
using NanoOrientation.Analysis.Calibration;
using NanoOrientation.Simulator;

namespace NanoOrientation.Tests.Analysis.Calibration;

public class CalibrationFileTests : ToolTest
{
    private const string Opening = "{\n\"format\": \"nanoorientation-calibration\",\n";

    private Outcome Replay(string json) =>
        Run("replay", Save(Table(CleanHeader, Samples(Motion.Flight, 1))), "--calibration", Save(json, "c.json"));

    [Theory]
    [InlineData("", "it is empty")]
    [InlineData("[1]", "not a calibration")]
    [InlineData("time_s,gyro_x\n1,2", "on line 1 it is cut short or is not JSON")]
    [InlineData("{\"format\":", "not a valid calibration")]
    [InlineData("{\"format\":\"other\",\"version\":1}", "\"format\" is \"other\"")]
    [InlineData(Opening + "}", "it lacks \"version\"")]
    [InlineData(Opening + "\"version\":4,\"news\":1}", "version 4, from a newer orient")]
    [InlineData(Opening + "\"version\":2,\"chip\":\"MPU6050\"}", "\"chip\" needs \"version\": 3")]
    [InlineData(Opening + "\"version\":3,\"chip\":6050}", "must be a chip's name")]
    [InlineData(Opening + "\"version\":3,\"magnetometer_axes\":\"yes\"}", "can only be \"unchecked\"")]
    [InlineData(Opening + "\"version\":1.5}", "on line 3, \"version\" is 1.5")]
    [InlineData(Opening + "\"version\":\"1\"}", "on line 3, \"version\" is \"1\"")]
    [InlineData(Opening + "\"version\":1}\n}", "on line 4 it is")]
    [InlineData(
        Opening + "\"version\":1,\n\"accelerometer_matrix\":[]}",
        "line 4, \"accelerometer_matrix\" needs \"version\": 2"
    )]
    public void AFileOfAnotherKindIsRefused(string json, string cause) => Replay(json).Failed(cause);

    [Theory]
    [InlineData("\"gyro_scale\":[1,1]", "line 4, \"gyro_scale\" must have three numbers, but has 2")]
    [InlineData("\"gyro_scale\":[1,1,9]", "line 4, \"gyro_scale\" must have numbers from 0.5 to 2")]
    [InlineData("\"gyro_scale\":1", "line 4, \"gyro_scale\" is 1, but must be three numbers")]
    [InlineData("\"gyro_scale\":[1,\r\n\"n/a\",\n1]", "line 5, \"gyro_scale\" has \"n/a\" where a number belongs")]
    [InlineData("\"gyro_scale\":[1,[1],1]", "has [1] where a number belongs")]
    [InlineData("\"gyro_scale\":[1,1e999,1]", "has 1e999 where a number belongs")]
    [InlineData("\"gyro_scale\":[1,\n1 1]", "line 5, at or after \"gyro_scale\",")]
    [InlineData("\"gyro_scal\":[1,1,1]", "line 4, \"gyro_scal\" is not one of its keys")]
    [InlineData("\"\\ud800\":[1,1,1]", "line 4")]
    [InlineData(
        "\"gyro_scale\":[1,1,1],\n\"gyro_scale\":[1,1,1]",
        "line 5, \"gyro_scale\" is given again, after line 4"
    )]
    [InlineData("\"accelerometer_matrix\":[0,1,0,1,0,0,0,0,1]", "must have numbers within 0.2 of")]
    [InlineData("\"magnetometer_matrix\":[1,0,0,1,0,0,0,0,1]", "must have a determinant")]
    public void AFaultIsNamedWithItsKeyAndLine(string entry, string cause)
    {
        Outcome outcome = Replay(Opening + "\"version\": 2,\n" + entry + "}");
        outcome.Failed(cause);
        Assert.DoesNotMatch(@"System\.|Double|Json[A-Z]|Parameter|LineNumber", outcome.Messages);
    }

    [Theory]
    [InlineData("1.0", "utf-8")]
    [InlineData("2.0", "utf-16")]
    public void WhatAnEditorMayWriteIsAccepted(string version, string encoding)
    {
        string json =
            Opening
            + $"\"version\": {version}, // mine\r\n\"accelerometer_scale\": null, \"gyro_scale\": [1.0, 98e-2, 1,],}}";
        SensorCalibration calibration = CalibrationFile.Read(Save(json, "c.json", Encoding.GetEncoding(encoding)));
        Near(new Vector3D(1, 0.98, 1), calibration.GyroScale);
        Assert.False(calibration.HasMagnetometer);
    }

    [Fact]
    public void Version3KnowsItsChipsAndIsWrittenAsItWas()
    {
        string path = Paths.InRoot("tests/Fixtures/calibration-v3.json");
        SensorCalibration calibration = CalibrationFile.Read(path);
        Assert.Equal(
            ("MPU6050", "QMC5883L", 0.99),
            (calibration.Chip, calibration.Magnetometer, calibration.GyroScale.X)
        );
        Assert.Equal(File.ReadAllText(path), CalibrationFile.Load(path).ToJson());
    }
}
