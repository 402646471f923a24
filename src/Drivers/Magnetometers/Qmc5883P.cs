namespace NanoOrientation.Drivers
{
    /// <summary>QST's QMC5883P, at 200 Hz and 8 gauss. Its registers are not the QMC5883L's.</summary>
    internal sealed class Qmc5883P : MagnetometerChip
    {
        private const byte Identity = 0x00,
            Data = 0x01,
            Control1 = 0x0A,
            Control2 = 0x0B,
            Signs = 0x29;
        private const int SoftReset = 0x80,
            Continuous200Hertz = 0xCF,
            EightGauss = 0x08,
            UsualSigns = 0x06;

        public Qmc5883P(IRegisterBus bus)
            : base(new Registers(bus, 0x2C)) { }

        public override string Name => "QMC5883P";

        public override int SetUpSteps => 2;

        public override bool IsThere() => Registers.ReadByte(Identity) == 0x80;

        public override bool SetUp(int step) =>
            step == 0
                ? Registers.Write(Control2, SoftReset)
                : Registers.Write(Signs, UsualSigns)
                    && Registers.Write(Control2, EightGauss)
                    && Registers.Write(Control1, Continuous200Hertz);

        public override bool HasKeptItsSettings() =>
            Registers.Read(Control1, 2) && Registers.Bytes[0] == Continuous200Hertz && Registers.Bytes[1] == EightGauss;

        public override FieldFetch Read() => ReadLittleEndian(Data, largest: 30000, 1 / 37.5f);
    }
}
