using System.Buffers.Binary;
using System.Text;
using NanoOrientation.Telemetry;

namespace NanoOrientation.Recordings.Streams;

/// <summary>Finds the three MAVLink 2 messages that the firmware sends, among any other bytes.</summary>
internal sealed class MavlinkReader
{
    private const int Header = MavlinkEncoder.HeaderLength,
        LongestPayload = 54,
        ChecksumBytes = 2,
        LongestText = 200,
        LongestSilenceMilliseconds = 3600000;

    // Places in the header, and in a heartbeat's payload.
    private const int LengthAt = 1,
        IncompatibleFlagsAt = 2,
        SequenceAt = 4,
        IdAt = 7,
        SystemStatusAt = 7;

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
            if (!StartsWithKnownHeader())
                continue;
            int end = Header + _pending[LengthAt];
            if (_pending.Count < end + ChecksumBytes)
                return Kind.None;
            byte[] packet = [.. _pending[..(end + ChecksumBytes)]];
            if (MavlinkEncoder.Checksum(packet, end) != BinaryPrimitives.ReadUInt16LittleEndian(packet.AsSpan(end)))
                continue;

            _pending.RemoveRange(0, packet.Length);
            CountLosses(packet[SequenceAt]);

            // A sender drops the zeros at a payload's end.
            return Take(packet[IdAt], [.. packet[Header..end], .. new byte[LongestPayload]]);
        }

        return Kind.None;
    }

    private bool StartsWithKnownHeader()
    {
        bool isPlainPacket = _pending[0] == MavlinkEncoder.StartByte && _pending[IncompatibleFlagsAt] == 0;
        int id = _pending[IdAt] | _pending[IdAt + 1] << 8 | _pending[IdAt + 2] << 16;
        bool isKnown =
            id is MavlinkEncoder.HeartbeatId or MavlinkEncoder.AttitudeQuaternionId or MavlinkEncoder.StatusTextId;
        return isPlainPacket && isKnown && _pending[LengthAt] <= LongestPayload;
    }

    private void CountLosses(int sequence)
    {
        if (_sequence >= 0)
            LostPackets += (sequence - _sequence - 1) & 0xFF;
        _sequence = sequence;
    }

    private Kind Take(int id, byte[] payload)
    {
        if (id == MavlinkEncoder.StatusTextId)
            return TakeText(payload);
        _textContinues = false;
        return id == MavlinkEncoder.HeartbeatId ? TakeHeartbeat(payload) : TakeAttitude(payload);
    }

    // A text that fills its packet goes on in the next.
    private Kind TakeText(byte[] payload)
    {
        string padded = Encoding.ASCII.GetString(payload, 1, MavlinkEncoder.TextLength);
        string part = Terminal.Printable(padded.TrimEnd('\0'));
        Text = _textContinues && Text.Length < LongestText ? Text + part : part;
        _textContinues = part.Length == MavlinkEncoder.TextLength;
        return Kind.Text;
    }

    private Kind TakeHeartbeat(byte[] payload)
    {
        _status = payload[SystemStatusAt] == MavlinkEncoder.Calibrating ? AttitudeStatus.None : AttitudeStatus.Ready;
        return Kind.Heartbeat;
    }

    // A packet with no rotation in it is still a sign of life.
    private Kind TakeAttitude(byte[] payload)
    {
        float Part(int index) => BinaryPrimitives.ReadSingleLittleEndian(payload.AsSpan(4 + 4 * index));
        var ned = new Quaternion(Part(0), Part(1), Part(2), Part(3));
        if (ned.Length is not (> 0.9 and < 1.1))
            return Kind.Heartbeat;

        // The time runs on through a wrap. After a restart the board's new uptime is added.
        uint now = BinaryPrimitives.ReadUInt32LittleEndian(payload);
        uint elapsed = _milliseconds is uint before && now - before < LongestSilenceMilliseconds ? now - before : now;
        _milliseconds = now;
        Rotation attitude = EarthFrames.NedToEnu(Rotation.CreateFromQuaternion(ned));
        Attitude = new TimedAttitude(Attitude.Seconds + elapsed / 1000.0, attitude, _status);
        return Kind.Attitude;
    }
}
