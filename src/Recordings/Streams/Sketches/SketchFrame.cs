namespace NanoOrientation.Recordings.Streams;

/// <summary>A way in which a sketch prints an attitude or a sample.</summary>
/// <param name="Name">For the user.</param>
/// <param name="Rank">If a sketch prints one thing in several ways, the highest is read.</param>
/// <param name="UsualRateHertz">Assumed where nothing gives the time.</param>
/// <param name="Format">The firmware's format that looks the same, if there is one.</param>
internal sealed record SketchKind(string Name, int Rank, double UsualRateHertz, StreamFormat? Format = null);

/// <summary>One sensor's three numbers as they were printed.</summary>
/// <param name="Values">Its x, y and z.</param>
/// <param name="Unit">As <see cref="Units"/> names it, if the line or its kind tells.</param>
/// <param name="Factor">SI for each unit, where the kind of line fixes it.</param>
internal readonly record struct Printed(Vector3D Values, string? Unit = null, double? Factor = null)
{
    /// <summary>Null if neither the line nor its kind tells.</summary>
    public Unit? UnitAs(Role sensor) =>
        Factor is double factor ? new Unit("its own", factor)
        : Unit == null ? null
        : Units.Named(sensor, Unit);
}

/// <summary>What one line of a sketch, or a few together, came to.</summary>
internal abstract record SketchFrame(SketchKind Kind)
{
    /// <summary>The time by the sketch's own clock, if it prints one.</summary>
    public double? OwnSeconds { get; init; }

    /// <summary>When the PC received it, if that is known.</summary>
    public double? ArrivalSeconds { get; init; }
}

internal sealed record SketchAttitude(SketchKind Kind, Rotation Attitude) : SketchFrame(Kind)
{
    /// <summary>
    /// Null unless the four numbers, w first, are of length 1, to the two decimals that Arduino prints.
    /// </summary>
    public static SketchAttitude? OfQuaternion(SketchKind kind, double w, double x, double y, double z)
    {
        var quaternion = new Quaternion(w, x, y, z);
        return Math.Abs(quaternion.Length - 1) < 0.02 ? new(kind, Rotation.CreateFromQuaternion(quaternion)) : null;
    }

    /// <summary>From Z-Y-X angles. Some sketches let yaw count whole turns, so only an absurd one is refused.</summary>
    public static SketchAttitude? OfDegrees(SketchKind kind, double roll, double pitch, double yaw) =>
        Math.Abs(roll) + Math.Abs(pitch) + Math.Abs(yaw) < 1e9
            ? new(kind, Rotation.CreateFromEulerAngles(EulerAngles.CreateFromDegrees(roll, pitch, yaw)))
            : null;
}

internal sealed record SketchSample(SketchKind Kind, Printed Gyro, Printed Accelerometer, Printed? Magnetometer = null)
    : SketchFrame(Kind);
