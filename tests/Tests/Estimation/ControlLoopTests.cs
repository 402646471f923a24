using NanoOrientation.Simulator;

namespace NanoOrientation.Tests.Estimation;

/// <summary>What a program's own loop relies on: plain numbers, short batches, and words for what is wrong.</summary>
public class ControlLoopTests
{
    [Theory]
    [InlineData(0, 1)]
    [InlineData(50, 1)]
    [InlineData(50, 8)]
    public void ThePlainNumbersAreThoseOfTheAttitudeAndTheRate(double mountingDegrees, double pace)
    {
        var motion = new Motion(t => Tumble(pace * Math.Max(0, t - 3) * Motion.Ramp(t, 3, 6)));
        var settings = new EstimatorSettings
        {
            SensorDelaySeconds = 0.005,
            Mounting = About(new Vector3D(1, 2, 3), mountingDegrees),
        };
        var estimator = new AttitudeEstimator(settings);
        var batch = new SampleBatch(2) { StepSeconds = 0.005f };
        double[] v = new double[6];
        for (int i = 1; i <= 4000; i++)
        {
            motion.Read(i * 0.005, v);

            // A knock on the way makes the output slew.
            float knock = i is > 2000 and <= 2020 ? 3 : 0;
            batch.Add((float)v[0] + 0.03f + knock, (float)v[1], (float)v[2], (float)v[3], (float)v[4], (float)v[5]);
            if (batch.Count < 2)
                continue;
            estimator.Update(batch);
            batch.Clear();
            Rotation tilt = Angles(estimator.RollRadians / Degree, estimator.PitchRadians / Degree, 0);
            var rate = new Vector3D(
                estimator.RollRateRadiansPerSecond,
                estimator.PitchRateRadiansPerSecond,
                estimator.YawRateRadiansPerSecond
            );

            // Reading the attitude ends the run, so that is done only now and then. It may slew by 0.1 degrees.
            if (i % 14 != 0)
                continue;
            Near(estimator.AngularRate, rate, 0.002);
            Assert.InRange(TiltDegrees(estimator.Attitude, tilt), 0, 0.11);
            Assert.Equal(estimator.Attitude.ToEulerAngles().YawRadians, estimator.YawRadians, 1e-6);
        }
    }

    [Fact]
    public void TheQuickArctangentIsWithinItsBound()
    {
        for (double angle = -3.14; angle < 3.14; angle += 0.001)
            Assert.Equal(angle, Scalar.QuickAtan2(7 * (float)Math.Sin(angle), 7 * (float)Math.Cos(angle)), 3e-6);
        Assert.Equal(0, Scalar.QuickAtan2(0, 0));
    }

    [Theory]
    [InlineData(Vehicle.General)]
    [InlineData(Vehicle.Wheeled)]
    public void ShortBatchesLongOnesAndSingleSamplesAgree(Vehicle vehicle)
    {
        var ride = new Ride(Journeys.Drive(new Random(5), 60), new Vector3D(1, -2, 3)) { Vehicle = vehicle };
        Rotation[] Run(int size)
        {
            var random = new Random(1);
            var estimator = new AttitudeEstimator(ride.Settings());
            var batch = new SampleBatch(size) { StepSeconds = 0.005f };
            List<Rotation> attitudes = [];
            for (int i = 1; i < ride.Journey.Length; i++)
            {
                // Each of the journey's samples is taken twice, which makes 200 Hz.
                (Vector3D rate, Vector3D force) = ride.Read(i, random);
                for (int half = 0; half < 2; half++)
                {
                    batch.Add(
                        (float)rate.X,
                        (float)rate.Y,
                        (float)rate.Z,
                        (float)force.X,
                        (float)force.Y,
                        (float)force.Z
                    );
                    if (batch.Count < size)
                        continue;
                    estimator.Update(batch);
                    batch.Clear();
                }

                if (i % 100 == 0 && i > 300)
                    attitudes.Add(estimator.Attitude);
            }

            return [.. attitudes];
        }

        Rotation[] usual = Run(4);
        Assert.All(usual.Zip(Run(2)), pair => Near(pair.First, pair.Second, 0.3));
        Assert.All(usual.Zip(Run(1)), pair => Near(pair.First, pair.Second, 0.3));
    }

    [Theory]
    [InlineData(9.81, 0, "StepSeconds")]
    [InlineData(9.81, 5, "milliseconds")]
    [InlineData(1, 0.005, "not in g")]
    [InlineData(1000, 0.005, "not in counts or mg")]
    [InlineData(4096, 0.005, "not in counts")]
    [InlineData(16384, 0.005, "not in counts")]
    public void WrongUnitsAreNamed(float gravity, float step, string words)
    {
        var estimator = new AttitudeEstimator();
        var batch = new SampleBatch(4) { StepSeconds = step };
        for (int i = 0; i < 4; i++)
            batch.Add(0, 0, 0, 0, 0, gravity);
        for (int i = 0; i < 2000; i++)
            estimator.Update(batch);
        Assert.False(estimator.IsReady);
        Assert.Contains(words, estimator.Problem);
    }

    [Fact]
    public void WithGoodSamplesItIsSettlingAndThenHasNoProblem()
    {
        var flight = new Flight(_ => default);
        Assert.Contains("No sample", flight.Estimator.Problem);
        Assert.Contains("settling", flight.RunTo(1).Estimator.Problem);
        Assert.Null(flight.RunTo(3).Estimator.Problem);
    }
}
