namespace NanoOrientation.Tests.Estimation;

/// <summary>What the application knows, a speed or a bearing, and rests that are hard to recognise.</summary>
public class KnownMotionTests
{
    private static readonly Vector3D Offset = new(0.7, -0.9, 0.5);

    private static readonly Journey Parked = Journey.Of(60, _ => (Angles(2, -3, 0), default));

    [Theory]
    [InlineData(0.8, false)]
    [InlineData(0.8, true)]
    [InlineData(-2.5, true)]
    public void AnOffsetThatWarmedInADriveIsFoundWhenParked(double warmedDps, bool hasWheels)
    {
        var ride = new Ride(HardJourneys.Roam(new Random(1), 120, stopSeconds: 65), Offset)
        {
            FalseRate = t => Vector3D.UnitZ * (warmedDps * Math.Clamp((t - 5) / 60, 0, 1)),
            Speed = hasWheels ? (_, speed) => Math.Round(speed, 2) : null,
        };
        Moment[] moments = ride.Run();
        Assert.All(moments[6900..], moment => Assert.True(moment.Status.HasFlag(AttitudeStatus.AtRest)));
        Assert.Equal(moments[6900].Heading, moments[^1].Heading, 0.5);
    }

    [Fact]
    public void ASpinOnTheSpotIsNoRestThoughTheSpeedIsZero()
    {
        Journey spin = Journey.Of(60, t => (Angles(0, 0, 8 * Math.Max(0, t - 5)), default));
        Assert.InRange(
            new Ride(spin, Offset) { Speed = (_, _) => 0 }
                .Run()[^1]
                .Heading,
            -2,
            2
        );
    }

    [Theory]
    [InlineData(0.5, 180)]
    [InlineData(-1, 240)]
    public void ASlowTurntableIsFollowed(double rate, double seconds)
    {
        Journey table = Journey.Of(seconds + 60, t => (Angles(0, 0, rate * Math.Clamp(t - 10, 0, seconds)), default));
        Assert.InRange(new Ride(table, Offset).Run()[^1].Heading, -5, 5);
    }

    [Fact]
    public void ATurntableThatIsTakenForWarmingDoesNotTurnBackwardsForLong()
    {
        Journey table = Journey.Of(580, t => (Angles(0, 0, 0.4 * Math.Clamp(t - 10, 0, 480)), default));
        Moment[] moments = new Ride(table, Offset).Run();
        Assert.InRange(moments[49000].Heading, -240, -20);
        Assert.Equal(moments[49000].Heading, moments[^1].Heading, 5.0);
        Assert.InRange(Math.Abs(moments[^1].Heading), 0, moments[^1].HeadingBound);
    }

    [Theory]
    [InlineData(0.35)]
    [InlineData(0.6)]
    public void ANoisyGyroscopeFindsRest(double noiseDps) => Assert.All(Enumerable.Range(0, 6), seed =>
        {
            var random = new Random(seed);
            Moment[] moments = new Ride(Parked, random.Noise(1.5)) { FalseRate = _ => random.Noise(noiseDps) }.Run();
            Assert.InRange(
                moments.Count(moment => moment.Status.HasFlag(AttitudeStatus.AtRest)),
                0.9 * moments.Length,
                moments.Length
            );
            Assert.Equal(moments[500].Heading, moments[^1].Heading, 1.0);
        });

    [Theory]
    [InlineData(Vehicle.General, 0)]
    [InlineData(Vehicle.Wheeled, -1.3)]
    [InlineData(Vehicle.Wing, 4)]
    public void ANoisyAirspeedOnTheGroundDoesNoHarm(Vehicle vehicle, double offset)
    {
        var random = new Random(2);
        var taxiing = new Ride(HardJourneys.Roam(random, 90, stopSeconds: 60), Offset) { Vehicle = vehicle };
        Ride noisy = taxiing with { Speed = (_, speed) => speed + offset + 1.3 * random.Gaussian() };
        Assert.InRange(noisy.Tilt(from: 5), 0, taxiing.Tilt(from: 5) + 0.1);
        Assert.True(noisy.Run()[^1].Status.HasFlag(AttitudeStatus.AtRest));
    }

    [Fact]
    public void ACourseMakesTheHeadingAbsoluteAndHoldsItAgainstAnUnknownOffset()
    {
        var random = new Random(3);
        Journey drive = HardJourneys.Roam(random, 120).From(20);

        // Five times a second, with noise, and now and then with a glitch.
        double Course(int i, double bearing) =>
            i % 20 != 0 ? double.NaN : bearing + (i % 1700 == 0 ? 120 : 2 * random.Gaussian());
        Moment[] moments = new Ride(drive, new Vector3D(1, -1, 3)) { Bearing = Course }.Run();
        Assert.All(moments[2000..], moment =>
            Assert.InRange(Math.Abs(moment.AbsoluteHeading), 0, Math.Min(4, moment.HeadingBound + 1))
        );
        Assert.InRange(moments[^1].HeadingBound, 0.5, 5);
        Assert.InRange(moments[^1].WorstStep, 0, 15);
    }

    [Theory]
    [InlineData(0, 90, true)]
    [InlineData(100, -10, false)]
    public void OneKnownBearingIsTakenClockwiseFromNorth(double bearing, double yaw, bool mustJump)
    {
        Flight flight = new Flight(_ => Angles(10, 20, 0)).RunTo(5);
        flight.Estimator.UpdateHeading(bearing * Degree, 0.01);
        Assert.Equal(mustJump, flight.Estimator.Status.HasFlag(AttitudeStatus.Reset));
        Near(Angles(10, 20, yaw), flight.RunTo(8).Estimator.Attitude, 0.3);

        flight.RunTo(20).Estimator.UpdateHeading((bearing + 30) * Degree, 0.01);
        Near(Angles(10, 20, yaw - 30), flight.RunTo(25).Estimator.Attitude, 0.3);
    }

    [Fact]
    public void ARelativeHeadingsUncertaintyGrowsInMotionOnlyAndIsZeroedWithIt()
    {
        var flight = new Flight(t => Angles(0, 0, 60 * Math.Sin(Math.Clamp(t - 20, 0, 10 * Math.PI))));
        AttitudeEstimator estimator = flight.Estimator;
        Assert.Equal(Math.PI, estimator.TiltUncertaintyRadians);
        Assert.InRange(flight.RunTo(20).Estimator.HeadingUncertaintyRadians, 0, 0.1 * Degree);
        double moved = flight.RunTo(60).Estimator.HeadingUncertaintyRadians;
        Assert.InRange(moved, 0.2 * Degree, 10 * Degree);
        Assert.Equal(moved, flight.RunTo(90).Estimator.HeadingUncertaintyRadians, 0.01 * Degree);
        estimator.ZeroHeading();
        Assert.Equal(0, estimator.HeadingUncertaintyRadians, 1e-6);
    }
}
