namespace NanoOrientation
{
    /// <summary>
    /// Finds spells in which the gyroscope and the accelerometer both read steady, and measures the gyroscope over
    /// them.
    /// It goes by how each interval's means vary, never by their size: a real MPU6050 may read 20 deg/s on a desk, and
    /// an idling engine shakes it by more than a slow turn.
    /// </summary>
    internal sealed class SteadySpell
    {
        /// <summary>The most that the accelerometer's mean may move during a spell, in m/s².</summary>
        public const float ForceDriftLimit = 0.2f;

        private const float Degree = Scalar.Degree;

        // The same for the gyroscope's mean, and the most that the rate may vary within an interval.
        private const float RateDriftLimit = 0.7f * Degree,
            ShakingLimit = 10 * Degree;

        // A spell is quiet if the rate varies less than this within an interval, and this from one to the next.
        private const float QuietShaking = 1.2f * Degree,
            QuietScatter = 0.15f * Degree;

        // The body stands, though it may shake, if the rate's means scatter by no more than this share of the shaking
        // on top of that, and the force's by no more than this many m/s², with this many for each rad/s of shaking.
        private const float ScatterPerShaking = 0.07f,
            StandingForceScatter = 0.07f,
            ForceScatterPerShaking = 1.2f;

        // The mean's error: at least, and as a multiple of the scatter.
        private const float LeastError = 0.02f * Degree,
            ErrorPerScatter = 3.3f;
        private const int IntervalsPerWindow = 2;

        /// <summary>The gyroscope's mean reading over the window before the one that is being filled.</summary>
        public float MeanX,
            MeanY,
            MeanZ;

        /// <summary>How long the readings have been steady.</summary>
        public float Seconds;

        // An interval at the spell's start, which the others must stay close to.
        private float _rateX,
            _rateY,
            _rateZ,
            _forceX,
            _forceY,
            _forceZ;

        private float _windowX,
            _windowY,
            _windowZ,
            _scatterSquared,
            _forceScatterSquared,
            _shakingSquared;
        private int _intervals;

        /// <summary>Whether it is as calm as a desk.</summary>
        public bool IsQuiet => _shakingSquared < QuietShaking * QuietShaking && IsStanding;

        /// <summary>
        /// Whether all that shakes it is fast, as an engine is. If not, it may as well be a vehicle on its way.
        /// </summary>
        public bool IsStanding =>
            _scatterSquared < QuietScatter * QuietScatter + ScatterPerShaking * ScatterPerShaking * _shakingSquared
            && _forceScatterSquared
                < StandingForceScatter * StandingForceScatter
                    + ForceScatterPerShaking * ForceScatterPerShaking * _shakingSquared;

        /// <summary>Whether a spell has begun, and has yet to give its first mean.</summary>
        public bool IsYoung => 0 < Seconds && 0 < _intervals && _intervals < 2 * IntervalsPerWindow;

        /// <summary>The variance of the mean, on each axis.</summary>
        public float MeanVariance => LeastError * LeastError + ErrorPerScatter * ErrorPerScatter * _scatterSquared;

        public void Reset() => Seconds = 0;

        /// <summary>
        /// Takes one interval. True when there is a new mean: a window counts once the next is steady too, so the onset
        /// of a motion never does.
        /// </summary>
        public bool Update(Interval interval, GyroIntegrator integrator)
        {
            float shakingSquared = interval.RateVariance;
            if (ShakingLimit * ShakingLimit < shakingSquared)
            {
                Seconds = 0;
                return false;
            }

            // Back to what the gyroscope read, since the offset may change during the spell.
            float x = interval.RateX / integrator._gainX + integrator._offsetX;
            float y = interval.RateY / integrator._gainY + integrator._offsetY;
            float z = interval.RateZ / integrator._gainZ + integrator._offsetZ;
            float forceDrift = Scalar.SquaredLength(
                interval.ForceX - _forceX,
                interval.ForceY - _forceY,
                interval.ForceZ - _forceZ
            );
            bool isSteady =
                forceDrift < ForceDriftLimit * ForceDriftLimit
                && Scalar.SquaredLength(x - _rateX, y - _rateY, z - _rateZ) < RateDriftLimit * RateDriftLimit;
            if (Seconds == 0 || !isSteady || !IsNearGravity(interval))
            {
                Seconds = interval.Seconds;
                _intervals = 0;
                Anchor(x, y, z, interval);
                return false;
            }

            // The first interval may hold the last of a motion, so the second takes its place.
            Seconds += interval.Seconds;
            if (_intervals == 0)
            {
                Anchor(x, y, z, interval);
                _shakingSquared = shakingSquared;
            }
            else
            {
                float weight = 1f / _intervals;
                _scatterSquared += (Scalar.SquaredLength(x - MeanX, y - MeanY, z - MeanZ) - _scatterSquared) * weight;
                _forceScatterSquared += (forceDrift - _forceScatterSquared) * weight;
                _shakingSquared += (shakingSquared - _shakingSquared) * weight;
            }

            return AddToWindow(x / IntervalsPerWindow, y / IntervalsPerWindow, z / IntervalsPerWindow);
        }

        private static bool IsNearGravity(Interval interval)
        {
            float squared = interval.ForceSquared;
            return 7 * 7 < squared && squared < 13 * 13;
        }

        private void Anchor(float x, float y, float z, Interval interval)
        {
            _rateX = _windowX = x;
            _rateY = _windowY = y;
            _rateZ = _windowZ = z;
            _forceX = interval.ForceX;
            _forceY = interval.ForceY;
            _forceZ = interval.ForceZ;
        }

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

            // The count goes round between two and three windows, so that it never overflows.
            if (++_intervals == 3 * IntervalsPerWindow)
                _intervals = 2 * IntervalsPerWindow;
            return _intervals == 2 * IntervalsPerWindow;
        }
    }
}
