using System;
using NanoOrientation.Drivers;
using NanoOrientation.Tracking;

namespace NanoOrientation.Firmware
{
    /// <summary>Where each stored value goes, and what it may be. The PC and the board share these rules.</summary>
    internal static class SettingRules
    {
        // An ESP32-S3's last.
        private const int HighestPin = 48;
        private const int LowestBaudRate = 2400,
            HighestBaudRate = 5000000;

        public static void Apply(SettingKey key, double[] values, Settings settings)
        {
            if (key <= SettingKey.PowerHoldPin)
                ApplyToPins(key, values[0], settings);
            else if (key is <= SettingKey.RunUnknownChip or SettingKey.FindMagnetometer)
                ApplyToSensor(key, values[0], settings);
            else if (key is <= SettingKey.MavlinkSystemId or SettingKey.SendReadings)
                ApplyToOutputs(key, values[0], settings);
            else if (key == SettingKey.CalibratedChip)
                settings.Calibration.Chip = ChipName.From(values);
            else if (key == SettingKey.CalibratedMagnetometer)
                settings.Calibration.Magnetometer = ChipName.From(values);
            else
                ApplyWithTheLibrarysChecks(key, values, settings);
        }

        public static void CheckPins(Settings settings)
        {
            int[] pins =
            {
                settings.SdaPin,
                settings.SclPin,
                settings.PowerHoldPin,
                settings.SendMavlink ? settings.MavlinkTxPin : Settings.NoPin,
                settings.SendMavlink ? settings.MavlinkRxPin : Settings.NoPin,
            };
            for (int i = 1; i < pins.Length; i++)
            {
                for (int earlier = 0; earlier < i; earlier++)
                {
                    if (pins[i] == pins[earlier] && pins[i] != Settings.NoPin)
                        throw SettingsException.OutOfRange("GPIO " + pins[i].ToString() + " cannot have two uses");
                }
            }
        }

        private static void ApplyToPins(SettingKey key, double value, Settings settings)
        {
            if (key == SettingKey.SdaPin)
                settings.SdaPin = Whole(value, 0, HighestPin, "the SDA pin");
            else if (key == SettingKey.SclPin)
                settings.SclPin = Whole(value, 0, HighestPin, "the SCL pin");
            else
                settings.PowerHoldPin = Whole(value, Settings.NoPin, HighestPin, "the power-hold pin");
        }

        private static void ApplyToSensor(SettingKey key, double value, Settings settings)
        {
            switch (key)
            {
                case SettingKey.SampleRate:
                    settings.Sensor.SampleRateHertz = Whole(value, 10, 1000, "the sample rate");
                    if (1000 % settings.Sensor.SampleRateHertz != 0)
                        throw SettingsException.OutOfRange("the sample rate must divide 1000, as 100, 125 and 200 do");
                    break;
                case SettingKey.GyroRange:
                    settings.Sensor.GyroRange = (GyroRange)Whole(value, 0, 3, "the gyroscope range's code");
                    break;
                case SettingKey.AccelerometerRange:
                    int code = Whole(value, 0, 3, "the accelerometer range's code");
                    settings.Sensor.AccelerometerRange = (AccelerometerRange)code;
                    break;
                case SettingKey.LowPass:
                    settings.Sensor.LowPass = (LowPass)Whole(value, 1, 6, "the low-pass's code");
                    break;
                case SettingKey.RunUnknownChip:
                    settings.Sensor.RunUnknownChip = Whole(value, 0, 1, "the switch for unknown chips") == 1;
                    break;
                case SettingKey.FindMagnetometer:
                    settings.Sensor.FindMagnetometer = Whole(value, 0, 1, "the switch for the magnetometer") == 1;
                    break;
            }
        }

        private static void ApplyToOutputs(SettingKey key, double value, Settings settings)
        {
            switch (key)
            {
                case SettingKey.OutputRate:
                    settings.OutputRateHertz = Whole(value, 1, 200, "the output rate");
                    break;
                case SettingKey.UsbFormat:
                    settings.UsbFormat = (TextFormat)Whole(value, 0, (int)TextFormat.Plotter, "the format's code");
                    break;
                case SettingKey.SendReadings:
                    settings.SendReadings = Whole(value, 0, 1, "the switch for readings") == 1;
                    break;
                case SettingKey.UsbBaudRate:
                    settings.UsbBaudRate = Whole(value, LowestBaudRate, HighestBaudRate, "the USB baud rate");
                    break;
                case SettingKey.SendMavlink:
                    settings.SendMavlink = Whole(value, 0, 1, "the switch for MAVLink") == 1;
                    break;
                case SettingKey.MavlinkTxPin:
                    settings.MavlinkTxPin = Whole(value, 0, HighestPin, "MAVLink's TX pin");
                    break;
                case SettingKey.MavlinkRxPin:
                    settings.MavlinkRxPin = Whole(value, 0, HighestPin, "MAVLink's RX pin");
                    break;
                case SettingKey.MavlinkBaudRate:
                    settings.MavlinkBaudRate = Whole(value, LowestBaudRate, HighestBaudRate, "MAVLink's baud rate");
                    break;
                case SettingKey.MavlinkSystemId:
                    settings.MavlinkSystemId = Whole(value, 1, 255, "MAVLink's system id");
                    break;
            }
        }

        private static void ApplyWithTheLibrarysChecks(SettingKey key, double[] values, Settings settings)
        {
            try
            {
                foreach (double value in values)
                    Require.Finite(value, nameof(values));
                ApplyToEstimator(key, values, settings);
            }
            catch (ArgumentException)
            {
                throw SettingsException.OutOfRange(RuleOf(key));
            }
        }

        private static void ApplyToEstimator(SettingKey key, double[] values, Settings settings)
        {
            EstimatorSettings estimator = settings.Estimator;
            switch (key)
            {
                case SettingKey.Vehicle:
                    estimator.Vehicle = (Vehicle)Whole(values[0], 0, (int)Vehicle.Wing, "the vehicle's code");
                    break;
                case SettingKey.Mounting:
                    var quaternion = new Quaternion(values[0], values[1], values[2], values[3]);
                    Require.Between(quaternion.Length, 0.999, 1.001, nameof(values));
                    estimator.Mounting = Rotation.CreateFromQuaternion(quaternion);
                    break;
                case SettingKey.Declination:
                    estimator.MagneticDeclinationRadians = values[0];
                    break;
                case SettingKey.TiltTimeConstant:
                    estimator.TiltTimeConstantSeconds = values[0];
                    break;
                case SettingKey.HeadingTimeConstant:
                    estimator.HeadingTimeConstantSeconds = values[0];
                    break;
                case SettingKey.AccelerometerCalibration:
                    CalibrationNumbers.ToAccelerometer(values, settings.Calibration);
                    break;
                case SettingKey.GyroCalibration:
                    CalibrationNumbers.ToGyro(values, settings.Calibration);
                    break;
                case SettingKey.MagnetometerCalibration:
                    CalibrationNumbers.ToMagnetometer(values, settings.Calibration);
                    break;
            }
        }

        private static string RuleOf(SettingKey key) =>
            key switch
            {
                SettingKey.Vehicle => "the vehicle must be a known one",
                SettingKey.Mounting => "the mounting must be a rotation",
                SettingKey.Declination => "the declination must be within 180 degrees",
                SettingKey.TiltTimeConstant => "the tilt's time constant must be from 0.1 to 100 s",
                SettingKey.HeadingTimeConstant => "the heading's time constant must be from 0.1 to 1000 s",
                SettingKey.AccelerometerCalibration => "the accelerometer's calibration must be plausible",
                SettingKey.GyroCalibration => "the gyroscope's calibration must be plausible",
                _ => "the magnetometer's calibration must be plausible",
            };

        public static int Whole(double value, int lowest, int highest, string name)
        {
            if (double.IsNaN(value) || value < lowest || highest < value || value != (int)value)
            {
                throw SettingsException.OutOfRange(
                    name + " must be a whole number from " + lowest.ToString() + " to " + highest.ToString()
                );
            }

            return (int)value;
        }
    }
}
