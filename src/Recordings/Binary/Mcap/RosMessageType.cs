namespace NanoOrientation.Recordings.Binary;

/// <summary>A type of ROS 2 message, with its fields as an MCAP schema lists them.</summary>
internal sealed record RosMessageType(string Name, string Fields, params RosMessageType[] Parts)
{
    private static readonly RosMessageType Time = new("builtin_interfaces/Time", "int32 sec\nuint32 nanosec");
    private static readonly RosMessageType Header = new(
        "std_msgs/Header",
        "builtin_interfaces/Time stamp\nstring frame_id",
        Time
    );
    private static readonly RosMessageType Vector = new("geometry_msgs/Vector3", "float64 x\nfloat64 y\nfloat64 z");
    private static readonly RosMessageType Quaternion = new(
        "geometry_msgs/Quaternion",
        "float64 x\nfloat64 y\nfloat64 z\nfloat64 w"
    );

    private static readonly RosMessageType Transform = new(
        "geometry_msgs/Transform",
        "geometry_msgs/Vector3 translation\ngeometry_msgs/Quaternion rotation",
        Vector,
        Quaternion
    );

    private static readonly RosMessageType StampedTransform = new(
        "geometry_msgs/TransformStamped",
        "std_msgs/Header header\nstring child_frame_id\ngeometry_msgs/Transform transform",
        Header,
        Transform
    );

    public static RosMessageType Imu { get; } =
        new(
            "sensor_msgs/msg/Imu",
            """
            std_msgs/Header header
            geometry_msgs/Quaternion orientation
            float64[9] orientation_covariance
            geometry_msgs/Vector3 angular_velocity
            float64[9] angular_velocity_covariance
            geometry_msgs/Vector3 linear_acceleration
            float64[9] linear_acceleration_covariance
            """,
            Header,
            Quaternion,
            Vector
        );

    public static RosMessageType MagneticField { get; } =
        new(
            "sensor_msgs/msg/MagneticField",
            "std_msgs/Header header\ngeometry_msgs/Vector3 magnetic_field\nfloat64[9] magnetic_field_covariance",
            Header,
            Vector
        );

    public static RosMessageType Transforms { get; } =
        new("tf2_msgs/msg/TFMessage", "geometry_msgs/TransformStamped[] transforms", StampedTransform);

    /// <summary>Its own fields, and then each type within it under a rule and its name.</summary>
    public string Definition =>
        $"{Fields}\n"
        + string.Concat(Within().Select(part => $"{new string('=', 80)}\nMSG: {part.Name}\n{part.Fields}\n"));

    private IEnumerable<RosMessageType> Within() => Parts.SelectMany(part => part.Within().Prepend(part)).Distinct();
}
