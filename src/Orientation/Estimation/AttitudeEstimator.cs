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
        // The flags that stay set for a second after their cause.
        private const AttitudeStatus Passing = AttitudeStatus.Clipped | AttitudeStatus.Gap | AttitudeStatus.Reset;
        private const float FlagSeconds = 1;

        internal readonly DriftCorrector _corrector;
        internal AttitudeStatus _status;

        private readonly GyroIntegrator _integrator;
        private readonly OutputFilter _output;

        // How far into the open interval there is more to do than integrating: a step, a slew or a flag's time.
        private float _dueSeconds;
        private float _clippedSeconds,
            _gapSeconds,
            _resetSeconds;

        /// <summary>Creates an estimator with the default settings.</summary>
        public AttitudeEstimator()
            : this(new EstimatorSettings()) { }

        /// <summary>
        /// Creates an estimator. The settings are read now; to change them later call <see cref="Configure"/>.
        /// </summary>
        public AttitudeEstimator(EstimatorSettings settings)
            : this(settings, new DriftCorrector(new GyroIntegrator())) { }

        internal AttitudeEstimator(EstimatorSettings settings, DriftCorrector corrector)
        {
            _corrector = corrector;
            _integrator = corrector.Model.Integrator;
            _output = corrector.Output;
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
            Flush();
            _corrector.Configure(settings);
            _mounting = settings.Mounting;
            _isMounted = _mounting._x != 0 || _mounting._y != 0 || _mounting._z != 0;
            _delay = (float)settings.SensorDelaySeconds;
            _suspectRateSquared = SuspectShare * Scalar.Squared((float)settings.GyroRangeRadiansPerSecond);
            if (_corrector.IsLevelled)
                _plainRateSquared = _suspectRateSquared;
            _dueSeconds = 0;
            _upAtPendingSeconds = -1;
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
                && ShortBatchSeconds * SampleBatch.Stride < step * end
                && ShortestStepSeconds < step
                && _plainRateSquared != 0
                && !batch._isDamaged
                && batch._gapSeconds + _pendingSeconds == 0
            )
            {
                GyroIntegrator integrator = _integrator;
                _upAtPendingSeconds = -1;
                if (_suspectRateSquared * step < integrator.Integrate(batch._values, 0, end, step))
                    LookForClipping(batch._values, 0, end, step);
                if (_dueSeconds < integrator.Motion.Seconds)
                    Work(integrator._runSeconds);
            }
            else if (end != 0 && !TryToJoinRun(batch, end, step))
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
        /// Takes a magnetometer reading as plain numbers in µT, which spares a board the making of a vector.
        /// </summary>
        public void UpdateMagnetometer(float x, float y, float z)
        {
            float squared = x * x + y * y + z * z;
            if (_plainRateSquared != 0 && squared < Plausible.LargestField * Plausible.LargestField && 1e-20f < squared)
            {
                if (_pendingSeconds != 0)
                    Flush();
                if (!_corrector.Heading.AddField(x, y, z))
                    return;
                _status |= AttitudeStatus.MagneticHeading;
                ShowNewHeading();
            }
        }

        /// <summary>
        /// Takes a direction that the body's x axis is known to have, such as a GPS course while it drives straight
        /// ahead: at any rate, and right after the sample that it goes with. Yaw is absolute from then on. NaN is
        /// ignored.
        /// </summary>
        /// <param name="bearingRadians">Clockwise from true north, as on a compass. East is pi/2.</param>
        /// <param name="uncertaintyRadians">A bound on its error that holds 95 % of the time.</param>
        public void UpdateHeading(double bearingRadians, double uncertaintyRadians)
        {
            bool isUsable =
                Scalar.IsFinite(bearingRadians + uncertaintyRadians)
                && Scalar.Abs(bearingRadians) < Plausible.LargestAngle
                && 0 <= uncertaintyRadians
                && uncertaintyRadians < Scalar.Pi;
            if (!isUsable || !_corrector.IsLevelled)
                return;

            // A nose that points nearly straight up or down has no bearing.
            GetAttitude(out double w, out double x, out double y, out double z);
            if (0.99 < Scalar.Abs(2 * (w * y - x * z)))
                return;
            double estimatedYaw = Scalar.Atan2(2 * (w * z + x * y), 1 - 2 * (y * y + z * z)) - _output.ShownHeading;
            double deviation = uncertaintyRadians / HeadingBound;
            _corrector.Heading.AddBearing(
                Scalar.Pi / 2 - bearingRadians - estimatedYaw,
                (float)(deviation * deviation) + 1e-8f
            );
            ShowNewHeading();
        }

        /// <summary>
        /// Takes the vehicle's speed along its x axis, from wheels, airspeed or GPS: at any rate, with drop-outs, and
        /// right after the sample that it goes with. Tilt is then right in lasting turns and accelerations, and a speed
        /// of exactly zero helps to prove a rest. NaN is ignored.
        /// </summary>
        /// <param name="metersPerSecond">Negative in reverse.</param>
        public void UpdateForwardSpeed(double metersPerSecond)
        {
            if (metersPerSecond * metersPerSecond < Plausible.LargestSpeed * Plausible.LargestSpeed)
                _corrector.Motion.AddSpeed((float)metersPerSecond, _pendingSeconds);
        }

        /// <summary>Until its next good reading, the status says that the gyroscope carries the heading.</summary>
        internal void MissMagnetometer()
        {
            if (_corrector.Heading.Compass is not { IsSet: true } compass)
                return;
            compass.IsDisturbed = true;
            _status |= AttitudeStatus.MagneticDisturbance;
        }

        /// <summary>Call it after an exception, which may have cut a correction short.</summary>
        internal void Recover()
        {
            if (_corrector.Recover())
                Flag(AttitudeStatus.Gap, out _gapSeconds);
        }

        // Does what is due, now that this much more time has passed.
        private void Work(float seconds)
        {
            DriftCorrector corrector = _corrector;
            float waiting = _pendingSeconds;
            if (corrector.DueSeconds < _integrator.Motion.Seconds + waiting && corrector.Work(seconds, waiting))
                RefreshStatus();

            _dueSeconds = corrector.DueSeconds;
            if (_output.IsSlewing && seconds != 0)
                Slew(seconds);
            if ((_status & Passing) != 0)
                RunFlagsDown(seconds);
        }

        private void Slew(float seconds)
        {
            if ((_status & AttitudeStatus.Ready) == 0)
                _output.Jump();
            else if (_output.Advance(seconds, _corrector.Heading.Drift))
                Flag(AttitudeStatus.Reset, out _resetSeconds);
            if (_output.IsSlewing)
                _dueSeconds = 0;
        }

        private void ShowNewHeading()
        {
            _upAtPendingSeconds = -1;
            if (_output.IsSlewing)
                Slew(0);
        }

        private void Flag(AttitudeStatus flag, out float secondsLeft)
        {
            _status |= flag;
            secondsLeft = FlagSeconds + _integrator._runSeconds;
            _dueSeconds = 0;
        }

        private void RunFlagsDown(float seconds)
        {
            _dueSeconds = 0;
            if ((_clippedSeconds -= seconds) < 0)
                _status &= ~AttitudeStatus.Clipped;
            if ((_gapSeconds -= seconds) < 0)
                _status &= ~AttitudeStatus.Gap;
            if ((_resetSeconds -= seconds) < 0)
                _status &= ~AttitudeStatus.Reset;
        }

        private void RefreshStatus()
        {
            DriftCorrector corrector = _corrector;
            AttitudeStatus status = _status & Passing;
            if (corrector.Confidence.IsReady)
            {
                if ((_status & AttitudeStatus.Ready) == 0)
                    _output.Jump();
                status |= AttitudeStatus.Ready;
                if (!corrector.VerticalOffset.IsKnown)
                    status |= AttitudeStatus.VerticalOffsetUnknown;
            }

            if (corrector.Rest.IsAtRest && _integrator.Motion.MissedVariance == 0)
                status |= AttitudeStatus.AtRest;
            if (corrector.Heading.Compass is { IsSet: true } compass)
            {
                status |= AttitudeStatus.MagneticHeading;
                if (compass.IsDisturbed)
                    status |= AttitudeStatus.MagneticDisturbance;
            }

            _status = status;
        }
    }
}
