using NanoOrientation;

namespace Samples
{
    /// <summary>For nanoFramework's own Mpu6050 class, whose gyroscope reads degrees a second.</summary>
    public static class StockDriver
    {
        public static void Feed(
            AttitudeEstimator estimator,
            double gx,
            double gy,
            double gz,
            double ax,
            double ay,
            double az,
            double seconds
        )
        {
            const double ToRadians = 3.14159265358979 / 180;
            estimator.Update(
                (float)(gx * ToRadians),
                (float)(gy * ToRadians),
                (float)(gz * ToRadians),
                (float)ax,
                (float)ay,
                (float)az,
                (float)seconds
            );
        }
    }
}
