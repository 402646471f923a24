namespace NanoOrientation
{
    /// <summary>How wrong the tilt may be, and whether it has settled.</summary>
    internal sealed class TiltConfidence
    {
        // The filter's models are simpler than the world. The tilt's error is this share of what the filter expects,
        // and this share of the recent corrections, which are remembered for this long.
        private const float FilterShare = 1,
            CorrectionShare = 1,
            CorrectionSeconds = 10;

        // In motion, tilt is ready once it has been known this well for this long, and at the latest after that long.
        private const float ReadyTilt = 2 * Scalar.Degree,
            ReadySeconds = 4,
            LongestSettlingSeconds = 30;

        public bool IsReady;

        /// <summary>The tilt's mean squared error, at the end of the last interval that was corrected.</summary>
        public float TiltVariance = 10;

        /// <summary>The variance of the turn that has been missed since that interval's end.</summary>
        public float MissedVariance;

        private float _settledSeconds,
            _correctionSquared;

        /// <summary>Whether a force could be that of a body on earth, in m/s².</summary>
        public static bool IsPlausible(float forceSquared) => 3 * 3 < forceSquared && forceSquared < 50 * 50;

        /// <summary>Takes the filter as it stands after an interval, which ends at the given age.</summary>
        public void Update(InertialModel model, GravityCheck gravity, bool isAtRest, float age)
        {
            float seconds = model.Interval.Seconds,
                variance = model.Filter.TiltVariance;
            _correctionSquared += (gravity.LeanSquared - _correctionSquared) * seconds / (CorrectionSeconds + seconds);
            TiltVariance =
                FilterShare * FilterShare * variance
                + gravity.Suspicion
                + CorrectionShare * CorrectionShare * 0.01f * _correctionSquared;
            MissedVariance = model.Integrator.Motion.MissedVariance;
            if (IsReady)
                return;

            _settledSeconds = variance < ReadyTilt * ReadyTilt ? _settledSeconds + seconds : 0;
            bool hasSettled = isAtRest || ReadySeconds < _settledSeconds || LongestSettlingSeconds < age;
            IsReady = hasSettled && IsPlausible(model.Interval.ForceSquared);
        }
    }
}
