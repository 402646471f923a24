namespace NanoOrientation.Drivers
{
    /// <summary>Honeywell's HMC5883L, at 75 Hz and 1.9 gauss: a step wider than its default, for hard iron.</summary>
    internal sealed class Hmc5883L : MagnetometerChip
    {
        private const byte ConfigA = 0x00,
            ConfigB = 0x01,
            Mode = 0x02,
            Data = 0x03,
            Identity = 0x0A;
        private const int MeanOfEightAt75Hertz = 0x78,
            Gain820 = 0x40,
            Continuous = 0;

        public Hmc5883L(IRegisterBus bus)
            : base(new Registers(bus, 0x1E)) { }

        public override string Name => "HMC5883L";

        public override int SetUpSteps => 1;

        public override bool IsThere()
        {
            byte[] read = Registers.Bytes;
            return Registers.Read(Identity, 3) && read[0] == 'H' && read[1] == '4' && read[2] == '3';
        }

        public override bool SetUp(int step) =>
            Registers.Write(ConfigA, MeanOfEightAt75Hertz)
            && Registers.Write(ConfigB, Gain820)
            && Registers.Write(Mode, Continuous);

        // Reading the mode register locks the data until all of it has been read, so it is left alone.
        public override bool HasKeptItsSettings() =>
            Registers.Read(ConfigA, 2) && Registers.Bytes[0] == MeanOfEightAt75Hertz && Registers.Bytes[1] == Gain820;

        // Big-endian, with z before y. An axis that overflows reads -4096.
        public override FieldFetch Read()
        {
            byte[] read = Registers.Bytes;
            if (!Registers.Read(Data, 6))
                return FieldFetch.BusError;
            int x = (short)(read[0] << 8 | read[1]),
                z = (short)(read[2] << 8 | read[3]),
                y = (short)(read[4] << 8 | read[5]);
            return Take(x, y, z, largest: 2047, 1 / 8.2f);
        }
    }
}
