using CsCheck;
using NanoOrientation.FourD;

namespace NanoOrientation.Tests.FourD;

/// <summary>Each result against plain 4x4 matrix algebra on arrays.</summary>
public class Rotation4DTests
{
    private static readonly Gen<Rotation4D> Turns = Gen.Select(
        AnyRotation,
        AnyRotation,
        Gen.Int[0, 4],
        (left, right, kind) =>
            kind switch
            {
                0 => new Rotation4D(left, left),
                1 => new Rotation4D(left, left.Inverse()),
                _ => new Rotation4D(left, right),
            }
    );

    private static readonly double[,] Identity = Build((r, c) => r == c ? 1 : 0);

    private static double[] Parts(Quaternion q) => [q.W, q.X, q.Y, q.Z];

    private static double[,] Build(Func<int, int, double> element)
    {
        double[,] m = new double[4, 4];
        for (int i = 0; i < 16; i++)
            m[i / 4, i % 4] = element(i / 4, i % 4);
        return m;
    }

    private static double[,] Plain(Matrix4x4 m) => Build((r, c) => m[r, c]);

    private static double[,] Times(double[,] a, double[,] b) =>
        Build((r, c) => Enumerable.Range(0, 4).Sum(k => a[r, k] * b[k, c]));

    private static Quaternion Times(double[,] m, Quaternion q)
    {
        double Row(int r) => Parts(q).Select((part, c) => m[r, c] * part).Sum();
        return new Quaternion(Row(0), Row(1), Row(2), Row(3));
    }

    /// <summary>I + sin a (v u' - u v') + (cos a - 1)(u u' + v v'), for orthonormal u and v.</summary>
    private static double[,] InPlane(Quaternion from, Quaternion towards, double angle)
    {
        double[] u = Parts(from),
            v = Parts(towards);
        return Build(
            (r, c) =>
                Identity[r, c]
                + Math.Sin(angle) * (v[r] * u[c] - u[r] * v[c])
                + (Math.Cos(angle) - 1) * (u[r] * u[c] + v[r] * v[c])
        );
    }

    private static double[,] InPlane(PlaneRotation plane, double angle) => InPlane(plane.From, plane.Towards, angle);

    private static void Same(double[,] expected, double[,] actual, double tolerance = 1e-9) =>
        Assert.All(expected.Cast<double>().Zip(actual.Cast<double>()), pair =>
            Assert.Equal(pair.First, pair.Second, tolerance)
        );

    private static void Same(double[,] expected, Rotation4D actual, double tolerance = 1e-9) =>
        Same(expected, Plain(actual.ToMatrix()), tolerance);

    [Fact]
    public void ApplyingComposingAndInvertingAreMatrixAlgebra() =>
        Gen.Select(Turns, Turns, Quaternions)
            .ForAll(sample =>
            {
                (Rotation4D a, Rotation4D b, Quaternion point) = sample;
                (Rotation l, Rotation r) = (a.Left, a.Right);
                double[,] left =
                {
                    { l.W, -l.X, -l.Y, -l.Z },
                    { l.X, l.W, -l.Z, l.Y },
                    { l.Y, l.Z, l.W, -l.X },
                    { l.Z, -l.Y, l.X, l.W },
                };
                double[,] right =
                {
                    { r.W, -r.X, -r.Y, -r.Z },
                    { r.X, r.W, r.Z, -r.Y },
                    { r.Y, -r.Z, r.W, r.X },
                    { r.Z, r.Y, -r.X, r.W },
                };
                double[,] m = Times(left, right);
                a.ToFactors(out Matrix4x4 first, out Matrix4x4 second);
                Same(left, Plain(first));
                Same(m, Plain(first * second));
                Same(m, Plain(second * first));
                Same(m, a);
                Same(Build((row, column) => m[column, row]), a.Inverse());
                Same(Times(m, Plain(b.ToMatrix())), Rotation4D.Multiply(a, b));
                Same(m, Rotation4D.CreateFromMatrix(a.ToMatrix()));
                Near(Times(m, point), a.Apply(point));
                Near(Times(m, b.Left.ToQuaternion()), a.Apply(b.Left).ToQuaternion());
            });

    [Fact]
    public void EverySignedPermutationIsTakenOrRefusedByItsDeterminant()
    {
        int taken = 0;
        foreach (
            int[] order in Enumerable
                .Range(0, 256)
                .Select(n => new[] { n & 3, n >> 2 & 3, n >> 4 & 3, n >> 6 })
                .Where(order => order.Distinct().Count() == 4)
        )
        {
            for (int signs = 0; signs < 16; signs++)
            {
                double[,] m = Build((r, c) => order[c] != r ? 0 : 1 - 2 * (signs >> c & 1));
                Quaternion Column(int c) => new(m[0, c], m[1, c], m[2, c], m[3, c]);
                var matrix = new Matrix4x4(Column(0), Column(1), Column(2), Column(3));
                int flips =
                    int.PopCount(signs)
                    + (
                        from i in Enumerable.Range(0, 4)
                        from j in Enumerable.Range(0, i)
                        where order[j] > order[i]
                        select 1
                    ).Count();
                if (flips % 2 == 1)
                    Assert.Contains(
                        "mirrors",
                        Assert.Throws<ArgumentException>(() => Rotation4D.CreateFromMatrix(matrix)).Message
                    );
                else
                    Same(m, Rotation4D.CreateFromMatrix(matrix));
                taken += 1 - flips % 2;
            }
        }

        Assert.Equal(192, taken);
    }

    [Fact]
    public void ARotationOfThreeSpaceLeavesWAlone() =>
        Gen.Select(AnyRotation, Quaternions)
            .ForAll(sample =>
                Near(
                    new Quaternion(sample.Item2.W, sample.Item1.Rotate(sample.Item2.Vector)),
                    Rotation4D.CreateFromRotation(sample.Item1).Apply(sample.Item2)
                )
            );

    [Fact]
    public void SixPlaneAnglesAreTheExponentialOfTheirSkewMatrix() =>
        Numbers
            .Array[6]
            .ForAll(
                a =>
                {
                    double[,] skew =
                        {
                            { 0, -a[0], -a[1], -a[2] },
                            { a[0], 0, -a[3], -a[4] },
                            { a[1], a[3], 0, -a[5] },
                            { a[2], a[4], a[5], 0 },
                        },
                        sum = Identity;
                    for (int n = 50; n > 0; n--)
                    {
                        double[,] product = Times(skew, sum);
                        sum = Build((r, c) => Identity[r, c] + product[r, c] / n);
                    }

                    Same(sum, Rotation4D.CreateFromPlaneAngles(a[0], a[1], a[2], a[3], a[4], a[5]));
                },
                100
            );

    [Fact]
    public void ThePlanesRebuildTheRotationAndCanBeSwapped() =>
        Turns.ForAll(turn =>
        {
            turn.ToPlanes(out PlaneRotation first, out PlaneRotation second);
            Quaternion[] basis = [first.From, first.Towards, second.From, second.Towards];
            Same(Identity, Build((r, c) => Quaternion.Dot(basis[r], basis[c])));
            Same(Times(InPlane(first, first.AngleRadians), InPlane(second, second.AngleRadians)), turn);
            Same(Plain(turn.ToMatrix()), Rotation4D.CreateFromPlanes(first, second));
            Same(Times(InPlane(first, second.AngleRadians), InPlane(second, first.AngleRadians)), turn.SwapPlanes());
        });

    [Fact]
    public void TurnsThroughTheWAxis() =>
        Gen.Select(Vectors, Numbers)
            .ForAll(sample =>
                Same(
                    InPlane(Quaternion.Identity, new Quaternion(0, sample.Item1.Normalized()), sample.Item2),
                    Rotation4D.CreateThroughWAxis(sample.Item1, sample.Item2)
                )
            );

    [Fact]
    public void OnePointGoesToAnotherWithinTheirPlane() =>
        Gen.Select(Quaternions, Quaternions, Numbers)
            .ForAll(sample =>
            {
                (Quaternion from, Quaternion to, double fraction) = sample;
                Quaternion u = from.Normalized(),
                    across = to - u * Quaternion.Dot(u, to);
                if (across.Length < 0.01)
                    return;
                double angle = Math.Atan2(across.Length, Quaternion.Dot(u, to));
                Same(InPlane(u, across.Normalized(), angle), Rotation4D.CreateFromTwoPoints(from, to));
                Same(
                    InPlane(u, across.Normalized(), angle * fraction),
                    Rotation4D.CreateFromTwoPoints(from, to, fraction)
                );
                Same(
                    InPlane(u, across.Normalized(), fraction),
                    Rotation4D.CreateFromPlane(new PlaneRotation(from, to, fraction))
                );
            });

    [Fact]
    public void ParallelOppositeAndZeroPointsHaveDefinedResults() =>
        Quaternions.ForAll(q =>
        {
            Quaternion unit = q.Normalized();
            Same(Identity, Rotation4D.CreateFromTwoPoints(q, q * 2));
            Same(Identity, Rotation4D.CreateFromTwoPoints(default, q));
            Same(InPlane(unit, new Quaternion(0, 1, 0, 0) * unit, Math.PI), Rotation4D.CreateFromTwoPoints(q, -q));
            Assert.Contains(
                "no plane",
                Assert.Throws<ArgumentException>(() => new PlaneRotation(q, q * -3, 1)).Message
            );
            Assert.Contains(
                "perpendicular",
                Assert.Throws<ArgumentException>(() => Rotation4D.CreateFromPlanes(default, default)).Message
            );
        });

    [Fact]
    public void FiguresLandOnTheirImagesHoweverFlat() =>
        Gen.Select(Turns, Quaternions.Array[3], Gen.Int[0, 7])
            .ForAll(
                sample =>
                {
                    (Rotation4D turn, Quaternion[] p, int shape) = sample;
                    if (shape == 1)
                        p[1] = p[0] * -2;
                    if (shape == 2)
                        p[2] = p[0] - p[1];
                    if (shape == 3)
                        p[0] = default;
                    if (shape == 4)
                        p[1] = p[2] = default;

                    // Shape 5 is a mirror image, which 4-space can turn over.
                    Quaternion[] image = [.. p.Select(corner => turn.Apply(shape == 5 ? corner.Conjugate() : corner))];
                    Rotation4D triangle = Rotation4D.CreateFromTriangles(p[0], p[1], image[0], image[1]),
                        solid = Rotation4D.CreateFromTetrahedra(p[0], p[1], p[2], image[0], image[1], image[2]);
                    for (int i = 0; i < 3; i++)
                        Near(image[i], Times(Plain(solid.ToMatrix()), p[i]), 1e-7);
                    for (int i = 0; i < 2; i++)
                        Near(image[i], Times(Plain(triangle.ToMatrix()), p[i]), 1e-7);
                },
                2000
            );
}
