namespace NanoOrientation.Firmware
{
    /// <summary>The CRC-32 of zip and PNG. Signed, since nanoCLR's casts from unsigned are unreliable.</summary>
    internal static class Crc32
    {
        private const int Polynomial = unchecked((int)0xEDB88320);

        /// <summary>Of the first so many bytes.</summary>
        public static int Of(byte[] bytes, int count)
        {
            int[] table = TableOfNibbles();
            int crc = -1;
            for (int i = 0; i < count; i++)
            {
                crc ^= bytes[i];
                crc = (crc >> 4 & 0x0FFFFFFF) ^ table[crc & 15];
                crc = (crc >> 4 & 0x0FFFFFFF) ^ table[crc & 15];
            }

            return ~crc;
        }

        public static string ToHex(int crc)
        {
            var digits = new char[8];
            for (int i = 0; i < digits.Length; i++)
                digits[i] = "0123456789ABCDEF"[crc >> (28 - 4 * i) & 15];
            return new string(digits);
        }

        private static int[] TableOfNibbles()
        {
            var table = new int[16];
            for (int nibble = 0; nibble < table.Length; nibble++)
            {
                int crc = nibble;
                for (int bit = 0; bit < 4; bit++)
                    crc = (crc >> 1 & int.MaxValue) ^ ((crc & 1) * Polynomial);
                table[nibble] = crc;
            }

            return table;
        }
    }
}
