using NanoOrientation.Simulator;

namespace NanoOrientation.Tests.Estimation;

/// <summary>What users of vehicles report, all with no setting.</summary>
public class ReportedVehicleTests
{
    private static readonly Vector3D Offset = new(1.5, -2, 1);

    [Theory]
    [InlineData(0)]
    [InlineData(15)]
    public void CirclesWithTheNoseFixedDoNotSpinTheHeading(double joinedAt)
    {
        Journey circles = Journeys.Fly(new Random(1), 120, Journeys.Circle(3, 7), _ => 0, 0.35).From(joinedAt);
        Assert.All(new Ride(circles, new Vector3D(0.1, -0.1, 0.1)).Run(), moment =>
            Assert.InRange(moment.Heading, -20, 20)
        );
    }

    [Theory]
    [InlineData(18, 10)]
    [InlineData(-4, 25)]
    [InlineData(24, 1)]
    public void ARoundaboutIsNoRest(double rate, double speed)
    {
        var yawRate = Curves.Through((20, 0), (22, rate), (40, rate), (42, 0));
        Moment[] moments = new Ride(
            Journeys.Drive(new Random(2), 60, Curves.Through((4, 0), (16, speed)), yawRate),
            Offset
        ).Run();
        Assert.DoesNotContain(moments[2200..4000], moment => moment.Status.HasFlag(AttitudeStatus.AtRest));
        Assert.Equal(moments[300].Heading, moments[^1].Heading, 3.0);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(45)]
    public void ABankedTurnIsNoRest(double joinedAt)
    {
        Moment[] moments = new Ride(Journeys.Bank(40, 20).From(joinedAt), joinedAt == 0 ? Offset : default)
        {
            Shaking = 2,
        }.Run();
        Assert.DoesNotContain(moments, moment => moment.TurnRate > 4 && moment.Status.HasFlag(AttitudeStatus.AtRest));
        Assert.Equal(moments[300].Heading, moments[^1].Heading, joinedAt == 0 ? 10.0 : 25.0);
    }

    [Fact]
    public void ASteadyAccelerationIsNoRest()
    {
        Journey run = Journey.Of(30, t => (default, new Vector3D(2.5 * Math.Max(0, t - 4), 0, 0)));
        Assert.DoesNotContain(new Ride(run, Offset).Run()[500..1800], moment =>
            moment.Status.HasFlag(AttitudeStatus.AtRest)
        );
    }

    [Fact]
    public void APerfectGyroscopeKeepsItsHeadingAtSea() =>
        Assert.All(Enumerable.Range(0, 10), seed =>
            Assert.InRange(new Ride(Journeys.Sail(new Random(seed)), default).Run()[^1].Heading, -5, 5)
        );

    [Theory]
    [InlineData(1)]
    [InlineData(3.5)]
    [InlineData(9)]
    public void AnIdlingEngineIsRest(double shaking)
    {
        Moment[] moments = new Ride(Journey.Of(60, _ => (Angles(2, -3, 0), default)), Offset)
        {
            Shaking = shaking,
        }.Run();
        Assert.All(moments[300..], moment => Assert.True(moment.Status.HasFlag(AttitudeStatus.AtRest)));
        Assert.All(moments[300..], moment => Assert.Equal(moments[300].Heading, moment.Heading, 1.0));
    }

    [Theory]
    [InlineData(-2.5)]
    [InlineData(-5)]
    public void ARocketKeepsItsTiltThroughBoostAndCoast(double drag)
    {
        Rotation Attitude(double t) => Angles(0, -85, 0) * Angles(180 * Math.Max(0, t - 5), 0, 0);
        var flight = new Flight(Attitude)
        {
            Acceleration = t =>
                t < 4 ? default : Attitude(t).Rotate(Vector3D.UnitX) * (t < 7 ? 6 * G : drag) - new Vector3D(0, 0, G),
        };
        flight.RunTo(4).RunTo(19, () => Assert.InRange(flight.TiltError, 0, 5));
    }

    [Fact]
    public void BootedStillBesideIronItFindsTheEarthsField()
    {
        var flight = new Flight(_ => default)
        {
            Field = t => Flight.EarthField + new Vector3D(45, 0, 10) * (1 - Motion.Ramp(t, 4.5, 5)),
        };
        Assert.InRange(flight.RunTo(4).Error, 45, 180);
        Assert.InRange(flight.RunTo(60).Error, 0, 2);
    }

    [Fact]
    public void AMagnetometerTakesUpAnOffsetThatTheMotionDoesNotShow()
    {
        var flight = new Flight(t => Angles(0, 0, 40 * Math.Sin(t)))
        {
            Offset = _ => new Vector3D(0, 0, 4 * Degree),
            Field = t => Flight.EarthField + new Vector3D(t is > 40 and < 50 ? 40 : 0, 0, 0),
        };
        flight.RunTo(20).RunTo(60, () => Assert.InRange(flight.Error, 0, 5));
    }
}
