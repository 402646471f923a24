using System;
using NanoOrientation;

namespace Samples
{
    /// <summary>Whatever driver you have, if it gives plain numbers.</summary>
    public interface IPlainImu
    {
        /// <summary>
        /// Waits for the next sample: rates in rad/s, accelerations in m/s², and the time since the last. False at the
        /// end.
        /// </summary>
        bool WaitForSample(
            out float gx,
            out float gy,
            out float gz,
            out float ax,
            out float ay,
            out float az,
            out float seconds
        );
    }

    /// <summary>Whatever driver you have, if it gives vectors.</summary>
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
        public static AttitudeEstimator Run(IPlainImu imu)
        {
            var estimator = new AttitudeEstimator();
            while (
                imu.WaitForSample(
                    out float gx,
                    out float gy,
                    out float gz,
                    out float ax,
                    out float ay,
                    out float az,
                    out float seconds
                )
            )
            {
                estimator.Update(gx, gy, gz, ax, ay, az, seconds);
                if (estimator.IsReady)
                    Console.WriteLine(estimator.Attitude.ToEulerAngles().ToString());
            }

            return estimator;
        }

        public static AttitudeEstimator Run(IImu imu)
        {
            var estimator = new AttitudeEstimator();
            while (imu.WaitForSample(out double seconds))
            {
                estimator.Update(imu.Gyro, imu.Accelerometer, seconds);
                if (estimator.IsReady)
                    Console.WriteLine(estimator.Attitude.ToEulerAngles().ToString());
            }

            return estimator;
        }
    }
}
