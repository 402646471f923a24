namespace NanoOrientation.Telemetry
{
    /// <summary>
    /// What the encoder and the decoder of the native format share; docs/wire-format.md is its description.
    /// A line is '$', a kind, a version, a body and a check. Numbers are 30-bit words of five digits, '0' to 'o'.
    /// </summary>
    internal static class WireFormat
    {
        public const char Start = '$',
            TextEnd = '*',
            Version = '1';
        public const char Attitude = 'A',
            Sample = 'S',
            Readings = 'R',
            Uncertainty = 'U',
            Info = 'I',
            Message = 'M';
        public const int HeaderLength = 3,
            WordLength = 5,
            LongestLine = 240;

        // Both start with the time, and with the sequence number and status in one word.
        public const int AttitudeWords = 5,
            SampleWords = 8;
        public const int StatusBits = 14,
            SequenceMask = 0xFFFF;

        // The time, the state, and two words for each vector.
        public const int ReadingsWords = 6,
            ReadingsWithFieldWords = 8;

        // The time, and both bounds in one word, in hundredths of a degree.
        public const int UncertaintyWords = 2,
            UncertaintyBits = 15,
            LargestUncertainty = 18000;
        public const double UncertaintyStepsPerRadian = 100 / Scalar.RadiansPerDegree;

        public const int WordMask = (1 << 30) - 1;

        /// <summary>The word for a signed zero.</summary>
        public const int Zero = 1 << 29;

        public const double StepsPerComponent = Zero - 1,
            StepsPerSampleUnit = 1e6;
        public const int MicrosecondsPerTick = 100;

        // The check is a polynomial in the words modulo the largest prime below 2^30. It finds any one wrong character,
        // misses one in a billion of other damage, and costs the interpreter a fraction of what a CRC over bytes does.
        public const long Multiplier = 663608941,
            Modulus = 1073741789;

        public static int Seed(char kind) => kind * 256 + Version;
    }
}
