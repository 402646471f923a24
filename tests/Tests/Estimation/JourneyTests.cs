namespace NanoOrientation.Tests.Estimation;

/// <summary>
/// The rules for heading and rest, over generated drives, flights and seas. None of these was tuned on.
/// </summary>
public class JourneyTests
{
    private const int Seeds = 24;

    private static readonly double[] OffsetSizes = [0, 0.1, 1, 4];

    public static TheoryData<string, Vehicle> EachWithItsVehicles =>
        new()
        {
            { "drive", Vehicle.General },
            { "drive", Vehicle.Wheeled },
            { "fly", Vehicle.General },
            { "fly", Vehicle.Multirotor },
            { "sail", Vehicle.General },
        };

    /// <summary>Half of the rides shake, and their gyroscopes go from perfect to an MPU6050's.</summary>
    public static IEnumerable<Ride> Rides(string kind, Vehicle vehicle, bool startsInMotion, int count = Seeds) =>
        Enumerable
            .Range(0, count)
            .Select(seed =>
            {
                var random = new Random(seed);
                Journey journey = kind switch
                {
                    "drive" => Journeys.Drive(random),
                    "fly" => Journeys.Fly(random),
                    "sail" => Journeys.Sail(random),
                    _ => Journeys.Carry(random),
                };
                return new Ride(startsInMotion ? journey.From(15) : journey, random.Noise(OffsetSizes[seed % 4]))
                {
                    Vehicle = vehicle,
                    Shaking = random.Next(2) * random.Between(1, 4),
                };
            });

    [Theory]
    [MemberData(nameof(EachWithItsVehicles))]
    public void StartedInMotionTheHeadingIsNeverMuchWorseThanTheGyroscopesOwn(string kind, Vehicle vehicle) =>
        Assert.All(Rides(kind, vehicle, startsInMotion: true), ride =>
        {
            Moment[] moments = ride.Run();
            double gyroAlone = moments.Max(moment => Math.Abs(moment.GyroHeading)),
                allowance = 0.35 * moments[^1].Seconds;
            Assert.InRange(moments.Max(moment => Math.Abs(moment.Heading)), 0, 1.3 * gyroAlone + allowance);
            Assert.DoesNotContain(InALastingTurn(moments), moment => moment.Status.HasFlag(AttitudeStatus.AtRest));
        });

    [Theory]
    [InlineData("drive", Vehicle.General)]
    [InlineData("drive", Vehicle.Wheeled)]
    [InlineData("fly", Vehicle.General)]
    [InlineData("fly", Vehicle.Multirotor)]
    public void AStartAtRestIsFoundThoughItShakesAndTheHeadingThenHolds(string kind, Vehicle vehicle) =>
        Assert.All(Rides(kind, vehicle, startsInMotion: false), ride =>
        {
            Moment[] moments = ride.Run();
            Moment beforeLeaving = moments.Last(moment => moment.Seconds < Journeys.Start);
            Assert.Equal(AttitudeStatus.Ready | AttitudeStatus.AtRest, beforeLeaving.Status);
            Assert.Equal(beforeLeaving.Heading, moments[^1].Heading, 8.0);
            Assert.DoesNotContain(InALastingTurn(moments), moment => moment.Status.HasFlag(AttitudeStatus.AtRest));
        });

    [Fact]
    public void TheFlagSaysThatTheVerticalOffsetIsUnknownUntilARest()
    {
        var speed = Curves.Through((0, 3), (50, 3), (53, 0));
        Journey journey = Journeys.Drive(new Random(1), 60, speed, t => speed(t) * 5 * Math.Sin(0.5 * t));
        Moment[] moments = new Ride(journey, new Vector3D(1, -2, 3)).Run();
        Assert.All(moments[3100..5000], moment =>
            Assert.Equal(AttitudeStatus.Ready | AttitudeStatus.VerticalOffsetUnknown, moment.Status)
        );
        Assert.Equal(AttitudeStatus.Ready | AttitudeStatus.AtRest, moments[^1].Status);
    }

    [Fact]
    public void ChangesOfPoseShowTheVerticalOffset()
    {
        Moment[] moments = new Ride(Journey.Of(90, t => (Tumble(t), default)), new Vector3D(1, -2, 3)).Run();
        Assert.Equal(AttitudeStatus.Ready, moments[^1].Status);
        Assert.Equal(moments[^3000].Heading, moments[^1].Heading, 3.0);
    }

    // The flag may linger for an interval after a turn begins.
    private static IEnumerable<Moment> InALastingTurn(Moment[] moments) =>
        moments.Skip(100).Where((moment, i) => Math.Abs(moment.TurnRate) > 2 && Math.Abs(moments[i].TurnRate) > 2);
}
