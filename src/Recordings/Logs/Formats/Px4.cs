namespace NanoOrientation.Recordings.Logs;

/// <summary>
/// The files that pyulog's ulog2csv writes, one for each topic. Names, units and frames are those of PX4's messages
/// SensorCombined, VehicleMagnetometer, VehicleAttitude, and SensorMag and its like.
/// </summary>
internal static class Px4
{
    public static Format? Recognise(Opening file)
    {
        Claim[] raw = file.Has("device_id", "x") ? RawSensor(file.Stem) : [];
        bool isAttitude = file.Has("q[0]") && !file.Has("x");
        bool isTopic = file.Has("gyro_rad[0]") || file.Has("magnetometer_ga[0]") || isAttitude || raw.Length > 0;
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
                .. raw,
            ],
            UsualUnits = Units.Usual(time: "us", gyro: "rad/s", accelerometer: "m/s2", magnetometer: "gauss"),
            Frame = AttitudeAxes.NorthEastDown,
        };
    }

    // One chip's uncalibrated readings. They give way to the topics above, and a second chip's to the first's.
    private static Claim[] RawSensor(string stem)
    {
        const string Axes = "x,-y,-z";
        return stem.Split('_') switch
        {
            [.., "sensor", "gyro", string chip] => [new(Role.Gx, Axes, chip == "0" ? 6 : 5)],
            [.., "sensor", "accel", string chip] => [new(Role.Ax, Axes, chip == "0" ? 6 : 5)],
            [.., "sensor", "mag", string chip] => [new(Role.Mx, Axes, chip == "0" ? 6 : 5)],
            _ => [],
        };
    }
}
