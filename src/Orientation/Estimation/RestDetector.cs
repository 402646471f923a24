namespace NanoOrientation
{
    /// <summary>
    /// Finds spells in which the gyroscope and the accelerometer both read steady, and measures the gyroscope over them.
    /// Steadiness is judged by variation, never by size: a real MPU6050 may read 20 deg/s on a desk.
    /// </summary>
    internal sealed class RestDetector
    {
        private const float RateNoiseLimit = 1.5f * Scalar.Degree, RateDriftLimit = 0.7f * Scalar.Degree, AccelerationDriftLimit = 0.2f;
        private const float LeastMeasurementNoise = 0.02f * Scalar.Degree;
        private const int IntervalsPerWindow = 2;

        /// <summary>The gyroscope's mean reading over the window before the one that is being filled.</summary>
        public float MeanX, MeanY, MeanZ;

        /// <summary>How long the readings have been steady.</summary>
        public float Seconds;

        // The spell's first interval, which the others must stay close to.
        private float _rateX, _rateY, _rateZ, _accelerationX, _accelerationY, _accelerationZ;

        private float _windowX, _windowY, _windowZ;
        private int _intervals;

        /// <summary>The variance of a mean that <see cref="Update"/> has just confirmed, judged by how far the next window is from it.</summary>
        public float MeanVariance => LeastMeasurementNoise * LeastMeasurementNoise + Square(_windowX - MeanX, _windowY - MeanY, _windowZ - MeanZ);

        public void Reset() => Seconds = 0;

        /// <summary>Takes one interval. True when there is a new mean: a window counts once the next is steady too, so the onset of a motion never does.</summary>
        public bool Update(MotionSums motion, GyroIntegrator integrator)
        {
            float perSecond = 1 / motion.Seconds, x = 2 * motion.HalfTurnX * perSecond, y = 2 * motion.HalfTurnY * perSecond, z = 2 * motion.HalfTurnZ * perSecond;
            if (RateNoiseLimit * RateNoiseLimit < motion.RateSquared * perSecond - x * x - y * y - z * z)
            {
                Seconds = 0;
                return false;
            }

            // Back to what the gyroscope read, since the offset may change during the spell.
            x = x / integrator._gainX + integrator._offsetX;
            y = y / integrator._gainY + integrator._offsetY;
            z = z / integrator._gainZ + integrator._offsetZ;
            float ax = motion.SensorX * perSecond, ay = motion.SensorY * perSecond, az = motion.SensorZ * perSecond;
            float gravitySquared = Square(ax, ay, az);
            if (Seconds > 0 && 7 * 7 < gravitySquared && gravitySquared < 13 * 13
                && Square(x - _rateX, y - _rateY, z - _rateZ) < RateDriftLimit * RateDriftLimit
                && Square(ax - _accelerationX, ay - _accelerationY, az - _accelerationZ) < AccelerationDriftLimit * AccelerationDriftLimit)
            {
                Seconds += motion.Seconds;
                return AddToWindow(x / IntervalsPerWindow, y / IntervalsPerWindow, z / IntervalsPerWindow);
            }

            Seconds = motion.Seconds;
            _rateX = x;
            _rateY = y;
            _rateZ = z;
            _accelerationX = ax;
            _accelerationY = ay;
            _accelerationZ = az;
            _intervals = 0;
            return false;
        }

        private static float Square(float x, float y, float z) => x * x + y * y + z * z;

        private bool AddToWindow(float x, float y, float z)
        {
            if (_intervals % IntervalsPerWindow == 0)
            {
                MeanX = _windowX;
                MeanY = _windowY;
                MeanZ = _windowZ;
                _windowX = _windowY = _windowZ = 0;
            }

            _windowX += x;
            _windowY += y;
            _windowZ += z;
            if (++_intervals < 2 * IntervalsPerWindow) return false;
            _intervals = IntervalsPerWindow;
            return true;
        }
    }
}
