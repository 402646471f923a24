using MathNet.Numerics.LinearAlgebra;

namespace NanoOrientation.Analysis.Smoothing;

/// <summary>
/// The smoother of Rauch, Tung and Striebel over the filter's errors. With the gain C = link / prior, a node's
/// hindsight is C times the next node's hindsight and update, and its covariance gains C (smoothed - prior) C' of the
/// next node.
/// </summary>
internal static class BackwardPass
{
    private const int Size = State.Count;

    // The filter's floats have seven digits, so no variance is trusted beyond this share.
    private const double Rounding = 2e-6;

    /// <summary>Sets each node's hindsight.</summary>
    /// <param name="nodes">Of a forward pass.</param>
    /// <param name="narrowsVariances">Whether to narrow the tilt's variances too, which takes most of the time.</param>
    public static void Run(List<Node> nodes, bool narrowsVariances)
    {
        Matrix<double>? smoothed = null;
        for (int k = nodes.Count - 2; k >= 0; k--)
        {
            Node node = nodes[k],
                next = nodes[k + 1];
            Matrix<double> prior = ToMatrix(next.Prior),
                link = ToMatrix(next.Link);
            var factors = MakeInvertible(prior).LU();
            Vector<double> ahead = Vector<double>.Build.Dense(Size, i =>
                next.Hindsight[i] + next.Posterior[ErrorFilter.Errors + i] - next.Prior[ErrorFilter.Errors + i]
            );
            Vector<double> hindsight = link * factors.Solve(ahead);

            // Wild readings can drive the filter beyond its floats. Nothing is carried back across that.
            bool isSound = Math.Abs(hindsight[State.TiltEast]) + Math.Abs(hindsight[State.TiltNorth]) < Math.PI;
            if (isSound)
                node.Hindsight = hindsight.AsArray();
            if (!narrowsVariances)
                continue;

            Matrix<double> posterior = ToMatrix(node.Posterior),
                gainTransposed = factors.Solve(link.Transpose()),
                narrowing = (smoothed ?? ToMatrix(next.Posterior)) - prior;
            smoothed = isSound
                ? posterior + gainTransposed.TransposeThisAndMultiply(narrowing * gainTransposed)
                : posterior;

            // Much of the error is the models' misfit, which hindsight narrows less than it does the filter's variance.
            if (TiltVariance(smoothed) / TiltVariance(posterior) is > 0 and < 1 and double share)
                node.TiltVariance *= Math.Sqrt(share);
        }
    }

    private static double TiltVariance(Matrix<double> p) =>
        p[State.TiltEast, State.TiltEast] + p[State.TiltNorth, State.TiltNorth];

    private static Matrix<double> ToMatrix(float[] rows)
    {
        double[] columns = new double[Size * Size];
        for (int i = 0; i < columns.Length; i++)
            columns[i] = rows[i % Size * Size + i / Size];
        return Matrix<double>.Build.Dense(Size, Size, columns);
    }

    // A state that is not in use has no variance, and no link either.
    private static Matrix<double> MakeInvertible(Matrix<double> prior)
    {
        Matrix<double> result = prior.Clone();
        for (int i = 0; i < Size; i++)
            result[i, i] = prior[i, i] > 0 ? prior[i, i] * (1 + Rounding) : 1;
        return result;
    }
}
