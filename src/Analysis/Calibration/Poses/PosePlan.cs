namespace NanoOrientation.Analysis.Calibration.Poses;

/// <summary>The poses to ask for.</summary>
internal static class PosePlan
{
    /// <summary>
    /// How far a pose may be from the one asked for. Different ones are 55° apart or more, so none is taken for
    /// another.
    /// </summary>
    public const double ToleranceDegrees = 25;

    /// <summary>
    /// The direction that points up in each, in the sensor's axes: what a true accelerometer reads there, in g. The six
    /// faces come first, since they alone give offsets and scales. Then come the eight corners, and level once more.
    /// Every turn is large and none is a half turn, whose axis would be the user's choice, so each gyro axis gets its
    /// share.
    /// </summary>
    public static IReadOnlyList<Vector3D> Ups { get; } =
    [
        Up(0, 0, 1),
        Up(0, 1, 0),
        Up(1, 0, 0),
        Up(0, 0, -1),
        Up(0, -1, 0),
        Up(-1, 0, 0),
        Up(1, 1, 1),
        Up(1, -1, -1),
        Up(-1, -1, 1),
        Up(-1, 1, -1),
        Up(-1, 1, 1),
        Up(1, -1, 1),
        Up(1, 1, -1),
        Up(-1, -1, -1),
        Up(0, 0, 1),
    ];

    /// <summary>Whether an accelerometer's reading shows the pose with the given direction up.</summary>
    public static bool IsNear(Vector3D force, Vector3D up) =>
        force.Length > 0 && Directions.DegreesBetween(force, up) <= ToleranceDegrees;

    /// <summary>"+Z" for a face, and "+X -Y +Z" for a corner.</summary>
    public static string Name(Vector3D up) =>
        string.Join(
            ' ',
            Directions.Faces.Where(face => Vector3D.Dot(face.Direction, up) > 0.5).Select(face => face.Name)
        );

    private static Vector3D Up(double x, double y, double z) => new Vector3D(x, y, z).Normalized();
}
