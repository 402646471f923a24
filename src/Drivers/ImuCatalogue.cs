using NanoOrientation.Telemetry;

namespace NanoOrientation.Drivers
{
    /// <summary>Where motion sensors live on a bus, and how each is known, by reads alone.</summary>
    internal sealed class ImuCatalogue
    {
        public const int FirstAddress = 0x68;

        private const int FirstStAddress = 0x6A,
            LastAddress = 0x6B;
        private const byte InvenSenseId = 0x75,
            StId = 0x0F,
            OtherId = 0x00;

        private readonly bool _isMpuOnly;

        private ImuCatalogue(bool isMpuOnly) => _isMpuOnly = isMpuOnly;

        public int AddressCount => (_isMpuOnly ? FirstStAddress : LastAddress + 1) - FirstAddress;

        public string NothingFound =>
            MessageOpenings.NoSensor + (_isMpuOnly ? " at 0x68 or 0x69. " : " at 0x68 to 0x6B. ");

        public static ImuCatalogue All() => new(isMpuOnly: false);

        public static ImuCatalogue MpuOnly() => new(isMpuOnly: true);

        public static ImuChip Usual(IRegisterBus bus, ChipSetup setup) =>
            new MpuChip(new Registers(bus, FirstAddress), setup, MpuModel.Find(MpuModel.Mpu6050)!);

        /// <summary>
        /// The chip at an address. If something else answers there, the stranger is a message about it.
        /// </summary>
        public ImuChip? Identify(Registers registers, ChipSetup setup, out string? stranger)
        {
            stranger = null;
            bool isStAddress = registers.Address >= FirstStAddress;
            int id = registers.ReadByte(isStAddress ? StId : InvenSenseId);
            if (id < 0)
                return null;

            ImuChip? chip = isStAddress ? Lsm6Chip.Find(id, registers, setup) : FindInvenSense(id, registers, setup);
            if (chip != null)
                return chip;

            string? name = NameUndriven(isStAddress, id, registers.ReadByte(OtherId));
            if (name == null && !isStAddress && setup.RunUnknownChip)
                return new MpuChip(registers, setup, MpuModel.Unknown(id));

            string where = " at address " + Registers.Hex(registers.Address);
            string advice = isStAddress
                ? "."
                : ". If it is a motion sensor, try RunUnknownChip, or orient configure --unknown-chip on.";
            stranger =
                name != null
                    ? MessageOpenings.Sensor + where + " is " + name + ", which this firmware cannot drive."
                    : MessageOpenings.UnknownChip + " id " + Registers.Hex(id) + where + advice;
            return null;
        }

        private ImuChip? FindInvenSense(int id, Registers registers, ChipSetup setup)
        {
            if (id == IcmChip.Id && !_isMpuOnly)
                return new IcmChip(registers, setup);
            MpuModel? model = MpuModel.Find(id);
            return model == null ? null : new MpuChip(registers, setup, model);
        }

        // Chips that people have, and that would otherwise pass for a wiring fault.
        private string? NameUndriven(bool isStAddress, int id, int otherId)
        {
            if (isStAddress)
            {
                return id == 0x69 ? "an LSM6DS3"
                    : id == 0x6A ? "an LSM6DS3TR-C"
                    : otherId == 0x05 ? "a QMI8658"
                    : null;
            }

            return _isMpuOnly ? null
                : otherId == 0x24 ? "a BMI270"
                : otherId == 0xD1 ? "a BMI160"
                : otherId == 0xEA ? "an ICM20948"
                : null;
        }
    }
}
