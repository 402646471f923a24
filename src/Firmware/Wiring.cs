using System;
using System.IO.Ports;
using nanoFramework.Hardware.Esp32;
using NanoOrientation.Drivers;
using NanoOrientation.Tracking;

namespace NanoOrientation.Firmware
{
    /// <summary>Joins the pins, the sensor, the tracker and the outputs.</summary>
    public static class Wiring
    {
        public static AttitudeTracker Connect(Settings settings, IClock clock)
        {
            // nanoFramework's default pins are not the 21 and 22 that modules' diagrams show, so they are always set.
            Configuration.SetPinFunction(settings.SdaPin, DeviceFunction.I2C1_DATA);
            Configuration.SetPinFunction(settings.SclPin, DeviceFunction.I2C1_CLOCK);
            settings.Sensor.WiringHint =
                "Check SDA on GPIO "
                + settings.SdaPin.ToString()
                + ", SCL on GPIO "
                + settings.SclPin.ToString()
                + ", 3V3 and GND.";
            if (settings.UsbFormat != TextFormat.Samples)
                settings.Sensor.Calibration = settings.Calibration;

            var sensor = new Mpu6050(new I2cRegisterBus(1), clock, settings.Sensor);
            var tracker = new AttitudeTracker(sensor, clock, settings.Estimator, settings.OutputRateHertz);

            // The USB cable's UART belongs to the debugger. Console is the only way onto it, and it carries only text.
            tracker.AddTextOutput(settings.UsbFormat, line => Console.WriteLine(line), settings.UsbBaudRate);
            if (settings.SendMavlink)
            {
                Configuration.SetPinFunction(settings.MavlinkTxPin, DeviceFunction.COM2_TX);
                Configuration.SetPinFunction(settings.MavlinkRxPin, DeviceFunction.COM2_RX);
                var port = new SerialPort("COM2", settings.MavlinkBaudRate);
                tracker.AddMavlinkOutput(
                    (buffer, offset, count) => port.Write(buffer, offset, count),
                    settings.MavlinkBaudRate,
                    settings.MavlinkSystemId
                );
                port.Open();
            }

            return tracker;
        }
    }
}
