namespace NanoOrientation.Recordings.Logs;

/// <summary>
/// A sensor_msgs/Imu topic as CSV. rostopic, bagpy and PlotJuggler name each column by its path in the message;
/// `ros2 topic echo --csv` writes the message's fields in order, with no header. The message is meant to be in SI
/// units, but drivers do not all keep to that.
/// </summary>
internal static class Ros
{
    public static Format? Recognise(Opening file)
    {
        var format = new Format("a ROS export") { UsualUnits = Units.Usual(gyro: "rad/s", accelerometer: "m/s2") };
        bool HasField(string field) =>
            file.Layout.Names.Any(name =>
                name.EndsWith($"{field}.x", StringComparison.Ordinal)
                || name.EndsWith($"{field}/x", StringComparison.Ordinal)
            );
        if (HasField("angular_velocity") && HasField("linear_acceleration"))
            return format;

        string[] fields =
        [
            "header.stamp.sec",
            "header.stamp.nanosec",
            "header.frame_id",
            .. WithCovariance("orientation", "xyzw"),
            .. WithCovariance("angular_velocity", "xyz"),
            .. WithCovariance("linear_acceleration", "xyz"),
        ];
        Layout layout = file.Layout;
        bool isBareMessage = !layout.HasHeader && layout.Names.Length == fields.Length;
        bool hasFrameName = layout.FirstCells(2).All(cell => !Cells.IsData(cell));
        return isBareMessage && hasFrameName ? format with { Layouts = [layout with { Names = fields }] } : null;
    }

    private static IEnumerable<string> WithCovariance(string field, string parts) =>
        parts.Select(part => $"{field}.{part}").Concat(Enumerable.Range(0, 9).Select(i => $"{field}_covariance{i}"));
}
