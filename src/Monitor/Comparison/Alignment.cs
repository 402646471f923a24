using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using MathNet.Numerics.RootFinding;
using NanoOrientation.FourD;

namespace NanoOrientation.Monitor.Comparison;

/// <summary>The least-squares fit of B(t + offset) = L A(t) R.</summary>
/// <param name="Rotation">L and R.</param>
/// <param name="OffsetSeconds">B's clock minus A's.</param>
/// <param name="IsMountingDecided">
/// False if the body turned about one axis or none, so that other pairs fit as well.
/// </param>
/// <param name="IsOffsetDecided">False if the motion has no features to line up.</param>
internal sealed record Alignment(
    Rotation4D Rotation,
    double OffsetSeconds,
    bool IsMountingDecided,
    bool IsOffsetDecided
)
{
    private const int MostRows = 6000;

    // Turns are measured over this long, so that the noise of single rows does not drown them.
    private const double SpanSeconds = 0.2;

    /// <summary>An estimate of the standard error of L and R about their least certain axis, in degrees.</summary>
    public double UncertaintyDegrees { get; private init; }

    private double Cost { get; init; }

    private double Slope { get; init; }

    public static Alignment Find(Track a, Track b)
    {
        double span = Math.Max(SpanSeconds, 2 * Math.Max(a.Step, b.Step));
        (double, Rotation, Vector3D)[] rows =
        [
            .. a
                .Rows.Where((_, i) => i % (a.Rows.Count / MostRows + 1) == 0)
                .Select(row => (row.Seconds, row.Attitude, Turn: a.TurnAround(row.Seconds, span)))
                .Where(row => row.Turn != null)
                .Select(row => (row.Seconds, row.Attitude, row.Turn!.Value)),
        ];
        Alignment? Fit(double offset) => FitAt(rows, b, offset, span);

        List<double> offsets = ClockSearch.Candidates(a, b, span, out double grid);
        Alignment[] fits = [.. (offsets.Count > 0 ? offsets : [0, b.Start - a.Start]).Select(Fit).OfType<Alignment>()];
        if (fits.Length == 0)
            throw new UserError("The recordings are too short, or too full of gaps, to align.");
        if (offsets.Count == 0)
            return fits[0];

        // Where the error no longer leans along the motion. Minimising it would favour offsets at which slerp averages
        // B's noise.
        Alignment best = fits.First(fit => fit.Cost <= 1.2 * fits.Min(each => each.Cost) + 1e-12);
        double offset = best.OffsetSeconds;
        for (double reach = 2 * grid; reach < 40 * grid; reach *= 4)
        {
            if (
                Brent.TryFindRoot(
                    at => Fit(at + best.OffsetSeconds)?.Slope ?? 0,
                    -reach,
                    reach,
                    1e-6,
                    40,
                    out double root
                )
            )
            {
                offset += root;
                break;
            }
        }

        return (Fit(offset) ?? best) with
        {
            IsOffsetDecided = true,
        };
    }

    private static Alignment? FitAt(
        (double Seconds, Rotation A, Vector3D Turn)[] rows,
        Track track,
        double offset,
        double span
    )
    {
        var pairs = rows.Select(row =>
                (
                    row.A,
                    row.Turn,
                    B: track.At(row.Seconds + offset),
                    TurnB: track.TurnAround(row.Seconds + offset, span)
                )
            )
            .Where(pair => pair.B != null && pair.TurnB != null)
            .Select(pair => (pair.A, pair.Turn, B: pair.B!.Value, TurnB: pair.TurnB!.Value))
            .ToList();
        if (pairs.Count < 5)
            return null;

        // A's turns are R times B's, which gives R. If they are all about one axis, the smallest R that fits is taken.
        Matrix<double> turns =
            SumOfProducts(
                pairs.Select(pair =>
                    (
                        new[] { pair.Turn.X, pair.Turn.Y, pair.Turn.Z },
                        new[] { pair.TurnB.X, pair.TurnB.Y, pair.TurnB.Z }
                    )
                )
            ) / pairs.Count;
        Svd<double> axes = turns.Svd();
        bool isDecided = axes.S[1] > 0.004 * axes.S[0] && axes.S[1] > 2e-5;
        Rotation right =
            isDecided ? ToRotation(NearestRotation(turns))
            : axes.S[0] > 2e-5
                ? NanoOrientation.Rotation.CreateFromTwoVectors(ToVector(axes.VT.Row(0)), ToVector(axes.U.Column(0)))
            : default;
        Vector<double> mean = SumOfProducts(
                pairs
                    .Select(pair => Parts((pair.B * right.Inverse() * pair.A.Inverse()).ToQuaternion()))
                    .Select(q => (q, q))
            )
            .Svd()
            .U.Column(0);
        var rotation = new Rotation4D(NanoOrientation.Rotation.CreateFromQuaternion(ToQuaternion(mean)), right);

        // That settles the sign of each B, after which the best rotation of 4-space is an orthogonal Procrustes
        // problem.
        if (isDecided)
        {
            Matrix<double> m = NearestRotation(
                SumOfProducts(
                    pairs.Select(pair =>
                        (
                            Parts(
                                pair.B.ToQuaternion()
                                    * Math.CopySign(
                                        1,
                                        Quaternion.Dot(pair.B.ToQuaternion(), rotation.Apply(pair.A.ToQuaternion()))
                                    )
                            ),
                            Parts(pair.A.ToQuaternion())
                        )
                    )
                )
            );
            rotation = Rotation4D.CreateFromMatrix(
                new FourD.Matrix4x4(
                    ToQuaternion(m.Column(0)),
                    ToQuaternion(m.Column(1)),
                    ToQuaternion(m.Column(2)),
                    ToQuaternion(m.Column(3))
                )
            );
        }

        Vector3D[] errors = [.. pairs.Select(pair => (rotation.Apply(pair.A).Inverse() * pair.B).ToRotationVector())];
        return new Alignment(rotation, offset, isDecided, IsOffsetDecided: false)
        {
            UncertaintyDegrees = Uncertainty([.. pairs.Select(pair => pair.B.ToMatrix())], errors),
            Cost = errors.Average(error => Vector3D.Dot(error, error)),
            Slope =
                errors.Zip(pairs, (error, pair) => Vector3D.Dot(error, pair.TurnB)).Average()
                / Math.Max(1e-12, pairs.Average(pair => Vector3D.Dot(pair.TurnB, pair.TurnB))),
        };
    }

    // L and R can be told apart only as far as the attitude varied: the mean of its matrices shrinks every axis that
    // moved.
    // Errors that last for many rows count as fewer rows.
    private static double Uncertainty(Matrix3x3[] attitudes, Vector3D[] errors)
    {
        Matrix<double> mean =
            attitudes
                .Select(m =>
                    Matrix<double>.Build.DenseOfRowMajor(
                        3,
                        3,
                        [m.M11, m.M12, m.M13, m.M21, m.M22, m.M23, m.M31, m.M32, m.M33]
                    )
                )
                .Aggregate((a, b) => a + b) / attitudes.Length;
        double squares = errors.Sum(error => Vector3D.Dot(error, error)),
            lasting = errors.Zip(errors.Skip(1), (a, b) => Vector3D.Dot(a, b)).Sum() / Math.Max(squares, 1e-30);
        double rows = Math.Max(1, errors.Length * (1 - lasting) / (1 + lasting));
        return Math.Min(
            180,
            double.RadiansToDegrees(
                Math.Sqrt(squares / (3 * errors.Length) / (rows * Math.Max(1e-12, 1 - Math.Pow(mean.L2Norm(), 2))))
            )
        );
    }

    private static double[] Parts(Quaternion q) => [q.W, q.X, q.Y, q.Z];

    private static Quaternion ToQuaternion(Vector<double> v) => new(v[0], v[1], v[2], v[3]);

    private static Vector3D ToVector(Vector<double> v) => new(v[0], v[1], v[2]);

    private static Rotation ToRotation(Matrix<double> m) =>
        NanoOrientation.Rotation.CreateFromMatrix(
            new Matrix3x3(m[0, 0], m[0, 1], m[0, 2], m[1, 0], m[1, 1], m[1, 2], m[2, 0], m[2, 1], m[2, 2])
        );

    /// <summary>The sum of left times right transposed.</summary>
    private static Matrix<double> SumOfProducts(IEnumerable<(double[] Left, double[] Right)> pairs)
    {
        var all = pairs.ToList();
        return Matrix<double>
            .Build.DenseOfColumnArrays(all.Select(pair => pair.Left))
            .TransposeAndMultiply(Matrix<double>.Build.DenseOfColumnArrays(all.Select(pair => pair.Right)));
    }

    private static Matrix<double> NearestRotation(Matrix<double> matrix)
    {
        Svd<double> svd = matrix.Svd();
        Matrix<double> flip = Matrix<double>.Build.DenseIdentity(matrix.RowCount);
        flip[matrix.RowCount - 1, matrix.RowCount - 1] = Math.CopySign(1, (svd.U * svd.VT).Determinant());
        return svd.U * flip * svd.VT;
    }
}
