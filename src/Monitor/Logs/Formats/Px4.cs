namespace NanoOrientation.Monitor.Logs;

/// <summary>
/// The files that pyulog's ulog2csv writes, one for each topic. Names, units and frames are those of PX4's messages
/// SensorCombined, VehicleMagnetometer and VehicleAttitude.
/// </summary>
internal static class Px4
{
    public static Format? Recognise(Opening file)
    {
        bool isAttitude = file.Has("q[0]") && !file.Has("x");
        bool isTopic = file.Has("gyro_rad[0]") || file.Has("magnetometer_ga[0]") || isAttitude;
        if (!file.Has("timestamp") || !isTopic)
            return null;

        // Other topics have a q too, such as the attitude of each of several estimators, or of a gimbal.
        double attitudeScore = file.Stem.Contains("_vehicle_attitude_0") ? 11 : 10;
        return new Format("PX4's ulog2csv")
        {
            Remark = "Its axes, forward-right-down, are turned to forward-left-up.",
            Claims =
            [
                new(Role.T, "timestamp_sample"),
                new(Role.T, "timestamp"),
                new(Role.Gx, "gyro_rad[0],-gyro_rad[1],-gyro_rad[2]"),
                new(Role.Ax, "accelerometer_m_s2[0],-accelerometer_m_s2[1],-accelerometer_m_s2[2]"),
                new(Role.Mx, "magnetometer_ga[0],-magnetometer_ga[1],-magnetometer_ga[2]"),
                new(Role.Qw, "q[0],q[1],q[2],q[3]", attitudeScore),
            ],
            UsualUnits = Units.Usual(time: "us", gyro: "rad/s", accelerometer: "m/s2", magnetometer: "gauss"),
            IsNorthEastDown = true,
        };
    }
}
