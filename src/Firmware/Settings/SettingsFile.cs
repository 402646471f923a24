namespace NanoOrientation.Firmware
{
    /// <summary>
    /// The settings that a board keeps in its flash. A file holds only those that were named, and the rest stay as
    /// Settings.cs has them in the board's own build.
    /// </summary>
    public sealed partial class SettingsFile
    {
        public const string PathOnBoard = "I:\\orient.bin";
        public const SettingKey FirstKey = SettingKey.SdaPin,
            LastKey = SettingKey.SendReadings;

        private readonly double[]?[] _values = new double[(int)LastKey + 1][];

        /// <summary>A setting's numbers, or null if the file does not name it.</summary>
        public double[]? Get(SettingKey key) => _values[(int)key];

        public void Set(SettingKey key, params double[] values)
        {
            Require.Between(values.Length, CountOf(key), CountOf(key), nameof(values));
            _values[(int)key] = values;
        }

        public void Remove(SettingKey key) => _values[(int)key] = null;

        public void SetMounting(in Rotation mounting) =>
            Set(SettingKey.Mounting, mounting.W, mounting.X, mounting.Y, mounting.Z);

        /// <summary>
        /// Takes the calibration of each sensor that this one corrects. The others keep theirs, so that measuring the
        /// magnetometer does not cost the accelerometer's.
        /// </summary>
        public void SetCalibration(SensorCalibration calibration)
        {
            var neutral = new SensorCalibration();
            SetIfDifferent(
                SettingKey.AccelerometerCalibration,
                CalibrationNumbers.OfAccelerometer(calibration),
                CalibrationNumbers.OfAccelerometer(neutral)
            );
            SetIfDifferent(
                SettingKey.GyroCalibration,
                CalibrationNumbers.OfGyro(calibration),
                CalibrationNumbers.OfGyro(neutral)
            );
            if (calibration.HasMagnetometer)
                Set(SettingKey.MagnetometerCalibration, CalibrationNumbers.OfMagnetometer(calibration));
        }

        public void RemoveCalibration()
        {
            Remove(SettingKey.AccelerometerCalibration);
            Remove(SettingKey.GyroCalibration);
            Remove(SettingKey.MagnetometerCalibration);
        }

        /// <summary>Takes every setting that the other file names.</summary>
        public void SetAllOf(SettingsFile other)
        {
            for (int i = 0; i < _values.Length; i++)
                _values[i] = other._values[i] ?? _values[i];
        }

        /// <summary>The defaults, with this file's settings in their place.</summary>
        /// <exception cref="SettingsException">A value is out of range, or two pins are the same.</exception>
        public Settings ToSettings()
        {
            Settings settings = ApplyToDefaults();
            SettingRules.CheckPins(settings);
            return settings;
        }

        /// <summary>For a file that is to be laid over another, whose pins may yet change.</summary>
        /// <exception cref="SettingsException">A value is out of range.</exception>
        public void CheckEachValue() => ApplyToDefaults();

        private static int CountOf(SettingKey key) =>
            key switch
            {
                SettingKey.Mounting => 4,
                SettingKey.AccelerometerCalibration => 15,
                SettingKey.GyroCalibration => 3,
                SettingKey.MagnetometerCalibration => 12,
                _ => 1,
            };

        private Settings ApplyToDefaults()
        {
            var settings = new Settings();
            for (SettingKey key = FirstKey; key <= LastKey; key++)
            {
                double[]? values = Get(key);
                if (values != null)
                    SettingRules.Apply(key, values, settings);
            }

            return settings;
        }

        private void SetIfDifferent(SettingKey key, double[] values, double[] neutral)
        {
            for (int i = 0; i < values.Length; i++)
            {
                if (values[i] != neutral[i])
                    Set(key, values);
            }
        }
    }
}
