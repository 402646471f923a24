using static NanoOrientation.Tests.Recordings.Reading;

namespace NanoOrientation.Tests.Recordings.Binary;

/// <summary>Writes readings as ArduPilot logs them.</summary>
internal static class DataFlashLogs
{
    /// <summary>Times in microseconds, a field I for the sensor, and each definition just before its first use.</summary>
    /// <param name="data">The readings of the sensors, and their attitude.</param>
    /// <param name="declination">In degrees.</param>
    /// <param name="trim">The roll and pitch, in degrees, that the sensors have when the vehicle is level.</param>
    public static byte[] New(Reading[] data, double declination = 0, (double Roll, double Pitch) trim = default)
    {
        byte[] Parameter(string name, double degrees) =>
            Message(64, 0L, name.PadRight(16, '\0'), (float)(degrees * Degree));
        List<byte[]> messages =
        [
            Define(128, 89, "FMT", "BBnNZ", "Type,Length,Name,Format,Columns"),
            Define(64, 31, "PARM", "QNf", "TimeUS,Name,Value"),
            Parameter("COMPASS_DEC", declination),
            Parameter("AHRS_TRIM_X", trim.Roll),
            Parameter("AHRS_TRIM_Y", trim.Pitch),
            Define(1, 40, "IMU", "QBfffffff", "TimeUS,I,GyrX,GyrY,GyrZ,AccX,AccY,AccZ,T"),
            Define(2, 19, "MAG", "QBhhhB", "TimeUS,I,MagX,MagY,MagZ,Health"),
            Define(3, 27, "ATT", "Qffff", "TimeUS,DesRoll,Roll,Pitch,Yaw"),
        ];
        foreach (Reading r in data)
        {
            long time = r.Milliseconds * 1000;
            Rotation vehicle =
                Angles(0, 0, declination) * Packed.Ned(r.Attitude) * Angles(trim.Roll, trim.Pitch, 0).Inverse();
            messages.Add(Message(1, time, (byte)0, Flipped(r.Rate), Flipped(r.Force), 30f));
            messages.Add(Message(1, time, (byte)1, Vector3D.Zero, new Vector3D(0, 0, -G), 30f));
            messages.Add(Message(2, time, (byte)0, Milligauss(r), (byte)1));
            messages.Add(Message(3, time, 0f, Degrees(vehicle)));
            if (r.Index == 10)
                messages.Add(Define(4, 21, "GPS", "QBBff", "TimeUS,I,Status,Spd,GCrs"));
            if (r.Index >= 10 && r.Index % 5 == 0)
                messages.Add(Message(4, time, (byte)0, (byte)3, 7f, 57f));
        }

        return Packed.Of([.. messages]);
    }

    /// <summary>Times in milliseconds, a message for each sensor, and angles in hundredths of a degree.</summary>
    public static byte[] Old(Reading[] data)
    {
        List<byte[]> messages =
        [
            Define(128, 89, "FMT", "BBnNZ", "Type,Length,Name,Format"),
            Define(131, 31, "IMU", "Iffffff", "TimeMS,GyrX,GyrY,GyrZ,AccX,AccY,AccZ"),
            Define(135, 31, "IMU2", "Iffffff", "TimeMS,GyrX,GyrY,GyrZ,AccX,AccY,AccZ"),
            Define(15, 13, "MAG", "Ihhh", "TimeMS,MagX,MagY,MagZ"),
            Define(1, 13, "ATT", "IccC", "TimeMS,Roll,Pitch,Yaw"),
            Define(130, 16, "GPS", "BIEI", "Status,TimeMS,Spd,T"),
        ];
        foreach (Reading r in data)
        {
            uint time = (uint)r.Milliseconds;
            Vector3D angles = Degrees(Packed.Ned(r.Attitude)) * 100;
            messages.Add(Message(135, time, Vector3D.Zero, new Vector3D(0, 0, -G)));
            messages.Add(Message(131, time, Flipped(r.Rate), Flipped(r.Force)));
            messages.Add(Message(15, time, Milligauss(r)));
            messages.Add(Message(1, time, (short)angles.X, (short)angles.Y, (ushort)angles.Z));
            if (r.Index >= 10 && r.Index % 5 == 0)
                messages.Add(Message(130, (byte)3, 400_000_000 + time, 700u, time));
        }

        return Packed.Of([.. messages]);
    }

    private static byte[] Message(byte type, params object[] fields) => [0xA3, 0x95, type, .. Packed.Of(fields)];

    private static byte[] Define(byte type, byte length, string name, string letters, string labels) =>
        Message(128, type, length, name.PadRight(4, '\0'), letters.PadRight(16, '\0'), labels.PadRight(64, '\0'));

    private static byte[] Milligauss(Reading r) =>
        Packed.Of([.. Flipped(r.Field).ToArray().Select(microtesla => (object)(short)Math.Round(microtesla * 10))]);

    private static Vector3D Degrees(Rotation attitude)
    {
        EulerAngles angles = attitude.ToEulerAngles();
        return new Vector3D(angles.RollDegrees, angles.PitchDegrees, (angles.YawDegrees + 360) % 360);
    }
}
