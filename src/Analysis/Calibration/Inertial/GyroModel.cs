namespace NanoOrientation.Analysis.Calibration.Inertial;

/// <summary>
/// A gyro's correction: a scale for each axis, then the skew between its axes. Only the scales are kept, but a fit that
/// ignored the skew would put it into the scales and the other sensors. Having no turn is what makes the corrected axes
/// "the gyro's": the square ones nearest to its own.
/// </summary>
internal static class GyroModel
{
    public const int Unknowns = 6;

    public static Prior[] Priors =>
        [.. Enumerable.Repeat(new Prior(1, 0.05), 3), .. Enumerable.Repeat(new Prior(0, 0.012), 3)];

    /// <param name="values">A fit's unknowns.</param>
    /// <param name="at">Where the gyro's start.</param>
    public static Matrix3x3 Correction(double[] values, int at) =>
        Algebra.Symmetric(values.VectorAt(at + 3)).Inverse() * Algebra.Diagonal(values.VectorAt(at));
}
