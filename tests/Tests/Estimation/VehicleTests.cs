namespace NanoOrientation.Tests.Estimation;

/// <summary>What the setting of the vehicle, and a given speed, must bring.</summary>
public class VehicleTests
{
    private static readonly Vector3D Offset = new(1.5, -2, 1);

    [Theory]
    [InlineData("drive", Vehicle.Wheeled, false, 0.3)]
    [InlineData("drive", Vehicle.Wheeled, true, 0.5)]
    [InlineData("fly", Vehicle.Multirotor, false, 0.3)]
    [InlineData("fly", Vehicle.Multirotor, true, 0.9)]
    public void TheRightVehicleCutsTheErrorOfTilt(string kind, Vehicle vehicle, bool startsInMotion, double share) =>
        Assert.InRange(
            Tilts(kind, vehicle, startsInMotion).Average() / Tilts(kind, Vehicle.General, startsInMotion).Average(),
            0,
            share
        );

    [Theory]
    [InlineData("drive", Vehicle.Multirotor)]
    [InlineData("fly", Vehicle.Wheeled)]
    [InlineData("sail", Vehicle.Multirotor)]
    [InlineData("sail", Vehicle.Wheeled)]
    [InlineData("carry", Vehicle.Multirotor)]
    [InlineData("carry", Vehicle.Wheeled)]
    [InlineData("carry", Vehicle.Wing)]
    [InlineData("drive", Vehicle.Wing)]
    public void AWrongVehicleGivesAboutTheGeneralResult(string kind, Vehicle vehicle)
    {
        foreach (bool startsInMotion in new[] { false, true })
        {
            double[] wrong = Tilts(kind, vehicle, startsInMotion),
                general = Tilts(kind, Vehicle.General, startsInMotion);
            Assert.InRange(wrong.Average(), 0, 1.25 * general.Average() + 0.25);
            Assert.InRange(wrong.Max(), 0, 1.25 * general.Max() + 3);
        }
    }

    [Theory]
    [InlineData(Vehicle.Wing, 0.6)]
    [InlineData(Vehicle.Multirotor, 0.8)]
    public void OutdoorsTheRightVehicleCutsTheErrorDespiteTheWind(Vehicle vehicle, double share)
    {
        Ride[] rides =
        [
            .. Enumerable
                .Range(0, 8)
                .Select(seed => new Random(seed))
                .Select(random => new Ride(
                    vehicle == Vehicle.Wing
                        ? HardJourneys.Soar(random, 90, loops: false)
                        : HardJourneys.FlyInWind(random, 90),
                    random.Noise(1)
                )),
        ];
        double general = rides.Average(ride => ride.Tilt(from: 5));
        Assert.InRange(rides.Average(ride => (ride with { Vehicle = vehicle }).Tilt(from: 5)), 0, share * general);
    }

    // The first guess is near 0.55, and a filter that kept it would be degrees off at either end.
    [Theory]
    [InlineData(0.2)]
    [InlineData(0.9)]
    public void TheDragIsLearned(double drag)
    {
        Journey circles = Journeys.Fly(new Random(2), 60, Journeys.Circle(3, 8), _ => 0, drag);
        Assert.InRange(new Ride(circles, Offset) { Vehicle = Vehicle.Multirotor }.Tilt(from: 30), 0, 0.25);
    }

    [Fact]
    public void AMultirotorMayStandBeCarriedAndTakeOff()
    {
        Journey carried = Journeys.Carry(new Random(3), 30),
            flown = Journeys.Fly(new Random(3), 60);
        var ride = new Ride(
            new Journey([.. carried.Attitudes, .. flown.Attitudes], [.. carried.Velocities, .. flown.Velocities]),
            Offset
        );
        Moment[] moments = (ride with { Vehicle = Vehicle.Multirotor }).Run();
        Assert.All(moments[200..], moment => Assert.InRange(moment.Tilt, 0, 1));
        Assert.InRange((ride with { Vehicle = Vehicle.Multirotor }).Tilt(from: 40), 0, ride.Tilt(from: 40) / 2);
    }

    [Fact]
    public void AMultirotorOnASlopeKeepsItsTilt()
    {
        var ride = new Ride(Journey.Of(60, _ => (Angles(12, -7, 0), default)), Offset)
        {
            Vehicle = Vehicle.Multirotor,
            Shaking = 3,
        };
        Assert.InRange(ride.Tilt(from: 5), 0, 0.5);
    }

    [Fact]
    public void WheelsMayReverse()
    {
        var speed = Curves.Through((4, 0), (8, 4), (20, 4), (28, -4), (45, -4), (50, 0));
        var ride = new Ride(Journeys.Drive(new Random(4), 55, speed, t => speed(t) * 6 * Math.Sin(0.4 * t)), Offset);
        Assert.InRange((ride with { Vehicle = Vehicle.Wheeled }).Tilt(from: 4), 0, 0.4);
    }

    [Theory]
    [InlineData(20)]
    [InlineData(-5)]
    public void WheelsMayStartAtSpeed(double speed)
    {
        Journey journey = Journeys.Drive(
            new Random(5),
            60,
            t => speed * (1 + 0.2 * Math.Sin(0.2 * t)),
            t => 8 * Math.Sin(0.4 * t)
        );
        Assert.InRange(new Ride(journey, new Vector3D(1, -1, 0.1)) { Vehicle = Vehicle.Wheeled }.Tilt(from: 20), 0, 1);
    }

    [Theory]
    [InlineData("drive", Vehicle.Wheeled)]
    [InlineData("fly", Vehicle.Multirotor)]
    public void TheModelsFollowTheMounting(string kind, Vehicle vehicle)
    {
        Ride ride = JourneyTests.Rides(kind, vehicle, startsInMotion: false).First();
        Assert.Equal(ride.Tilt(from: 5), (ride with { Mounting = Angles(100, -35, 70) }).Tilt(from: 5), 0.1);
    }

    [Theory]
    [InlineData(Vehicle.General, 1)]
    [InlineData(Vehicle.General, 20)]
    [InlineData(Vehicle.General, 300)]
    [InlineData(Vehicle.Multirotor, 20)]
    [InlineData(Vehicle.Wheeled, 20)]
    public void GivenTheSpeedABankedTurnIsRight(Vehicle vehicle, int samplesPerReading)
    {
        var random = new Random(6);
        var ride = new Ride(Journeys.Bank(40, 20), Offset)
        {
            Vehicle = vehicle,
            Speed = (i, speed) =>
                i % samplesPerReading != 0 || i is > 5000 and < 6500
                    ? double.NaN
                    : 1.02 * speed + 0.1 * random.Gaussian(),
        };
        Moment[] moments = ride.Run();
        Assert.All(moments[200..], moment => Assert.InRange(moment.Tilt, 0, 3));
        Assert.Equal(moments[300].Heading, moments[^1].Heading, 10.0);
        Assert.DoesNotContain(moments[1200..5000], moment => moment.Status.HasFlag(AttitudeStatus.AtRest));
    }

    [Theory]
    [InlineData(Vehicle.General)]
    [InlineData(Vehicle.Wheeled)]
    public void GivenTheSpeedAStartInAFastTurnComesRight(Vehicle vehicle)
    {
        var ride = new Ride(Journeys.Drive(new Random(7), 40, _ => 15, _ => 15), new Vector3D(1, -1, 0.1))
        {
            Vehicle = vehicle,
        };
        Assert.InRange(ride.Tilt(from: 15), 2, 90);
        Assert.InRange((ride with { Speed = (_, speed) => speed }).Tilt(from: 15), 0, 1);
    }

    [Fact]
    public void FalseOrEndedReadingsOfSpeedDoNoHarm() =>
        Assert.All(JourneyTests.Rides("drive", Vehicle.General, false, 8), ride =>
        {
            double without = ride.Tilt(from: 4);
            Assert.InRange(
                (
                    ride with
                    {
                        Speed = (i, speed) =>
                            i % 20 != 0 ? double.NaN
                            : i % 900 == 0 ? 80
                            : speed,
                    }
                ).Tilt(from: 4),
                0,
                0.6
            );
            Assert.InRange(
                (ride with { Speed = (i, speed) => i < 2500 ? speed : double.NaN }).Tilt(from: 4),
                0,
                1.3 * without + 0.3
            );
        });

    [Fact]
    public void TheVehicleCanBeChangedOnTheWay()
    {
        var flight = new Flight(t => Tumble(Math.Max(0, t - 3) * Simulator.Motion.Ramp(t, 3, 6))).RunTo(10);
        foreach (Vehicle vehicle in new[] { Vehicle.Wheeled, Vehicle.Wing, Vehicle.Multirotor, Vehicle.General })
        {
            flight.Estimator.Configure(new EstimatorSettings { Vehicle = vehicle });
            flight.RunTo(flight.Seconds + 10, () => Assert.InRange(flight.TiltError, 0, 1));
        }

        Assert.Contains(
            "Vehicle",
            Assert.ThrowsAny<ArgumentException>(() => new EstimatorSettings { Vehicle = (Vehicle)4 }).Message
        );
    }

    private static double[] Tilts(string kind, Vehicle vehicle, bool startsInMotion) =>
        [.. JourneyTests.Rides(kind, vehicle, startsInMotion, 12).Select(ride => ride.Tilt(from: 10))];
}
