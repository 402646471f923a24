using System.IO.Compression;
using NanoOrientation.Drivers;
using NanoOrientation.Firmware;

namespace NanoOrientation.Tests.Board;

public class SettingsFileTests
{
    // Written from the format's description, with Python's struct and zlib.
    private static byte[] Stored => File.ReadAllBytes(Paths.InRoot("tests/Fixtures/settings-v1.bin"));

    // Gives changed bytes their right checksum, which a gzip stream has before its last four bytes.
    private static byte[] Resealed(byte[] bytes)
    {
        using var zipped = new MemoryStream();
        using (var zip = new GZipStream(zipped, CompressionLevel.Fastest))
            zip.Write(bytes.AsSpan(..^4));
        return [.. bytes[..^4], .. zipped.ToArray()[^8..^4]];
    }

    private static void AssertRefused(byte[] bytes, string why)
    {
        var startup = StartupSettings.From(bytes);
        Assert.StartsWith("The settings file " + why, startup.Problem);
        Assert.Null(startup.Checksum);
        Assert.Equal((21, 50), (startup.Settings.SdaPin, startup.Settings.OutputRateHertz));
    }

    [Fact]
    public void VersionOneOpensWholeAndIsWrittenBackTheSame()
    {
        var startup = StartupSettings.From(Stored);
        Settings settings = startup.Settings;
        EstimatorSettings estimator = settings.Estimator;
        SensorCalibration calibration = settings.Calibration;

        Assert.Equal("44194E72", startup.Checksum);
        Assert.Equal((25, 21, 4), (settings.SdaPin, settings.SclPin, settings.PowerHoldPin));
        Assert.Equal((100, 25), (settings.Sensor.SampleRateHertz, settings.OutputRateHertz));
        Assert.Equal(
            (GyroRange.Dps1000, AccelerometerRange.G4),
            (settings.Sensor.GyroRange, settings.Sensor.AccelerometerRange)
        );
        Assert.Equal(
            (LowPass.Hz42, true, 115200),
            (settings.Sensor.LowPass, settings.Sensor.RunUnknownChip, settings.UsbBaudRate)
        );
        Assert.Equal((true, 26, 32), (settings.SendMavlink, settings.MavlinkTxPin, settings.MavlinkRxPin));
        Assert.Equal((57600, 42), (settings.MavlinkBaudRate, settings.MavlinkSystemId));
        Assert.Equal((Vehicle.Multirotor, -0.125), (estimator.Vehicle, estimator.MagneticDeclinationRadians));
        Assert.Equal((2.5, 12.0), (estimator.TiltTimeConstantSeconds, estimator.HeadingTimeConstantSeconds));
        Near(Rotation.CreateFromQuaternion(new Quaternion(0.5, 0.5, -0.5, 0.5)), estimator.Mounting);
        Assert.Equal(
            (-0.2, 1.02, 0.97),
            (calibration.AccelerometerOffset.Y, calibration.AccelerometerScale.Z, calibration.GyroScale.Y)
        );
        Assert.Equal((0.01, -0.05), (calibration.AccelerometerMatrix.M12, calibration.AccelerometerMatrix.M31));
        Assert.Equal(
            (true, 30.0, -0.9),
            (calibration.HasMagnetometer, calibration.MagnetometerOffset.Z, calibration.MagnetometerMatrix.M21)
        );

        SettingsFile again = SettingsFile.Decode(Stored);
        again.RemoveCalibration();
        again.SetCalibration(calibration);
        Assert.Equal(Stored, again.Encode());
    }

    [Fact]
    public void EveryCutAndEveryWrongBitIsNamedAndTheDefaultsRun()
    {
        byte[] good = Stored;
        for (int length = 0; length < good.Length; length++)
            AssertRefused(good[..length], "is cut short");
        for (int bit = 0; bit < 8 * good.Length; bit++)
        {
            byte[] bytes = [.. good];
            bytes[bit / 8] ^= (byte)(1 << bit % 8);
            bool isInLength = bit / 8 is 6 or 7;
            AssertRefused(bytes, isInLength ? "is " : "is damaged");
        }

        AssertRefused([.. good, 0], "is damaged");
    }

    [Theory]
    [InlineData(4, 3, "is from a newer release: it has version 3")]
    [InlineData(8, 200, "is from a newer release: it has setting 200")]
    [InlineData(8, 2, "is damaged at setting 2")]
    [InlineData(9, 255, "is damaged at setting 1")]
    public void ASoundFrameRoundSomethingElseIsNamed(int at, byte value, string why)
    {
        byte[] bytes = Stored;
        bytes[at] = value;
        AssertRefused(Resealed(bytes), why);
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.NegativeInfinity)]
    [InlineData(1e300)]
    public void NoSettingTakesAnAbsurdNumber(double absurd)
    {
        for (SettingKey key = SettingsFile.FirstKey; key <= SettingsFile.LastKey; key++)
        {
            SettingsFile file = SettingsFile.Decode(Stored);
            double[] values = file.Get(key) ?? [0];
            values[0] = absurd;
            file.Set(key, values);
            AssertRefused(file.Encode(), "is out of range");
        }
    }

    [Fact]
    public void AMagnetometersCalibrationLeavesTheAccelerometersInPlace()
    {
        SettingsFile file = SettingsFile.Decode(Stored);
        file.SetCalibration(new SensorCalibration { MagnetometerMatrix = Matrix3x3.Identity });
        SensorCalibration calibration = file.ToSettings().Calibration;
        Assert.Equal((0.1, 0.0), (calibration.AccelerometerOffset.X, calibration.MagnetometerOffset.X));
    }

    // Written in the same way as version 1's.
    [Fact]
    public void VersionTwoOpensWholeAndIsWrittenBackTheSame()
    {
        byte[] stored = File.ReadAllBytes(Paths.InRoot("tests/Fixtures/settings-v2.bin"));
        SettingsFile file = SettingsFile.Decode(stored);
        Assert.Equal(stored, file.Encode());

        Assert.Equal(Vehicle.Wing, file.ToSettings().Estimator.Vehicle);
        SensorCalibration calibration = file.ToSettings().Calibration;
        Assert.Equal(
            ("MPU6050", "QMC5883L", 1.03),
            (calibration.Chip, calibration.Magnetometer, calibration.GyroScale.Y)
        );
    }

    [Fact]
    public void ACalibrationOfAnotherChipLeavesNothingOfTheOldOne()
    {
        var file = new SettingsFile();
        file.SetCalibration(new SensorCalibration { Chip = "MPU6050", MagnetometerMatrix = Matrix3x3.Identity });
        file.SetCalibration(new SensorCalibration { Chip = "LSM6DSO", GyroScale = new Vector3D(1.01, 1, 1) });
        SensorCalibration calibration = file.ToSettings().Calibration;
        Assert.Equal(("LSM6DSO", false), (calibration.Chip, calibration.HasMagnetometer));
    }
}
