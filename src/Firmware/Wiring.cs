using System;
using System.Device.Gpio;
using System.IO.Ports;
using nanoFramework.Hardware.Esp32;
using NanoOrientation.Esp32;
using NanoOrientation.Tracking;

namespace NanoOrientation.Firmware
{
    /// <summary>Joins the pins, the sensor, the tracker and the outputs.</summary>
    public static class Wiring
    {
        // Kept, since the garbage collector would release the pin.
        private static GpioPin? s_powerHold;

        public static AttitudeTracker Connect(Settings settings, IClock clock)
        {
            if (settings.PowerHoldPin != Settings.NoPin)
            {
                s_powerHold = new GpioController().OpenPin(settings.PowerHoldPin, PinMode.Output);
                s_powerHold.Write(PinValue.High);
            }

            var bus = new I2cRegisterBus(settings.SdaPin, settings.SclPin);
            AttitudeTracker tracker = Pipeline.Create(settings, bus, clock);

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
