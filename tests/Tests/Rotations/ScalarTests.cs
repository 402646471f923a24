using CsCheck;

namespace NanoOrientation.Tests.Rotations;

public class ScalarTests
{
    private const double Bound = 2e-15;

    private static readonly Gen<double> Positive = Gen.OneOf(
        Gen.Double[-323, 308].Select(e => Math.Pow(10, e)),
        Gen.Int[1, 2000000].Select(n => n / 1e6)
    );

    [Fact]
    public void SquareRoot() => Positive.ForAll(x => Assert.Equal(1, Scalar.Sqrt(x) / Math.Sqrt(x), Bound), 20000);

    [Fact]
    public void Logarithm() =>
        Positive.ForAll(
            x => Assert.Equal(Math.Log(x), Scalar.Log(x), Bound * Math.Max(1, Math.Abs(Math.Log(x)))),
            20000
        );

    [Fact]
    public void Exponential() =>
        Gen.Int[-7080000, 7090000].ForAll(n => Assert.Equal(1, Scalar.Exp(n / 1e4) / Math.Exp(n / 1e4), Bound), 20000);

    [Fact]
    public void SineAndCosine() =>
        Gen.Select(Gen.Int[-1000000, 1000000], Gen.OneOf(1, 1e-5), (n, scale) => n * scale * 0.999)
            .ForAll(
                x =>
                {
                    Scalar.SinCos(x, out double sine, out double cosine);
                    Assert.Equal(Math.Sin(x), sine, Bound);
                    Assert.Equal(Math.Cos(x), cosine, Bound);
                },
                20000
            );

    [Fact]
    public void FunctionsOfARoot() =>
        Numbers.ForAll(x =>
        {
            Assert.Equal(Math.Cos(x), Scalar.CosOfRoot(x * x), Bound);
            Assert.Equal(x == 0 ? 1 : Math.Sin(x) / x, Scalar.SincOfRoot(x * x), Bound);
        });

    [Fact]
    public void Arctangent() =>
        Gen.Select(Numbers, Numbers)
            .ForAll(p => Assert.Equal(Math.Atan2(p.Item1, p.Item2), Scalar.Atan2(p.Item1, p.Item2), Bound), 20000);

    [Fact]
    public void Edges()
    {
        Assert.Equal(
            [0, 0, double.PositiveInfinity, double.NaN],
            new[] { 0, -1e-17, double.PositiveInfinity, double.NaN }.Select(Scalar.Sqrt)
        );
        Assert.Equal(
            [0, 1, double.PositiveInfinity, double.NaN],
            new[] { -1e4, 0, 1e4, double.NaN }.Select(Scalar.Exp)
        );
        Assert.Equal(
            [double.NegativeInfinity, double.NaN, 0, double.PositiveInfinity],
            new[] { 0, -1, 1, double.PositiveInfinity }.Select(Scalar.Log)
        );
        Assert.Equal([0, Math.PI, -Math.PI / 2], [Scalar.Atan2(0, 0), Scalar.Atan2(0, -1), Scalar.Atan2(-1, 0)]);
        Assert.Equal([Math.PI, Math.PI, 0], new[] { Math.PI, -Math.PI, 4 * Math.PI }.Select(Scalar.WrapAngle));
    }
}
