namespace NanoOrientation.Telemetry
{
    /// <summary>Writes readings lines, two words at a time.</summary>
    internal sealed class ReadingsEncoder
    {
        private const long Multiplier = WireFormat.Multiplier,
            Modulus = WireFormat.Modulus,
            Squared = Multiplier * Multiplier % Modulus;
        private const int First = WireFormat.HeaderLength,
            Pair = 2 * WireFormat.WordLength;

        private readonly char[] _line = LineEncoder.NewLine(WireFormat.Readings, WireFormat.ReadingsWithFieldWords);
        private int _counter;

        /// <summary>Uses up a count, so that the decoder knows of a line that was not sent.</summary>
        public void Skip() => _counter++;

        public string Encode(long microseconds, PackedReadings readings)
        {
            char[] line = _line;
            int state = readings.State | (_counter++ & PackedReadings.CounterMask) << PackedReadings.CounterAt;
            long time = microseconds / WireFormat.MicrosecondsPerTick & WireFormat.WordMask;
            long check = WritePair(
                line,
                First,
                time << 30 | (long)state,
                WireFormat.Readings * 256 + WireFormat.Version
            );
            check = WritePair(line, First + Pair, readings.Rate, check);
            check = WritePair(line, First + 2 * Pair, readings.Acceleration, check);
            int at = First + 3 * Pair;
            if ((state & PackedReadings.HasField) != 0)
            {
                check = WritePair(line, at, readings.Field, check);
                at += Pair;
            }

            line[at] = (char)((check >> 24) + '0');
            line[at + 1] = (char)((check >> 18 & 63) + '0');
            line[at + 2] = (char)((check >> 12 & 63) + '0');
            line[at + 3] = (char)((check >> 6 & 63) + '0');
            line[at + 4] = (char)((check & 63) + '0');
            return new string(line, 0, at + WireFormat.WordLength);
        }

        // LineEncoder.WriteWord twice, unrolled. Returns the check with both words taken in.
        private static long WritePair(char[] line, int at, long bits, long check)
        {
            line[at] = (char)((bits >> 54) + '0');
            line[at + 1] = (char)((bits >> 48 & 63) + '0');
            line[at + 2] = (char)((bits >> 42 & 63) + '0');
            line[at + 3] = (char)((bits >> 36 & 63) + '0');
            line[at + 4] = (char)((bits >> 30 & 63) + '0');
            line[at + 5] = (char)((bits >> 24 & 63) + '0');
            line[at + 6] = (char)((bits >> 18 & 63) + '0');
            line[at + 7] = (char)((bits >> 12 & 63) + '0');
            line[at + 8] = (char)((bits >> 6 & 63) + '0');
            line[at + 9] = (char)((bits & 63) + '0');
            return ((check + (bits >> 30)) * Squared + (bits & WireFormat.WordMask) * Multiplier) % Modulus;
        }
    }
}
