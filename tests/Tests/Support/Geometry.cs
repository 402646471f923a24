using CsCheck;

namespace NanoOrientation.Tests.Support;

public static class Geometry
{
    public const double Degree = Math.PI / 180,
        G = 9.80665;

    public static readonly Gen<double> Numbers = Gen.Int[-3000, 3000].Select(n => n / 1000.0);
    public static readonly Gen<Vector3D> Vectors = Gen.Select(Numbers, Numbers, Numbers, (x, y, z) =>
            new Vector3D(x, y, z)
        )
        .Where(v => v.Length > 0.05);
    public static readonly Gen<Quaternion> Quaternions = Gen.Select(Numbers, Vectors, (w, v) => new Quaternion(w, v));

    /// <summary>Any rotation, with a good share of half turns, near half turns and near identities.</summary>
    public static readonly Gen<Rotation> AnyRotation = Gen.Frequency(
        (3, Quaternions.Select(q => Rotation.CreateFromQuaternion(q))),
        (
            1,
            Gen.Select(
                Vectors,
                Gen.OneOf(0, 1e-9, 1e-4, Math.PI - 1e-4, Math.PI - 1e-9, Math.PI, 2 * Math.PI),
                (axis, angle) => Rotation.CreateFromAxisAngle(axis, angle)
            )
        )
    );

    /// <summary>
    /// Checks a property on the same cases in every run. CsCheck's own seed fixes only the first case.
    /// </summary>
    public static void ForAll<T>(this Gen<T> generator, Action<T> property, int cases = 500)
    {
        var random = new PCG(1, 2026);
        for (int i = 0; i < cases; i++)
        {
            T value = generator.Generate(random, null, out _);
            Exception? failure = Record.Exception(() => property(value));
            if (failure != null)
                throw new InvalidOperationException($"Case {i}: {value}", failure);
        }
    }

    public static Rotation Angles(double roll, double pitch, double yaw) =>
        Rotation.CreateFromEulerAngles(EulerAngles.CreateFromDegrees(roll, pitch, yaw));

    public static Rotation About(Vector3D axis, double degrees) => Rotation.CreateFromAxisAngle(axis, degrees * Degree);

    /// <summary>From the chord between the quaternions, so that it does not lean on the code under test.</summary>
    public static double DegreesBetween(Rotation a, Rotation b)
    {
        double Chord(int sign) =>
            Math.Sqrt(
                Math.Pow(a.W - sign * b.W, 2)
                    + Math.Pow(a.X - sign * b.X, 2)
                    + Math.Pow(a.Y - sign * b.Y, 2)
                    + Math.Pow(a.Z - sign * b.Z, 2)
            );
        return 4 * Math.Asin(Math.Min(Chord(1), Chord(-1)) / 2) / Degree;
    }

    public static double TiltDegrees(Rotation a, Rotation b) =>
        2
        * Math.Asin(Math.Min(1, (a.Inverse().Rotate(Vector3D.UnitZ) - b.Inverse().Rotate(Vector3D.UnitZ)).Length / 2))
        / Degree;

    public static void Near(Rotation expected, Rotation actual, double degrees = 1e-9) =>
        Assert.InRange(DegreesBetween(expected, actual), 0, degrees);

    public static void Near(Vector3D expected, Vector3D actual, double tolerance = 1e-11) =>
        Near(new Quaternion(0, expected), new Quaternion(0, actual), tolerance);

    public static void Near(Quaternion expected, Quaternion actual, double tolerance = 1e-11) =>
        Assert.True(
            new[] { expected.W - actual.W, expected.X - actual.X, expected.Y - actual.Y, expected.Z - actual.Z }.All(
                difference => Math.Abs(difference) <= tolerance
            ),
            $"expected {expected}, got {actual}"
        );

    public static double Gaussian(this Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());

    public static Vector3D Noise(this Random random, double deviation) =>
        new Vector3D(random.Gaussian(), random.Gaussian(), random.Gaussian()) * deviation;

    public static Rotation NextRotation(this Random random) =>
        Rotation.CreateFromQuaternion(new Quaternion(random.Gaussian(), random.Noise(1)));

    /// <summary>A smooth tumble about all three axes.</summary>
    public static Rotation Tumble(double t) =>
        Angles(70 * Math.Sin(1.3 * t) + 25 * t, 50 * Math.Sin(0.9 * t), 90 * Math.Sin(0.7 * t) - 15 * t);
}
