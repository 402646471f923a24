using System;

namespace NanoOrientation.Telemetry
{
    /// <summary>Builds MAVLink 2 packets in <see cref="Packet"/>. Each method returns the packet's length.</summary>
    internal sealed class MavlinkEncoder
    {
        public const int StartByte = 0xFD,
            HeaderLength = 10,
            TextLength = 50;
        public const int HeartbeatId = 0,
            AttitudeQuaternionId = 31,
            StatusTextId = 253;
        public const int Calibrating = 2,
            Active = 4,
            Critical = 5;

        public readonly byte[] Packet = new byte[HeaderLength + 54 + 2];

        private int _end,
            _sequence;

        public MavlinkEncoder(int systemId)
        {
            Packet[0] = StartByte;
            Packet[5] = (byte)Require.Between(systemId, 1, 255, nameof(systemId));

            // QGroundControl shows a vehicle only for the autopilot's component, 1; the IMU's, 200, is ignored.
            Packet[6] = 1;
        }

        /// <summary>
        /// CRC-16/MCRF4XX of a packet of one of the three messages, from its length byte up to an index, then of the
        /// message's CRC_EXTRA.
        /// </summary>
        public static int Checksum(byte[] packet, int end)
        {
            int id = packet[7],
                extra = id == HeartbeatId ? 50
                : id == AttitudeQuaternionId ? 246
                : 83,
                crc = 0xFFFF;
            for (int i = 1; i <= end; i++)
            {
                // Eight shifts by the polynomial x^16 + x^12 + x^5 + 1, done at once.
                int low = ((i < end ? packet[i] : extra) ^ crc) & 0xFF;
                low = (low ^ low << 4) & 0xFF;
                crc = crc >> 8 ^ low << 8 ^ low << 3 ^ low >> 4;
            }

            return crc;
        }

        /// <summary>
        /// A generic vehicle with a generic autopilot, from which ground stations expect no parameters.
        /// </summary>
        public int Heartbeat(int systemStatus)
        {
            Begin();
            Packet[HeaderLength + 7] = (byte)systemStatus;
            Packet[HeaderLength + 8] = 3;
            _end += 9;
            return Finish(HeartbeatId);
        }

        /// <summary>Takes this library's axes, and sends north-east-down and forward-right-down.</summary>
        public int Attitude(long microseconds, in Rotation attitude, in Vector3D angularRate)
        {
            Rotation ned = EarthFrames.EnuToNed(attitude);
            Begin();
            Append(BitConverter.GetBytes((uint)(microseconds / 1000)));
            Append(BitConverter.GetBytes((float)ned.W));
            Append(BitConverter.GetBytes((float)ned.X));
            Append(BitConverter.GetBytes((float)ned.Y));
            Append(BitConverter.GetBytes((float)ned.Z));
            Append(BitConverter.GetBytes((float)angularRate._x));
            Append(BitConverter.GetBytes((float)-angularRate._y));
            Append(BitConverter.GetBytes((float)-angularRate._z));
            return Finish(AttitudeQuaternionId);
        }

        /// <summary>A warning of up to 50 characters, from an index of a longer text.</summary>
        public int Warning(string text, int start)
        {
            Begin();
            Packet[_end++] = 4;
            for (int i = start; i < text.Length && i < start + TextLength; i++)
                Packet[_end++] = (byte)text[i];
            return Finish(StatusTextId);
        }

        /// <summary>Uses up a sequence number, so that the receiver counts a packet that was dropped.</summary>
        public void Skip() => _sequence++;

        private void Begin()
        {
            Array.Clear(Packet, HeaderLength, Packet.Length - HeaderLength);
            _end = HeaderLength;
        }

        private void Append(byte[] bytes)
        {
            Array.Copy(bytes, 0, Packet, _end, bytes.Length);
            _end += bytes.Length;
        }

        private int Finish(int id)
        {
            byte[] packet = Packet;
            int end = _end;
            while (end > HeaderLength + 1 && packet[end - 1] == 0)
                end--;
            packet[1] = (byte)(end - HeaderLength);
            packet[4] = (byte)_sequence++;
            packet[7] = (byte)id;
            int crc = Checksum(packet, end);
            packet[end] = (byte)crc;
            packet[end + 1] = (byte)(crc >> 8);
            return end + 2;
        }
    }
}
