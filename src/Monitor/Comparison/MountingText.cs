namespace NanoOrientation.Monitor.Comparison;

/// <summary>A mounting as people write it: for the firmware's settings, and on the command line.</summary>
internal static class MountingText
{
    private static readonly (Vector3D Direction, SensorAxis Axis, string Name)[] Axes =
    [
        (Vector3D.UnitX, SensorAxis.PlusX, "x"),
        (-Vector3D.UnitX, SensorAxis.MinusX, "-x"),
        (Vector3D.UnitY, SensorAxis.PlusY, "y"),
        (-Vector3D.UnitY, SensorAxis.MinusY, "-y"),
        (Vector3D.UnitZ, SensorAxis.PlusZ, "z"),
        (-Vector3D.UnitZ, SensorAxis.MinusZ, "-z"),
    ];

    public static string ToSetting(Rotation mounting)
    {
        EulerAngles angles = mounting.ToEulerAngles();
        return $"Mounting = Rotation.CreateFromEulerAngles(EulerAngles.CreateFromDegrees({Math.Round(angles.RollDegrees, 2) + 0}, {Math.Round(angles.PitchDegrees, 2) + 0}, {Math.Round(angles.YawDegrees, 2) + 0})),";
    }

    /// <summary>The square mounting within 10 degrees of this one, if there is one.</summary>
    public static string? ToSquareSetting(Rotation mounting)
    {
        SensorAxis[] axes =
        [
            .. new[] { Vector3D.UnitX, Vector3D.UnitY, Vector3D.UnitZ }.SelectMany(body =>
                Axes.Where(axis => Vector3D.Dot(mounting.Rotate(axis.Direction), body) > 0.985)
                    .Select(axis => axis.Axis)
            ),
        ];
        return axes is not [SensorAxis forward, SensorAxis left, SensorAxis up]
            ? null
            : $"Mounting = Mounting.CreateFromAxes(SensorAxis.{forward}, SensorAxis.{left}, SensorAxis.{up}), // {double.RadiansToDegrees(Mounting.CreateFromAxes(forward, left, up).AngleTo(mounting)):F1} deg from that";
    }

    /// <summary>
    /// The sensor's axes that point forward, left and up, as "y,-x,z"; or roll, pitch and yaw in degrees.
    /// </summary>
    public static Rotation Parse(string text)
    {
        string[] parts = text.ToLowerInvariant().Replace("+", "").Split(',', StringSplitOptions.TrimEntries);
        if (
            parts.SelectMany(part => Axes.Where(axis => axis.Name == part)).ToArray() is [var forward, var left, var up]
            && parts.Length == 3
        )
        {
            return Mounting.CreateFromAxes(forward.Axis, left.Axis, up.Axis);
        }

        return
            parts.Select(part => double.TryParse(part, out double degrees) ? degrees : double.NaN).ToArray()
                is [double roll, double pitch, double yaw]
            && double.IsFinite(roll + pitch + yaw)
            ? Rotation.CreateFromEulerAngles(EulerAngles.CreateFromDegrees(roll, pitch, yaw))
            : throw new ArgumentException("It takes three axes, as in y,-x,z, or three angles.");
    }
}
