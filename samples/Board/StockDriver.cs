using NanoOrientation;

namespace Samples
{
    /// <summary>For nanoFramework's own Mpu6050 class, whose gyroscope reads degrees a second.</summary>
    public static class StockDriver
    {
        public static void Feed(AttitudeEstimator estimator, double gx, double gy, double gz, double ax, double ay, double az, double seconds)
        {
            const double RadiansPerDegree = 3.14159265358979 / 180;
            estimator.Update(new Vector3D(gx, gy, gz) * RadiansPerDegree, new Vector3D(ax, ay, az), seconds);
        }
    }
}
