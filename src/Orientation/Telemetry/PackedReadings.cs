namespace NanoOrientation.Telemetry
{
    /// <summary>
    /// The numbers of a readings line. A vector is three 20-bit numbers in one long, and so two words.
    /// </summary>
    internal sealed class PackedReadings
    {
        /// <summary>Steps for each rad/s, m/s² and µT.</summary>
        public const float RateSteps = 10000,
            AccelerationSteps = 2000,
            FieldSteps = 100;

        // The flags, which are the state word's lowest bits.
        public const int Gap = 1,
            GyroClipped = 2,
            AccelerometerClipped = 4,
            HasField = 8;

        public const int CounterAt = 4,
            CounterMask = 7;

        private const int TemperatureAt = 7,
            TemperatureMask = 0x7FF,
            StepsPerDegree = 8,
            LowestCelsius = -64;
        private const int VibrationAt = 18,
            VibrationMask = 0xFFF,
            VibrationSteps = 100;
        private const int Zero = 1 << 19,
            Mask = (1 << 20) - 1;

        public long Rate,
            Acceleration,
            Field;

        /// <summary>The vibration, the temperature and the flags. The encoder adds its counter.</summary>
        public int State;

        /// <summary>Takes steps, which no supported chip's range lets pass 2^19.</summary>
        public static long Pack(float x, float y, float z) =>
            (long)(x + (Zero + 0.5f)) << 40 | (long)(y + (Zero + 0.5f)) << 20 | (long)(z + (Zero + 0.5f));

        public static int PackTemperature(float celsius)
        {
            int steps = (int)((celsius - LowestCelsius) * StepsPerDegree + 0.5f);
            return (
                    steps < 0 ? 0
                    : steps < TemperatureMask ? steps
                    : TemperatureMask
                ) << TemperatureAt;
        }

        public static int PackVibration(float acceleration)
        {
            int steps = (int)(acceleration * VibrationSteps + 0.5f);
            return (steps < VibrationMask ? steps : VibrationMask) << VibrationAt;
        }

        /// <summary>Reads a line's words, but for the time and the counter.</summary>
        public static ReadingsFrame Unpack(int[] words)
        {
            int state = words[1];
            bool hasField = (state & HasField) != 0;
            return new ReadingsFrame
            {
                AngularRate = Vector(words[2], words[3], RateSteps),
                Acceleration = Vector(words[4], words[5], AccelerationSteps),
                HasMagneticField = hasField,
                MagneticField = hasField ? Vector(words[6], words[7], FieldSteps) : default,
                TemperatureCelsius =
                    (state >> TemperatureAt & TemperatureMask) / (double)StepsPerDegree + LowestCelsius,
                Vibration = (state >> VibrationAt) / (double)VibrationSteps,
                IsGyroClipped = (state & GyroClipped) != 0,
                IsAccelerometerClipped = (state & AccelerometerClipped) != 0,
                FollowsGap = (state & Gap) != 0,
            };
        }

        private static Vector3D Vector(long high, long low, double steps)
        {
            long bits = high << 30 | low;
            return new Vector3D(
                ((bits >> 40) - Zero) / steps,
                ((bits >> 20 & Mask) - Zero) / steps,
                ((bits & Mask) - Zero) / steps
            );
        }
    }
}
