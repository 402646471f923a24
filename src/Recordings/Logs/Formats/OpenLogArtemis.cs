namespace NanoOrientation.Recordings.Logs;

/// <summary>
/// SparkFun's OpenLog Artemis. It writes its ICM-20948's readings as the chip gives them, and in that chip the
/// magnetometer's y and z point against the gyroscope's.
/// </summary>
internal static class OpenLogArtemis
{
    public static Format? Recognise(Opening file)
    {
        if (!file.Has("aX", "gX") || !(file.Has("rtcTime") || file.Has("output_Hz") || file.Has("imu_degC")))
            return null;

        int Number(string name) => file.Layout.IndexOf(name) + 1;
        string reversal =
            "Its magnetometer has other axes than its gyroscope, "
            + $"so it is read as with --columns my=-{Number("mY")},mz=-{Number("mZ")}.";
        return new Format("an OpenLog Artemis log")
        {
            Remark = file.Has("mY", "mZ") ? reversal : "",
            Claims =
            [
                new(Role.T, "micros"),
                new(Role.T, "rtcTime"),
                new(Role.Gx, "gX,gY,gZ"),
                new(Role.Ax, "aX,aY,aZ"),
                new(Role.Mx, "mX,-mY,-mZ"),
            ],
            UsualUnits = Units.Usual(time: "us", gyro: "deg/s", accelerometer: "mg", magnetometer: "uT"),
        };
    }
}
