namespace NanoOrientation.Recordings;

/// <summary>What a column can hold. The names up to <see cref="Course"/> are those that --columns takes.</summary>
internal enum Role
{
    T,
    Gx,
    Gy,
    Gz,
    Ax,
    Ay,
    Az,
    Mx,
    My,
    Mz,
    Qw,
    Qx,
    Qy,
    Qz,
    Roll,
    Pitch,
    Yaw,

    /// <summary>The forward speed.</summary>
    Speed,

    /// <summary>The direction in which the nose is known to point, clockwise from north.</summary>
    Course,

    /// <summary>Nanoseconds to add to the time, as ROS 2 writes it.</summary>
    Nsec,

    /// <summary>What a phone took out of its accelerometer's reading, and logged apart.</summary>
    GravityX,
    GravityY,
    GravityZ,

    /// <summary>The status flags in the tool's own attitude files.</summary>
    Status,

    /// <summary>In degrees, in the same files.</summary>
    TiltUncertainty,
    HeadingUncertainty,

    /// <summary>The version of the tool's own formats.</summary>
    Version,
}

/// <summary>
/// The roles of one quantity, such as a sensor's three axes, make a kind. Its first role stands for it.
/// </summary>
internal static class Roles
{
    public static Role Kind(this Role role) =>
        role switch
        {
            >= Role.Gx and <= Role.Gz => Role.Gx,
            >= Role.Ax and <= Role.Az => Role.Ax,
            >= Role.Mx and <= Role.Mz => Role.Mx,
            >= Role.Qw and <= Role.Qz => Role.Qw,
            >= Role.Roll and <= Role.Yaw => Role.Roll,
            >= Role.GravityX and <= Role.GravityZ => Role.GravityX,
            _ => role,
        };

    /// <summary>All the roles of a kind, in order.</summary>
    public static Role[] Parts(this Role kind) => Array.FindAll(Enum.GetValues<Role>(), role => role.Kind() == kind);

    /// <summary>As --columns spells it.</summary>
    public static string Name(this Role role) => role.ToString().ToLowerInvariant();

    /// <summary>A sensor's name in messages.</summary>
    public static string Noun(this Role kind) =>
        kind switch
        {
            Role.Gx => "gyroscope",
            Role.Ax => "accelerometer",
            Role.Mx => "magnetometer",
            Role.GravityX => "gravity",
            Role.Qw or Role.Roll => "attitude",
            _ => kind.Name(),
        };
}
