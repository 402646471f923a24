using NanoOrientation.Drivers;
using NanoOrientation.Tracking;

namespace NanoOrientation.Firmware
{
    /// <summary>The defaults. `orient configure` changes any of them on a board, with no rebuild.</summary>
    public sealed class Settings
    {
        public const int NoPin = -1;

        /// <summary>
        /// GPIO numbers. An ESP32-S3 or C3 has no 22, and a C3's 21 is its console: use any two free pins.
        /// </summary>
        public int SdaPin { get; set; } = 21;

        public int SclPin { get; set; } = 22;

        /// <summary>Held high from the start, on a board that otherwise switches its battery off.</summary>
        public int PowerHoldPin { get; set; } = NoPin;

        public ImuSettings Sensor { get; } =
            new()
            {
                SampleRateHertz = 200,
                GyroRange = GyroRange.Dps2000,
                AccelerometerRange = AccelerometerRange.G16,
                LowPass = LowPass.Hz20,
            };

        /// <summary>Paste the lines that `orient calibrate` prints between the braces.</summary>
        public SensorCalibration Calibration { get; } = new() { };

        public EstimatorSettings Estimator { get; } =
            new()
            {
                // General, Multirotor, Wheeled or Wing. The last three give a better tilt, and rely on the mounting.
                Vehicle = Vehicle.General,

                // Which of the sensor's axes points forward, left and up. `orient compare --align` prints a line to put
                // here.
                Mounting = Mounting.CreateFromAxes(SensorAxis.PlusX, SensorAxis.PlusY, SensorAxis.PlusZ),
            };

        public int OutputRateHertz { get; set; } = 50;

        /// <summary>
        /// What goes over the USB cable: Native, Samples (uncalibrated, for calibrating), Teleplot, Adafruit or
        /// Plotter.
        /// </summary>
        public TextFormat UsbFormat { get; set; } = TextFormat.Native;

        /// <summary>Ten lines a second of mean readings in the native format, for plots and calibration.</summary>
        public bool SendReadings { get; set; } = true;

        /// <summary>
        /// nanoFramework fixes this; here it only paces the output. It is 115200 on the PICO, M5StickC and T-Watch.
        /// </summary>
        public int UsbBaudRate { get; set; } = 921600;

        /// <summary>MAVLink 2 on a second UART, beside the USB stream.</summary>
        public bool SendMavlink { get; set; }

        public int MavlinkTxPin { get; set; } = 26;

        /// <summary>Nothing is received, but the port does not open without it.</summary>
        public int MavlinkRxPin { get; set; } = 27;

        public int MavlinkBaudRate { get; set; } = 115200;

        /// <summary>On a link shared with a real autopilot, choose another.</summary>
        public int MavlinkSystemId { get; set; } = 1;
    }
}
