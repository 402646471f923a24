using System;
using System.IO;
using NanoOrientation.Telemetry;
using NanoOrientation.Tracking;

namespace NanoOrientation.Firmware
{
    /// <summary>From the settings file to a tracker that is ready to run.</summary>
    public static class Boot
    {
#if STAMPED
        // An image's build adds a hash of its code, by which `orient flash` knows that a board runs it already.
        private const string Version = Release.Version + "+" + BuildStamp.Hash;
#else
        private const string Version = Release.Version;
#endif

        // nanoCLR throws NotSupportedException at a call to a library whose native half it was built without.
        private const string AnotherRuntime = "install another nanoFramework with orient flash --target";

        /// <summary>Null, with the line to say about it, after a wrong value in Settings.cs or a pin in use.</summary>
        public static AttitudeTracker? TryStart(string settingsPath, IClock clock, out string failure)
        {
            StartupSettings? startup = null;
            try
            {
                startup = Load(settingsPath);
                AttitudeTracker tracker = Wiring.Connect(startup.Settings, clock);
                startup.Announce(tracker, Version, line => Console.WriteLine(line));
                failure = "";
                return tracker;
            }
            catch (Exception error)
            {
                failure = Describe(error, startup);
                return null;
            }
        }

        /// <summary>A missing file is normal.</summary>
        public static StartupSettings Load(string path)
        {
            byte[]? file;
            try
            {
                file = File.Exists(path) ? File.ReadAllBytes(path) : null;
            }
            catch (NotSupportedException)
            {
                return StartupSettings.DefaultsBecauseTheFile("cannot be read without file storage", AnotherRuntime);
            }
            catch (Exception)
            {
                return StartupSettings.DefaultsBecauseTheFile("cannot be read");
            }

            return file == null ? new StartupSettings() : StartupSettings.From(file);
        }

        /// <summary>The line to say about an exception at the start.</summary>
        public static string Describe(Exception error, StartupSettings? startup)
        {
            string identity = startup == null ? "" : " with " + startup.Identity(Version);
            if (error is NotSupportedException)
                return MessageOpenings.CannotStart + identity + "; a native library is missing: " + AnotherRuntime;

            string culprit = startup?.Checksum == null ? "Settings.cs" : "the pins with orient configure";

            // An exception from native code has no message but its type's name.
            bool hasWords = error.Message != "Exception was thrown: " + error.GetType().FullName;
            string cause = hasWords ? error.Message : "a pin is in use, or this board lacks it";
            return MessageOpenings.CannotStart + identity + "; check " + culprit + ": " + cause;
        }
    }
}
