namespace NanoOrientation.Analysis.Calibration;

/// <summary>Directions in the sensor's axes.</summary>
internal static class Directions
{
    public static IReadOnlyList<(string Name, Vector3D Direction)> Faces { get; } =
    [
        ("+X", Vector3D.UnitX),
        ("-X", -Vector3D.UnitX),
        ("+Y", Vector3D.UnitY),
        ("-Y", -Vector3D.UnitY),
        ("+Z", Vector3D.UnitZ),
        ("-Z", -Vector3D.UnitZ),
    ];

    /// <summary>Sixty directions spread evenly over the sphere, along a golden spiral.</summary>
    public static IReadOnlyList<Vector3D> AllRound { get; } = Spiral(60);

    /// <summary>The faces that none of the vectors comes within 45 degrees of.</summary>
    public static string[] MissingFaces(IReadOnlyCollection<Vector3D> vectors)
    {
        bool IsReached(Vector3D face) => vectors.Any(vector => Vector3D.Dot(vector, face) > 0.707 * vector.Length);
        return [.. Faces.Where(face => !IsReached(face.Direction)).Select(face => face.Name)];
    }

    public static double RadiansBetween(Vector3D a, Vector3D b) =>
        Math.Atan2(Vector3D.Cross(a, b).Length, Vector3D.Dot(a, b));

    public static double DegreesBetween(Vector3D a, Vector3D b) => double.RadiansToDegrees(RadiansBetween(a, b));

    private static Vector3D[] Spiral(int count)
    {
        double goldenAngle = Math.PI * (3 - Math.Sqrt(5));
        var directions = new Vector3D[count];
        for (int i = 0; i < count; i++)
        {
            double z = 1 - (2.0 * i + 1) / count;
            double radius = Math.Sqrt(1 - z * z);
            directions[i] = new Vector3D(radius * Math.Cos(goldenAngle * i), radius * Math.Sin(goldenAngle * i), z);
        }

        return directions;
    }
}
