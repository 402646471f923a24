using System;

namespace NanoOrientation
{
    /// <summary>
    /// Estimates which way a body points from a gyroscope, an accelerometer and, if there is one, a magnetometer.
    /// Feed it with <c>Update</c> at 10 to 1000 Hz and read <see cref="Attitude"/>.
    /// </summary>
    /// <remarks>
    /// Readings are in the sensor's axes and SI units; a still, level accelerometer reads +9.81 on z. No reading makes it
    /// throw, and updating allocates nothing but a few bytes, once, at the first single sample, magnetometer reading or gap. It is not safe for several threads at once.
    /// </remarks>
    public sealed partial class AttitudeEstimator
    {
        // Corrections run about three times a second. Ten times gains almost no accuracy.
        private const float IntervalSeconds = 0.31f;

        // A longer step is a gap, across which nothing is known; a gap up to the second length is bridged.
        private const float LongestStepSeconds = 0.5f, LongestBridgeSeconds = 0.25f;
        private const float ShortestStepSeconds = 1e-6f, FlagSeconds = 1;

        // A reading this near the range is clipped. Averaged with its neighbour, it adds at least half the range squared
        // to a run's summed squares, so quieter runs need no search.
        private const float ClipShare = 0.96f, SuspectShare = 0.35f;

        private readonly GyroIntegrator _integrator = new();
        private readonly TurnCounter _turns = new();
        private readonly DriftCorrector _corrector;

        // Made at their first use, so that a board with batches and no magnetometer does not pay for them.
        private SampleBatch? _single;
        private HeadingFilter? _heading;

        internal AttitudeStatus _status;
        private float _suspectRateSquared, _clippedSeconds, _gapSeconds, _headingSeconds;
        private bool _isLevelled;

        /// <summary>Creates an estimator with the default settings.</summary>
        public AttitudeEstimator()
            : this(new EstimatorSettings())
        {
        }

        /// <summary>Creates an estimator. The settings are read now; to change them later call <see cref="Configure"/>.</summary>
        public AttitudeEstimator(EstimatorSettings settings)
        {
            _corrector = new DriftCorrector(_integrator);
            Configure(settings);
        }

        /// <summary>
        /// Set this while the application knows that the body is moving, however steady it feels, as on a turntable.
        /// Nothing then counts as rest, and the gyroscope's offset and scale are left as they are.
        /// </summary>
        public bool IsLearningSuspended
        {
            get => _corrector.IsLearningSuspended;
            set => _corrector.IsLearningSuspended = value;
        }

        /// <summary>Takes new settings, and keeps everything that has been learned.</summary>
        public void Configure(EstimatorSettings settings)
        {
            ArgumentNullException.ThrowIfNull(settings, nameof(settings));
            _corrector.Tilt.SetTimeConstant((float)settings.TiltTimeConstantSeconds);
            _headingSeconds = (float)settings.HeadingTimeConstantSeconds;
            _suspectRateSquared = SuspectShare * (float)(settings.GyroRangeRadiansPerSecond * settings.GyroRangeRadiansPerSecond);
            ConfigureOutput(settings);
        }

        /// <summary>Takes one sample.</summary>
        /// <param name="angularRate">The gyroscope's reading, in rad/s.</param>
        /// <param name="acceleration">The accelerometer's reading, in m/s².</param>
        /// <param name="stepSeconds">
        /// The time since the sample before; it may vary. Zero, negative or NaN advances nothing. Over half a second is a gap.
        /// </param>
        public void Update(in Vector3D angularRate, in Vector3D acceleration, double stepSeconds)
        {
            SampleBatch single = _single ??= new SampleBatch(1);
            single.Clear();
            single._stepSeconds = (float)stepSeconds;
            single.Add((float)angularRate._x, (float)angularRate._y, (float)angularRate._z, (float)acceleration._x, (float)acceleration._y, (float)acceleration._z);
            Update(single);
        }

        /// <summary>Takes a batch of samples: the fast way on a board.</summary>
        public void Update(SampleBatch batch)
        {
            if (batch == null) throw new ArgumentNullException(nameof(batch));
            float step = batch._stepSeconds;
            int end = batch._count * SampleBatch.Stride;
            if (end == 0) return;

            // The usual batch is one run, is whole, and follows straight on from the last.
            float[] values = batch._values;
            int start = 0, run = end;
            if (!(step * end < GyroIntegrator.LongestRunSeconds * SampleBatch.Stride && ShortestStepSeconds < step && _isLevelled && !batch._isDamaged && batch._gapSeconds == 0))
            {
                if (Prepare(batch, step)) run = GyroIntegrator.RunLength(step);
                else start = end;
            }

            GyroIntegrator integrator = _integrator;
            MotionSums motion = integrator.Motion;
            for (; start < end; start += run)
            {
                if (end < start + run) run = end - start;
                if (_suspectRateSquared * step < integrator.Integrate(values, start, start + run, step)) LookForClipping(values, start, start + run, step);
                if (IntervalSeconds < motion.Seconds) Correct(motion);
            }
        }

        /// <summary>Takes a magnetometer reading, at any rate, right after the sample that it goes with. Zero and NaN are ignored.</summary>
        /// <param name="field">In µT, in the same axes as the gyroscope, with hard and soft iron removed.</param>
        public void UpdateMagnetometer(in Vector3D field)
        {
            float x = (float)field._x, y = (float)field._y, z = (float)field._z, squared = x * x + y * y + z * z;
            if (_isLevelled && squared < 1e12f && 1e-20f < squared)
            {
                if (!(_heading ??= new HeadingFilter()).Add(x, y, z, _integrator)) return;
                _status |= AttitudeStatus.MagneticHeading;
                RefreshHeading();
            }
        }

        // For the first batch, a long one, one after a gap, or one with bad readings. False if its step is unusable.
        private bool Prepare(SampleBatch batch, float step)
        {
            float[] values = batch._values;
            float gap = LongestStepSeconds <= step ? step : batch._gapSeconds;
            if (batch._isDamaged || float.IsNaN(step) || step < 0) Flag(AttitudeStatus.Gap, out _gapSeconds);
            if (_isLevelled && ShortestStepSeconds < gap) CrossGap(values, gap);
            if (!_isLevelled && 3 * 3 < values[3] * values[3] + values[4] * values[4] + values[5] * values[5])
            {
                _corrector.Level(values[3], values[4], values[5], false);
                _integrator.Motion.Clear();
                _isLevelled = true;
                StartHeading();
            }

            return step < LongestStepSeconds && ShortestStepSeconds < step;
        }

        private void Flag(AttitudeStatus flag, out float secondsLeft)
        {
            _status |= flag;
            secondsLeft = FlagSeconds;
        }

        private void CrossGap(float[] values, float gap)
        {
            Flag(AttitudeStatus.Gap, out _gapSeconds);

            // A bridge is the worse, the longer it is, the more the rate changed across it, and the faster the body turns.
            float speed = (float)(Scalar.Abs(values[0]) + Scalar.Abs(values[1]) + Scalar.Abs(values[2]));
            Doubt(gap < LongestBridgeSeconds ? gap * (_integrator.Bridge(values[0], values[1], values[2], gap) / 4 + speed * gap) : 0.5f);
        }

        private void LookForClipping(float[] values, int start, int stop, float step)
        {
            float limit = ClipShare * (float)Scalar.Sqrt(_suspectRateSquared / SuspectShare), low = -limit;
            for (int i = start; i < stop; i += SampleBatch.Stride)
            {
                float x = values[i], y = values[i + 1], z = values[i + 2];
                if (low < x && x < limit && low < y && y < limit && low < z && z < limit) continue;
                Flag(AttitudeStatus.Clipped, out _clippedSeconds);
                Doubt(2 * limit * step);
            }
        }

        private void Doubt(float radians)
        {
            _status &= ~AttitudeStatus.AtRest;
            _corrector.Doubt(radians);
            _heading?.Doubt(radians);
        }

        private void Correct(MotionSums motion)
        {
            if (_isLevelled && _corrector.Update(motion)) StartHeading();
            else if (!_isLevelled) _corrector.Axes.Read(_integrator);
            _turns.Update(_corrector.Axes, motion);

            AttitudeStatus status = _corrector.IsReady ? AttitudeStatus.Ready : AttitudeStatus.None;
            if (_corrector.IsAtRest) status |= AttitudeStatus.AtRest;
            if (_clippedSeconds > 0 && (_clippedSeconds -= motion.Seconds) > 0) status |= AttitudeStatus.Clipped;
            if (_gapSeconds > 0 && (_gapSeconds -= motion.Seconds) > 0) status |= AttitudeStatus.Gap;
            if (_heading is { IsSet: true })
            {
                _heading.Update(motion, _headingSeconds, _corrector.Errors.OffsetVariance, _corrector.IsReady);
                status |= _heading.IsDisturbed ? AttitudeStatus.MagneticHeading | AttitudeStatus.MagneticDisturbance : AttitudeStatus.MagneticHeading;
                RefreshHeading();
            }

            _status = status;
            motion.Clear();
        }

        // Yaw starts at zero, unless a magnetometer says otherwise.
        private void StartHeading()
        {
            _corrector.Axes.Read(_integrator);
            _corrector.TurnHeading(-_turns.Yaw(_corrector.Axes));
            _turns.Reset();
            if (_heading == null) _zeroedHeading = 0;
            RefreshHeading();
            _heading?.Restart();
        }
    }
}
