using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using NanoOrientation.FourD;
using static NanoOrientation.Analysis.Comparison.Fitting;

namespace NanoOrientation.Analysis.Comparison;

/// <summary>Two recordings at one moment: the attitude of each, and its turn around then, in its body's axes.</summary>
internal readonly record struct Pair(Rotation A, Vector3D TurnA, Rotation B, Vector3D TurnB);

/// <summary>The least-squares fit of B = L A R, to pairs that are already lined up in time.</summary>
internal sealed class FrameFit
{
    // In rad²: a mean product of turns that is less than this is noise.
    private const double LeastTurning = 2e-5;

    // The share of the turning that must be about a second axis.
    private const double SecondAxisShare = 0.004;

    private readonly Pair[] _pairs;
    private readonly Vector3D[] _errors;

    public FrameFit(Pair[] pairs)
    {
        _pairs = pairs;
        (Rotation right, IsMountingDecided) = FitRight();
        var rough = new Rotation4D(Mean(pairs.Select(pair => pair.B * right.Inverse() * pair.A.Inverse())), right);
        Frames = IsMountingDecided ? Refine(rough) : rough;
        _errors = Array.ConvertAll(pairs, pair => (Frames.Apply(pair.A).Inverse() * pair.B).ToRotationVector());
    }

    /// <summary>L and R.</summary>
    public Rotation4D Frames { get; }

    /// <summary>False if the body turned about one axis or none, so that other L and R fit as well.</summary>
    public bool IsMountingDecided { get; }

    /// <summary>The mean square of the errors.</summary>
    public double Cost => _errors.Average(error => Vector3D.Dot(error, error));

    /// <summary>How far the errors lean along the motion, as they do when one clock is ahead.</summary>
    public double Lean =>
        _errors.Zip(_pairs, (error, pair) => Vector3D.Dot(error, pair.TurnB)).Average()
        / Math.Max(1e-12, _pairs.Average(pair => Vector3D.Dot(pair.TurnB, pair.TurnB)));

    /// <summary>An estimate of the standard error of L and R about their least certain axis, in degrees.</summary>
    public double UncertaintyDegrees()
    {
        // L and R can be told apart only as far as the attitude varied. The mean of its matrices shrinks every axis
        // that moved.
        Matrix<double> mean =
            _pairs.Select(pair => pair.B.ToMatrix().ToDense()).Aggregate((a, b) => a + b) / _pairs.Length;
        double variety = Math.Max(1e-12, 1 - Math.Pow(mean.L2Norm(), 2));

        // Errors that last for many rows count as fewer rows.
        double products = _errors.Zip(_errors.Skip(1), (a, b) => Vector3D.Dot(a, b)).Sum();
        double lasting = products / Math.Max(Cost * _errors.Length, 1e-30);
        double rows = Math.Max(1, _errors.Length * (1 - lasting) / (1 + lasting));
        return Math.Min(180, double.RadiansToDegrees(Math.Sqrt(Cost / 3 / (rows * variety))));
    }

    // A's turns are R times B's, which gives R. If they are all about one axis, the smallest R that fits is taken.
    private (Rotation Right, bool IsDecided) FitRight()
    {
        Matrix<double> turns =
            SumOfProducts(_pairs.Select(pair => pair.TurnA.ToArray()), _pairs.Select(pair => pair.TurnB.ToArray()))
            / _pairs.Length;
        Svd<double> axes = turns.Svd();
        if (axes.S[1] > Math.Max(SecondAxisShare * axes.S[0], LeastTurning))
            return (ToRotation(NearestRotation(turns)), true);
        if (axes.S[0] > LeastTurning)
            return (Rotation.CreateFromTwoVectors(ToVector(axes.VT.Row(0)), ToVector(axes.U.Column(0))), false);
        return (Rotation.Identity, false);
    }

    // The rough fit settles the sign of each B, after which the best rotation of 4-space is an orthogonal Procrustes
    // problem.
    private Rotation4D Refine(Rotation4D rough)
    {
        double[] SignedB(Pair pair)
        {
            Quaternion b = pair.B.ToQuaternion();
            return Parts(Quaternion.Dot(b, rough.Apply(pair.A.ToQuaternion())) < 0 ? -b : b);
        }

        Matrix<double> products = SumOfProducts(
            _pairs.Select(SignedB),
            _pairs.Select(pair => Parts(pair.A.ToQuaternion()))
        );
        Quaternion[] columns = [.. NearestRotation(products).EnumerateColumns().Select(ToQuaternion)];
        return Rotation4D.CreateFromMatrix(new FourD.Matrix4x4(columns[0], columns[1], columns[2], columns[3]));
    }
}
