using static NanoOrientation.Tests.Recordings.Reading;

namespace NanoOrientation.Tests.Recordings.Binary;

/// <summary>Writes readings as PX4 logs them.</summary>
internal static class ULogs
{
    public static byte[] Header => Packed.Of("ULog\u0001\u00125\u0001", 0L);

    public static byte[] Record(char kind, params object[] values) =>
        Packed.Of((ushort)Packed.Of(values).Length, (byte)kind, Packed.Of(values));

    /// <summary>With a nested type before the fields of use, padding, a second magnetometer, and speeds.</summary>
    public static byte[] New(Reading[] data, double declination = 0)
    {
        List<byte[]> records =
        [
            Header,
            Record('B', new byte[40]),
            Record(
                'F',
                "sensor_combined:uint64_t timestamp;extra[2] more;float[3] gyro_rad;float[3] accelerometer_m_s2;uint8_t[4] _padding0;"
            ),
            Record('F', "extra:uint16_t a;uint8_t[2] _padding0;"),
            Record('F', "vehicle_magnetometer:uint64_t timestamp;uint64_t timestamp_sample;float[3] magnetometer_ga;"),
            Record('F', "vehicle_attitude:uint64_t timestamp;float[4] q;"),
            Record('F', "airspeed:uint64_t timestamp;float indicated_airspeed_m_s;float true_airspeed_m_s;"),
            Record('F', "vehicle_gps_position:uint64_t timestamp;float vel_m_s;float cog_rad;uint8_t fix_type;"),
            Record('P', (byte)19, "float EKF2_MAG_DECL", (float)declination),
            Record('A', (byte)0, (ushort)0, "sensor_combined"),
            Record('A', (byte)1, (ushort)1, "vehicle_magnetometer"),
            Record('A', (byte)0, (ushort)2, "vehicle_magnetometer"),
            Record('A', (byte)0, (ushort)3, "vehicle_attitude"),
            Record('A', (byte)0, (ushort)4, "airspeed"),
            Record('A', (byte)0, (ushort)5, "vehicle_gps_position"),
        ];
        foreach (Reading r in data)
        {
            long time = r.Milliseconds * 1000;
            records.Add(Record('D', (ushort)0, time, new byte[8], Flipped(r.Rate), Flipped(r.Force)));
            records.Add(Record('D', (ushort)1, time, time, -Gauss(r)));
            records.Add(Record('D', (ushort)2, time * 2, time, Gauss(r)));
            records.Add(Record('D', (ushort)3, time, Quaternion(r, declination)));
            if (r.Index % 5 != 0)
                continue;
            records.Add(Record('D', (ushort)4, time, 11f, 12f));
            records.Add(Record('D', (ushort)5, time, 7f, 1f, (byte)(r.Index < 10 ? 0 : 3)));
            records.Add(Record('L', (byte)'6', time, "A message"));
        }

        return Packed.Of([.. records]);
    }

    /// <summary>Before version 1.8: the magnetometer is in sensor_combined, and repeats until it is read again.</summary>
    public static byte[] Old(Reading[] data)
    {
        const string Combined =
            "sensor_combined:uint64_t timestamp;float[3] gyro_rad;float[3] accelerometer_m_s2;"
            + "int32_t magnetometer_timestamp_relative;float[3] magnetometer_ga;";
        List<byte[]> records =
        [
            Header,
            Record('F', Combined),
            Record('F', "vehicle_attitude:uint64_t timestamp;float rollspeed;float[4] q;"),
            Record('A', (byte)0, (ushort)7, "sensor_combined"),
            Record('A', (byte)0, (ushort)9, "vehicle_attitude"),
        ];
        foreach (Reading r in data)
        {
            Reading measured = data[r.Index / 2 * 2];
            int age = (int)(measured.Milliseconds - r.Milliseconds) * 1000;
            long time = r.Milliseconds * 1000;
            records.Add(Record('D', (ushort)7, time, Flipped(r.Rate), Flipped(r.Force), age, Gauss(measured)));
            records.Add(Record('D', (ushort)9, time, 0f, Quaternion(r, 0)));
        }

        return Packed.Of([.. records]);
    }

    private static Vector3D Gauss(Reading r) => Flipped(r.Field) * 0.01;

    // A compass that points east of north makes every true heading that much larger.
    private static byte[] Quaternion(Reading r, double declination)
    {
        Rotation q = Angles(0, 0, declination) * Packed.Ned(r.Attitude);
        return Packed.Of((float)q.W, new Vector3D(q.X, q.Y, q.Z));
    }
}
