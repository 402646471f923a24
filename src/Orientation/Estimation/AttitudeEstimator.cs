using System;

namespace NanoOrientation
{
    /// <summary>
    /// Estimates which way a body points from a gyroscope, an accelerometer and, if there is one, a magnetometer.
    /// Feed it with <c>Update</c> at 10 to 1000 Hz and read <see cref="Attitude"/>.
    /// </summary>
    /// <remarks>
    /// Readings are in the sensor's axes and SI units; a still, level accelerometer reads +9.81 on z. No reading makes
    /// it throw, and updating allocates nothing but a few bytes, once, at the first single sample, magnetometer reading
    /// or speed.
    /// It is not safe for several threads at once.
    /// </remarks>
    public sealed partial class AttitudeEstimator
    {
        // A longer step is a gap, across which nothing is known; a gap up to the second length is bridged.
        private const float LongestStepSeconds = 0.5f,
            LongestBridgeSeconds = 0.25f;
        private const float ShortestStepSeconds = 1e-6f,
            FlagSeconds = 1;

        // A reading this near the range is clipped. Averaged with two neighbours, it adds about a third of the range
        // squared to a run's summed squares, so quieter runs need no search.
        private const float ClipShare = 0.96f,
            SuspectShare = 0.28f;

        private readonly GyroIntegrator _integrator = new();
        private readonly TurnCounter _turns = new();
        private readonly DriftCorrector _corrector;

        // Made at its first use, so that a board with no magnetometer does not pay for it.
        private HeadingFilter? _heading;

        internal AttitudeStatus _status;
        private float _suspectRateSquared,
            _clippedSeconds,
            _gapSeconds,
            _headingSeconds;
        private float _intervalSeconds;

        /// <summary>Creates an estimator with the default settings.</summary>
        public AttitudeEstimator()
            : this(new EstimatorSettings()) { }

        /// <summary>
        /// Creates an estimator. The settings are read now; to change them later call <see cref="Configure"/>.
        /// </summary>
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

        private bool IsLevelled => _plainRateSquared != 0;

        /// <summary>Takes new settings, and keeps everything that has been learned.</summary>
        public void Configure(EstimatorSettings settings)
        {
            ArgumentNullException.ThrowIfNull(settings, nameof(settings));
            Flush();
            _corrector.Configure(settings);
            _headingSeconds = (float)settings.HeadingTimeConstantSeconds;
            _suspectRateSquared =
                SuspectShare * (float)(settings.GyroRangeRadiansPerSecond * settings.GyroRangeRadiansPerSecond);
            if (IsLevelled)
                _plainRateSquared = _suspectRateSquared;
            ConfigureOutput(settings);
        }

        /// <summary>Takes a batch of samples: the fastest way on a board.</summary>
        public void Update(SampleBatch batch)
        {
            if (batch == null)
                throw new ArgumentNullException(nameof(batch));
            float step = batch._stepSeconds;
            int end = batch._count * SampleBatch.Stride;

            // The usual batch is one run, is whole, and follows straight on from the last.
            if (
                step * end < GyroIntegrator.LongestRunSeconds * SampleBatch.Stride
                && ShortestStepSeconds < step
                && end != 0
                && _plainRateSquared != 0
                && !batch._isDamaged
                && batch._gapSeconds + _pendingSeconds == 0
            )
            {
                GyroIntegrator integrator = _integrator;
                if (_suspectRateSquared * step < integrator.Integrate(batch._values, 0, end, step))
                    LookForClipping(batch, 0, end, step);
                if (_intervalSeconds < integrator.Motion.Seconds)
                    Correct(integrator.Motion);
            }
            else if (end != 0)
            {
                UpdateWithCare(batch, end, step);
            }
        }

        /// <summary>
        /// Takes a magnetometer reading, at any rate, right after the sample that it goes with. Zero and NaN are
        /// ignored.
        /// </summary>
        /// <param name="field">In µT, in the same axes as the gyroscope, with hard and soft iron removed.</param>
        public void UpdateMagnetometer(in Vector3D field) =>
            UpdateMagnetometer((float)field._x, (float)field._y, (float)field._z);

        /// <summary>
        /// Takes the vehicle's speed along its x axis, from wheels, airspeed or GPS: at any rate, with drop-outs, and
        /// right after the sample that it goes with. Tilt is then right in lasting turns and accelerations. NaN is
        /// ignored.
        /// </summary>
        /// <param name="metersPerSecond">Negative in reverse.</param>
        public void UpdateForwardSpeed(double metersPerSecond)
        {
            if (metersPerSecond * metersPerSecond < Plausible.LargestSpeed * Plausible.LargestSpeed)
                _corrector.Motion.AddSpeed((float)metersPerSecond, _pendingSeconds);
        }

        internal void UpdateMagnetometer(float x, float y, float z)
        {
            float squared = x * x + y * y + z * z;
            if (IsLevelled && squared < Plausible.LargestField * Plausible.LargestField && 1e-20f < squared)
            {
                if (_pendingSeconds != 0)
                    Flush();
                if (!(_heading ??= new HeadingFilter()).Add(x, y, z, _integrator))
                    return;
                _status |= AttitudeStatus.MagneticHeading;
                RefreshHeading();
            }
        }

        /// <summary>Until its next good reading, the status says that the gyroscope carries the heading.</summary>
        internal void MissMagnetometer()
        {
            if (_heading is not { IsSet: true })
                return;
            _heading.IsDisturbed = true;
            _status |= AttitudeStatus.MagneticDisturbance;
        }

        /// <summary>
        /// After an exception: if it cut a correction short, the filter starts afresh, since it would fail again.
        /// </summary>
        internal void Recover()
        {
            if (!IsLevelled || _integrator.Motion.Seconds <= _intervalSeconds || _corrector.IsAligning)
                return;
            _corrector.StartAgain();
            _integrator.Motion.Clear();
            Flag(AttitudeStatus.Gap, out _gapSeconds);
        }

        // For the first batch, a long one, one after a gap, or one with bad readings.
        private void UpdateWithCare(SampleBatch batch, int end, float step)
        {
            Flush();
            if (!Prepare(batch, step))
                return;

            float[] values = batch._values;
            for (int start = 0, run = GyroIntegrator.RunLength(step); start < end; start += run)
            {
                int stop = end < start + run ? end : start + run;
                if (_suspectRateSquared * step < _integrator.Integrate(values, start, stop, step))
                    LookForClipping(batch, start, stop, step);
                if (_intervalSeconds < _integrator.Motion.Seconds)
                    Correct(_integrator.Motion);
            }
        }

        // False if the batch's step is unusable.
        private bool Prepare(SampleBatch batch, float step)
        {
            float[] values = batch._values;
            float gap = LongestStepSeconds <= step ? step : batch._gapSeconds;
            if (batch._isDamaged || float.IsNaN(step) || step < 0)
                Flag(AttitudeStatus.Gap, out _gapSeconds);
            if (IsLevelled && ShortestStepSeconds < gap)
                CrossGap(values, gap);
            if (!IsLevelled && 3 * 3 < values[3] * values[3] + values[4] * values[4] + values[5] * values[5])
            {
                _corrector.Level(values[3], values[4], values[5]);
                _integrator.Motion.Clear();
                _plainRateSquared = _suspectRateSquared;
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

            // A bridge is the worse, the longer it is, the more the rate changed across it, and the faster the body
            // turns.
            float speed = (float)(Scalar.Abs(values[0]) + Scalar.Abs(values[1]) + Scalar.Abs(values[2]));
            Doubt(gap < LongestBridgeSeconds ? gap * (_integrator.Bridge(values, gap) / 4 + speed * gap) : 0.5f);
        }

        private void LookForClipping(SampleBatch batch, int start, int stop, float step)
        {
            float[] values = batch._values;
            float limit = ClipShare * (float)Scalar.Sqrt(_suspectRateSquared / SuspectShare),
                low = -limit;
            for (int i = start; i < stop; i += SampleBatch.Stride)
            {
                float x = values[i],
                    y = values[i + 1],
                    z = values[i + 2];
                if (low < x && x < limit && low < y && y < limit && low < z && z < limit)
                    continue;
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
            if (IsLevelled && _corrector.IsAligning)
            {
                _corrector.Align(motion);
                if (motion.Seconds < DriftCorrector.ShortIntervalSeconds)
                    return;
            }

            // The flag's time has begun to run down only if this interval had no clipping of its own.
            if (0 < _clippedSeconds && _clippedSeconds < FlagSeconds)
                _corrector.LevelIfLost(motion);

            if (IsLevelled && _corrector.Update(motion))
                StartHeading();
            else if (!IsLevelled)
                _corrector.Axes.Read(_integrator);
            _turns.Update(_corrector.Axes, motion);

            AttitudeStatus status = _corrector.IsReady ? AttitudeStatus.Ready : AttitudeStatus.None;
            if (_corrector.IsReady && !_corrector.VerticalOffset.IsKnown)
                status |= AttitudeStatus.VerticalOffsetUnknown;
            if (_corrector.Rest.IsAtRest)
                status |= AttitudeStatus.AtRest;
            if (_clippedSeconds > 0 && (_clippedSeconds -= motion.Seconds) > 0)
                status |= AttitudeStatus.Clipped;
            if (_gapSeconds > 0 && (_gapSeconds -= motion.Seconds) > 0)
                status |= AttitudeStatus.Gap;
            if (_heading is { IsSet: true })
            {
                _heading.Update(motion, _headingSeconds, _corrector.VerticalOffset, _corrector.IsRoughlyLevel);
                status |= _heading.IsDisturbed
                    ? AttitudeStatus.MagneticHeading | AttitudeStatus.MagneticDisturbance
                    : AttitudeStatus.MagneticHeading;
                RefreshHeading();
            }

            _status = status;
            if (IsLevelled)
                _intervalSeconds = _corrector.NextIntervalSeconds;
            motion.Clear();
        }

        // Yaw starts at zero, unless a magnetometer says otherwise.
        private void StartHeading()
        {
            _corrector.Axes.Read(_integrator);
            _corrector.TurnHeading(-_turns.Yaw(_corrector.Axes));
            _turns.Reset();
            if (_heading == null)
                _zeroedHeading = 0;
            RefreshHeading();
            _heading?.Restart();
        }
    }
}
