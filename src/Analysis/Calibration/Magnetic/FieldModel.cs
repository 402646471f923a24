using NanoOrientation.Analysis.Calibration.Inertial;

namespace NanoOrientation.Analysis.Calibration.Magnetic;

/// <summary>
/// A magnetometer's correction to a field of strength 1, and what else it takes to match it to the gyro.
/// </summary>
/// <param name="Matrix">Soft iron and the turn into the gyro's axes, for each µT.</param>
/// <param name="Offset">Hard iron, in µT.</param>
/// <param name="LagSeconds">How old a reading is when it is logged.</param>
/// <param name="GyroOffset">In rad/s, for where no still pose showed it.</param>
/// <param name="Gyro">The gyro's correction.</param>
internal readonly record struct FieldModel(
    Matrix3x3 Matrix,
    Vector3D Offset,
    double LagSeconds,
    Vector3D GyroOffset,
    Matrix3x3 Gyro
)
{
    private const int OffsetAt = 9,
        LagAt = 12,
        GyroOffsetAt = 13,
        GyroAt = 16;

    /// <summary>The unknowns refine the ellipsoid, so all are of about the same size.</summary>
    public static Prior[] Priors(Matrix3x3 axes, Prior[] gyro) =>
        [
            .. axes.ToArray().Select(value => new Prior(value, 1)),
            .. Enumerable.Repeat(new Prior(0, 1), 3),
            new Prior(0, 0.05),
            .. Enumerable.Repeat(new Prior(0, 0.3), 3),
            .. gyro,
        ];

    public static FieldModel Of(double[] values, Ellipsoid start) =>
        new(
            values.ToMatrix() * start.Rounding.Times(1 / start.Strength),
            start.Centre + values.VectorAt(OffsetAt) * start.Strength,
            values[LagAt],
            values.VectorAt(GyroOffsetAt),
            GyroModel.Correction(values, GyroAt)
        );

    public Vector3D Correct(Vector3D reading) => Matrix.Transform(reading - Offset);
}
