using NanoOrientation.Simulator;

namespace NanoOrientation.Tests.Estimation;

public class ClippingTests
{
    private const double Range = 250 * Degree;

    // The worst tilt from 3.5 seconds after a flip that the gyroscope cannot follow, which leaves time to slew.
    // The body never rests.
    private static double TiltAfterFlip(int hertz, double flipDegrees, double flipAt, Vehicle vehicle)
    {
        var motion = new Motion(t =>
            Angles(
                flipDegrees * (Motion.Ramp(t, flipAt, flipAt + 0.4) - Motion.Ramp(t, flipAt + 0.5, flipAt + 3)),
                0,
                0
            ) * Angles(0, 0, 30 * Math.Sin(2 * t) * Motion.Ramp(t, 3, 4))
        );
        var estimator = new AttitudeEstimator(
            new EstimatorSettings { GyroRangeRadiansPerSecond = Range, Vehicle = vehicle }
        );
        double[] v = new double[6];
        double worst = 0;
        for (double t = 0; t < flipAt + 5; t += 1.0 / hertz)
        {
            motion.Read(t - 0.5 / hertz, v);
            double Clipped(int axis) => Math.Clamp(v[axis], -Range, Range);
            estimator.Update(
                new Vector3D(Clipped(0), Clipped(1), Clipped(2)),
                new Vector3D(v[3], v[4], v[5]),
                1.0 / hertz
            );
            if (t > flipAt + 3.9)
                worst = Math.Max(worst, TiltDegrees(motion.Attitude(t), estimator.Attitude));
        }

        return worst;
    }

    [Theory]
    [InlineData(50, Vehicle.General)]
    [InlineData(200, Vehicle.General)]
    [InlineData(1000, Vehicle.General)]
    [InlineData(200, Vehicle.Wheeled)]
    public void ATiltThatClippingLostIsFoundWithoutARest(int hertz, Vehicle vehicle)
    {
        foreach (double degrees in new[] { 110, -140, 170 })
        {
            for (double at = 6; at < 6.5; at += 0.07)
                Assert.InRange(TiltAfterFlip(hertz, degrees, at, vehicle), 0, 2);
        }
    }
}
