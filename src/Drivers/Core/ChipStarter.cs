using NanoOrientation.Telemetry;

namespace NanoOrientation.Drivers
{
    /// <summary>Finds a chip, resets it and sets it up: a step at each call, with no waiting in between.</summary>
    internal sealed class ChipStarter
    {
        // The data sheets' start-up times are all within this.
        private const int PauseMicroseconds = 100000;

        /// <summary>The chip that was found last; null if it has stopped answering.</summary>
        public ImuChip? Chip;

        /// <summary>Why the last attempt failed.</summary>
        public string? Problem;

        private readonly IRegisterBus _bus;
        private readonly ImuCatalogue _catalogue;
        private readonly ChipSetup _setup;
        private readonly string _wiringHint;
        private Stage _stage;
        private long _resumeAt;
        private string? _stranger;
        private int _addressIndex,
            _misses;

        public ChipStarter(IRegisterBus bus, ImuCatalogue catalogue, ChipSetup setup, string wiringHint)
        {
            _bus = bus;
            _catalogue = catalogue;
            _setup = setup;
            _wiringHint = wiringHint;
        }

        private enum Stage
        {
            Find,
            Configure,
            Verify,
        }

        /// <summary>After a change of the set-up.</summary>
        public void StartOver() => _stage = Stage.Find;

        /// <summary>The chip, once it is running with its settings read back. The next call starts over.</summary>
        public ImuChip? Step(long now)
        {
            if (now < _resumeAt)
                return null;
            _resumeAt = now + PauseMicroseconds;
            Stage stage = _stage;
            _stage = Stage.Find;
            if (stage == Stage.Find)
            {
                bool canBeFound = Chip == null || Chip.FinishSetUp();
                if (canBeFound && Find(now) && WentThrough(Chip!.Reset()))
                    _stage = Stage.Configure;
            }
            else if (stage == Stage.Configure)
            {
                if (WentThrough(Chip!.Configure()))
                    _stage = Stage.Verify;
                _resumeAt += Chip.SettlingMicroseconds;
            }
            else if (HasKeptItsSettings(Chip!))
            {
                _resumeAt = now;
                return Chip;
            }

            return null;
        }

        private bool HasKeptItsSettings(ImuChip chip)
        {
            if (!WentThrough(chip.Verify(out bool isKept)))
                return false;
            Problem = isKept ? null : Say("does not keep its settings. Check its supply.");
            return isKept;
        }

        // A poor contact can pass the short read that finds a chip, and never a whole set-up.
        private bool WentThrough(bool transfers)
        {
            if (!transfers)
                Problem = Say("answers, but cannot be set up. " + _wiringHint);
            return transfers;
        }

        private string Say(string what) => MessageOpenings.Sensor + " (" + Chip!.Name + ") " + what;

        // One address at a call, since a stuck bus holds each transfer up for a second.
        private bool Find(long now)
        {
            var registers = new Registers(_bus, ImuCatalogue.FirstAddress + _addressIndex);
            Chip = _catalogue.Identify(registers, _setup, out string? stranger);
            if (Chip != null)
            {
                _misses = 0;
                _stranger = null;
                return true;
            }

            // The verdict, and the pause, wait until every address has been tried.
            _stranger ??= stranger;
            _addressIndex = (_addressIndex + 1) % _catalogue.AddressCount;
            if (++_misses < _catalogue.AddressCount)
            {
                _resumeAt = now;
                return false;
            }

            Problem = _stranger ?? _catalogue.NothingFound + _wiringHint;
            _stranger = null;
            _misses = 0;
            return false;
        }
    }
}
