using NanoOrientation;
using NanoOrientation.Drivers;
using NanoOrientation.Tracking;

namespace Samples
{
    /// <summary>Drives both wheels, from -1 to 1. Positive is forwards.</summary>
    public delegate void Drive(double power);

    public static class BalancingRobot
    {
        /// <summary>Returns, with the motors off, when the robot has fallen or lost its sensor.</summary>
        public static void Balance(IRegisterBus bus, IClock clock, Drive drive) =>
            Balance(new Imu(bus, clock, ImuSettings.CreateForControl()), new EstimatorSettings(), clock, drive);

        public static void Balance(Imu sensor, EstimatorSettings settings, IClock clock, Drive drive)
        {
            sensor.FillIn(settings);
            var estimator = new AttitudeEstimator(settings);
            var batch = new SampleBatch(32);
            bool isStanding = false;
            float speed = 0;
            float distance = 0;
            try
            {
                for (long heardAt = 0; ; clock.Sleep(10))
                {
                    sensor.Read(batch);
                    estimator.Update(batch);
                    if (sensor.TryGetMagneticField(out float x, out float y, out float z))
                        estimator.UpdateMagnetometer(x, y, z);

                    long now = clock.Microseconds;
                    float seconds = batch.Count * batch.StepSeconds;
                    if (seconds > 0)
                        heardAt = now;
                    bool hasSensor = now - heardAt < 50000;

                    // It starts once it is held within 3 degrees of upright, and gives up at 40.
                    float pitch = estimator.PitchRadians;
                    float roll = estimator.RollRadians;
                    float leanSquared = pitch * pitch + roll * roll;
                    if (!isStanding)
                        isStanding = hasSensor && estimator.IsReady && leanSquared < 0.05f * 0.05f;
                    else if (!hasSensor || leanSquared > 0.7f * 0.7f)
                        return;

                    // Positive pitch is a lean forwards, which driving forwards puts right.
                    float power =
                        4 * pitch + 0.16f * estimator.PitchRateRadiansPerSecond + 2.3f * speed + 0.5f * distance;
                    if (power > 1)
                        power = 1;
                    if (power < -1)
                        power = -1;
                    if (!isStanding)
                        power = 0;
                    drive(power);

                    // With no wheel encoders, the smoothed power stands for the speed.
                    speed += (power - speed) * seconds / (0.15f + seconds);
                    distance += speed * seconds;
                }
            }
            finally
            {
                drive(0);
            }
        }
    }
}
