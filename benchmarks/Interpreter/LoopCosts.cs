using System;
using HardwareDoubles;
using NanoOrientation;
using NanoOrientation.Esp32;
using NanoOrientation.Firmware;
using NanoOrientation.Simulator;
using NanoOrientation.Tracking;
using Samples;

namespace Interpreter
{
    /// <summary>
    /// The cost of a second of whole programs, in flight, with the firmware's own bus, clock and console. Each is run
    /// twice: to record the simulated chip, and to be counted against that tape. The script takes the tape's own cost
    /// off.
    /// </summary>
    internal static class LoopCosts
    {
        private const int Second = 1000000,
            SettlingSeconds = 6,
            Seconds = 6;

        private delegate void Loop(IClock clock, Stretch stretch);

        public static void RunDefaults()
        {
            Measure("loop", Flying(ImuModel.Mpu6050), Firmware(new Settings()));
            Measure("robot", new Board(ImuModel.Mpu6050, new Motion(RobotSteps.Wobble)), RunRobot);
            Console.WriteLine("simulator-charges " + ChargedPerSecond().ToString());
            Console.WriteLine("simulator-charges-robot " + ChargedForRobot().ToString());
        }

        public static void RunVariants()
        {
            Measure("loop-bare", Flying(ImuModel.Mpu6050), Firmware(new Settings(), sendsReadings: false));
            Measure("loop-mpu6886", Flying(ImuModel.Mpu6886), Firmware(new Settings()));
            Measure("loop-lsm6", Flying(ImuModel.Lsm6dso), Firmware(new Settings()));
            Measure("loop-icm42688", Flying(ImuModel.Icm42688), Firmware(new Settings()));
            MeasureMagnetometer("loop-qmc5883p", MagnetometerModel.Qmc5883p);
            MeasureMagnetometer("loop-qmc5883l", MagnetometerModel.Qmc5883l);
            MeasureMagnetometer("loop-hmc5883l", MagnetometerModel.Hmc5883l);
            MeasureMagnetometer("loop-ak8963", MagnetometerModel.Ak8963);

            var wheeled = new Settings();
            wheeled.Estimator.Vehicle = Vehicle.Wheeled;
            Measure("loop-wheeled", new Board(ImuModel.Mpu6050, Slalom.Drive), Firmware(wheeled));

            // An ESP32 cannot sleep for 5 ms. The sketch is let off that.
            Board sketch = Flying(ImuModel.Mpu6050);
            sketch.Clock.TickMicroseconds = 1000;
            Measure("sketch", sketch, RunSketch);
        }

        private static Board Flying(ImuModel model) => new(model, Motion.Flight);

        private static void MeasureMagnetometer(string name, MagnetometerModel model)
        {
            Board board = Flying(ImuModel.Mpu6050);
            var settings = new Settings();
            board.Bus.Magnetometer = Parts.Create(model, board.Clock, Motion.Flight.MagneticField);
            board.Bus.Magnetometer.Calibrate(settings.Calibration);
            Measure(name, board, Firmware(settings));
        }

        private static void Measure(string name, Board board, Loop loop)
        {
            Bench.Current = new Bench { SdaPin = 21, SclPin = 22 };
            var tape = new Tape(board.Clock, board.Bus);
            loop(tape, new Stretch(tape, null));
            tape.Rewind();
            loop(new BoardClock(), new Stretch(tape, name));
            Meter.Start();
            tape.PlayAlone();
            Meter.Stop(name + "-tape", Seconds);
        }

        private static Loop Firmware(Settings settings, bool sendsReadings = true) =>
            (clock, stretch) => RunFirmware(settings, sendsReadings, clock, stretch);

        private static void RunFirmware(Settings settings, bool sendsReadings, IClock clock, Stretch stretch)
        {
            AttitudeTracker tracker = Wiring.Connect(settings, clock);
            tracker.SendsReadings = sendsReadings;
            while (stretch.GoesOn())
            {
                for (int i = 0; i < 10; i++)
                    tracker.TryStep();
            }

            AttitudeStatus heading = settings.Calibration.HasMagnetometer ? AttitudeStatus.MagneticHeading : 0;
            if (tracker.Estimator.Status != (AttitudeStatus.Ready | heading))
                throw new InvalidOperationException("The firmware was not tracking in motion.");
        }

        private static void RunSketch(IClock clock, Stretch stretch)
        {
            var sketch = new PlainSketch(clock);
            do sketch.Step();
            while (stretch.GoesOn());
        }

        private static void RunRobot(IClock clock, Stretch stretch) =>
            RobotSteps.RunWhile(
                stretch.GoesOn,
                drive => BalancingRobot.Balance(new I2cRegisterBus(1), clock, drive),
                stepsBetweenChecks: 10
            );

        // What the simulator's estimate of the same loop comes to.
        private static long ChargedPerSecond()
        {
            Bench bench = Bench.Current = new Bench();
            bench.Bus.Chip.Element.HasLowPass = false;
            AttitudeTracker tracker = Wiring.Connect(new Settings(), bench.Clock);
            while (bench.Clock.Seconds < SettlingSeconds)
                tracker.Step();
            long before = bench.Clock.Instructions;
            while (bench.Clock.Seconds < SettlingSeconds + Seconds)
                tracker.Step();
            return (bench.Clock.Instructions - before) / Seconds;
        }

        private static long ChargedForRobot()
        {
            var board = new Board(ImuModel.Mpu6050, new Motion(RobotSteps.Wobble));
            SimulatedClock clock = board.Clock;
            board.Bus.Chip.Element.HasLowPass = false;
            board.Bus.Work.IsControlLoop = true;
            long before = 0;
            RobotSteps.RunWhile(
                () =>
                {
                    if (clock.Seconds < SettlingSeconds)
                        before = clock.Instructions;
                    return clock.Seconds < SettlingSeconds + Seconds;
                },
                drive => BalancingRobot.Balance(board.Bus, clock, drive)
            );
            return (clock.Instructions - before) / Seconds;
        }

        /// <summary>
        /// Starts the count once a loop has settled, and stops it six seconds later. With no name it counts nothing.
        /// </summary>
        private sealed class Stretch
        {
            private readonly Tape _tape;
            private readonly string? _name;
            private long _startedAt;

            public Stretch(Tape tape, string? name)
            {
                _tape = tape;
                _name = name;
            }

            public bool GoesOn()
            {
                long now = _tape.Now;
                if (_startedAt == 0 && now >= SettlingSeconds * Second)
                {
                    _startedAt = now;
                    _tape.MarkStart();
                    if (_name != null)
                        Meter.Start();
                }

                // A millisecond short, since the loops' own times jitter.
                if (_startedAt == 0 || now - _startedAt < Seconds * Second - 1000)
                    return true;
                if (now - _startedAt > Seconds * Second + 10000)
                    throw new InvalidOperationException("The loop did not keep its rate.");
                if (_name != null)
                    Meter.Stop(_name + "-and-tape", Seconds);
                return false;
            }
        }
    }
}
