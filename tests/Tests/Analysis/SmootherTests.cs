using NanoOrientation.Analysis.Smoothing;

namespace NanoOrientation.Tests.Analysis;

public class SmootherTests
{
    private static readonly Vector3D Offset = new(1.5, -2, 1);

    private sealed record Row(double Seconds, double Tilt, double Heading, double CorrectionRate, TimedAttitude Result);

    [Theory]
    [InlineData("drive", Vehicle.General)]
    [InlineData("drive", Vehicle.Wheeled)]
    [InlineData("fly", Vehicle.General)]
    [InlineData("fly", Vehicle.Multirotor)]
    [InlineData("sail", Vehicle.General)]
    public void HindsightBeatsTheCausalResultAndHasNoSteps(string kind, Vehicle vehicle)
    {
        Ride[] rides = [.. Estimation.JourneyTests.Rides(kind, vehicle, startsInMotion: true, 6)];
        Row[][] smoothed = [.. rides.Select(Smooth)];
        Assert.InRange(smoothed.Average(Rms), 0, 0.8 * rides.Average(ride => ride.Tilt()));
        Assert.InRange(smoothed.Max(rows => rows.Max(row => row.CorrectionRate)), 0, 15);
        Assert.InRange(
            smoothed
                .SelectMany(rows => rows)
                .Average(row => row.Tilt < 1 + row.Result.TiltUncertaintyRadians / Degree ? 1.0 : 0),
            0.85,
            1
        );
    }

    [Fact]
    public void ItIsRightFromTheFirstRowInMotion() => Assert.All(Enumerable.Range(0, 6), seed =>
        {
            Row[] rows = Smooth(new Ride(Journeys.Carry(new Random(seed)).From(15), Offset * 3));
            Assert.InRange(rows.Max(row => row.Tilt), 0, 1.5);
            Assert.Equal(0, rows[0].Result.Attitude.ToEulerAngles().YawDegrees, 1e-6);
            Assert.All(rows, row => Assert.True(row.Result.Status.HasFlag(AttitudeStatus.Ready)));
        });

    [Fact]
    public void ARestAtTheEndGivesTheOffsetForAllThatCameBefore()
    {
        var ride = new Ride(HardJourneys.Roam(new Random(1), 80, stopSeconds: 70).From(10), Offset);
        Row[] rows = Smooth(ride);
        Assert.InRange(Math.Abs(ride.Run()[5000].Heading), 40, 60);
        Assert.All(rows, row => Assert.Equal(0, Math.IEEERemainder(row.Heading - rows[0].Heading, 360), 2.0));
    }

    [Fact]
    public void AGapIsBridgedFromBothSides() => Assert.All(Enumerable.Range(0, 6), seed =>
        {
            var ride = new Ride(Journeys.Carry(new Random(seed), 40), Offset) { Stall = (20, 20.4 + 0.4 * seed) };
            Assert.InRange(Smooth(ride)[100..].Max(row => row.Tilt), 0, 2);
        });

    [Theory]
    [InlineData(250, 400)]
    [InlineData(2000, 200)]
    [InlineData(2000, 900)]
    public void ATurnThatWasClippedOrFalseIsPutRightWhereItHappened(double range, double falseDps)
    {
        var ride = new Ride(HardJourneys.Balance(new Random(2), 40), Offset)
        {
            RangeDps = range,
            FalseRate = t => t is > 20 and <= 20.1 ? Vector3D.UnitX * falseDps : default,
        };
        Assert.InRange(ride.Run().Single(moment => Math.Abs(moment.Seconds - 20.3) < 0.001).Tilt, 15, 180);
        Assert.InRange(Smooth(ride).Where(row => row.Seconds is < 19.7 or > 20.3).Max(row => row.Tilt), 0, 2);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AFieldOrACourseThatComesLateGivesTheHeadingFromTheStart(bool isField)
    {
        var ride = new Ride(HardJourneys.Roam(new Random(3), 70).From(2), Offset)
        {
            Mounting = Angles(100, -35, 70),
            Field = isField ? t => t < 20 ? default : Flight.EarthField : null,
            Bearing = isField ? null : (i, bearing) => i < 2000 ? double.NaN : bearing,
        };
        Assert.All(Smooth(ride), row => Assert.InRange(Math.Abs(row.Heading), 0, 2));
    }

    [Theory]
    [InlineData(0, 9.81)]
    [InlineData(1, 9.81)]
    [InlineData(5, 9.81)]
    [InlineData(300, 0)]
    public void AShortLogOrOneWithNoGravityStillGivesEveryRow(int count, double gravity)
    {
        SensorSample[] samples =
        [
            .. Enumerable
                .Range(0, count)
                .Select(i => new SensorSample(
                    i * 0.01,
                    i == 0 ? 0 : 0.01,
                    false,
                    default,
                    new Vector3D(0, 0, gravity),
                    null
                )),
        ];
        TimedAttitude[] rows = [.. Smoother.Run(new WholeRecording(samples, new EstimatorSettings()))];
        Assert.Equal(samples.Select(sample => sample.Seconds), rows.Select(row => row.Seconds));
        Assert.All(rows, row => Near(default, row.Attitude, 1e-3));
    }

    [Fact]
    public void WildReadingsGiveUnitRotations() => Assert.All(Enumerable.Range(0, 8), seed =>
        {
            var random = new Random(seed);
            List<SensorSample> samples = [];
            for (int spell = 0; spell < 30; spell++)
            {
                Vector3D rate = random.Noise(Math.Pow(10, random.Between(-2, 2))),
                    force = random.Noise(Math.Pow(10, random.Between(0, 3)));
                double step = random.Next(8) switch
                {
                    0 => 0,
                    1 => 3,
                    2 => double.NaN,
                    _ => 0.01,
                };
                samples.AddRange(
                    Enumerable.Repeat(
                        new SensorSample(0, step, false, rate, force, force, random.Gaussian() * 30, spell),
                        random.Next(200)
                    )
                );
            }

            var recording = new WholeRecording([.. samples], new EstimatorSettings { Vehicle = (Vehicle)(seed % 4) })
            {
                UsesField = true,
                CourseUncertaintyRadians = 0.1,
            };
            TimedAttitude[] rows = [.. Smoother.Run(recording)];
            Assert.Equal(samples.Count, rows.Length);
            Assert.All(rows, row => Assert.Equal(1, row.Attitude.ToQuaternion().Length, 1e-6));
        });

    private static double Rms(Row[] rows) => Math.Sqrt(rows.Average(row => row.Tilt * row.Tilt));

    private static Row[] Smooth(Ride ride)
    {
        var random = new Random(11);
        Journey journey = ride.Journey;
        int[] kept =
        [
            .. Enumerable
                .Range(1, journey.Length - 1)
                .Where(i => i * Journey.Step <= ride.Stall.From || ride.Stall.To <= i * Journey.Step),
        ];
        SensorSample ToSample(int i, int n)
        {
            (Vector3D rate, Vector3D force) = ride.Read(i, random);
            Rotation truth = journey.Attitudes[i];
            Vector3D? field =
                ride.Field == null ? null : (truth * ride.Mounting).Inverse().Rotate(ride.Field(i * Journey.Step));
            double course = (ride.Bearing?.Invoke(i, 90 - truth.ToEulerAngles().YawDegrees) ?? double.NaN) * Degree;
            return new SensorSample(
                i * Journey.Step,
                n == 0 ? 0 : (i - kept[n - 1]) * Journey.Step,
                false,
                rate,
                force,
                field,
                Course: course
            );
        }

        var recording = new WholeRecording([.. kept.Select(ToSample)], ride.Settings())
        {
            UsesField = ride.Field != null,
            CourseUncertaintyRadians = 5 * Degree,
        };
        TimedAttitude[] results = [.. Smoother.Run(recording)];
        Rotation Error(int n) => results[n].Attitude * journey.Attitudes[kept[n]].Inverse();

        // The error's change over a quarter of a second, which the engine's shaking does not reach.
        double CorrectionRate(int n) => n < 25 ? 0 : DegreesBetween(Error(n), Error(n - 25)) / 0.25;
        return
        [
            .. results.Select(
                (result, n) =>
                    new Row(
                        result.Seconds,
                        TiltDegrees(journey.Attitudes[kept[n]], result.Attitude),
                        Math.IEEERemainder(2 * Math.Atan2(Error(n).Z, Error(n).W) / Degree, 360),
                        CorrectionRate(n),
                        result
                    )
            ),
        ];
    }
}
