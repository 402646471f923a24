namespace NanoOrientation
{
    /// <content>Samples that need care: the first, those after a gap, clipped ones and unusable ones.</content>
    public sealed partial class AttitudeEstimator
    {
        // A step is a gap if it is longer than the first, or longer than the second and many times the one before it.
        private const float LongestStepSeconds = 0.5f,
            StallSeconds = 0.1f,
            StallRatio = 3,
            ShortestStepSeconds = 1e-6f;

        // A gap up to this long is crossed at the mean of the rates on either side.
        private const float LongestBridgeSeconds = 0.9f;

        // What a body may do unseen in a gap: its angular acceleration in rad/s², and its acceleration in m/s².
        private const float HiddenAngularAcceleration = 0.1f,
            HiddenAcceleration = 3;

        // A reading this near the range is clipped. Averaged with two neighbours, it adds about a third of the range
        // squared to a run's summed squares, so quieter runs need no search. The true rate is beyond it by about the
        // third, and by more the longer the clipping lasts.
        private const float ClipShare = 0.96f,
            SuspectShare = 0.28f,
            ExcessShare = 0.11f;

        private float _suspectRateSquared;

        // What was wrong with the latest batch that needed care.
        private Obstacle _obstacle = Obstacle.NoSample;

        /// <summary>Why it is not ready, in words that name the cure. Null once it is.</summary>
        public string? Problem => IsReady ? null : Obstacles.Describe(_obstacle, _corrector.Model.Interval);

        // For the first batch, a long one, one after a gap, or one with bad readings.
        private void UpdateWithCare(SampleBatch batch, int end, float step)
        {
            Flush();
            _upAtPendingSeconds = -1;
            float[] values = batch._values;
            bool isStall =
                LongestStepSeconds <= step || (StallSeconds < step && StallRatio * _integrator._lastStep < step);
            bool isStepUsable = step < LongestStepSeconds && ShortestStepSeconds < step;
            if (batch._isDamaged || float.IsNaN(step) || step < 0)
                Flag(AttitudeStatus.Gap, out _gapSeconds);

            // Several samples with the same long step are no stall, only slow.
            bool isGap = isStall && (end == SampleBatch.Stride || !isStepUsable) && !float.IsNaN(step);
            float gap = isGap ? step : batch._gapSeconds;
            if (!_corrector.IsLevelled)
                TryToStart(values);
            else if (ShortestStepSeconds < gap)
                CrossGap(values, gap);
            if (!IsReady)
                _obstacle = FindObstacle(batch, step);
            if (isGap || !isStepUsable)
                return;

            for (int start = 0, run = GyroIntegrator.RunLength(step); start < end; start += run)
            {
                int stop = end < start + run ? end : start + run;
                if (_suspectRateSquared * step < _integrator.Integrate(values, start, stop, step))
                    LookForClipping(values, start, stop, step);
                if (_dueSeconds < _integrator.Motion.Seconds)
                    Work(_integrator._runSeconds);
            }
        }

        private void TryToStart(float[] values)
        {
            if (Scalar.SquaredLength(values[3], values[4], values[5]) < 3 * 3)
                return;
            _corrector.Start(values[3], values[4], values[5]);
            _output.Jump();
            _plainRateSquared = _suspectRateSquared;
            _dueSeconds = 0;
        }

        private Obstacle FindObstacle(SampleBatch batch, float step)
        {
            // One odd step among good ones is no reason. The first sample, for one, has no step.
            bool hasTimePassed = _corrector.Age + _integrator.Motion.Seconds != 0;
            if (!hasTimePassed && (float.IsNaN(step) || step <= ShortestStepSeconds))
                return Obstacle.NoStep;
            if (!hasTimePassed && LongestStepSeconds <= step)
                return Obstacle.LongStep;
            if (batch._isDamaged)
                return Obstacle.BadReading;
            return _corrector.IsLevelled ? Obstacle.None : Obstacle.WeakForce;
        }

        private void CrossGap(float[] next, float gap)
        {
            GyroIntegrator gyro = _integrator;
            bool isBridged = gap < LongestBridgeSeconds;
            float seconds = gap < 10 ? gap : 10;

            // The rate may have gone on varying as it did, or have changed for no reason that was seen.
            float varying = (float)Scalar.Sqrt(_corrector.Model.Interval.RateVariance),
                unseen = seconds * seconds * (varying / 2 + HiddenAngularAcceleration);
            Miss(
                unseen + MissedByGap(gyro._rateX, next[0] - gyro._offsetX, seconds, isBridged),
                unseen + MissedByGap(gyro._rateY, next[1] - gyro._offsetY, seconds, isBridged),
                unseen + MissedByGap(gyro._rateZ, next[2] - gyro._offsetZ, seconds, isBridged),
                seconds * (HiddenAcceleration + 2 * (float)Scalar.Sqrt(_corrector.Model.Velocity.AccelerationSquared))
            );
            Flag(AttitudeStatus.Gap, out _gapSeconds);
            if (isBridged)
                gyro.Bridge(next, gap);
        }

        // A bridge is the worse, the more the rate changed across it. With no bridge, all the turn is missed.
        private static float MissedByGap(float before, float after, float seconds, bool isBridged) =>
            seconds * (float)(Scalar.Abs(after - before) / 4 + (isBridged ? 0 : Scalar.Abs(after + before) / 2));

        private void LookForClipping(float[] values, int start, int stop, float step)
        {
            float limit = ClipShare * (float)Scalar.Sqrt(_suspectRateSquared / SuspectShare),
                low = -limit,
                missedSoFar = (float)Scalar.Sqrt(_integrator.Motion.MissedVariance),
                missed = (ExcessShare + 2 * missedSoFar) * limit * step;
            for (int i = start; i < stop; i += SampleBatch.Stride)
            {
                float x = low < values[i] && values[i] < limit ? 0 : missed,
                    y = low < values[i + 1] && values[i + 1] < limit ? 0 : missed,
                    z = low < values[i + 2] && values[i + 2] < limit ? 0 : missed;
                if (x + y + z == 0)
                    continue;
                Miss(x, y, z, 0);
                Flag(AttitudeStatus.Clipped, out _clippedSeconds);
            }
        }

        private void Miss(float x, float y, float z, float speed)
        {
            _status &= ~AttitudeStatus.AtRest;
            _corrector.Miss(x, y, z, speed);
        }
    }
}
