namespace NanoOrientation.Drivers
{
    /// <summary>QST's QMC5883L, at 100 Hz and 8 gauss.</summary>
    internal sealed class Qmc5883L : MagnetometerChip
    {
        private const byte Data = 0x00,
            Control1 = 0x09,
            Control2 = 0x0A,
            SetResetPeriod = 0x0B,
            Identity = 0x0D;
        private const int SoftReset = 0x80,
            Continuous100HertzEightGauss = 0x19;

        public Qmc5883L(IRegisterBus bus)
            : base(new Registers(bus, 0x0D)) { }

        public override string Name => "QMC5883L";

        public override int SetUpSteps => 2;

        // Some parts give their identity only after another read. An idle bus reads 0xFF too, so the control register,
        // in which that value is not valid, must read otherwise.
        public override bool IsThere() =>
            Registers.ReadByte(Data) >= 0
            && Registers.ReadByte(Identity) == 0xFF
            && Registers.ReadByte(Control1) != 0xFF;

        public override bool SetUp(int step) =>
            step == 0
                ? Registers.Write(Control2, SoftReset)
                : Registers.Write(SetResetPeriod, 1) && Registers.Write(Control1, Continuous100HertzEightGauss);

        public override bool HasKeptItsSettings() => Registers.ReadByte(Control1) == Continuous100HertzEightGauss;

        public override FieldFetch Read() => ReadLittleEndian(Data, largest: 24000, 1 / 30f);
    }
}
