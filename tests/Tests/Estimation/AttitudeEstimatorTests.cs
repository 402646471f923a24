using NanoOrientation.Simulator;

namespace NanoOrientation.Tests.Estimation;

public class AttitudeEstimatorTests
{
    private static Rotation RestThenTumble(double t) => Tumble(Math.Max(0, t - 3) * Motion.Ramp(t, 3, 6));

    [Fact]
    public void AllTwentyFourMountingsWorkAndTheRestAreRefused()
    {
        SensorAxis[] axes = Enum.GetValues<SensorAxis>();
        Vector3D[] directions =
        [
            Vector3D.UnitX,
            -Vector3D.UnitX,
            Vector3D.UnitY,
            -Vector3D.UnitY,
            Vector3D.UnitZ,
            -Vector3D.UnitZ,
        ];
        var refusals = new List<string>();
        foreach (
            (SensorAxis forward, SensorAxis left, SensorAxis up) in from f in axes
            from l in axes
            from u in axes
            select (f, l, u)
        )
        {
            Rotation mounting = default;
            if (
                Record.Exception(() => mounting = Mounting.CreateFromAxes(forward, left, up))
                is ArgumentException refusal
            )
            {
                refusals.Add(refusal.Message);
                continue;
            }

            Near(Vector3D.UnitX, mounting.Rotate(directions[(int)forward]));
            Near(Vector3D.UnitZ, mounting.Rotate(directions[(int)up]));
            Assert.InRange(
                new Flight(RestThenTumble, new() { Mounting = mounting }) { Mounting = mounting }
                    .RunTo(10)
                    .Error,
                0,
                0.3
            );
        }

        Assert.Equal(216 - 24, refusals.Count);
        Assert.Equal(24, refusals.Count(message => message.Contains("mirrored")));
    }

    [Fact]
    public void RatesAndAccelerationsAreInTheBodyAndTheEarth()
    {
        Rotation mounting = Angles(20, -70, 115);
        var flight = new Flight(
            t => Angles(0, 0, 90 * Motion.Ramp(t, 3, 4)) * Angles(40 * Math.Max(0, t - 5), 0, 0),
            new() { Mounting = mounting }
        )
        {
            Mounting = mounting,
            Acceleration = t => t < 5.9 ? default : new Vector3D(1, 2, 3),
        }.RunTo(6);
        Near(new Vector3D(40 * Degree, 0, 0), flight.Estimator.AngularRate, 0.004);
        Near(new Vector3D(1, 2, 3), flight.Estimator.EarthAcceleration, 0.12);
        Near(flight.Truth.Inverse().Rotate(new Vector3D(1, 2, 3)), flight.Estimator.BodyAcceleration, 0.12);
    }

    [Theory]
    [InlineData(50)]
    [InlineData(-700)]
    [InlineData(1900)]
    public void YawIsWrappedCountedAndZeroed(double rate)
    {
        double Yaw(double t) => rate * Math.Clamp(t - 3, 0, 9.3);
        var flight = new Flight(t => Angles(0, 0, Yaw(t)) * Angles(15, 10, 0));
        flight.RunTo(3).RunTo(13, () => Assert.Equal(Yaw(flight.Seconds) / 360, flight.Estimator.TotalYawTurns, 0.01));
        Assert.Equal(Math.IEEERemainder(Yaw(13), 360), flight.Estimator.YawRadians / Degree, 1.0);

        flight.Estimator.ZeroHeading();
        Assert.Equal(0, flight.Estimator.TotalYawTurns, 1e-9);
        Near(Angles(15, 10, 0), flight.Estimator.Attitude, 0.3);
    }

    [Theory]
    [InlineData(10, 0, 1.5)]
    [InlineData(50, 0.5, 0.3)]
    [InlineData(200, 0.9, 0.3)]
    [InlineData(1000, 0, 0.3)]
    public void AnyRateEvenOrNotWillDo(double hertz, double jitter, double degrees)
    {
        var random = new Random(3);
        var flight = new Flight(RestThenTumble) { Step = () => (1 + jitter * (2 * random.NextDouble() - 1)) / hertz };
        flight.RunTo(3).RunTo(40, () => Assert.InRange(flight.TiltError, 0, degrees));
    }

    [Fact]
    public void SamplesThatWaitInARunGiveWhatABatchOfThemDoes()
    {
        AttitudeEstimator singly = new(),
            together = new();
        var batch = new SampleBatch(4) { StepSeconds = 0.005f };
        var motion = new Motion(RestThenTumble);
        double[] v = new double[6];
        for (int i = 1; i <= 2000; i++)
        {
            motion.Read(i * 0.005, v);
            singly.Update(new Vector3D(v[0], v[1], v[2]), new Vector3D(v[3], v[4], v[5]), 0.005);
            batch.Add((float)v[0], (float)v[1], (float)v[2], (float)v[3], (float)v[4], (float)v[5]);
            if (i > 1 && batch.Count < 4)
                continue;
            together.Update(batch);
            batch.Clear();
            Near(together.Attitude, singly.Attitude, 0.002);
            Near(together.AngularRate, singly.AngularRate, 1e-4);
        }
    }

    [Theory]
    [InlineData(Vehicle.General)]
    [InlineData(Vehicle.Multirotor)]
    [InlineData(Vehicle.Wheeled)]
    public void AfterMinutesOfWildReadingsARestPutsTheTiltRight(Vehicle vehicle) =>
        Assert.All(Enumerable.Range(0, 10), seed =>
        {
            var random = new Random(seed);
            var estimator = new AttitudeEstimator(new EstimatorSettings { Vehicle = vehicle });
            for (int i = 0; i < 300; i++)
                estimator.Update(default, new Vector3D(0, 0, G), 0.01);
            for (int spell = 0; spell < 60; spell++)
            {
                Vector3D rate = random.Noise(Math.Pow(10, random.Between(-2, 1.5))),
                    force = random.Noise(Math.Pow(10, random.Between(0, 3)));
                for (int i = random.Next(400); i > 0; i--)
                    estimator.Update(rate, force, 0.01);
                if (seed % 2 == 1)
                    estimator.UpdateForwardSpeed(random.Gaussian() * 300);
                Assert.Equal(1, estimator.Attitude.ToQuaternion().Length, 1e-6);
            }

            for (int i = 0; i < 1500; i++)
                estimator.Update(default, new Vector3D(0, 0, G), 0.01);
            Assert.InRange(TiltDegrees(default, estimator.Attitude), 0, 1);
        });

    [Fact]
    public void TheDelayIsMadeUpFor()
    {
        static Rotation Spin(double t) => About(new Vector3D(1, 2, 2), 200 * Math.Max(0, t - 3));
        var flight = new Flight(Spin, new() { SensorDelaySeconds = 0.01 }).RunTo(4);
        Near(Spin(4.01), flight.Estimator.Attitude, 0.1);
    }

    [Fact]
    public void AScaleErrorIsLearned()
    {
        var flight = new Flight(RestThenTumble)
        {
            Gyro = rate => new Vector3D(rate.X * 1.02, rate.Y * 0.985, rate.Z * 1.01),
        };
        double early = 0,
            late = 0;
        flight
            .RunTo(20, () => early = Math.Max(early, flight.TiltError))
            .RunTo(280)
            .RunTo(300, () => late = Math.Max(late, flight.TiltError));
        Assert.InRange(late, 0, early / 3);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    public void TheTiltTimeConstantIsHowLongAPushTakesToTell(double seconds)
    {
        // A second-order Butterworth filter's step response is at 49 % after its delay.
        var flight = new Flight(_ => default, new() { TiltTimeConstantSeconds = seconds })
        {
            Acceleration = t => new Vector3D(t < 60 ? 0 : 0.03, 0, 0),
        };
        flight.RunTo(3).Estimator.IsLearningSuspended = true;
        Assert.InRange(flight.RunTo(60 + seconds).TiltError / (0.03 / G / Degree), 0.3, 0.75);
    }

    [Fact]
    public void AShortGapIsBridgedAndFlagged()
    {
        AttitudeEstimator estimator = new Flight(_ => default) { Offset = _ => default }
            .RunTo(3)
            .Estimator;
        var batch = new SampleBatch(1) { StepSeconds = 0.005f };
        batch.Add(0, 0, 1, 0, 0, (float)G);
        estimator.Update(batch);
        batch.Clear();
        batch.Add(0, 0, 2, 0, 0, (float)G);
        batch.GapSeconds = 0.1f;
        estimator.Update(batch);
        Assert.Equal(0.005 + 0.15 + 0.01, estimator.YawRadians, 0.001);
        Assert.Equal(AttitudeStatus.Ready | AttitudeStatus.Gap, estimator.Status);
    }

    [Fact]
    public void WrongSettingsAreRefusedByName() =>
        Assert.All(
            typeof(EstimatorSettings).GetProperties().Where(property => property.PropertyType == typeof(double)),
            property =>
                Assert.All(new[] { double.NaN, -1e4, 1e4 }, value =>
                    Assert.Contains(
                        property.Name,
                        Record
                            .Exception(() => property.SetValue(new EstimatorSettings(), value))!
                            .InnerException!.Message
                    )
                )
        );

    [Fact]
    public void TheFixedCostPeersAreRealFilters()
    {
        var motion = new Motion(RestThenTumble);
        Interpreter.Peers mahony = new(),
            madgwick = new();
        double[] v = new double[6];
        for (int i = 1; i <= 4000; i++)
        {
            motion.Read(i * 0.005, v);
            mahony.Mahony(
                (float)v[0] + 0.005f,
                (float)v[1],
                (float)v[2],
                (float)v[3],
                (float)v[4],
                (float)v[5],
                0.005f
            );
            madgwick.Madgwick(
                (float)v[0] + 0.005f,
                (float)v[1],
                (float)v[2],
                (float)v[3],
                (float)v[4],
                (float)v[5],
                0.005f
            );
        }

        Assert.All([mahony.Attitude, madgwick.Attitude], q =>
            Assert.InRange(
                TiltDegrees(RestThenTumble(20), Rotation.CreateFromQuaternion(new Quaternion(q[0], q[1], q[2], q[3]))),
                0,
                1
            )
        );
    }
}
