using System;
using HardwareDoubles;
using NanoOrientation;
using NanoOrientation.Drivers;
using NanoOrientation.Esp32;
using NanoOrientation.Simulator;
using NanoOrientation.Tracking;
using Samples;

namespace Interpreter
{
    /// <summary>
    /// The cost of each step of the balancing sample, from its second one on, in each vehicle mode and with each
    /// magnetometer. The robot starts, rests, wobbles, turns and takes a knock. The script prints the worst step.
    /// </summary>
    internal static class RobotSteps
    {
        private const int Steps = 1000;

        public delegate bool Condition();

        public delegate void Robot(Drive drive);

        public static void Run()
        {
            Measure("general", Vehicle.General, MagnetometerModel.Qmc5883p);
            Measure("multirotor", Vehicle.Multirotor, MagnetometerModel.Qmc5883l);
            Measure("wheeled", Vehicle.Wheeled, MagnetometerModel.Ak8963);
            Measure("wing", Vehicle.Wing, MagnetometerModel.Hmc5883l);
        }

        /// <summary>The sample's loop ends only when the robot falls, so an exception ends it here.</summary>
        public static void RunWhile(Condition goesOn, Robot robot, int stepsBetweenChecks = 1)
        {
            int stepsToCheck = 1;
            try
            {
                robot(_ =>
                {
                    if (--stepsToCheck != 0)
                        return;
                    if (!goesOn())
                        throw new NotSupportedException();
                    stepsToCheck = stepsBetweenChecks;
                });
            }
            catch (NotSupportedException)
            {
                return;
            }

            throw new InvalidOperationException("The robot fell.");
        }

        public static Rotation Wobble(double t) =>
            Rotation.CreateFromAxisAngle(
                Vector3D.UnitY,
                0.2 * (Motion.Ramp(t % 2, 0, 1) - Motion.Ramp(t % 2, 1, 2)) * Motion.Ramp(t, 3, 4)
            );

        private static Rotation WobbleAndTurn(double t) =>
            Rotation.CreateFromAxisAngle(Vector3D.UnitZ, 2 * Motion.Ramp(t, 5, 9)) * Wobble(t);

        private static Vector3D Knock(double t) => new(7 < t && t < 7.012 ? 200 : 0, 0, 0);

        private static void Measure(string name, Vehicle vehicle, MagnetometerModel model)
        {
            var motion = new Motion(WobbleAndTurn, Knock);
            var board = new Board(ImuModel.Mpu6050, motion);
            ImuSettings settings = ImuSettings.CreateForControl();
            board.Bus.Magnetometer = Parts.Create(model, board.Clock, motion.MagneticField);
            board.Bus.Magnetometer.Calibrate(settings.Calibration);
            Bench.Current = new Bench { SdaPin = 21, SclPin = 22 };
            var tape = new Tape(board.Clock, board.Bus);

            // Where each step ends on the tape.
            int[] answers = new int[Steps + 1],
                times = new int[Steps + 1];
            int step = 0;
            Balance(settings, vehicle, tape, () =>
            {
                answers[step] = tape.NextAnswer;
                times[step] = tape.NextTime;
                return step++ < Steps;
            });

            tape.Rewind();
            step = 0;
            Balance(settings, vehicle, new BoardClock(), () =>
            {
                if (step == 0)
                    Meter.Start();
                else
                    Meter.Mark();
                return step++ < Steps;
            });
            Meter.NameStretches("step-and-tape-" + name, Steps);

            // A last stretch plays nothing. It gives the cost of this loop, which is no part of the tape's.
            Meter.Start();
            for (int i = 0; i <= Steps; i++)
            {
                int end = i < Steps ? i + 1 : i;
                tape.PlayAlone(answers[i], answers[end], times[i], times[end]);
                Meter.Mark();
            }

            Meter.NameStretches("step-tape-" + name, Steps);
            Meter.NameStretches("step-empty-" + name, 1);
        }

        private static void Balance(ImuSettings settings, Vehicle vehicle, IClock clock, Condition goesOn)
        {
            var sensor = new Imu(new I2cRegisterBus(1), clock, settings);
            var estimator = new EstimatorSettings { Vehicle = vehicle };
            RunWhile(goesOn, drive => BalancingRobot.Balance(sensor, estimator, clock, drive));
            if (sensor.Magnetometer == null || sensor.MagnetometerProblem != null)
                throw new InvalidOperationException("The robot did not use its magnetometer.");
        }
    }
}
