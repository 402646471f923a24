namespace NanoOrientation
{
    /// <content>
    /// Samples that come one by one. They are summed into a run, as a batch's are, and the run is integrated when it is full
    /// or a result is asked for.
    /// </content>
    public sealed partial class AttitudeEstimator
    {
        // A run is integrated once it is this long. Only steps below the second length wait in one.
        private const float FullRunSeconds = 0.0175f, LongestWaitingStep = 0.0125f;

        // The run's integrals of the readings, and its last sample.
        private float _pendingSeconds, _turnX, _turnY, _turnZ, _forceX, _forceY, _forceZ;
        private float _lastX, _lastY, _lastZ, _lastStep;

        // A sample with a squared rate up to this needs no care. It is zero until the attitude has been levelled.
        private float _plainRateSquared;

        private SampleBatch? _single;

        /// <summary>Takes one sample.</summary>
        /// <param name="angularRate">The gyroscope's reading, in rad/s.</param>
        /// <param name="acceleration">The accelerometer's reading, in m/s².</param>
        /// <param name="stepSeconds">
        /// The time since the sample before; it may vary. Zero, negative or NaN advances nothing. Over half a second is a gap.
        /// </param>
        public void Update(in Vector3D angularRate, in Vector3D acceleration, double stepSeconds)
        {
            float x = (float)angularRate._x, y = (float)angularRate._y, z = (float)angularRate._z, step = (float)stepSeconds;
            float forceX = (float)acceleration._x, forceY = (float)acceleration._y, forceZ = (float)acceleration._z;
            if (x * x + y * y + z * z < _plainRateSquared
                && forceX * forceX + forceY * forceY + forceZ * forceZ < SampleBatch.LargestAccelerationSquared
                && step < LongestWaitingStep && ShortestStepSeconds < step)
            {
                _turnX += (_lastX = x) * step;
                _turnY += (_lastY = y) * step;
                _turnZ += (_lastZ = z) * step;
                _forceX += forceX * step;
                _forceY += forceY * step;
                _forceZ += forceZ * step;
                if (FullRunSeconds < (_pendingSeconds += _lastStep = step)) Flush();
            }
            else
            {
                UpdateWithCare(x, y, z, forceX, forceY, forceZ, step);
            }
        }

        // As a batch of one, which sees to bad readings, clipping and gaps.
        private void UpdateWithCare(float x, float y, float z, float forceX, float forceY, float forceZ, float step)
        {
            SampleBatch single = _single ??= new SampleBatch(1);
            single.Clear();
            if (_lastStep != 0) single.Hold(_lastX, _lastY, _lastZ);
            single._stepSeconds = step;
            single.Add(x, y, z, forceX, forceY, forceZ);
            Update(single);
            _lastStep = 0;
        }

        private void Flush()
        {
            float seconds = _pendingSeconds;
            if (seconds == 0) return;

            float x = _lastX, y = _lastY, z = _lastZ, step = _lastStep;
            GyroIntegrator integrator = _integrator;
            integrator.Advance(_turnX - x * step, _turnY - y * step, _turnZ - z * step, seconds - step, x, y, z, step, _forceX, _forceY, _forceZ);
            _pendingSeconds = _turnX = _turnY = _turnZ = _forceX = _forceY = _forceZ = 0;
            if (_intervalSeconds < integrator.Motion.Seconds) Correct(integrator.Motion);
        }
    }
}
