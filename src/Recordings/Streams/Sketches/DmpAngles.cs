namespace NanoOrientation.Recordings.Streams;

/// <summary>Undoes the two sets of angles, in degrees, that i2cdevlib makes of the MPU6050's own quaternion.</summary>
internal static class DmpAngles
{
    /// <summary>Its "euler" is the Z-Y-X angles of the inverse rotation.</summary>
    public static Rotation FromEuler(double psi, double theta, double phi) =>
        Rotation.CreateFromEulerAngles(EulerAngles.CreateFromDegrees(phi, theta, psi)).Inverse();

    /// <summary>
    /// Its "ypr" has our roll. Its pitch is positive nose up, and runs on past 90° when the chip is upside down. Its
    /// yaw is the direction of the earth's x axis in the body's x-y plane: on a level chip, ours reversed.
    /// </summary>
    public static Rotation FromYawPitchRoll(double yaw, double pitch, double roll)
    {
        double noseDown = -Math.Asin(Math.Sin(double.DegreesToRadians(pitch)));
        Rotation tilt = Rotation.CreateFromEulerAngles(new EulerAngles(double.DegreesToRadians(roll), noseDown, 0));

        // The earth's x axis is level, and lies in the half plane of that direction and the body's z axis.
        (double sine, double cosine) = Math.SinCos(double.DegreesToRadians(yaw));
        Vector3D direction = tilt.Rotate(new Vector3D(cosine, sine, 0));
        Vector3D bodyZ = tilt.Rotate(Vector3D.UnitZ);
        Vector3D earthX = (direction * bodyZ.Z - bodyZ * direction.Z) * Math.CopySign(1, bodyZ.Z);
        return Rotation.CreateFromAxisAngle(Vector3D.UnitZ, -Math.Atan2(earthX.Y, earthX.X)) * tilt;
    }
}
