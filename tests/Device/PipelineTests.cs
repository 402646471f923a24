using System;
using nanoFramework.TestFramework;
using NanoOrientation;
using NanoOrientation.Drivers;
using NanoOrientation.Simulator;
using NanoOrientation.Telemetry;
using NanoOrientation.Tracking;

namespace DeviceTests
{
    /// <summary>The driver, the tracker and the wire against the simulated chip. No sensor need be connected.</summary>
    [TestClass]
    public static class PipelineTests
    {
        private static readonly Rotation Pose = Rotation.CreateFromEulerAngles(
            EulerAngles.CreateFromDegrees(30, -20, 0)
        );

        [TestMethod]
        public static void FramesCarryTheSimulatedPoseThroughFaults()
        {
            var clock = new SimulatedClock();
            SimulatedBus bus = StillBus(clock);
            var decoder = new StreamDecoder();
            AttitudeTracker tracker = Tracker(clock, bus);
            tracker.AddTextOutput(TextFormat.Native, line => Check.Feed(decoder, line), 921600);
            while (clock.Seconds < 2.5)
                tracker.Step();
            bus.Chip.SlipByte();
            while (clock.Seconds < 2.7)
                tracker.Step();
            bus.Chip.Reset();
            while (clock.Seconds < 5.2)
                tracker.Step();

            Check.Near(Pose, decoder.Frame.Attitude, 0.2, "the pose");
            Check.Near(
                tracker.Estimator.TiltUncertaintyRadians,
                decoder.Frame.TiltUncertaintyRadians,
                0.01,
                "the tilt's bound"
            );
            Check.Near(5.2, decoder.Frame.TimeSeconds, 0.05, "the time");
            Assert.IsTrue(decoder.DamagedLines == 0 && decoder.LostFrames == 0, "no frame is damaged or lost");
            Assert.IsTrue(
                decoder.Info!.Chip == "MPU6050"
                    && decoder.Info.Faults.FifoErrors == 1
                    && decoder.Info.Faults.Resets == 1,
                decoder.Info.ToString()
            );
        }

        [TestMethod]
        public static void AnExceptionIsReportedAndTheStreamResumes()
        {
            var clock = new SimulatedClock();
            var decoder = new StreamDecoder();
            AttitudeTracker tracker = Tracker(clock, StillBus(clock));
            tracker.AddTextOutput(TextFormat.Native, line => Check.Feed(decoder, line), 921600);
            tracker.AddTextOutput(TextFormat.Native, _ => FailBetween(clock, 1, 1.2), 921600);
            while (clock.Seconds < 3)
                tracker.TryStep();

            Assert.IsTrue(
                decoder.Text == "The board met an error, and carries on: InvalidOperationException: The link broke.",
                decoder.Text
            );
            Check.Near(3, decoder.Frame.TimeSeconds, 0.1, "the time");
            Check.Near(Pose, decoder.Frame.Attitude, 0.2, "the pose");
        }

        [TestMethod]
        public static void ViewersGetThePoseAsText()
        {
            var clock = new SimulatedClock();
            AttitudeTracker tracker = Tracker(clock, StillBus(clock));
            string last = "";
            tracker.AddTextOutput(TextFormat.Plotter, line => last = line, 921600);
            while (clock.Seconds < 2.5)
                tracker.Step();
            string[] fields = last.Split(':', ',');
            Assert.IsTrue(fields[0] == "roll" && fields[2] == "pitch", last);
            Check.Near(30, double.Parse(fields[1]), 0.2, "roll");
            Check.Near(-20, double.Parse(fields[3]), 0.2, "pitch");
        }

        [TestMethod]
        public static void AKnownFrameDecodesAndADamagedOneDoesNot()
        {
            var decoder = new StreamDecoder();
            Check.Feed(decoder, "$A100N900VT03`0100@0001`0000fEo1<");
            Assert.IsTrue(decoder.DamagedLines == 1 && decoder.Frame.TimeSeconds == 0, "the damaged frame is refused");
            Check.Feed(decoder, "$A100N900VT03`0000@0001`0000fEo1<");
            Check.Near(
                Rotation.CreateFromQuaternion(new Quaternion(1, 1, -1, 1)),
                decoder.Frame.Attitude,
                1e-6,
                "the attitude"
            );
            Check.Near(12.3456, decoder.Frame.TimeSeconds, 1e-9, "the time");
        }

        private static void FailBetween(SimulatedClock clock, double from, double to)
        {
            if (from < clock.Seconds && clock.Seconds < to)
                throw new InvalidOperationException("The link broke.");
        }

        private static SimulatedBus StillBus(SimulatedClock clock)
        {
            var chip = new SimulatedChip(clock, Motion.Still(Pose));
            chip.Element.HasLowPass = false;
            return new SimulatedBus(clock, chip);
        }

        private static AttitudeTracker Tracker(SimulatedClock clock, SimulatedBus bus) =>
            new(
                new Mpu6050(bus, clock, new Mpu6050Settings { SampleRateHertz = 100 }),
                clock,
                new EstimatorSettings(),
                25
            );
    }
}
