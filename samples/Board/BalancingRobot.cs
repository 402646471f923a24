using NanoOrientation;
using NanoOrientation.Drivers;
using NanoOrientation.Tracking;

namespace Samples
{
    /// <summary>Drives both wheels: positive is forwards, and 1 is full power.</summary>
    public delegate void Drive(double power);

    public static class BalancingRobot
    {
        /// <summary>
        /// Returns when the robot has fallen over. The gains are placeholders: every robot needs its own.
        /// </summary>
        public static void Balance(IRegisterBus bus, IClock clock, Drive drive)
        {
            var sensor = new Mpu6050(bus, clock);
            var settings = new EstimatorSettings();
            sensor.FillIn(settings);
            var estimator = new AttitudeEstimator(settings);
            var batch = new SampleBatch(32);

            for (double pitch = 0; -0.7 < pitch && pitch < 0.7; clock.Sleep(10))
            {
                sensor.Read(batch);
                estimator.Update(batch);

                // Positive pitch is a lean forwards, which driving forwards puts right.
                bool isSafe = estimator.IsReady && sensor.Problem == null;
                pitch = isSafe ? estimator.Attitude.ToEulerAngles().PitchRadians : 0;
                drive(isSafe ? 4 * pitch + 0.3 * estimator.AngularRate.Y : 0);
            }

            drive(0);
        }
    }
}
