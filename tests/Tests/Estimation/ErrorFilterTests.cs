using MathNet.Numerics.LinearAlgebra;

namespace NanoOrientation.Tests.Estimation;

/// <summary>Holds the unrolled Kalman filter to the textbook's matrices.</summary>
public class ErrorFilterTests
{
    private const int Size = State.Count;

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0, 4)]
    [InlineData(0, 7)]
    [InlineData(State.FirstGeneral, 2)]
    [InlineData(State.FirstGeneral, 3)]
    public void MeasurementsGiveTheKalmanUpdate(int first, int count)
    {
        var random = new Random(count);
        (ErrorFilter filter, Matrix<double> p, Vector<double> x) = RandomFilter(random, first);
        var measurements = new Measurements(filter);
        for (int n = 0; n < count; n++)
        {
            int single = random.Next(first, Size),
                triple = random.Next(first, Size - 2);
            float[] weights = [n % 2 == 0 ? 1 : -0.7f, .. Enumerable.Range(0, 3).Select(_ => (float)random.Gaussian())];
            measurements.Weigh(single, weights[0]);
            measurements.Weigh(triple, weights[1], weights[2], weights[3]);
            measurements.Observe(n + 1, 0.5f);

            Vector<double> h = Vector<double>.Build.Dense(Size, i =>
                (i == single ? weights[0] : 0) + (i >= triple && i < triple + 3 ? weights[i - triple + 1] : 0)
            );
            Vector<double> gain = p * h / (h * p * h + 0.5);
            x += gain * (n + 1 - h * x);
            p -= gain.OuterProduct(h * p);
        }

        while (!measurements.Step()) { }
        AssertHolds(filter, p, x);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(State.FirstGeneral)]
    public void TheTransitionIsFPFTransposed(int first)
    {
        var random = new Random(9);
        (ErrorFilter filter, Matrix<double> p, Vector<double> x) = RandomFilter(random, first);
        Rotation attitude = random.NextRotation();
        Vector3D rate = new(0.3, -0.2, 0.5),
            speed = first == 0 ? new Vector3D(3, -4, 1) : default;
        var interval = new Interval
        {
            Seconds = 0.4f,
            RateX = 0.3f,
            RateY = -0.2f,
            RateZ = 0.5f,
        };
        interval.Sensor.Set((float)attitude.W, (float)attitude.X, (float)attitude.Y, (float)attitude.Z);
        var velocity = new Velocity
        {
            MeanEast = (float)speed.X,
            MeanNorth = (float)speed.Y,
            MeanUp = (float)speed.Z,
        };
        for (int part = 0; !Transition.Step(part, filter, interval, velocity); part++) { }

        Vector<double> Next(Vector<double> e)
        {
            Vector3D offset = new(e[State.Offset], e[State.Offset + 1], e[State.Offset + 2]);
            Vector3D gained = new(e[State.Gain] * rate.X, e[State.Gain + 1] * rate.Y, e[State.Gain + 2] * rate.Z);
            Vector3D turn = attitude.Rotate(gained - offset) * 0.4,
                tilt = new(e[State.TiltEast], e[State.TiltNorth], 0);
            Vector3D force = attitude.Rotate(new Vector3D(e[State.ForceForward], e[State.ForceLeft], 0));
            Vector3D change = (Vector3D.Cross(tilt, Vector3D.UnitZ) * G - force) * 0.4 + Vector3D.Cross(speed, turn);
            Vector<double> next = e.Clone();
            next[State.TiltEast] += turn.X;
            next[State.TiltNorth] += turn.Y;
            next[State.SpeedEast] += change.X;
            next[State.SpeedNorth] += change.Y;
            if (first == 0)
                next[State.SpeedUp] += change.Z - e[State.SpeedUp] * velocity.Fading(0.4f);
            return next;
        }

        Matrix<double> f = Matrix<double>.Build.DenseOfColumnVectors(
            Matrix<double>.Build.DenseIdentity(Size).EnumerateColumns().Select(Next)
        );
        AssertHolds(filter, f * p * f.Transpose(), f * x);
    }

    private static (ErrorFilter Filter, Matrix<double> P, Vector<double> X) RandomFilter(Random random, int first)
    {
        Matrix<double> root = Matrix<double>.Build.Dense(Size, Size, (row, _) =>
            row < first ? 0 : random.Gaussian() / 4
        );
        Matrix<double> p = root * root.Transpose();
        Vector<double> x = Vector<double>.Build.Dense(Size, i => i < first ? 0 : random.Gaussian());
        var filter = new ErrorFilter { First = first };
        p.ToRowMajorArray().Concat(x).Select(value => (float)value).ToArray().CopyTo(filter.Rows, 0);
        return (filter, p, x);
    }

    private static void AssertHolds(ErrorFilter filter, Matrix<double> p, Vector<double> x) =>
        Assert.All(p.ToRowMajorArray().Concat(x).Zip(filter.Rows), pair => Assert.Equal(pair.First, pair.Second, 1e-4));
}
