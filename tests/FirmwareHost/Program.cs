using System;
using System.IO;
using HardwareDoubles;
using NanoOrientation;
using NanoOrientation.Firmware;
using NanoOrientation.Tracking;

namespace FirmwareHost
{
    /// <summary>
    /// Boots the firmware from a settings file and runs it for half a minute of simulated time, so that nanoCLR and the
    /// desktop can be compared frame by frame.
    /// </summary>
    internal static class Program
    {
        private const string SettingsPath = "firmware-host-settings.bin";

        private static void Main()
        {
            Bench bench = Bench.Current;
            File.WriteAllBytes(SettingsPath, SomeSettings());
            AttitudeTracker? tracker = Boot.TryStart(SettingsPath, bench.Clock, out string failure);
            File.Delete(SettingsPath);
            if (tracker == null)
                throw new InvalidOperationException(failure);

            while (bench.Clock.Seconds < 30)
            {
                tracker.Step();
                bench.UartBytes.Clear();
            }
        }

        // The mounting and the calibration show in every frame, should either side lose them.
        private static byte[] SomeSettings()
        {
            var file = new SettingsFile();
            file.Set(SettingKey.SendMavlink, 1);
            file.Set(SettingKey.PowerHoldPin, 4);
            file.SetMounting(Mounting.CreateFromAxes(SensorAxis.PlusY, SensorAxis.MinusX, SensorAxis.PlusZ));
            file.SetCalibration(
                new SensorCalibration { Chip = "MPU6050", AccelerometerOffset = new Vector3D(0.1, -0.1, 0) }
            );
            return file.Encode();
        }
    }
}
