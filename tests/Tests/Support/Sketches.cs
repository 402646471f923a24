using NanoOrientation.Simulator;

namespace NanoOrientation.Tests.Support;

/// <summary>
/// What common Arduino sketches print for an attitude or a sample, by the formulas of their libraries.
/// </summary>
public static class Sketches
{
    private const double G = 9.80665;

    public static string PrintAttitude(string sketch, Rotation attitude)
    {
        (double w, double x, double y, double z) = (attitude.W, attitude.X, attitude.Y, attitude.Z);
        double roll = Math.Atan2(2 * (w * x + y * z), 1 - 2 * (x * x + y * y)) / Degree;
        double pitch = Math.Asin(2 * (w * y - x * z)) / Degree;
        double yaw = Math.Atan2(2 * (w * z + x * y), 1 - 2 * (y * y + z * z)) / Degree;

        // i2cdevlib's own angles.
        double psi = Math.Atan2(2 * (x * y - w * z), 2 * (w * w + x * x) - 1) / Degree;
        double theta = -Math.Asin(2 * (x * z + w * y)) / Degree;
        double phi = Math.Atan2(2 * (y * z - w * x), 2 * (w * w + z * z) - 1) / Degree;
        double noseUp = Math.Abs(roll) <= 90 ? -pitch : Math.CopySign(180, -pitch) + pitch;

        string quaternion = $"Quaternion: {w:F4}, {x:F4}, {y:F4}, {z:F4}";
        return sketch switch
        {
            "ypr" => $"ypr\t{psi:F4}\t{noseUp:F4}\t{roll:F4}",
            "euler" => $"euler\t{psi:F2}\t{theta:F2}\t{phi:F2}",
            "quat" => $"quat\t{w:F4}\t{x:F4}\t{y:F4}\t{z:F4}",
            "orientation" => $"Orientation: {(yaw + 360) % 360:F2}, {pitch:F2}, {roll:F2}",
            "quaternion" => quaternion,
            "madgwick" => $"Orientation: {yaw + 180:F2}, {pitch:F2}, {roll:F2}\n{quaternion}",
            "listed" => $"Yaw, Pitch, Roll: {yaw:F2}, {pitch:F2}, {roll:F2}",
            "plotter" => $"Roll:{roll:F2}, Pitch:{pitch:F2}, Yaw:{yaw:F2}",
            "equals" => $"yaw = {yaw:F2}° | pitch = {pitch:F2}° | roll = {roll:F2}°",
            "words" => $"roll {roll:F2} pitch {pitch:F2} yaw {yaw:F2}",
            "radians" => $"roll_rad:{roll * Degree:F4} pitch_rad:{pitch * Degree:F4} yaw_rad:{yaw * Degree:F4}",
            "twice" => $"roll_raw:9 roll:{roll:F2} pitch:{pitch:F2} pitch_raw:9 yaw:{yaw:F2}",
            "teleplot" => $">roll:{roll:F2}\n>pitch:{pitch:F2}\n>yaw:{yaw:F2}",
            "parts" => $"qw:{w:F4} qx:{x:F4} qy:{y:F4} qz:{z:F4}",
            _ => throw new ArgumentException(sketch),
        };
    }

    /// <summary>
    /// A motion's sample, with an MPU6050's offset, and the rate of the middle of the step before it.
    /// </summary>
    public static string PrintSample(string sketch, Motion motion, double seconds, double stepSeconds)
    {
        double[] v = new double[6];
        motion.Read(seconds - stepSeconds / 2, v);
        Vector3D rate = new Vector3D(v[0], v[1], v[2]) + new Vector3D(3, -1, 2) * Degree;
        Vector3D force = new(v[3], v[4], v[5]);
        Vector3D field = motion.MagneticField(seconds) + new Vector3D(30, -25, 10);
        (Vector3D dps, Vector3D g) = (rate * (1 / Degree), force * (1 / G));
        return sketch switch
        {
            "a/g" => $"a/g:\t{Join(g * 16384, "F0", "\t")}\t{Join(dps * 131, "F0", "\t")}",
            "a/g at 8 g" => $"a/g:\t{Join(g * 4096, "F0", "\t")}\t{Join(dps * 131, "F0", "\t")}",
            "motioncal" => $"Raw:{Join(g * 8192, "F0")},{Join(dps * 16, "F0")},{Join(field * 10, "F0")}\n"
                + $"Uni:{Join(force, "F2")},{Join(rate, "F4")},{Join(field, "F2")}",
            "debug" => $"Raw: {Join(force, "F4", ", ")}, {Join(dps, "F4", ", ")}, {Join(field, "F4", ", ")}",
            "adafruit" => $"Acceleration X: {force.X:F2}, Y: {force.Y:F2}, Z: {force.Z:F2} m/s^2\n"
                + $"Rotation X: {rate.X:F3}, Y: {rate.Y:F3}, Z: {rate.Z:F3} rad/s\nTemperature: 24.10 degC\n",
            "plotter" => $"AccelX:{force.X:F2},AccelY:{force.Y:F2},AccelZ:{force.Z:F2}, "
                + $"GyroX:{rate.X:F3},GyroY:{rate.Y:F3},GyroZ:{rate.Z:F3}",
            "playground" => $"AcX = {g.X * 16384:F0} | AcY = {g.Y * 16384:F0} | AcZ = {g.Z * 16384:F0} | Tmp = 24.1 | "
                + $"GyX = {dps.X * 131:F0} | GyY = {dps.Y * 131:F0} | GyZ = {dps.Z * 131:F0}",
            "light" => $"TEMPERATURE: 24.10\nACCELERO  X: {g.X:F2}\tY: {g.Y:F2}\tZ: {g.Z:F2}\n"
                + $"GYRO      X: {dps.X:F2}\tY: {dps.Y:F2}\tZ: {dps.Z:F2}\nACC ANGLE X: 1.00\tY: 2.00\n========",
            "symbols" => $"acc: {Join(force, "F2", " ")} m/s²  gyro: {Join(dps, "F2", " ")} °/s",
            "bare" => $"{Join(g, "F3")},{Join(dps, "F2")}",
            _ => throw new ArgumentException(sketch),
        };
    }

    /// <summary>Each line with the Arduino IDE's time stamp before it.</summary>
    public static string Stamped(string lines, double secondsOfDay) =>
        string.Join(
            '\n',
            lines.Split('\n').Select(line => $@"{TimeSpan.FromSeconds(secondsOfDay):hh\:mm\:ss\.fff} -> {line}")
        );

    private static string Join(Vector3D v, string format, string separator = ",") =>
        string.Join(separator, v.X.ToString(format), v.Y.ToString(format), v.Z.ToString(format));
}
