namespace NanoOrientation.Telemetry
{
    /// <summary>Writes the lines of the native format, without their line ends.</summary>
    internal sealed class LineEncoder
    {
        private const long Multiplier = WireFormat.Multiplier,
            Modulus = WireFormat.Modulus;

        // Powers of the multiplier, with which an attitude's check takes one division. The sum stays below 2^63.
        private const long Second = Multiplier * Multiplier % Modulus,
            Third = Second * Multiplier % Modulus;
        private const long Fourth = Third * Multiplier % Modulus,
            Fifth = Fourth * Multiplier % Modulus;

        private readonly char[] _attitudeLine = NewLine(WireFormat.Attitude, WireFormat.AttitudeWords);
        private long _slowDigits = -1;

        /// <summary>
        /// An info or message line. Characters that the format cannot carry become '?', and a long text is cut.
        /// </summary>
        public static string EncodeText(char kind, string text)
        {
            const int Room = WireFormat.LongestLine - WireFormat.HeaderLength - 2 - WireFormat.WordLength;
            char[] body = (" " + (text.Length > Room ? text.Substring(0, Room) : text)).ToCharArray(),
                ends = NewLine(kind, 0);
            long check = WireFormat.Seed(kind);
            for (int i = 0, length = body.Length; i < length; i++)
            {
                int c = body[i];
                if (
                    c > '~'
                    || (c <= WireFormat.TextEnd && (c < ' ' || c == WireFormat.Start || c == WireFormat.TextEnd))
                )
                    c = body[i] = '?';
                check = (check + c) * Multiplier % Modulus;
            }

            WriteWord(ends, 0, (int)check);
            return new string(ends, 0, WireFormat.HeaderLength)
                + new string(body)
                + "*"
                + new string(ends, WireFormat.HeaderLength, WireFormat.WordLength);
        }

        /// <summary>A line for the sample whose six values start at an index.</summary>
        public static string EncodeSample(long microseconds, int sequence, float[] values, int at)
        {
            char[] line = NewLine(WireFormat.Sample, WireFormat.SampleWords);
            long check = WireFormat.Seed(WireFormat.Sample);
            for (int n = 0; n < WireFormat.SampleWords; n++)
            {
                int word =
                    n == 0 ? (int)(microseconds / WireFormat.MicrosecondsPerTick & WireFormat.WordMask)
                    : n == 1 ? (sequence & WireFormat.SequenceMask) << WireFormat.StatusBits
                    : (int)(values[at + n - 2] * WireFormat.StepsPerSampleUnit + (WireFormat.Zero + 0.5));
                WriteWord(line, n, word &= WireFormat.WordMask);
                check = (check + word) * Multiplier % Modulus;
            }

            WriteWord(line, WireFormat.SampleWords, (int)check);
            return new string(line);
        }

        /// <summary>A line with the bounds on the errors of tilt and heading, given in radians.</summary>
        public static string EncodeUncertainty(long microseconds, double tilt, double heading)
        {
            int time = (int)(microseconds / WireFormat.MicrosecondsPerTick & WireFormat.WordMask),
                bounds = UncertaintySteps(tilt) << WireFormat.UncertaintyBits | UncertaintySteps(heading);
            long check = ((long)WireFormat.Seed(WireFormat.Uncertainty) + time) * Multiplier % Modulus;
            check = (check + bounds) * Multiplier % Modulus;

            char[] line = NewLine(WireFormat.Uncertainty, WireFormat.UncertaintyWords);
            WriteWord(line, 0, time);
            WriteWord(line, 1, bounds);
            WriteWord(line, 2, (int)check);
            return new string(line);
        }

        /// <summary>An attitude line, from a quaternion within 1e-6 of unit length.</summary>
        public string EncodeAttitude(
            long microseconds,
            int sequence,
            AttitudeStatus status,
            double w,
            double x,
            double y,
            double z
        )
        {
            // CompactRotation.CreateFromRotation, scaled to steps.
            double scale =
                (3 - w * w - x * x - y * y - z * z)
                * (w < 0 ? WireFormat.StepsPerComponent / -2 : WireFormat.StepsPerComponent / 2);
            int time = (int)(microseconds / WireFormat.MicrosecondsPerTick & WireFormat.WordMask),
                state = (sequence & WireFormat.SequenceMask) << WireFormat.StatusBits | (int)status;
            int a = (int)(x * scale + (WireFormat.Zero + 0.5)),
                b = (int)(y * scale + (WireFormat.Zero + 0.5)),
                c = (int)(z * scale + (WireFormat.Zero + 0.5));
            int check = (int)(
                (
                    (time + (WireFormat.Attitude * 256L + WireFormat.Version)) * Fifth
                    + state * Fourth
                    + a * Third
                    + b * Second
                    + c * Multiplier
                ) % Modulus
            );

            // WriteWord six times, unrolled: the calls and the index arithmetic would add half as much again.
            // Seven digits of the first two words seldom change, and are left as they are.
            char[] line = _attitudeLine;
            long slow = (long)(time >> 12) << 32 | state & 0x3FFC0FFFL;
            if (slow != _slowDigits)
            {
                _slowDigits = slow;
                line[3] = (char)((time >> 24) + '0');
                line[4] = (char)((time >> 18 & 63) + '0');
                line[5] = (char)((time >> 12 & 63) + '0');
                line[8] = (char)((state >> 24) + '0');
                line[9] = (char)((state >> 18 & 63) + '0');
                line[11] = (char)((state >> 6 & 63) + '0');
                line[12] = (char)((state & 63) + '0');
            }

            line[6] = (char)((time >> 6 & 63) + '0');
            line[7] = (char)((time & 63) + '0');
            line[10] = (char)((state >> 12 & 63) + '0');
            line[13] = (char)((a >> 24) + '0');
            line[14] = (char)((a >> 18 & 63) + '0');
            line[15] = (char)((a >> 12 & 63) + '0');
            line[16] = (char)((a >> 6 & 63) + '0');
            line[17] = (char)((a & 63) + '0');
            line[18] = (char)((b >> 24) + '0');
            line[19] = (char)((b >> 18 & 63) + '0');
            line[20] = (char)((b >> 12 & 63) + '0');
            line[21] = (char)((b >> 6 & 63) + '0');
            line[22] = (char)((b & 63) + '0');
            line[23] = (char)((c >> 24) + '0');
            line[24] = (char)((c >> 18 & 63) + '0');
            line[25] = (char)((c >> 12 & 63) + '0');
            line[26] = (char)((c >> 6 & 63) + '0');
            line[27] = (char)((c & 63) + '0');
            line[28] = (char)((check >> 24) + '0');
            line[29] = (char)((check >> 18 & 63) + '0');
            line[30] = (char)((check >> 12 & 63) + '0');
            line[31] = (char)((check >> 6 & 63) + '0');
            line[32] = (char)((check & 63) + '0');
            return new string(line);
        }

        /// <summary>Room for a line of this many words and its check, with the header filled in.</summary>
        public static char[] NewLine(char kind, int words)
        {
            var line = new char[WireFormat.HeaderLength + (words + 1) * WireFormat.WordLength];
            line[0] = WireFormat.Start;
            line[1] = kind;
            line[2] = WireFormat.Version;
            return line;
        }

        // Rounded up, so that a bound stays a bound. NaN counts as the largest.
        private static int UncertaintySteps(double radians)
        {
            double steps = radians * WireFormat.UncertaintyStepsPerRadian;
            return steps < WireFormat.LargestUncertainty ? (int)(steps + 0.999) : WireFormat.LargestUncertainty;
        }

        private static void WriteWord(char[] line, int index, int word)
        {
            int at = WireFormat.HeaderLength + index * WireFormat.WordLength;
            for (int i = at + WireFormat.WordLength - 1; i >= at; i--, word >>= 6)
                line[i] = (char)((word & 63) + '0');
        }
    }
}
