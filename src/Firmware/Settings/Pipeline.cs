using NanoOrientation.Drivers;
using NanoOrientation.Tracking;

namespace NanoOrientation.Firmware
{
    /// <summary>The part of the wiring that needs no hardware, which the firmware and the demo share.</summary>
    public static class Pipeline
    {
        /// <summary>The sensor and the estimator as the settings have them, with no output yet.</summary>
        public static AttitudeTracker Create(Settings settings, IRegisterBus bus, IClock clock)
        {
            settings.Sensor.WiringHint =
                "Check SDA on GPIO "
                + settings.SdaPin.ToString()
                + ", SCL on GPIO "
                + settings.SclPin.ToString()
                + ", 3V3 and GND.";
            if (settings.UsbFormat != TextFormat.Samples)
                settings.Sensor.Calibration = settings.Calibration;

            var sensor = new Imu(bus, clock, settings.Sensor);
            return new AttitudeTracker(sensor, clock, settings.Estimator, settings.OutputRateHertz)
            {
                SendsReadings = settings.SendReadings,
            };
        }
    }
}
