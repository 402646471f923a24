namespace NanoOrientation
{
    /// <content>
    /// Samples that come one by one or in short batches. They are summed into a run, as a batch's are, and the run is
    /// integrated when it is full or a result is asked for.
    /// </content>
    public sealed partial class AttitudeEstimator
    {
        // A run is integrated once it is this long. Only steps below the second length wait in one.
        private const float FullRunSeconds = 0.0175f,
            LongestWaitingStep = 0.0125f;

        // A batch under this length waits in a run too, as those of a fast control loop do.
        private const float ShortBatchSeconds = 0.0125f;

        // The run's integrals of the readings, and its last sample.
        private float _pendingSeconds,
            _turnX,
            _turnY,
            _turnZ,
            _forceX,
            _forceY,
            _forceZ;
        private float _lastX,
            _lastY,
            _lastZ,
            _lastStep;

        // The part of the run for which the corrections' steps have been taken already.
        private float _workedSeconds;

        // A sample with a squared rate up to this needs no care. It is zero until the attitude has been levelled.
        private float _plainRateSquared;

        private SampleBatch? _single;

        /// <summary>Takes one sample.</summary>
        /// <param name="angularRate">The gyroscope's reading, in rad/s.</param>
        /// <param name="acceleration">The accelerometer's reading, in m/s².</param>
        /// <param name="stepSeconds">
        /// The time since the sample before; it may vary. Zero, negative or NaN advances nothing. Over half a second is
        /// a gap.
        /// </param>
        public void Update(in Vector3D angularRate, in Vector3D acceleration, double stepSeconds) =>
            Update(
                (float)angularRate._x,
                (float)angularRate._y,
                (float)angularRate._z,
                (float)acceleration._x,
                (float)acceleration._y,
                (float)acceleration._z,
                (float)stepSeconds
            );

        /// <summary>
        /// Takes one sample as plain numbers, which spares a board the making of two vectors: rates in rad/s,
        /// accelerations in m/s², and the time since the sample before.
        /// </summary>
        public void Update(
            float rateX,
            float rateY,
            float rateZ,
            float accelerationX,
            float accelerationY,
            float accelerationZ,
            float stepSeconds
        )
        {
            if (
                rateX * rateX + rateY * rateY + rateZ * rateZ < _plainRateSquared
                && accelerationX * accelerationX + accelerationY * accelerationY + accelerationZ * accelerationZ
                    < SampleBatch.LargestAccelerationSquared
                && stepSeconds < LongestWaitingStep
                && ShortestStepSeconds < stepSeconds
            )
            {
                _turnX += rateX * stepSeconds;
                _turnY += rateY * stepSeconds;
                _turnZ += rateZ * stepSeconds;
                _forceX += accelerationX * stepSeconds;
                _forceY += accelerationY * stepSeconds;
                _forceZ += accelerationZ * stepSeconds;
                _lastX = rateX;
                _lastY = rateY;
                _lastZ = rateZ;
                _lastStep = stepSeconds;
                if (FullRunSeconds < (_pendingSeconds += stepSeconds))
                    Flush();
            }
            else
            {
                UpdateWithCare(rateX, rateY, rateZ, accelerationX, accelerationY, accelerationZ, stepSeconds);
            }
        }

        // False if the batch is long or needs care.
        private bool TryToJoinRun(SampleBatch batch, int end, float step)
        {
            float seconds = step * batch._count;
            bool isWhole = !batch._isDamaged && batch._gapSeconds == 0 && !float.IsNaN(step);
            if (!isWhole || ShortBatchSeconds < seconds || step < ShortestStepSeconds)
                return false;

            float[] values = batch._values;
            float x = 0,
                y = 0,
                z = 0,
                turnX = 0,
                turnY = 0,
                turnZ = 0,
                forceX = 0,
                forceY = 0,
                forceZ = 0;
            for (int i = 0; i < end; i += SampleBatch.Stride)
            {
                turnX += x = values[i];
                turnY += y = values[i + 1];
                turnZ += z = values[i + 2];
                forceX += values[i + 3];
                forceY += values[i + 4];
                forceZ += values[i + 5];
                if (_plainRateSquared <= x * x + y * y + z * z)
                    return false;
            }

            _turnX += turnX * step;
            _turnY += turnY * step;
            _turnZ += turnZ * step;
            _forceX += forceX * step;
            _forceY += forceY * step;
            _forceZ += forceZ * step;
            _lastX = x;
            _lastY = y;
            _lastZ = z;
            _lastStep = step;
            if (FullRunSeconds < (_pendingSeconds += seconds))
            {
                Flush();
            }
            else if (_corrector.Stage != CorrectionStage.Close)
            {
                // A correction goes on meanwhile, so that no update has to take two of its steps.
                Work(_pendingSeconds - _workedSeconds);
                _workedSeconds = _pendingSeconds;
            }

            return true;
        }

        // As a batch of one, which sees to bad readings, clipping and gaps.
        private void UpdateWithCare(float x, float y, float z, float forceX, float forceY, float forceZ, float step)
        {
            SampleBatch single = _single ??= new SampleBatch(1);
            single.Clear();
            if (_lastStep != 0)
                single.Hold(_lastX, _lastY, _lastZ);
            single._stepSeconds = step;
            single.Add(x, y, z, forceX, forceY, forceZ);
            Update(single);
            _lastStep = 0;
        }

        /// <summary>Integrates the samples that wait.</summary>
        internal void Flush()
        {
            float seconds = _pendingSeconds;
            if (seconds == 0)
                return;

            float x = _lastX,
                y = _lastY,
                z = _lastZ,
                step = _lastStep;
            GyroIntegrator integrator = _integrator;
            integrator.Advance(
                _turnX - x * step,
                _turnY - y * step,
                _turnZ - z * step,
                seconds - step,
                x,
                y,
                z,
                step,
                _forceX,
                _forceY,
                _forceZ
            );
            _pendingSeconds = _turnX = _turnY = _turnZ = _forceX = _forceY = _forceZ = 0;
            _upAtPendingSeconds = -1;
            if (_dueSeconds < integrator.Motion.Seconds)
                Work(seconds - _workedSeconds);
            _workedSeconds = 0;
        }
    }
}
