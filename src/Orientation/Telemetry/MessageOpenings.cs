namespace NanoOrientation.Telemetry
{
    /// <summary>
    /// The first words of every message that the firmware sends. The viewers' formats cannot mark a line as a message,
    /// so the PC knows one by these.
    /// </summary>
    internal static class MessageOpenings
    {
        public const string NoSensor = "No sensor";
        public const string UnknownChip = "Unknown chip";
        public const string Sensor = "The sensor";
        public const string Magnetometer = "The magnetometer";
        public const string Settings = "The settings";
        public const string Overload = "The board cannot";
        public const string Error = "The board met";
        public const string CannotStart = "Cannot start";

        /// <summary>Whether a line is one of the firmware's messages.</summary>
        public static bool Match(string line)
        {
            string[] openings = { NoSensor, UnknownChip, Sensor, Magnetometer, Settings, Overload, Error, CannotStart };
            foreach (string opening in openings)
            {
                if (line.Length >= opening.Length && line.Substring(0, opening.Length) == opening)
                    return true;
            }

            return false;
        }
    }
}
