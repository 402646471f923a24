namespace NanoOrientation.Drivers
{
    /// <summary>How a magnetometer's reading turned out.</summary>
    internal enum FieldFetch
    {
        Done,
        Saturated,
        BusError,
    }

    /// <summary>
    /// A magnetometer's registers, and no policy. It measures continuously, several times as fast as it is read, so a
    /// reading is one transfer and needs no ready flag. A method is false if a transfer failed.
    /// </summary>
    internal abstract class MagnetometerChip
    {
        /// <summary>The last reading, in µT, in right-handed axes.</summary>
        public float X,
            Y,
            Z;

        protected readonly Registers Registers;

        protected MagnetometerChip(Registers registers) => Registers = registers;

        public abstract string Name { get; }

        /// <summary>How many times <see cref="SetUp"/> must be called, a tenth of a second apart.</summary>
        public abstract int SetUpSteps { get; }

        /// <summary>Whether this chip answers at the address, by reads alone.</summary>
        public abstract bool IsThere();

        public abstract bool SetUp(int step);

        /// <summary>False also if the chip has lost its settings. None has a flag for a brown-out.</summary>
        public abstract bool HasKeptItsSettings();

        public abstract FieldFetch Read();

        /// <summary>Converts counts, unless one is beyond the largest that the chip measures truly.</summary>
        protected FieldFetch Take(int x, int y, int z, int largest, float microteslaPerCount)
        {
            X = x * microteslaPerCount;
            Y = y * microteslaPerCount;
            Z = z * microteslaPerCount;
            int limit = largest * largest;
            return x * x < limit && y * y < limit && z * z < limit ? FieldFetch.Done : FieldFetch.Saturated;
        }

        /// <summary>For a chip with x, y and z in a row, little-endian.</summary>
        protected FieldFetch ReadLittleEndian(byte register, int largest, float microteslaPerCount)
        {
            if (!Registers.Read(register, 6))
                return FieldFetch.BusError;
            long lanes = System.BitConverter.ToInt64(Registers.Bytes, 0);
            return Take((short)lanes, (short)(lanes >> 16), (short)(lanes >> 32), largest, microteslaPerCount);
        }
    }
}
