namespace NanoOrientation.Drivers
{
    /// <summary>
    /// Finds a chip at either address, resets it and sets it up: a step at each call, with no waiting in between.
    /// </summary>
    internal sealed class ChipStarter
    {
        // The data sheet's start-up times are all within this.
        private const int PauseMicroseconds = 100000;

        /// <summary>The chip that was found last; null if it has stopped answering.</summary>
        public ChipModel? Model;

        /// <summary>Why the last attempt failed.</summary>
        public string? Problem;

        private readonly ChipRegisters _chip;
        private readonly bool _runUnknownChip;
        private readonly string _wiringHint;
        private Stage _stage;
        private long _resumeAt;
        private string? _stranger;
        private int _misses;

        public ChipStarter(ChipRegisters chip, Mpu6050Settings settings)
        {
            _chip = chip;
            _runUnknownChip = settings.RunUnknownChip;
            _wiringHint = settings.WiringHint;
        }

        private enum Stage
        {
            Find,
            Configure,
            Verify,
        }

        /// <summary>True when the chip is running with its settings read back. The next call starts over.</summary>
        public bool Step(long now)
        {
            if (now < _resumeAt)
                return false;
            _resumeAt = now + PauseMicroseconds;
            Stage stage = _stage;
            _stage = Stage.Find;
            if (stage == Stage.Find)
            {
                if (Find() && _chip.Reset())
                    _stage = Stage.Configure;
            }
            else if (stage == Stage.Configure)
            {
                if (_chip.Configure(Model!))
                    _stage = Stage.Verify;
            }
            else if (_chip.Verify(out bool isKept))
            {
                Problem = isKept ? null : "The " + Model!.Name + " does not keep its settings. Check its supply.";
                if (isKept)
                    _resumeAt = now;
                return isKept;
            }

            return false;
        }

        private bool Find()
        {
            int id = _chip.ReadId();
            Model = id < 0 ? null : ChipModel.Find(id) ?? (_runUnknownChip ? ChipModel.Unknown(id) : null);
            if (Model != null)
            {
                _misses = 0;
                return true;
            }

            // The verdict waits until both addresses have been tried.
            if (id >= 0)
                _stranger =
                    "Unknown chip id "
                    + ChipModel.Hex(id)
                    + " at address "
                    + ChipModel.Hex(_chip.Address)
                    + ". If it is a motion sensor, try RunUnknownChip.";
            if (++_misses == 2)
            {
                Problem = _stranger ?? "No sensor at 0x68 or 0x69. " + _wiringHint;
                _stranger = null;
                _misses = 0;
            }

            _chip.Address = ChipRegisters.FirstAddress + ChipRegisters.SecondAddress - _chip.Address;
            return false;
        }
    }
}
