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
            LastKey = SettingKey.CalibratedMagnetometer;

        private const int LongestName = 32;

        private readonly double[]?[] _values = new double[(int)LastKey + 1][];

        /// <summary>A setting's numbers, or null if the file does not name it.</summary>
        public double[]? Get(SettingKey key) => _values[(int)key];

        public void Set(SettingKey key, params double[] values)
        {
            if (!HasRightCount(key, values.Length))
                throw Require.Invalid(nameof(values), "must have as many numbers as the setting takes");
            _values[(int)key] = values;
        }

        public void Remove(SettingKey key) => _values[(int)key] = null;

        public void SetMounting(in Rotation mounting) =>
            Set(SettingKey.Mounting, mounting.W, mounting.X, mounting.Y, mounting.Z);

        /// <summary>
        /// Takes the calibration of each sensor that this one corrects. The others keep theirs, so that measuring the
        /// magnetometer does not cost the accelerometer's, unless theirs is of another chip.
        /// </summary>
        public void SetCalibration(SensorCalibration calibration)
        {
            double[]? earlierChip = Get(SettingKey.CalibratedChip);
            if (calibration.Chip != null && earlierChip != null && calibration.Chip != ChipName.From(earlierChip))
                RemoveCalibration();

            var neutral = new SensorCalibration();
            bool hasAccelerometer = SetIfDifferent(
                SettingKey.AccelerometerCalibration,
                CalibrationNumbers.OfAccelerometer(calibration),
                CalibrationNumbers.OfAccelerometer(neutral)
            );
            SetIfDifferent(
                SettingKey.GyroCalibration,
                CalibrationNumbers.OfGyro(calibration),
                CalibrationNumbers.OfGyro(neutral)
            );
            if (calibration.Chip != null || hasAccelerometer)
                SetName(SettingKey.CalibratedChip, calibration.Chip);
            if (calibration.HasMagnetometer)
            {
                Set(SettingKey.MagnetometerCalibration, CalibrationNumbers.OfMagnetometer(calibration));
                SetName(SettingKey.CalibratedMagnetometer, calibration.Magnetometer);
            }
        }

        public void RemoveCalibration()
        {
            Remove(SettingKey.AccelerometerCalibration);
            Remove(SettingKey.GyroCalibration);
            Remove(SettingKey.MagnetometerCalibration);
            Remove(SettingKey.CalibratedChip);
            Remove(SettingKey.CalibratedMagnetometer);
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

        private static bool HasRightCount(SettingKey key, int count) =>
            key switch
            {
                SettingKey.Mounting => count == 4,
                SettingKey.AccelerometerCalibration => count == 15,
                SettingKey.GyroCalibration => count == 3,
                SettingKey.MagnetometerCalibration => count == 12,
                SettingKey.CalibratedChip or SettingKey.CalibratedMagnetometer => count is >= 1 and <= LongestName,
                _ => count == 1,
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

        private void SetName(SettingKey key, string? name)
        {
            if (name == null)
                Remove(key);
            else
                Set(key, ChipName.ToNumbers(name));
        }

        // Returns whether they differ.
        private bool SetIfDifferent(SettingKey key, double[] values, double[] neutral)
        {
            for (int i = 0; i < values.Length; i++)
            {
                if (values[i] != neutral[i])
                {
                    Set(key, values);
                    return true;
                }
            }

            return false;
        }
    }
}
