using System;

namespace NanoOrientation.Firmware
{
    /// <content>
    /// The file's bytes, little-endian: a mark, the version and the length; for each setting its key, a count and that
    /// many doubles; and a CRC-32. Every version keeps that frame, so that damage can be told from a newer file.
    /// </content>
    public sealed partial class SettingsFile
    {
        private const string Mark = "NOSF",
            Damaged = "is damaged",
            Newer = "is from a newer release";
        private const int NewestVersion = 2;
        private const int VersionAt = 4,
            LengthAt = 6,
            HeaderBytes = 8,
            RecordHeaderBytes = 2,
            NumberBytes = 8,
            CheckBytes = 4;

        /// <summary>The oldest version that can hold these settings, so that older firmware can read them.</summary>
        public int Version
        {
            get
            {
                bool namesChips =
                    Get(SettingKey.CalibratedChip) != null || Get(SettingKey.CalibratedMagnetometer) != null;
                bool hasNewerVehicle = Get(SettingKey.Vehicle) is double[] code && (int)Vehicle.Wheeled < code[0];
                return namesChips || hasNewerVehicle ? 2 : 1;
            }
        }

        /// <summary>The name by which the info line knows a whole file: its CRC, in eight hexadecimal digits.</summary>
        public static string ChecksumOf(byte[] bytes) => Crc32.ToHex(StoredCheck(bytes));

        /// <exception cref="SettingsException">The file is cut, damaged or newer.</exception>
        public static SettingsFile Decode(byte[] bytes)
        {
            CheckFrame(bytes);
            var file = new SettingsFile();
            int end = bytes.Length - CheckBytes;
            for (int at = HeaderBytes; at < end; )
                at = file.ReadRecord(bytes, at, end);
            return file;
        }

        public byte[] Encode()
        {
            int length = HeaderBytes + CheckBytes;
            foreach (double[]? values in _values)
            {
                if (values != null)
                    length += RecordHeaderBytes + values.Length * NumberBytes;
            }

            var bytes = new byte[length];
            for (int i = 0; i < Mark.Length; i++)
                bytes[i] = (byte)Mark[i];
            Put(BitConverter.GetBytes((short)Version), bytes, VersionAt);
            int at = Put(BitConverter.GetBytes((short)length), bytes, LengthAt);
            for (SettingKey key = FirstKey; key <= LastKey; key++)
                at = WriteRecord(key, bytes, at);
            Put(BitConverter.GetBytes(Crc32.Of(bytes, at)), bytes, at);
            return bytes;
        }

        private static void CheckFrame(byte[] bytes)
        {
            for (int i = 0; i < Mark.Length && i < bytes.Length; i++)
            {
                if (bytes[i] != Mark[i])
                    throw new SettingsException(Damaged + ", or is not one that orient configure wrote");
            }

            if (bytes.Length < HeaderBytes + CheckBytes || bytes.Length < ReadShort(bytes, LengthAt))
                throw new SettingsException("is cut short");
            if (bytes.Length != ReadShort(bytes, LengthAt))
                throw new SettingsException(Damaged + ": it is too long");
            if (Crc32.Of(bytes, bytes.Length - CheckBytes) != StoredCheck(bytes))
                throw new SettingsException(Damaged + ": its checksum is wrong");

            int version = ReadShort(bytes, VersionAt);
            if (version > NewestVersion)
                throw new SettingsException(Newer + ": it has version " + version.ToString());
            if (version < 1)
                throw new SettingsException(Damaged + ": it has no version");
        }

        private static int ReadShort(byte[] bytes, int at) => bytes[at] | bytes[at + 1] << 8;

        private static int StoredCheck(byte[] bytes) => BitConverter.ToInt32(bytes, bytes.Length - CheckBytes);

        // This and the next two return where the next item starts.
        private static int Put(byte[] item, byte[] bytes, int at)
        {
            Array.Copy(item, 0, bytes, at, item.Length);
            return at + item.Length;
        }

        private int WriteRecord(SettingKey key, byte[] bytes, int at)
        {
            double[]? values = Get(key);
            if (values == null)
                return at;
            bytes[at++] = (byte)key;
            bytes[at++] = (byte)values.Length;
            foreach (double value in values)
                at = Put(BitConverter.GetBytes(value), bytes, at);
            return at;
        }

        private int ReadRecord(byte[] bytes, int at, int end)
        {
            int number = bytes[at++],
                count = bytes[at++];
            var key = (SettingKey)number;
            if (key > LastKey)
                throw new SettingsException(Newer + ": it has setting " + number.ToString());
            if (key < FirstKey || Get(key) != null || !HasRightCount(key, count) || at + count * NumberBytes > end)
                throw new SettingsException(Damaged + " at setting " + number.ToString());

            var values = new double[count];
            for (int i = 0; i < count; i++, at += NumberBytes)
                values[i] = BitConverter.ToDouble(bytes, at);
            _values[number] = values;
            return at;
        }
    }
}
