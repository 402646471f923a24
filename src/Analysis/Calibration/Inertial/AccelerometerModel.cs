namespace NanoOrientation.Analysis.Calibration.Inertial;

/// <summary>An accelerometer's correction in g: turn × skew × scale × (reading − offset).</summary>
internal readonly record struct AccelerometerModel(Vector3D Offset, Vector3D Scale, Matrix3x3 Matrix)
{
    /// <summary>Where each three unknowns start.</summary>
    public const int OffsetAt = 0,
        ScaleAt = 3,
        SkewAt = 6,
        TurnAt = 9,
        Unknowns = 12;

    /// <summary>Those of the skew and of the turn.</summary>
    public const int CrossTerms = 6;

    /// <summary>
    /// The offset and scale are left free. Cross-axis sensitivity of up to 2 % skews the axes, and with as much in the
    /// gyro it turns one sensor against the other.
    /// </summary>
    public static Prior[] Priors =>
        [
            .. Enumerable.Repeat(new Prior(0, 0.3), 3),
            .. Enumerable.Repeat(new Prior(1, 0.3), 3),
            .. Enumerable.Repeat(new Prior(0, 0.012), 3),
            .. Enumerable.Repeat(new Prior(0, 0.016), 3),
        ];

    /// <summary>How far the matrix is from the identity, in its worst element.</summary>
    public double LargestCrossTerm =>
        Matrix.ToArray().Zip(Matrix3x3.Identity.ToArray(), (a, b) => Math.Abs(a - b)).Max();

    public static AccelerometerModel Of(double[] values)
    {
        Matrix3x3 turn = Rotation.CreateFromRotationVector(values.VectorAt(TurnAt)).ToMatrix();
        Matrix3x3 skew = Algebra.Symmetric(values.VectorAt(SkewAt));
        return new AccelerometerModel(values.VectorAt(OffsetAt), values.VectorAt(ScaleAt), turn * skew);
    }

    public Vector3D Correct(Vector3D reading) => Matrix.Transform(Algebra.Diagonal(Scale).Transform(reading - Offset));

    public Vector3D Up(Vector3D reading) => Correct(reading).Normalized();

    /// <summary>The reading that is corrected to the given acceleration.</summary>
    public Vector3D ReadingFor(Vector3D acceleration) =>
        (Matrix * Algebra.Diagonal(Scale)).Inverse().Transform(acceleration) + Offset;
}
