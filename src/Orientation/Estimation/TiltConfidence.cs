namespace NanoOrientation
{
    /// <summary>How wrong the tilt may be, and whether it has settled.</summary>
    internal sealed class TiltConfidence
    {
        // The filter's models are simpler than the world, so the tilt's error has more parts than the filter's
        // variance.
        // It is this share of the filter's deviation, and this share of the sum of its recent corrections, since
        // corrections that keep going one way lag behind an error. That sum is over this long.
        private const float FilterShare = 0.72f,
            CorrectionShare = 0.6f,
            CorrectionSeconds = 17;

        // With no vehicle's model, this share of a lasting lean of the force creeps into the tilt. A lean counts up to
        // the second, in radians.
        private const float LeanShare = 0.7f,
            LargestLean = 0.22f;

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
            _correctionEast,
            _correctionNorth,
            _leanSquared;

        /// <summary>Whether a force could be that of a body on earth, in m/s².</summary>
        public static bool IsPlausible(float forceSquared) => 3 * 3 < forceSquared && forceSquared < 50 * 50;

        /// <summary>Takes the correction of an interval, before it is fed back.</summary>
        /// <param name="model">With the interval's measurements in its filter.</param>
        /// <param name="gravity">The gravity check.</param>
        /// <param name="trust">
        /// How far a lean is harmless, from 0 to 1: a vehicle's model explains it, or the body tumbles.
        /// </param>
        public void Watch(InertialModel model, GravityCheck gravity, float trust)
        {
            float[] x = model.Filter.Rows;
            float kept = CorrectionSeconds / (CorrectionSeconds + model.Interval.Seconds),
                leanSquared = Scalar.Limit(gravity.LeanSquared, LargestLean * LargestLean) * (1 - trust);
            _correctionEast = _correctionEast * kept + x[ErrorFilter.Errors + State.TiltEast];
            _correctionNorth = _correctionNorth * kept + x[ErrorFilter.Errors + State.TiltNorth];
            _leanSquared = leanSquared + (_leanSquared - leanSquared) * kept;
        }

        /// <summary>Forgets the recent motion, because the tilt has started afresh or is held by a rest.</summary>
        public void Forget() => _correctionEast = _correctionNorth = _leanSquared = 0;

        /// <summary>Takes the filter as it stands after an interval, which ends at the given age.</summary>
        public void Update(InertialModel model, GravityCheck gravity, bool isAtRest, float age)
        {
            if (isAtRest)
                Forget();
            float variance = model.Filter.TiltVariance,
                correctionSquared = _correctionEast * _correctionEast + _correctionNorth * _correctionNorth;
            TiltVariance =
                FilterShare * FilterShare * variance
                + CorrectionShare * CorrectionShare * correctionSquared
                + LeanShare * LeanShare * _leanSquared
                + gravity.Suspicion;
            MissedVariance = model.Integrator.Motion.MissedVariance;
            if (IsReady)
                return;

            _settledSeconds = variance < ReadyTilt * ReadyTilt ? _settledSeconds + model.Interval.Seconds : 0;
            bool hasSettled = isAtRest || ReadySeconds < _settledSeconds || LongestSettlingSeconds < age;
            IsReady = hasSettled && IsPlausible(model.Interval.ForceSquared);
        }
    }
}
