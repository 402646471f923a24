namespace NanoOrientation.Recordings.Logs;

/// <summary>
/// The files of x-io's x-IMU3, one for each kind of message. Inertial.csv names its columns in full. Quaternion.csv and
/// Magnetometer.csv name only the parts.
/// </summary>
internal static class Xio
{
    public static Format? Recognise(Opening file)
    {
        string[] names = file.Layout.Names;
        if (names[0] != "Timestamp (us)")
            return null;

        // The files of linear and of earth acceleration repeat the quaternion.
        double score = names.Length == 5 ? 10 : 5;
        Claim[] quaternion =
        [
            new(Role.Qw, "W,X,Y,Z", score),
            new(Role.Qw, "W Element,X Element,Y Element,Z Element", score),
        ];
        Claim[] field = [new(Role.Mx, "X,Y,Z"), new(Role.Mx, "X Axis,Y Axis,Z Axis")];
        bool isQuaternion = file.Has("W") || file.Has("W Element");
        bool isField = names.Length == 4 && names[1].EndsWith("(a.u.)", StringComparison.Ordinal);
        if (!isQuaternion && !isField)
            return null;
        return new Format("an x-IMU3 file")
        {
            Remark = isQuaternion ? "Its earth axes are left as the device had them, north-west-up by default." : "",
            Claims = isQuaternion ? quaternion : field,
        };
    }
}
