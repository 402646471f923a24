using CsCheck;
using Numerics = System.Numerics;

namespace NanoOrientation.Tests.Rotations;

public class QuaternionTests
{
    internal static Numerics.Quaternion Theirs(Quaternion q) => new((float)q.X, (float)q.Y, (float)q.Z, (float)q.W);

    internal static Quaternion Ours(Numerics.Quaternion q) => new(q.W, q.X, q.Y, q.Z);

    [Fact]
    public void TheAlgebraAgreesWithSystemNumerics() =>
        Gen.Select(Quaternions, Quaternions)
            .ForAll(pair =>
            {
                (Quaternion a, Quaternion b) = pair;
                Near(Ours(Theirs(a) * Theirs(b)), Quaternion.Multiply(a, b), 1e-5);
                Near(Ours(Theirs(a) + Theirs(b)), Quaternion.Add(a, b), 1e-5);
                Near(Ours(Theirs(a) - Theirs(b)), Quaternion.Subtract(a, b), 1e-5);
                Near(Ours(-Theirs(a) * 3), Quaternion.Multiply(Quaternion.Negate(a), 3), 1e-5);
                Near(Ours(Numerics.Quaternion.Inverse(Theirs(a))), a.Inverse(), 1e-5);
                Near(Ours(Numerics.Quaternion.Normalize(Theirs(a))), a.Normalized(), 1e-6);
                Near(Ours(Numerics.Quaternion.Conjugate(Theirs(a))), a.Conjugate(), 1e-6);
                Assert.Equal(Numerics.Quaternion.Dot(Theirs(a), Theirs(b)), Quaternion.Dot(a, b), 1e-5);
            });

    [Fact]
    public void ExpIsThePowerSeries() =>
        Quaternions.ForAll(q =>
        {
            Quaternion sum = Quaternion.Identity,
                term = Quaternion.Identity;
            for (int n = 1; n < 60; n++)
                sum += term = term * q * (1.0 / n);
            Near(sum, q.Exp());
        });

    [Fact]
    public void LogPowersRootAndPolarFormUndoEachOther() =>
        Quaternions.ForAll(q =>
        {
            Near(q, q.Log().Exp());
            Near(q * q * q, q.Pow(3), 1e-10);
            Near(q, q.Sqrt() * q.Sqrt());
            Near(q.Sqrt(), q.Pow(0.5));
            Near(q, Quaternion.CreateFromPolar(q.Length, q.PolarAxis, q.PolarAngleRadians));
            Assert.InRange(q.Log().Vector.Length, 0, Math.PI);
        });

    [Fact]
    public void RealNumbersAndZero()
    {
        Near(new Quaternion(0, 2, 0, 0), new Quaternion(-4, 0, 0, 0).Sqrt());
        Near(new Quaternion(0, Math.PI, 0, 0), (-Quaternion.Identity).Log());
        Near(Quaternion.Identity, default(Quaternion).Exp());
        Near(default, default(Quaternion).Sqrt());
        Near(default, default(Quaternion).Pow(2));
        Assert.All<Func<Quaternion, Quaternion>>(
            [q => q.Inverse(), q => q.Normalized(), q => q.Log(), q => q.Pow(-1), q => q.Pow(0)],
            operation => Assert.Contains("not zero", Assert.Throws<ArgumentException>(() => operation(default)).Message)
        );
    }

    [Fact]
    public void VectorsAgreeWithSystemNumerics() =>
        Gen.Select(Vectors, Vectors)
            .ForAll(pair =>
            {
                (Vector3D a, Vector3D b) = pair;
                static Numerics.Vector3 To(Vector3D v) => new((float)v.X, (float)v.Y, (float)v.Z);
                static Vector3D From(Numerics.Vector3 v) => new(v.X, v.Y, v.Z);
                Near(From(Numerics.Vector3.Cross(To(a), To(b))), Vector3D.Cross(a, b), 1e-5);
                Near(
                    From((To(a) + To(b)) * 2 - -To(b)),
                    Vector3D.Subtract(Vector3D.Multiply(Vector3D.Add(a, b), 2), Vector3D.Negate(b)),
                    1e-5
                );
                Near(From(Numerics.Vector3.Normalize(To(a))), (a * 1e-200).Normalized(), 1e-6);
                Assert.Equal(Numerics.Vector3.Dot(To(a), To(b)), Vector3D.Dot(a, b), 1e-5);
            });
}
