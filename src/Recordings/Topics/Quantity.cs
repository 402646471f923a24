namespace NanoOrientation.Recordings.Topics;

/// <summary>Something that a topic can hold. The sensors' axes are forward, left and up.</summary>
/// <param name="Noun">Its name in messages.</param>
/// <param name="Columns">The names of its values, as --columns takes them.</param>
/// <param name="Unit">As it ends a column's name.</param>
internal sealed record Quantity(string Noun, string[] Columns, string Unit = "")
{
    /// <summary>Below this speed, a GPS receiver's course is mostly noise.</summary>
    public const double SlowestCourseMps = 3;

    public static readonly Quantity Gyro = new("gyroscope", ["gyro_x", "gyro_y", "gyro_z"], "_radps");
    public static readonly Quantity Accelerometer = new("accelerometer", ["acc_x", "acc_y", "acc_z"], "_mps2");
    public static readonly Quantity Magnetometer = new("magnetometer", ["mag_x", "mag_y", "mag_z"], "_ut");
    public static readonly Quantity Quaternion = new("attitude", ["qw", "qx", "qy", "qz"]);
    public static readonly Quantity Angles = new("attitude", ["roll", "pitch", "yaw"], "_deg");
    public static readonly Quantity Status = new("status", ["status"]);

    /// <summary>In m/s. This and the next two have names that mean nothing until --columns asks for them.</summary>
    public static readonly Quantity Airspeed = new("airspeed", ["airspeed"]);

    /// <summary>In m/s.</summary>
    public static readonly Quantity GpsSpeed = new("GPS speed", ["gps_speed"]);

    /// <summary>In degrees, clockwise from north.</summary>
    public static readonly Quantity GpsCourse = new("GPS course", ["gps_course"]);
}
