namespace NanoOrientation
{
    /// <summary>What the integrator has seen since the last correction: integrals over that time.</summary>
    internal sealed class MotionSums
    {
        public float Seconds;

        /// <summary>Of half the corrected rate, in the sensor's axes.</summary>
        public float HalfTurnX,
            HalfTurnY,
            HalfTurnZ;

        /// <summary>Of the corrected rate's squared length.</summary>
        public float RateSquared;

        /// <summary>Of the accelerometer, in the sensor's axes.</summary>
        public float SensorX,
            SensorY,
            SensorZ;

        /// <summary>Of the accelerometer, in the earth's axes.</summary>
        public float EarthX,
            EarthY,
            EarthZ;

        /// <summary>
        /// Of <see cref="EarthX"/> and <see cref="EarthY"/> in turn: how far they alone would carry the body.
        /// </summary>
        public float TravelX,
            TravelY;

        public void Clear() =>
            Seconds =
                HalfTurnX =
                HalfTurnY =
                HalfTurnZ =
                RateSquared =
                SensorX =
                SensorY =
                SensorZ =
                EarthX =
                EarthY =
                EarthZ =
                TravelX =
                TravelY =
                    0;
    }
}
