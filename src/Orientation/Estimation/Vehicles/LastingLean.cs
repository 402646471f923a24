namespace NanoOrientation
{
    /// <summary>
    /// A safeguard for a filter that started in motion, and may have grown sure of a wrong tilt. Nothing accelerates
    /// hard one way for long, so a force that keeps leaning makes the filter doubt its tilt, and the offset that led to
    /// it.
    /// </summary>
    internal sealed class LastingLean
    {
        // The horizontal force is averaged over this long, and may be this many m/s². Circles leave up to this share of
        // their squared acceleration in the average.
        private const float MemorySeconds = 9,
            UsualForce = 1.5f,
            CirclingShare = 0.15f;

        // For each m/s² beyond that, the walks over one second: of the tilt in radians, and of the offset in rad/s.
        private const float TiltWalk = 0.012f,
            OffsetWalk = 0.001f;

        private float _east,
            _north,
            _squared;

        public void Clear() => _east = _north = _squared = 0;

        public void Watch(ErrorFilter filter, MotionSums motion, Velocity velocity, bool isOffsetDoubtful)
        {
            float seconds = motion.Seconds,
                memory = MemorySeconds + seconds;
            float east = _east += (motion.EarthX - _east * seconds) / memory,
                north = _north += (motion.EarthY - _north * seconds) / memory;
            _squared += (velocity.AccelerationSquared - _squared) * seconds / memory;
            float excess = (east * east + north * north - UsualForce * UsualForce - CirclingShare * _squared) * seconds;
            if (excess < 0)
                return;

            excess = Scalar.Limit(excess, Scalar.Gravity * Scalar.Gravity * seconds);
            filter.AddVariance(State.TiltEast, TiltWalk * TiltWalk * excess);
            filter.AddVariance(State.TiltNorth, TiltWalk * TiltWalk * excess);
            for (int axis = 0; isOffsetDoubtful && axis < 3; axis++)
                filter.AddVariance(State.Offset + axis, OffsetWalk * OffsetWalk * excess);
        }
    }
}
