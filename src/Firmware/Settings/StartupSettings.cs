using NanoOrientation.Telemetry;
using NanoOrientation.Tracking;

namespace NanoOrientation.Firmware
{
    /// <summary>What a board starts with, its file's settings or the defaults, and what it says about that.</summary>
    public sealed class StartupSettings
    {
        /// <summary>Starts the line that names the file, in the formats that have no info line.</summary>
        public const string IdentityOpening = MessageOpenings.Settings + " in use are";

        /// <summary>Starts the message about a file that cannot be used.</summary>
        public const string ProblemOpening = MessageOpenings.Settings + " file ";

        /// <summary>The defaults, as with no file.</summary>
        public StartupSettings() { }

        private StartupSettings(Settings settings, string checksum)
        {
            Settings = settings;
            Checksum = checksum;
        }

        public Settings Settings { get; } = new();

        /// <summary>Of the file in use; null with the defaults.</summary>
        public string? Checksum { get; }

        /// <summary>The message about a file that cannot be used; otherwise null.</summary>
        public string? Problem { get; private set; }

        /// <summary>A bad file is used in no part.</summary>
        public static StartupSettings From(byte[] file)
        {
            try
            {
                return new StartupSettings(SettingsFile.Decode(file).ToSettings(), SettingsFile.ChecksumOf(file));
            }
            catch (SettingsException error)
            {
                return DefaultsBecauseTheFile(error.Message);
            }
        }

        public static StartupSettings DefaultsBecauseTheFile(
            string problem,
            string cure = "send it again with orient configure"
        ) => new() { Problem = ProblemOpening + problem + ". The defaults run; " + cure + "." };

        /// <summary>The firmware and the file, as the info line names them.</summary>
        public string Identity(string firmware) => "fw=" + firmware + (Checksum == null ? "" : " settings=" + Checksum);

        /// <summary>Has the tracker say which file is in use, or why none is.</summary>
        public void Announce(AttitudeTracker tracker, string firmware, LineWriter writeLine)
        {
            tracker.Identify(firmware, Checksum);
            if (Problem != null)
                tracker.KeepSaying(Problem);

            // The viewers' formats have no info line, so `orient configure` resets the board to hear this.
            if (Settings.UsbFormat <= TextFormat.Samples)
                return;

            // nanoFramework's packet at boot ends in no line break.
            writeLine("");
            if (Problem != null)
                writeLine(Problem);
            writeLine(IdentityOpening + " " + Identity(firmware));
        }
    }
}
