namespace NanoOrientation
{
    /// <summary>What the integrator has seen in one interval between corrections: integrals over that time.</summary>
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

        /// <summary>
        /// What gaps and clipping may have hidden, as standard deviations: of the turn about each of the sensor's axes
        /// in radians, and of the velocity in m/s.
        /// </summary>
        public float MissedX,
            MissedY,
            MissedZ,
            MissedSpeed;

        /// <summary>The sum of the three turns' variances.</summary>
        public float MissedVariance;

        public void Clear()
        {
            Seconds = HalfTurnX = HalfTurnY = HalfTurnZ = RateSquared = 0;
            SensorX = SensorY = SensorZ = EarthX = EarthY = EarthZ = TravelX = TravelY = 0;
            if (MissedVariance != 0)
                MissedVariance = MissedX = MissedY = MissedZ = MissedSpeed = 0;
        }

        /// <summary>
        /// Losses in one interval mostly go the same way, so their deviations add up, to a radian at most.
        /// </summary>
        public void Miss(float x, float y, float z, float speed)
        {
            MissedX = Scalar.Limit(MissedX + x, 1);
            MissedY = Scalar.Limit(MissedY + y, 1);
            MissedZ = Scalar.Limit(MissedZ + z, 1);
            MissedSpeed += speed;
            MissedVariance = Scalar.SquaredLength(MissedX, MissedY, MissedZ);
        }

        /// <summary>The variance of the missed turn about a direction in the sensor's axes.</summary>
        public float MissedAbout(float x, float y, float z) =>
            Scalar.SquaredLength(MissedX * x, MissedY * y, MissedZ * z);

        /// <summary>Becomes what it would have been, had the attitude been turned before it began.</summary>
        public void Follow(MutableRotation turn)
        {
            float travelZ = EarthZ * Seconds / 2;
            turn.Rotate(ref TravelX, ref TravelY, ref travelZ);
            turn.Rotate(ref EarthX, ref EarthY, ref EarthZ);
        }

        /// <summary>Becomes what it would have been, had the gyroscope's corrections added this much turn.</summary>
        public void AddTurn(float x, float y, float z)
        {
            RateSquared += (x * (4 * HalfTurnX + x) + y * (4 * HalfTurnY + y) + z * (4 * HalfTurnZ + z)) / Seconds;
            HalfTurnX += x / 2;
            HalfTurnY += y / 2;
            HalfTurnZ += z / 2;
        }
    }
}
