namespace NanoOrientation
{
    /// <summary>
    /// Finds spells in which the gyroscope and the accelerometer both read steady, and measures the gyroscope over
    /// them. It goes by how each interval's means vary, never by their size: a real MPU6050 may read 20 deg/s on a
    /// desk, and an idling engine shakes it by more than a slow turn.
    /// </summary>
    internal sealed class SteadySpell
    {
        /// <summary>The most that the accelerometer's mean may move during a spell, in m/s².</summary>
        public const float ForceDriftLimit = 0.2f;

        private const float Degree = Scalar.Degree;

        // The same for the gyroscope's mean, beyond its noise, and the most that the rate may vary within an interval.
        private const float RateDriftLimit = 0.7f * Degree,
            ShakingLimit = 10 * Degree;

        // Within an interval, a quiet spell's rate varies less than the first, and a gyroscope's own noise is less than
        // the second. Beyond what such noise explains, the means of a standing body may scatter by the third.
        private const float QuietShaking = 1.2f * Degree,
            MostNoise = 1.7f * Degree,
            QuietScatter = 0.15f * Degree;

        // A shaken body's means may scatter by this share of the shaking on top of that. The force's may scatter by
        // this many m/s², with this many more for each rad/s of shaking.
        private const float ScatterPerShaking = 0.07f,
            StandingForceScatter = 0.07f,
            ForceScatterPerShaking = 1.2f;

        // The mean's error: at least, and as a multiple of the scatter.
        private const float LeastError = 0.02f * Degree,
            ErrorPerScatter = 3.3f;

        // Each mean is over at least this long.
        private const float WindowSeconds = 0.8f;

        // The scatter is averaged over this many intervals at most.
        private const int MostIntervals = 5;

        /// <summary>The gyroscope's mean reading over the latest window.</summary>
        public float MeanX,
            MeanY,
            MeanZ;

        /// <summary>How long the readings have been steady.</summary>
        public float Seconds;

        /// <summary>Whether the latest interval differed from those before it.</summary>
        public bool IsBroken = true;

        // An interval at the spell's start, which the others must stay close to.
        private float _rateX,
            _rateY,
            _rateZ,
            _forceX,
            _forceY,
            _forceZ;

        // The latest interval, which joins the window once the next is steady too. So the onset of a motion never does.
        private float _lastX,
            _lastY,
            _lastZ,
            _lastSeconds;

        // The window's integrals, and the recent means of the squared scatters, of the shaking and of the noise's part.
        private float _windowX,
            _windowY,
            _windowZ,
            _windowSeconds;
        private float _scatterSquared,
            _forceScatterSquared,
            _shakingSquared,
            _noiseSquared;
        private int _intervals;

        /// <summary>Whether it is as calm as a desk, with a gyroscope good enough to show that.</summary>
        public bool IsQuiet => _shakingSquared < QuietShaking * QuietShaking && IsShakenFastOnly;

        /// <summary>
        /// Whether all that disturbs it is fast: an engine, or the gyroscope's own noise. If not, it may as well be a
        /// vehicle on its way.
        /// </summary>
        public bool IsStanding => IsShakenFastOnly || IsOnlyNoisy;

        private bool IsShakenFastOnly =>
            _scatterSquared < QuietScatter * QuietScatter + ScatterPerShaking * ScatterPerShaking * _shakingSquared
            && _forceScatterSquared
                < StandingForceScatter * StandingForceScatter
                    + ForceScatterPerShaking * ForceScatterPerShaking * _shakingSquared;

        private bool IsOnlyNoisy =>
            _scatterSquared < QuietScatter * QuietScatter + 4 * _noiseSquared
            && _forceScatterSquared < StandingForceScatter * StandingForceScatter;

        /// <summary>Whether a spell has begun, and has yet to give its first mean.</summary>
        public bool IsYoung => !IsBroken && Seconds < 2 * WindowSeconds;

        /// <summary>Whether the latest interval was the first to agree with the one before it.</summary>
        public bool HasJustBegun => !IsBroken && _intervals == 0;

        /// <summary>
        /// The variance of the mean, on each axis. It has a limit, so that rocking cannot hide a bend.
        /// </summary>
        public float MeanVariance =>
            Scalar.Limit(
                LeastError * LeastError + ErrorPerScatter * ErrorPerScatter * _scatterSquared,
                RateDriftLimit * RateDriftLimit / 2
            );

        /// <summary>Ends the spell. The latest interval is not used.</summary>
        public void Break()
        {
            Seconds = 0;
            IsBroken = true;
        }

        /// <summary>Takes one interval. True when there is a new mean.</summary>
        public bool Update(Interval interval, GyroIntegrator integrator)
        {
            float shakingSquared = interval.RateVariance,
                forceSquared = interval.ForceSquared;
            if (ShakingLimit * ShakingLimit < shakingSquared || forceSquared < 7 * 7 || 13 * 13 < forceSquared)
            {
                Break();
                return false;
            }

            // White noise would leave this variance in the interval's mean.
            float noiseSquared =
                MostNoise * MostNoise < shakingSquared ? 0 : shakingSquared * interval.StepSeconds / interval.Seconds;

            // Back to what the gyroscope read, since the offset may change during the spell.
            float x = interval.RateX / integrator._gainX + integrator._offsetX;
            float y = interval.RateY / integrator._gainY + integrator._offsetY;
            float z = interval.RateZ / integrator._gainZ + integrator._offsetZ;
            float rateDrift = Scalar.SquaredLength(x - _rateX, y - _rateY, z - _rateZ);
            float forceDrift = Scalar.SquaredLength(
                interval.ForceX - _forceX,
                interval.ForceY - _forceY,
                interval.ForceZ - _forceZ
            );

            // In a spell that has shown how little it scatters, a far smaller step is a change too.
            float scatterSquared = Scalar.SquaredLength(x - MeanX, y - MeanY, z - MeanZ);
            bool hasStepped =
                _intervals == MostIntervals
                && 4 * QuietScatter * QuietScatter + 9 * (noiseSquared + _scatterSquared) < scatterSquared;
            IsBroken =
                Seconds == 0
                || hasStepped
                || ForceDriftLimit * ForceDriftLimit < forceDrift
                || RateDriftLimit * RateDriftLimit + 9 * noiseSquared < rateDrift;
            Seconds = IsBroken ? interval.Seconds : Seconds + interval.Seconds;

            // The first interval may hold the last of a motion, so the second takes its place.
            _intervals =
                IsBroken ? -1
                : _intervals < MostIntervals ? _intervals + 1
                : MostIntervals;
            if (_intervals <= 0)
            {
                Anchor(x, y, z, interval);
                return false;
            }

            float weight = 1f / _intervals;
            _scatterSquared += (scatterSquared - _scatterSquared) * weight;
            _forceScatterSquared += (forceDrift - _forceScatterSquared) * weight;
            _shakingSquared += (shakingSquared - _shakingSquared) * weight;
            _noiseSquared += (noiseSquared - _noiseSquared) * weight;
            bool hasMean = AddLastToWindow();
            Remember(x, y, z, interval.Seconds);
            return hasMean;
        }

        private void Anchor(float x, float y, float z, Interval interval)
        {
            _rateX = MeanX = x;
            _rateY = MeanY = y;
            _rateZ = MeanZ = z;
            _forceX = interval.ForceX;
            _forceY = interval.ForceY;
            _forceZ = interval.ForceZ;
            _windowX = _windowY = _windowZ = _windowSeconds = 0;
            Remember(x, y, z, interval.Seconds);
        }

        private void Remember(float x, float y, float z, float seconds)
        {
            _lastX = x;
            _lastY = y;
            _lastZ = z;
            _lastSeconds = seconds;
        }

        private bool AddLastToWindow()
        {
            _windowX += _lastX * _lastSeconds;
            _windowY += _lastY * _lastSeconds;
            _windowZ += _lastZ * _lastSeconds;
            if ((_windowSeconds += _lastSeconds) < WindowSeconds)
                return false;

            MeanX = _windowX / _windowSeconds;
            MeanY = _windowY / _windowSeconds;
            MeanZ = _windowZ / _windowSeconds;
            _windowX = _windowY = _windowZ = _windowSeconds = 0;
            return true;
        }
    }
}
