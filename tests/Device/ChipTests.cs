using nanoFramework.TestFramework;
using NanoOrientation;
using NanoOrientation.Drivers;
using NanoOrientation.Simulator;
using NanoOrientation.Telemetry;
using NanoOrientation.Tracking;

namespace DeviceTests
{
    /// <summary>Each driver against its simulated chip, from the registers to the decoded lines.</summary>
    [TestClass]
    public static class ChipTests
    {
        private static readonly Rotation Start = Rotation.CreateFromAxisAngle(Vector3D.UnitZ, 2.2);
        private static readonly Motion Flight = new(seconds => Start * Motion.Flight.Attitude(seconds));

        [TestMethod]
        public static void Mpu6050WithQmc5883P() => Fly(ImuModel.Mpu6050, MagnetometerModel.Qmc5883p);

        [TestMethod]
        public static void Mpu9250WithAk8963() => Fly(ImuModel.Mpu9250, MagnetometerModel.Ak8963);

        [TestMethod]
        public static void Mpu6886WithQmc5883L() => Fly(ImuModel.Mpu6886, MagnetometerModel.Qmc5883l);

        [TestMethod]
        public static void Lsm6DsoWithHmc5883L() => Fly(ImuModel.Lsm6dso, MagnetometerModel.Hmc5883l);

        [TestMethod]
        public static void Lsm6DsrWithQmc5883P() => Fly(ImuModel.Lsm6dsr, MagnetometerModel.Qmc5883p);

        [TestMethod]
        public static void Icm42688WithHmc5883L() => Fly(ImuModel.Icm42688, MagnetometerModel.Hmc5883l);

        // The magnetometer resets, saturates and is unplugged on the way, and must be back by the end.
        private static void Fly(ImuModel model, MagnetometerModel magnetometerModel)
        {
            var clock = new SimulatedClock();
            SimulatedMagnetometer magnetometer = Parts.Create(magnetometerModel, clock, Flight.MagneticField);
            var bus = new SimulatedBus(clock, Parts.Create(model, clock, Flight)) { Magnetometer = magnetometer };
            bus.Chip.Element.HasLowPass = false;
            bus.Chip.Element.TemperatureCelsius = -12;
            var settings = new ImuSettings();
            magnetometer.Calibrate(settings.Calibration);

            var decoder = new StreamDecoder();
            var tracker = new AttitudeTracker(new Imu(bus, clock, settings), clock, new EstimatorSettings(), 50);
            tracker.SendsReadings = true;
            tracker.AddTextOutput(TextFormat.Native, line => Check.Feed(decoder, line), 921600);
            RunTo(3, tracker, clock);
            magnetometer.Reset();
            RunTo(5, tracker, clock);
            Vector3D iron = magnetometer.HardIron;
            magnetometer.HardIron = new Vector3D(0, -6000, 0);
            RunTo(5.5, tracker, clock);
            magnetometer.HardIron = iron;
            RunTo(6, tracker, clock);
            bus.IsMagnetometerPlugged = false;
            RunTo(6.5, tracker, clock);
            bus.IsMagnetometerPlugged = true;
            RunTo(9.5, tracker, clock);

            Check.Near(Flight.Attitude(decoder.Frame.TimeSeconds), decoder.Frame.Attitude, 1, "the attitude");
            Assert.IsTrue(
                decoder.Frame.Status == (AttitudeStatus.Ready | AttitudeStatus.MagneticHeading),
                "the status"
            );
            FaultCounts faults = decoder.Info!.Faults;
            Assert.IsTrue(faults.Gaps == 0 && faults.MagnetometerFaults == 3, decoder.Info.ToString());

            ReadingsFrame readings = decoder.Readings!;
            Vector3D field = magnetometer.Distortion.Transform(Flight.MagneticField(readings.TimeSeconds));
            Check.Near(0, (field + magnetometer.HardIron - readings.MagneticField).Length, 3, "the field");
            Check.Near(9.81, readings.Acceleration.Length, 0.03, "gravity");
            Check.Near(-12, readings.TemperatureCelsius, 0.6, "the temperature");
        }

        private static void RunTo(double seconds, AttitudeTracker tracker, SimulatedClock clock)
        {
            while (clock.Seconds < seconds)
                tracker.Step();
        }
    }
}
