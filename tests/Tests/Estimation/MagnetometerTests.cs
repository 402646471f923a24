using NanoOrientation.Simulator;

namespace NanoOrientation.Tests.Estimation;

public class MagnetometerTests
{
    private static Rotation Path(double t) => Angles(0, 0, 130) * Tumble(Math.Max(0, t - 3) * Motion.Ramp(t, 3, 6));

    [Fact]
    public void TheHeadingIsAbsoluteAndTakesTheDeclination()
    {
        // Magnetic north 10 degrees east of true north.
        var flight = new Flight(Path, new() { MagneticDeclinationRadians = 10 * Degree })
        {
            Field = _ => Angles(0, 0, -10).Rotate(Flight.EarthField),
        };
        flight.RunTo(3).RunTo(60, () => Assert.InRange(flight.Error, 0, 1));
        Assert.Equal(AttitudeStatus.Ready | AttitudeStatus.MagneticHeading, flight.Estimator.Status);
    }

    [Theory]
    [InlineData(25, 0, 0, true)]
    [InlineData(0, 0, 25, true)]
    [InlineData(-15, -20, 10, true)]
    [InlineData(25, 0, 0, false)]
    [InlineData(14, -6, 0, false)]
    public void ADisturbanceIsFlaggedAndRejected(double east, double north, double up, bool isMoving)
    {
        var flight = new Flight(t => Path(isMoving ? t : 0))
        {
            Field = t => Flight.EarthField + new Vector3D(east, north, up) * (t is > 20 and < 35 ? 1 : 0),
        };
        flight.RunTo(19).RunTo(34, () => Assert.InRange(flight.Error, 0, 2));
        Assert.True(flight.Estimator.Status.HasFlag(AttitudeStatus.MagneticDisturbance));
        Assert.False(flight.RunTo(40).Estimator.Status.HasFlag(AttitudeStatus.MagneticDisturbance));
    }

    [Fact]
    public void NoFieldReachesTheTiltOrTheOffset()
    {
        var random = new Random(5);
        Flight with = new(Path) { Field = t => t < 10 ? Flight.EarthField : random.Noise(80) },
            without = new(Path);
        with.RunTo(30, () =>
            Assert.InRange(
                TiltDegrees(with.Estimator.Attitude, without.RunTo(with.Seconds).Estimator.Attitude),
                0,
                1e-9
            )
        );
        Near(without.Estimator.GyroOffset, with.Estimator.GyroOffset, 0);
    }

    [Fact]
    public void BootedBesideAMagnetItAdoptsTheEarthsField()
    {
        var flight = new Flight(Path) { Field = t => Flight.EarthField + new Vector3D(t < 5 ? 60 : 0, 0, 0) };
        Assert.InRange(flight.RunTo(4).Error, 45, 180);
        Assert.InRange(flight.RunTo(45).Error, 0, 1);
    }
}
