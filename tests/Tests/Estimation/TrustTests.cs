using NanoOrientation.Simulator;

namespace NanoOrientation.Tests.Estimation;

/// <summary>
/// Over generated loops, knocks, stalls and magnets: the attitude never steps unannounced, a correction does no more
/// harm than the loss, and the uncertainty covers the error.
/// </summary>
public class TrustTests
{
    private const double FastestCorrection = 15;

    private static IEnumerable<Random> Seeds(int count = 8) =>
        Enumerable.Range(0, count).Select(seed => new Random(seed));

    [Theory]
    [InlineData(Vehicle.General, 15)]
    [InlineData(Vehicle.Multirotor, 15)]
    [InlineData(Vehicle.Wing, 8)]
    public void ALoopIsFollowed(Vehicle vehicle, double worstDegrees) => Assert.All(Seeds(), random =>
        {
            Moment[] moments = Run(
                new Ride(HardJourneys.Soar(random, 60, loops: true), random.Noise(1)) { Vehicle = vehicle }
            );
            Assert.InRange(WorstTilt(moments, from: 3), 0, worstDegrees);
            Assert.Equal(0, moments[^1].Resets);
        });

    [Theory]
    [InlineData(Vehicle.General)]
    [InlineData(Vehicle.Wheeled)]
    public void AKnockIsMadeGoodWithinTenSeconds(Vehicle vehicle) => Assert.All(Seeds(16), random =>
        {
            double at = random.Between(10, 15),
                degrees = random.Between(12, 60);
            Vector3D rate = Angles(0, 0, random.Between(0, 360)).Rotate(Vector3D.UnitX) * (degrees / 0.1);
            var ride = new Ride(HardJourneys.Balance(random, at + 15), new Vector3D(1, -2, 1))
            {
                Vehicle = vehicle,
                Shaking = 2,
                FalseRate = t => at < t && t <= at + 0.1 ? rate : default,
            };
            Moment[] moments = Run(ride);
            Assert.InRange(WorstTilt(moments, from: at), 0.9 * degrees, 1.1 * degrees + 1);
            Assert.InRange(WorstTilt(moments, from: at + 10), 0, 2);
            Assert.InRange(moments[^1].Resets, 0, 1);
        });

    [Fact]
    public void AStallIsAGapAndIsMadeGoodWithinFiveSeconds() => Assert.All(Seeds(16), random =>
        {
            double from = random.Between(10, 15),
                to = from + random.Between(0.15, 1.5);
            Moment[] moments = Run(new Ride(HardJourneys.Balance(random, 25), random.Noise(1)) { Stall = (from, to) });
            Moment after = moments.First(moment => moment.Seconds >= to);
            Assert.True(after.Status.HasFlag(AttitudeStatus.Gap));
            Assert.InRange(after.Tilt, 0, after.TiltBound + 1);
            Assert.InRange(WorstTilt(moments, from: to + 5), 0, 2);
        });

    [Fact]
    public void AfterAGapInFlightTheCorrectionAddsLittleToWhatWasLost() => Assert.All(Seeds(16), random =>
        {
            double from = random.Between(15, 25),
                to = from + random.Between(0.15, 0.8);
            var ride = new Ride(Journeys.Fly(random, 40), random.Noise(1)) { Vehicle = Vehicle.Multirotor };
            Moment[] moments = Run(ride with { Stall = (from, to) });
            double lost = moments.First(moment => moment.Seconds >= to).Tilt;
            Assert.InRange(WorstTilt(moments, from: to), 0, lost + WorstTilt(ride.Run(), from) + 1.5);
        });

    [Theory]
    [InlineData(Vehicle.General)]
    [InlineData(Vehicle.Wheeled)]
    public void APotholeThatClipsInABendAddsLittleToWhatWasLost(Vehicle vehicle) => Assert.All(Seeds(), random =>
        {
            double speed = random.Between(8, 18),
                turning = random.Between(2, 5) / speed / Degree,
                at = Math.Round(random.Between(18, 26), 2);
            var yawRate = Curves.Through((14, 0), (16, turning), (34, turning), (36, 0));
            var ride = new Ride(
                Journeys.Drive(random, 40, Curves.Through((4, 0), (12, speed)), yawRate),
                random.Noise(1)
            )
            {
                Vehicle = vehicle,
                RangeDps = 250,
            };

            // A jolt there and back. Of its first sample, 1.5 degrees are clipped off.
            Vector3D Jolt(double t) =>
                Vector3D.UnitY
                * (
                    Math.Round((t - at) * 100) switch
                    {
                        0 => 400,
                        1 or 2 => -200,
                        _ => 0,
                    }
                );
            Moment[] moments = Run(ride with { FalseRate = Jolt });
            Assert.Contains(moments, moment => moment.Status.HasFlag(AttitudeStatus.Clipped));
            Assert.InRange(WorstTilt(moments, from: at + 0.1), 0, WorstTilt(ride.Run(), from: at) + 1.5 + 1);
        });

    [Fact]
    public void AFieldThatWandersIndoorsDoesLittleHarm()
    {
        Moment[][] rides =
        [
            .. Seeds()
                .Select(random =>
                {
                    Func<double, double> east = random.Waves(12, 4, 40),
                        north = random.Waves(12, 4, 40),
                        up = random.Waves(12, 4, 40);
                    Vector3D Field(double t) =>
                        Flight.EarthField + new Vector3D(east(t), north(t), up(t)) * Motion.Ramp(t, 4, 6);
                    return Run(new Ride(HardJourneys.Roam(random, 100), random.Noise(1)) { Field = Field });
                }),
        ];
        Assert.All(rides, ride => Assert.InRange(Rms(ride, moment => moment.AbsoluteHeading), 0, 15));
        Assert.All(rides, ride => Assert.Equal(0, ride[^1].Resets));
        Assert.InRange(
            Share(rides.SelectMany(ride => ride), moment => Math.Abs(moment.AbsoluteHeading) < moment.HeadingBound),
            0.92,
            1
        );
    }

    [Fact]
    public void AMagnetThatPassesIsFlaggedAndHardlyTurnsTheHeading() => Assert.All(Seeds(), random =>
        {
            double from = random.Between(20, 30),
                to = from + random.Between(1, 8);
            Vector3D magnet = random.Noise(1).Normalized() * random.Between(20, 200);
            var ride = new Ride(HardJourneys.Roam(random, 50), random.Noise(1))
            {
                Field = t =>
                    Flight.EarthField + magnet * (Motion.Ramp(t, from, from + 0.5) - Motion.Ramp(t, to, to + 0.5)),
            };
            Moment[] moments = Run(ride);
            Assert.Contains(moments, moment => moment.Status.HasFlag(AttitudeStatus.MagneticDisturbance));
            Assert.InRange(moments[300..].Max(moment => Math.Abs(moment.AbsoluteHeading)), 0, 4);
        });

    [Fact]
    public void AResetIsFlaggedForASecond()
    {
        var ride = new Ride(Journey.Of(20, _ => default), default)
        {
            FalseRate = t => t is > 10 and <= 10.1 ? Vector3D.UnitX * 900 : default,
        };
        Moment[] moments = Run(ride);
        Assert.Equal(1, moments[^1].Resets);
        Assert.InRange(moments.Count(moment => moment.Status.HasFlag(AttitudeStatus.Reset)) * Journey.Step, 0.99, 1.05);
        Assert.InRange(moments[^1].Tilt, 0, 0.5);
    }

    [Theory]
    [InlineData("drive", Vehicle.General)]
    [InlineData("drive", Vehicle.Wheeled)]
    [InlineData("fly", Vehicle.General)]
    [InlineData("fly", Vehicle.Multirotor)]
    [InlineData("sail", Vehicle.General)]
    [InlineData("carry", Vehicle.General)]
    public void TheUncertaintiesCoverTheErrors(string kind, Vehicle vehicle)
    {
        Moment[] moments =
        [
            .. JourneyTests.Rides(kind, vehicle, startsInMotion: false, 8).SelectMany(ride => ride.Run()[200..]),
        ];
        Assert.InRange(Share(moments, moment => moment.Tilt < moment.TiltBound), 0.85, 1);
        Assert.InRange(Share(moments, moment => Math.Abs(moment.Heading) < moment.HeadingBound + 1), 0.85, 1);
    }

    // Every ride here is held to the limit on steps.
    private static Moment[] Run(Ride ride)
    {
        Moment[] moments = ride.Run();
        Assert.InRange(moments[^1].WorstStep, 0.001, FastestCorrection);
        return moments;
    }

    private static double WorstTilt(Moment[] moments, double from) =>
        moments.Where(moment => moment.Seconds >= from).Max(moment => moment.Tilt);

    private static double Rms(Moment[] moments, Func<Moment, double> error) =>
        Math.Sqrt(moments.Average(moment => error(moment) * error(moment)));

    private static double Share(IEnumerable<Moment> moments, Func<Moment, bool> holds) =>
        moments.Average(moment => holds(moment) ? 1.0 : 0);
}
