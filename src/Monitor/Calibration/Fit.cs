using MathNet.Numerics.LinearAlgebra;

namespace NanoOrientation.Monitor.Calibration;

/// <summary>
/// The outcome of calibrating one sensor: a line for the user, and the values unless the fit was refused.
/// </summary>
internal sealed record Fit(string Report, double[]? First = null, double[]? Second = null)
{
    private static readonly (string Name, Vector3D Direction)[] Faces =
    [
        ("+X", Vector3D.UnitX),
        ("-X", -Vector3D.UnitX),
        ("+Y", Vector3D.UnitY),
        ("-Y", -Vector3D.UnitY),
        ("+Z", Vector3D.UnitZ),
        ("-Z", -Vector3D.UnitZ),
    ];

    public bool IsAccepted => First != null;

    /// <summary>The sensor's axes that none of the directions comes within 45 degrees of.</summary>
    public static string[] MissingFaces(IReadOnlyCollection<Vector3D> directions) =>
        [
            .. Faces
                .Where(face =>
                    !directions.Any(direction => Vector3D.Dot(direction, face.Direction) > 0.707 * direction.Length)
                )
                .Select(face => face.Name),
        ];

    public static double[] Rounded(IEnumerable<double> values) => [.. values.Select(value => Math.Round(value, 5) + 0)];

    /// <summary>
    /// For each unknown of a least-squares fit, its standard error if each residual's is 1. Huge if the data do not
    /// decide it.
    /// </summary>
    public static Vector<double> Spread(Matrix<double> jacobian) =>
        (jacobian.TransposeThisAndMultiply(jacobian) + 1e-9 * Matrix<double>.Build.DenseIdentity(jacobian.ColumnCount))
            .Inverse()
            .Diagonal()
            .PointwiseAbs()
            .PointwiseSqrt();
}
