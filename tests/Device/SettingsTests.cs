using nanoFramework.TestFramework;
using NanoOrientation;
using NanoOrientation.Firmware;

namespace DeviceTests
{
    [TestClass]
    public static class SettingsTests
    {
        // The checksum is zlib's, for the example in docs/settings.md.
        [TestMethod]
        public static void ASettingsFileHasTheSameBytesAsOnThePc()
        {
            var file = new SettingsFile();
            file.Set(SettingKey.OutputRate, 25);
            var startup = StartupSettings.From(file.Encode());
            Assert.IsTrue(startup.Checksum == "BBF37255", "the checksum");
            Assert.IsTrue(startup.Settings.OutputRateHertz == 25, "the output rate");
        }

        [TestMethod]
        public static void ABadSettingsFileLeavesTheDefaults()
        {
            var file = new SettingsFile();
            file.SetCalibration(new SensorCalibration { GyroScale = new Vector3D(1.02, 1, 1) });
            byte[] damaged = file.Encode();
            Assert.IsTrue(StartupSettings.From(damaged).Settings.Calibration.GyroScale.X == 1.02, "the calibration");
            damaged[12] ^= 1;
            CheckRefused(damaged);
            CheckRefused(new byte[0]);

            foreach (double absurd in new[] { double.NaN, double.PositiveInfinity, -1e300 })
            {
                CheckRefused(FileWith(SettingKey.OutputRate, absurd));
                CheckRefused(FileWith(SettingKey.Declination, absurd));
                CheckRefused(FileWith(SettingKey.Mounting, absurd, 0, 0, 0));
            }

            CheckRefused(FileWith(SettingKey.SampleRate, 0));
            CheckRefused(FileWith(SettingKey.Mounting, 0, 0, 0, 0));
        }

        [TestMethod]
        public static void ACalibrationKeepsItsChipsNames()
        {
            var file = new SettingsFile();
            file.SetCalibration(
                new SensorCalibration
                {
                    Chip = "MPU6050",
                    Magnetometer = "AK8963",
                    MagnetometerMatrix = Matrix3x3.Identity,
                }
            );
            SensorCalibration read = StartupSettings.From(file.Encode()).Settings.Calibration;
            Assert.IsTrue(read.Chip == "MPU6050" && read.Magnetometer == "AK8963", "the names");
            Assert.IsTrue(file.Version == 2, "the version");
            CheckRefused(FileWith(SettingKey.CalibratedChip, 65, double.NaN));
        }

        private static byte[] FileWith(SettingKey key, params double[] values)
        {
            var file = new SettingsFile();
            file.Set(key, values);
            return file.Encode();
        }

        private static void CheckRefused(byte[] file)
        {
            var startup = StartupSettings.From(file);
            Assert.IsTrue(startup.Problem != null && startup.Checksum == null, "refused");
        }
    }
}
