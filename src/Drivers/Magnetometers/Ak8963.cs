using System;

namespace NanoOrientation.Drivers
{
    /// <summary>AKM's AK8963, inside the MPU9250, at 100 Hz and 16 bits. It is read in that chip's axes.</summary>
    internal sealed class Ak8963 : MagnetometerChip
    {
        private const byte Identity = 0x00,
            Status1 = 0x02,
            Control = 0x0A,
            Control2 = 0x0B,
            Trims = 0x10;
        private const int SoftReset = 0x01,
            PowerDown = 0x00,
            ReadFuses = 0x0F,
            Continuous100Hertz = 0x16,
            Overflow = 0x08;
        private const float MicroteslaPerCount = 0.15f;

        private float _scaleX,
            _scaleY,
            _scaleZ;

        public Ak8963(IRegisterBus bus)
            : base(new Registers(bus, 0x0C)) { }

        public override string Name => "AK8963";

        public override int SetUpSteps => 4;

        public override bool IsThere() => Registers.ReadByte(Identity) == 0x48;

        // Each change of mode goes through power-down, and needs a pause.
        public override bool SetUp(int step) =>
            step switch
            {
                0 => Registers.Write(Control2, SoftReset),
                1 => Registers.Write(Control, ReadFuses),
                2 => ReadTrims() && Registers.Write(Control, PowerDown),
                _ => Registers.Write(Control, Continuous100Hertz),
            };

        public override bool HasKeptItsSettings() => Registers.ReadByte(Control) == Continuous100Hertz;

        // From status to status: only reading the second one releases the next measurement.
        public override FieldFetch Read()
        {
            byte[] read = Registers.Bytes;
            if (!Registers.Read(Status1, 8))
                return FieldFetch.BusError;
            long lanes = BitConverter.ToInt64(read, 1);
            X = (short)(lanes >> 16) * _scaleY;
            Y = (short)lanes * _scaleX;
            Z = (short)(lanes >> 32) * -_scaleZ;

            // A trimmed reading can be beyond what the readings line holds, but only in a field that is of no use.
            bool isTooStrong = 4900f * 4900f < X * X + Y * Y + Z * Z;
            return (read[7] & Overflow) != 0 || isTooStrong ? FieldFetch.Saturated : FieldFetch.Done;
        }

        private static float Scale(int trim) => MicroteslaPerCount * (trim + 128) / 256;

        private bool ReadTrims()
        {
            byte[] read = Registers.Bytes;
            if (!Registers.Read(Trims, 3))
                return false;
            _scaleX = Scale(read[0]);
            _scaleY = Scale(read[1]);
            _scaleZ = Scale(read[2]);
            return true;
        }
    }
}
