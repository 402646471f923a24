using System.Buffers.Binary;
using System.Text;
using NanoOrientation.Telemetry;

namespace NanoOrientation.Monitor.Streams;

/// <summary>Finds the three MAVLink 2 messages that the firmware sends, among any other bytes.</summary>
internal sealed class MavlinkReader
{
    private const int Header = MavlinkEncoder.HeaderLength,
        LongestPayload = 54;

    private readonly List<byte> _pending = [];
    private AttitudeStatus _status = AttitudeStatus.Ready;
    private int _sequence = -1;
    private uint? _milliseconds;
    private bool _textContinues;

    public enum Kind
    {
        None,
        Heartbeat,
        Attitude,
        Text,
    }

    public TimedAttitude Attitude { get; private set; }

    public string Text { get; private set; } = "";

    public long LostPackets { get; private set; }

    public Kind Push(byte value)
    {
        if (_pending.Count > 0 || value == MavlinkEncoder.StartByte)
            _pending.Add(value);
        return Next();
    }

    /// <summary>A false start can hide whole packets behind it, so call this until it finds none.</summary>
    public Kind Next()
    {
        for (; _pending.Count >= Header; _pending.RemoveAt(0))
        {
            if (
                _pending
                is not [
                    MavlinkEncoder.StartByte,
                    <= LongestPayload,
                    0,
                    _,
                    _,
                    _,
                    _,
                    MavlinkEncoder.HeartbeatId
                    or MavlinkEncoder.AttitudeQuaternionId
                    or MavlinkEncoder.StatusTextId,
                    0,
                    0,
                    ..,
                ]
            )
                continue;
            int end = Header + _pending[1];
            if (_pending.Count < end + 2)
                return Kind.None;
            byte[] packet = [.. _pending[..(end + 2)]];
            if (MavlinkEncoder.Checksum(packet, end) != BinaryPrimitives.ReadUInt16LittleEndian(packet.AsSpan(end)))
                continue;

            _pending.RemoveRange(0, end + 2);
            if (_sequence >= 0)
                LostPackets += (packet[4] - _sequence - 1) & 0xFF;
            _sequence = packet[4];
            return Take(packet[7], [.. packet[Header..end], .. new byte[LongestPayload]]);
        }

        return Kind.None;
    }

    private Kind Take(int id, byte[] payload)
    {
        if (id == MavlinkEncoder.StatusTextId)
        {
            // A text that fills its packet goes on in the next.
            string part = Terminal.Printable(
                Encoding.ASCII.GetString(payload, 1, MavlinkEncoder.TextLength).TrimEnd('\0')
            );
            Text = _textContinues && Text.Length < 200 ? Text + part : part;
            _textContinues = part.Length == MavlinkEncoder.TextLength;
            return Kind.Text;
        }

        _textContinues = false;
        if (id == MavlinkEncoder.HeartbeatId)
        {
            _status = payload[7] == MavlinkEncoder.Calibrating ? AttitudeStatus.None : AttitudeStatus.Ready;
            return Kind.Heartbeat;
        }

        float Part(int index) => BinaryPrimitives.ReadSingleLittleEndian(payload.AsSpan(4 + 4 * index));
        var ned = new Quaternion(Part(0), Part(1), Part(2), Part(3));
        if (ned.Length is not (> 0.9 and < 1.1))
            return Kind.Heartbeat;

        // The time runs on through a wrap. After a restart the board's new uptime is added.
        uint now = BinaryPrimitives.ReadUInt32LittleEndian(payload),
            elapsed = _milliseconds is uint before && now - before < 3600000 ? now - before : now;
        _milliseconds = now;
        Attitude = new TimedAttitude(
            Attitude.Seconds + elapsed / 1000.0,
            EarthFrames.NedToEnu(Rotation.CreateFromQuaternion(ned)),
            _status
        );
        return Kind.Attitude;
    }
}
