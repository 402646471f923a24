namespace NanoOrientation.Analysis.Calibration.Magnetic;

/// <summary>The ways in which one chip's axes can lie along another's.</summary>
internal static class SquareAxes
{
    /// <summary>The 24 that are not mirrored. The other 24 are their opposites.</summary>
    public static IReadOnlyList<Matrix3x3> Turns { get; } = [.. ListTurns()];

    /// <summary>The one, mirrored or not, that is nearest to a matrix.</summary>
    public static Matrix3x3 Nearest(Matrix3x3 matrix)
    {
        double Likeness(Matrix3x3 square) => square.ToArray().Zip(matrix.ToArray(), (a, b) => a * b).Sum();
        return Turns.Select(turn => turn.Times(Math.Sign(matrix.Determinant))).MaxBy(Likeness);
    }

    public static bool IsIdentity(Matrix3x3 square) => square.M11 + square.M22 + square.M33 > 2.5;

    /// <summary>The axes that the matrix turns into X, Y and Z, such as "+Y, +X, -Z".</summary>
    public static string Name(Matrix3x3 square)
    {
        string FaceOf(double[] row) =>
            Directions.Faces.MaxBy(face => Vector3D.Dot(face.Direction, row.VectorAt())).Name;
        return string.Join(", ", square.ToArray().Chunk(3).Select(FaceOf));
    }

    private static IEnumerable<Matrix3x3> ListTurns()
    {
        foreach ((_, Vector3D x) in Directions.Faces)
        {
            foreach ((_, Vector3D y) in Directions.Faces)
            {
                Vector3D z = Vector3D.Cross(x, y);
                if (z.Length > 0.5)
                    yield return new Matrix3x3(x.X, x.Y, x.Z, y.X, y.Y, y.Z, z.X, z.Y, z.Z);
            }
        }
    }
}
