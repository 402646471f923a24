using System.Runtime.CompilerServices;
using NanoOrientation.Recordings.Topics;

namespace NanoOrientation.Recordings.Binary;

/// <summary>An MCAP file's channels. It copies those of ROS's Imu and MagneticField messages into topics.</summary>
internal sealed class RosChannels(Recording recording, Unpacker unpacker)
{
    private const int CovarianceValues = 9;

    private readonly Dictionary<ushort, RosType> _schemas = [];
    private readonly Channel?[] _channels = new Channel?[ushort.MaxValue + 1];
    private readonly double[] _row = new double[11];

    private enum RosType
    {
        Other,
        Imu,
        MagneticField,
    }

    public bool Has(ushort channel) => _channels[channel] != null;

    /// <summary>Whether a channel's messages are of use.</summary>
    public bool Wants(ushort channel) => _channels[channel]?.Topic != null;

    public void DefineSchema(ushort id, string name) =>
        _schemas[id] = name.Replace("::", "/").Replace("/msg/", "/") switch
        {
            "sensor_msgs/Imu" => RosType.Imu,
            "sensor_msgs/MagneticField" => RosType.MagneticField,
            _ => RosType.Other,
        };

    public void DefineChannel(ushort id, ushort schema, string topicName, string encoding)
    {
        if (Wants(id))
            return;
        RosType type = _schemas.GetValueOrDefault(schema);
        string name = Terminal.Printable(topicName).Replace('\n', ' ');
        bool isReadable = encoding is "cdr" or "ros1";
        if (type != RosType.Other && !isReadable && !Has(id))
            recording.Warnings.Add($"the topic {name} is in neither of ROS's encodings, so it is not read.");

        Quantity[] quantities =
            type == RosType.Imu
                ? [Quantity.Quaternion, Quantity.Gyro, Quantity.Accelerometer]
                : [Quantity.Magnetometer];
        Topic? topic = type != RosType.Other && isReadable ? recording.Open(name, rank: (int)type, quantities) : null;
        _channels[id] = new Channel(topic, type, IsRos1: encoding == "ros1");
    }

    /// <summary>False if the message is not what its schema says.</summary>
    /// <param name="id">A channel that is wanted.</param>
    /// <param name="data">The message.</param>
    /// <param name="loggedSeconds">When it was recorded, which serves if its driver gave it no time.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Take(ushort id, ReadOnlySpan<byte> data, double loggedSeconds)
    {
        Channel channel = _channels[id]!;
        if (!channel.IsRos1 && Unpacker.IsZstd(data))
            data = unpacker.UnpackMessage(data);
        if (!TryOpen(data, channel.IsRos1, out Cursor fields, out int alignment))
            return false;

        double stamp = (int)fields.UInt32() + fields.UInt32() * 1e-9;
        fields.Take(fields.UInt32());
        fields.Align(alignment);
        Span<double> row = _row.AsSpan(0, channel.Topic!.Width);
        row[0] = stamp;
        if (channel.Type == RosType.Imu)
        {
            // ROS puts a quaternion's w last.
            ReadWithCovariance(ref fields, row[1..5]);
            (row[1], row[2], row[3], row[4]) = (row[4], row[1], row[2], row[3]);
            ReadWithCovariance(ref fields, row[5..8]);
        }

        ReadWithCovariance(ref fields, row[^3..]);
        if (!fields.IsPastEnd)
            channel.Add(row, loggedSeconds);
        return !fields.IsPastEnd;
    }

    // ROS 1 starts with a counter and packs its fields. ROS 2 starts with the kind of CDR, and aligns them.
    private static bool TryOpen(ReadOnlySpan<byte> data, bool isRos1, out Cursor fields, out int alignment)
    {
        alignment = data switch
        {
            [_, _, _, _, ..] when isRos1 => 1,
            [0, 0 or 1, _, _, ..] => 8,
            [0, 6 or 7, _, _, ..] => 4,
            _ => 0,
        };
        fields = alignment == 0 ? default : new Cursor(data[4..], isBigEndian: !isRos1 && data[1] % 2 == 0);
        return alignment > 0;
    }

    // A covariance that starts with -1 says that the message has no such values.
    private static void ReadWithCovariance(ref Cursor fields, Span<double> values)
    {
        for (int i = 0; i < values.Length; i++)
            values[i] = fields.Double();
        if (fields.Double() == -1)
            values.Fill(double.NaN);
        fields.Take((CovarianceValues - 1) * sizeof(double));
    }

    private sealed record Channel(Topic? Topic, RosType Type, bool IsRos1)
    {
        private bool? _hasStamps;
        private (double[] Row, double LoggedSeconds)? _first;

        // A first stamp of zero is either a simulation's start or a driver that sets none. The second tells which.
        public void Add(Span<double> row, double loggedSeconds)
        {
            if (_hasStamps == null && _first == null && row[0] == 0)
            {
                _first = (row.ToArray(), loggedSeconds);
                return;
            }

            _hasStamps ??= row[0] != 0;
            if (_first is (double[] first, double firstLogged))
            {
                _first = null;
                Add(first, firstLogged);
            }

            row[0] = _hasStamps.Value ? row[0] : loggedSeconds;
            Topic!.Add(row);
        }
    }
}
