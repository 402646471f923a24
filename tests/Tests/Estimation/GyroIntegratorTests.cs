using System.Reflection;
using CsCheck;

namespace NanoOrientation.Tests.Estimation;

public class GyroIntegratorTests
{
    internal static SampleBatch Batch(double step, params IEnumerable<Vector3D> rates)
    {
        var batch = new SampleBatch(rates.Count()) { StepSeconds = (float)step };
        foreach (Vector3D rate in rates)
            batch.Add((float)rate.X, (float)rate.Y, (float)rate.Z, 0, 0, 0);
        return batch;
    }

    [Fact]
    public void ItsAttitudeIsThreeNumbers() =>
        Assert.Equal(
            ["_x", "_y", "_z"],
            typeof(GyroIntegrator)
                .GetFields(BindingFlags.Instance | BindingFlags.NonPublic)
                .Where(field => field.FieldType.IsValueType && field.FieldType != typeof(float))
                .Select(field => field.Name)
        );

    [Fact]
    public void ItCreepsThroughTheHalfTurnAboutAnyAxis() =>
        Gen.Select(Vectors, Gen.OneOf(1, 4, 7), Gen.OneOf(200, 1000))
            .ForAll(
                sample =>
                {
                    (Vector3D axis, int size, int hertz) = sample;
                    var integrator = new GyroIntegrator { Attitude = About(axis, 179) };
                    SampleBatch batch = Batch(1.0 / hertz, Enumerable.Repeat(axis.Normalized() * (0.1 * Degree), size));
                    int batches = 20 * hertz / size;
                    for (int i = 0; i < batches; i++)
                        integrator.Update(batch);
                    Near(About(axis, 179 + 0.1 * batches * size / hertz), integrator.Attitude, 0.001);
                    Assert.True(integrator.Attitude.W >= 0);
                },
                60
            );

    [Fact]
    public void ADayOfTumblingLeavesItOfUnitLength()
    {
        var random = new Random(1);
        SampleBatch[] batches =
        [
            .. Enumerable
                .Range(0, 1009)
                .Select(_ => Batch(0.005, Enumerable.Repeat(new Vector3D(2, -1, 3) + random.Noise(4), 4))),
        ];
        var integrator = new GyroIntegrator();
        double worst = 0;
        for (int i = 0; i < 24 * 3600 * 50; i++)
        {
            integrator.Update(batches[i % batches.Length]);
            worst = Math.Max(worst, Math.Abs(integrator.Attitude.ToQuaternion().Length - 1));
        }

        Assert.InRange(worst, 0, 1e-12);
    }

    // The axis of a 5 degree tilt circles at 8 Hz. The mean rate over a step has a closed form, and so has the
    // attitude.
    [Theory]
    [InlineData(1, 0)]
    [InlineData(2, 0)]
    [InlineData(5, 0)]
    [InlineData(50, 0)]
    [InlineData(1, 0.4)]
    public void ConingFollowsItsClosedForm(int size, double unevenness)
    {
        const double Tilt = 5 * Degree,
            Spin = 2 * Math.PI * 8;
        static Rotation Truth(double t) =>
            Rotation.CreateFromAxisAngle(new Vector3D(Math.Cos(Spin * t), Math.Sin(Spin * t), 0), Tilt);
        static Vector3D MeanRate(double a, double b) =>
            new(
                Math.Sin(Tilt) * (Math.Cos(Spin * b) - Math.Cos(Spin * a)) / (b - a),
                Math.Sin(Tilt) * (Math.Sin(Spin * b) - Math.Sin(Spin * a)) / (b - a),
                -Spin * (1 - Math.Cos(Tilt))
            );

        var integrator = new GyroIntegrator { Attitude = Truth(0) };
        Rotation plain = Truth(0);
        double time = 0;
        for (int n = 0; time < 10; n++)
        {
            double step = 0.005 * (1 + unevenness * (n % 3 - 1));
            Vector3D[] rates =
            [
                .. Enumerable.Range(0, size).Select(i => MeanRate(time + i * step, time + (i + 1) * step)),
            ];
            integrator.Update(Batch(step, rates));
            foreach (Vector3D rate in rates)
                plain *= Rotation.CreateFromRotationVector(rate * step);
            time += size * step;
        }

        Assert.InRange(DegreesBetween(Truth(time), plain), 1, 2);
        Near(Truth(time), integrator.Attitude, 0.05);
    }

    [Fact]
    public void TheUnrolledLoopIsTheReadableFormula() =>
        Gen.Select(AnyRotation, Vectors, Vectors.Array[1, 5], Vectors)
            .ForAll(sample =>
            {
                (Rotation start, Vector3D offset, Vector3D[] rates, Vector3D force) = sample;
                const double Step = 0.005;
                var integrator = new GyroIntegrator { Attitude = start, GyroOffset = offset };
                var batch = new SampleBatch(5);
                foreach (Vector3D rate in rates)
                    batch.Add(
                        (float)rate.X * 8,
                        (float)rate.Y * 8,
                        (float)rate.Z * 8,
                        (float)force.X,
                        (float)force.Y,
                        (float)force.Z
                    );
                integrator.Integrate(batch._values, 0, rates.Length * 6, (float)Step);

                Vector3D[] turns = [.. rates.Select(rate => (rate * 8 - offset) * Step)];
                Vector3D earlier = turns.SkipLast(1).Aggregate(Vector3D.Zero, (sum, turn) => sum + turn),
                    total = earlier + turns[^1];

                // For a rate that changes linearly over n samples, the coning is n^2 / (6 (n - 1)) times earlier x
                // last.
                if (turns.Length > 1)
                    total +=
                        Vector3D.Cross(earlier, turns[^1]) * (turns.Length * turns.Length / (6.0 * (turns.Length - 1)));

                MotionSums sums = integrator.Motion;
                Near(start * Rotation.CreateFromRotationVector(total), integrator.Attitude, 0.05 * Math.Sqrt(Step));
                Near(total * 0.5, new Vector3D(sums.HalfTurnX, sums.HalfTurnY, sums.HalfTurnZ), 1e-6);
                Near(force * (Step * rates.Length), new Vector3D(sums.SensorX, sums.SensorY, sums.SensorZ), 1e-6);
                Near(
                    (start * Rotation.CreateFromRotationVector(total * 0.5)).Rotate(force) * (Step * rates.Length),
                    new Vector3D(sums.EarthX, sums.EarthY, sums.EarthZ),
                    1e-6
                );
                Assert.Equal(Step * rates.Length, sums.Seconds, 1e-7);
            });

    [Theory]
    [InlineData(10)]
    [InlineData(22)]
    [InlineData(24)]
    [InlineData(360)]
    [InlineData(1000)]
    public void OneStepOfAnySizeIsExact(double degrees)
    {
        var integrator = new GyroIntegrator();
        integrator.Update(new Vector3D(0.6, 0, 0.8) * (degrees * Degree), 1);
        Near(About(new Vector3D(0.6, 0, 0.8), degrees), integrator.Attitude, 2e-7 * degrees + 2e-6);
    }

    [Fact]
    public void SlowSamplesAreTakenSinglyAndFastOnesInBoundedRuns()
    {
        Vector3D[] rates = [new(3, 0, 1), new(0, 4, -1), new(-2, 1, 5), new(1, 1, 0)];
        GyroIntegrator together = new(),
            singly = new();
        together.Update(Batch(0.05, rates));
        foreach (Vector3D rate in rates)
            singly.Update(rate, 0.05);
        Near(singly.Attitude, together.Attitude);
        Assert.Equal(
            [1, 5, 64],
            new[] { 0.1f, 0.005f, 1e-6f }.Select(step => GyroIntegrator.RunLength(step) / SampleBatch.Stride)
        );
    }

    [Fact]
    public void GainsAndCorrectionsTurnItAsTheAlgebraSays() =>
        Gen.Select(AnyRotation, AnyRotation, Vectors)
            .ForAll(sample =>
            {
                (Rotation start, Rotation correction, Vector3D rate) = sample;
                var integrator = new GyroIntegrator
                {
                    Attitude = start,
                    _gainX = 0.9f,
                    _gainY = 1.1f,
                    _gainZ = 1.2f,
                };
                var scaled = new Vector3D(0.9 * rate.X, 1.1 * rate.Y, 1.2 * rate.Z);
                float squares = integrator.Integrate(Batch(0.01, rate)._values, 0, SampleBatch.Stride, 0.01f);
                var turn = new MutableRotation();
                turn.Set(correction.W, correction.X, correction.Y, correction.Z);
                integrator.TurnInEarthFrame(turn);
                Near(correction * start * Rotation.CreateFromRotationVector(scaled * 0.01), integrator.Attitude, 1e-4);
                Assert.Equal(Vector3D.Dot(scaled, scaled) * 0.01, squares, 1e-6);
            });

    [Fact]
    public void AGapIsCrossedAtTheMeanOfTheRatesOnEitherSide()
    {
        var axis = new Vector3D(2, -1, 2) * (1.0 / 3);
        var integrator = new GyroIntegrator();
        integrator.Update(axis * 3, 0.01);
        integrator.Bridge([4, -2, 4, 0, 0, 0], 0.1f);
        Near(Rotation.CreateFromAxisAngle(axis, 3 * 0.01 + 4.5 * 0.1), integrator.Attitude, 1e-4);
    }

    [Fact]
    public void ABadStepDoesNothingAndOneBadRateIsHeld()
    {
        var integrator = new GyroIntegrator();
        foreach (double step in new[] { 0, -1, double.NaN, 1e9 })
            integrator.Update(Vector3D.UnitZ, step);
        Near(Rotation.Identity, integrator.Attitude);

        integrator.Update(Batch(0.1, Vector3D.UnitZ, new Vector3D(double.NaN, 0, 0), new Vector3D(1e9, 0, 0)));
        Near(Rotation.CreateFromAxisAngle(Vector3D.UnitZ, 0.2), integrator.Attitude, 1e-5);
        Assert.Equal(Math.Sin(0.1), integrator.StoredAttitude.Z, 1e-7);
    }

    [Fact]
    public void ABatchRefusesWhatDoesNotFit()
    {
        SampleBatch batch = Batch(0.1, Vector3D.UnitX);
        Assert.Throws<InvalidOperationException>(() => batch.Add(0, 0, 0, 0, 0, 0));
        Assert.Throws<ArgumentOutOfRangeException>(() => batch.GetAngularRate(1));
        Assert.Throws<ArgumentOutOfRangeException>(() => new SampleBatch(0));
    }
}
