namespace NanoOrientation.Recordings;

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
        string arguments = string.Join(", ", Degrees(mounting));
        return $"Mounting = Rotation.CreateFromEulerAngles(EulerAngles.CreateFromDegrees({arguments})),";
    }

    /// <summary>Roll, pitch and yaw in degrees, as --mounting takes them.</summary>
    public static string ToAngles(Rotation mounting) => string.Join(',', Degrees(mounting));

    /// <summary>The square mounting within 10 degrees of this one, if there is one.</summary>
    public static string? ToSquareSetting(Rotation mounting)
    {
        const double CosineOfTenDegrees = 0.985;
        SensorAxis[] axes =
        [
            .. from body in new[] { Vector3D.UnitX, Vector3D.UnitY, Vector3D.UnitZ }
            from sensor in Axes
            where Vector3D.Dot(mounting.Rotate(sensor.Direction), body) > CosineOfTenDegrees
            select sensor.Axis,
        ];
        if (axes is not [SensorAxis forward, SensorAxis left, SensorAxis up])
            return null;
        double apart = double.RadiansToDegrees(Mounting.CreateFromAxes(forward, left, up).AngleTo(mounting));
        string arguments = string.Join(", ", axes.Select(axis => $"SensorAxis.{axis}"));
        return $"Mounting = Mounting.CreateFromAxes({arguments}), // {apart:F1} deg from that";
    }

    /// <summary>
    /// The sensor's axes that point forward, left and up, as "y,-x,z"; or roll, pitch and yaw in degrees.
    /// </summary>
    public static Rotation Parse(string text)
    {
        string[] parts = text.ToLowerInvariant().Replace("+", "").Split(',', StringSplitOptions.TrimEntries);
        SensorAxis[] axes = [.. parts.Join(Axes, part => part, axis => axis.Name, (_, axis) => axis.Axis)];
        if (parts.Length == 3 && axes is [SensorAxis forward, SensorAxis left, SensorAxis up])
            return Mounting.CreateFromAxes(forward, left, up);

        double[] angles = Array.ConvertAll(parts, part =>
            double.TryParse(part, out double degrees) ? degrees : double.NaN
        );
        if (angles is [double roll, double pitch, double yaw] && double.IsFinite(roll + pitch + yaw))
            return Rotation.CreateFromEulerAngles(EulerAngles.CreateFromDegrees(roll, pitch, yaw));
        throw new ArgumentException("It takes three axes, as in y,-x,z, or three angles.");
    }

    /// <summary><see cref="Parse"/> for the flag's value, with a usage error for a wrong one.</summary>
    public static Rotation ParseFlag(string text)
    {
        try
        {
            return Parse(text);
        }
        catch (ArgumentException error)
        {
            throw new UserError($"--mounting {text}: {error.Message.Split(" (Parameter")[0]}", isUsage: true);
        }
    }

    private static IEnumerable<double> Degrees(Rotation mounting)
    {
        EulerAngles angles = mounting.ToEulerAngles();
        double[] degrees = [angles.RollDegrees, angles.PitchDegrees, angles.YawDegrees];

        // Adding zero turns -0 into 0.
        return degrees.Select(angle => Math.Round(angle, 2) + 0);
    }
}
