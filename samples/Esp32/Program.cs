using System;
using NanoOrientation;
using NanoOrientation.Drivers;
using NanoOrientation.Esp32;
using NanoOrientation.Tracking;

namespace Samples
{
    public static class PinsToAttitude
    {
        public static void Main()
        {
            var clock = new BoardClock();
            var sensor = new Imu(new I2cRegisterBus(sdaPin: 21, sclPin: 22), clock);
            var tracker = new AttitudeTracker(sensor, clock, new EstimatorSettings(), outputRateHertz: 10);
            while (true)
            {
                tracker.Step();
                EulerAngles angles = tracker.Estimator.Attitude.ToEulerAngles();
                Console.WriteLine(sensor.Problem ?? angles.ToString());
            }
        }
    }
}
