using System;
using NanoOrientation;

namespace Samples
{
    /// <summary>Whatever driver you have.</summary>
    public interface IImu
    {
        /// <summary>In rad/s.</summary>
        Vector3D Gyro { get; }

        /// <summary>In m/s².</summary>
        Vector3D Accelerometer { get; }

        /// <summary>Waits for the next sample, and gives the seconds since the last. False at the end.</summary>
        bool WaitForSample(out double seconds);
    }

    public static class QuickStart
    {
        public static AttitudeEstimator Run(IImu imu)
        {
            var estimator = new AttitudeEstimator();
            while (imu.WaitForSample(out double seconds))
            {
                estimator.Update(imu.Gyro, imu.Accelerometer, seconds);
                if (estimator.IsReady) Console.WriteLine(estimator.Attitude.ToEulerAngles().ToString());
            }

            return estimator;
        }
    }
}
