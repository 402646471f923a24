namespace NanoOrientation.Telemetry
{
    /// <summary>What a board reports about itself every two seconds.</summary>
    public sealed class BoardInfo
    {
        private const string Multirotor = "multirotor",
            Wheeled = "wheeled",
            Wing = "wing";

        internal BoardInfo() { }

        /// <summary>The sensor's name, or "none".</summary>
        public string Chip { get; internal set; } = "none";

        /// <summary>The magnetometer's name; null while none answers.</summary>
        public string? Magnetometer { get; internal set; }

        /// <summary>What the estimator takes the sensor to ride on.</summary>
        public Vehicle Vehicle { get; internal set; }

        /// <summary>The firmware's version; null if it does not say.</summary>
        public string? Firmware { get; internal set; }

        /// <summary>The checksum of the settings file in use; null if the board runs its defaults.</summary>
        public string? Settings { get; internal set; }

        /// <summary>True if the sensor's FIFO misbehaves, so that samples are fetched one by one.</summary>
        public bool IsPolling { get; internal set; }

        /// <summary>Samples a second into the estimator.</summary>
        public int SampleRateHertz { get; internal set; }

        /// <summary>Attitudes a second out.</summary>
        public int OutputRateHertz { get; internal set; }

        /// <summary>The share of the board's time spent in the tracking loop.</summary>
        public int LoadPercent { get; internal set; }

        /// <summary>Frames left unsent because the link was too slow for them.</summary>
        public long DroppedFrames { get; internal set; }

        /// <summary>The sensor's faults.</summary>
        public FaultCounts Faults { get; internal set; } = new();

        private string? VehicleName =>
            Vehicle == Vehicle.Multirotor ? Multirotor
            : Vehicle == Vehicle.Wheeled ? Wheeled
            : Vehicle == Vehicle.Wing ? Wing
            : null;

        /// <summary>
        /// The fields as they are sent: key=value with spaces between. After the gaps, a zero is left out.
        /// </summary>
        public override string ToString() =>
            "chip="
            + Chip
            + " in="
            + SampleRateHertz.ToString()
            + " out="
            + OutputRateHertz.ToString()
            + " load="
            + LoadPercent.ToString()
            + " gaps="
            + Faults.Gaps.ToString()
            + Count(" poll=", IsPolling ? 1 : 0)
            + Count(" drop=", DroppedFrames)
            + Count(" bus=", Faults.BusErrors)
            + Count(" over=", Faults.Overflows)
            + Count(" fifo=", Faults.FifoErrors)
            + Count(" frozen=", Faults.Freezes)
            + Count(" reset=", Faults.Resets)
            + Word(" mag=", Magnetometer)
            + Count(" magfault=", Faults.MagnetometerFaults)
            + Word(" vehicle=", VehicleName)
            + Word(" fw=", Firmware)
            + Word(" settings=", Settings);

        /// <summary>Keys that it does not know are left for later versions to use.</summary>
        internal static BoardInfo Parse(string text)
        {
            var info = new BoardInfo();
            foreach (string field in text.Split(' '))
            {
                int equals = field.IndexOf('=');
                if (equals < 0)
                    continue;
                string key = field.Substring(0, equals),
                    value = field.Substring(equals + 1);
                if (key == "chip")
                    info.Chip = value;
                else if (key == "mag")
                    info.Magnetometer = value;
                else if (key == "vehicle")
                    info.Vehicle = ParseVehicle(value);
                else if (key == "fw")
                    info.Firmware = value;
                else if (key == "settings")
                    info.Settings = value;
                else if (long.TryParse(value, out long number))
                    info.Set(key, number);
            }

            return info;
        }

        private static Vehicle ParseVehicle(string name) =>
            name == Multirotor ? Vehicle.Multirotor
            : name == Wheeled ? Vehicle.Wheeled
            : name == Wing ? Vehicle.Wing
            : Vehicle.General;

        private static string Count(string key, long number) => number == 0 ? "" : key + number.ToString();

        private static string Word(string key, string? word) => word == null ? "" : key + word;

        private void Set(string key, long number)
        {
            if (key == "poll")
                IsPolling = number != 0;
            else if (key == "in")
                SampleRateHertz = (int)number;
            else if (key == "out")
                OutputRateHertz = (int)number;
            else if (key == "load")
                LoadPercent = (int)number;
            else if (key == "drop")
                DroppedFrames = number;
            else if (key == "bus")
                Faults.BusErrors = number;
            else if (key == "over")
                Faults.Overflows = number;
            else if (key == "fifo")
                Faults.FifoErrors = number;
            else if (key == "frozen")
                Faults.Freezes = number;
            else if (key == "reset")
                Faults.Resets = number;
            else if (key == "gaps")
                Faults.Gaps = number;
            else if (key == "magfault")
                Faults.MagnetometerFaults = number;
        }
    }
}
