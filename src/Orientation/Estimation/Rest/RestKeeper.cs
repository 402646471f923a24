namespace NanoOrientation
{
    /// <summary>
    /// Says when the body is at rest, and uses that: it measures the gyroscope's offset and holds the heading.
    /// </summary>
    internal sealed class RestKeeper
    {
        // At rest the acceleration is below this many m/s², or within the doubt about tilt. Above the second it shows
        // in the force's length.
        private const float RestingAcceleration = 0.1f,
            ClearAcceleration = 0.7f;

        public readonly SteadySpell Spell = new();
        public readonly OffsetJudge Judge = new();

        public bool IsAtRest;

        /// <summary>Whether it has been anything but steady since the start.</summary>
        public bool HasMoved;

        /// <summary>What the latest interval made of the gyroscope's reading.</summary>
        public Verdict Verdict;

        private readonly InertialModel _model;
        private readonly MotionEvidence _motion;
        private float _turnWhileSteady;
        private bool _hasMean;

        public RestKeeper(InertialModel model, MotionEvidence motion)
        {
            _model = model;
            _motion = motion;
        }

        /// <summary>
        /// Whether the offset has just been found afresh on a desk. The tilt was built on a wrong one, and the force is
        /// now a better guide.
        /// </summary>
        public bool ShouldLevel => Verdict == Verdict.NewOffset && Spell.IsQuiet && !_motion.IsCruising;

        /// <summary>Takes an interval into the steady spell.</summary>
        public void Watch(bool isFirst, bool isSuspended)
        {
            Interval interval = _model.Interval;
            SteadySpell spell = Spell;
            _hasMean = false;
            if (isSuspended || interval.Sums.MissedVariance != 0)
                spell.Break();
            else
                _hasMean = spell.Update(interval, _model.Integrator);

            if (spell.IsBroken)
            {
                HasMoved |= !isFirst;
                _turnWhileSteady = 0;
            }

            if (IsAtRest && (spell.IsBroken || IsSpeeding()))
                End();
            if (spell.Seconds != 0)
                _turnWhileSteady += interval.End.VerticalTurn(interval.Sums);
            Judge.Age(spell, interval, _model.Integrator);
            Verdict = Verdict.Turn;
        }

        /// <summary>
        /// Measures the offset, if the spell has a reading of it. False if there was nothing to judge.
        /// </summary>
        public bool Observe(float knownVariance)
        {
            if (!_hasMean)
                return false;
            GyroIntegrator gyro = _model.Integrator;
            Verdict = Judge.Judge(Spell, _model.Interval, gyro, knownVariance, _motion.IsStopped);
            if (Verdict == Verdict.Turn)
            {
                _turnWhileSteady = 0;
                End();
                return true;
            }

            ObserveOffset(State.Offset, Spell.MeanX - gyro._offsetX);
            ObserveOffset(State.Offset + 1, Spell.MeanY - gyro._offsetY);
            ObserveOffset(State.Offset + 2, Spell.MeanZ - gyro._offsetZ);
            return true;
        }

        /// <summary>Follows a reading of the offset. Returns the turn about the vertical that was only drift.</summary>
        public float Settle()
        {
            bool isStanding = Spell.IsStanding || _motion.IsStopped;
            float drift = isStanding || Verdict == Verdict.NewOffset ? _turnWhileSteady : 0;
            _turnWhileSteady = 0;
            if (!isStanding)
            {
                End();
            }
            else if (ShouldLevel || !IsSpeeding())
            {
                IsAtRest = true;
                if (Spell.IsQuiet)
                    _motion.Stop();
            }

            return drift;
        }

        private void ObserveOffset(int state, float change)
        {
            // A quiet reading far outside its variance means that the offset has moved.
            ErrorFilter filter = _model.Filter;
            float innovation = change - filter.Rows[ErrorFilter.Errors + state],
                noise = Spell.MeanVariance;
            bool hasMoved = 9 * (filter.VarianceOf(state) + noise) < innovation * innovation && Spell.IsQuiet;
            if (hasMoved || Verdict == Verdict.NewOffset)
                filter.AddVariance(state, innovation * innovation);
            _model.Measurements.Weigh(state, 1);
            _model.Measurements.Observe(change, noise);
        }

        // The gyroscope is steady and reads its offset, but the body may still be on its way in a straight line.
        private bool IsSpeeding()
        {
            const float GravitySquared = Scalar.Gravity * Scalar.Gravity;
            float allowed = RestingAcceleration * RestingAcceleration + 9 * GravitySquared * _model.Filter.TiltVariance;
            float squared = _model.Velocity.AccelerationSquared;
            if (_motion.IsStopped)
                return false;
            if (allowed < squared || _motion.IsCruising)
                return true;

            // A wrong tilt only turns the force. A true acceleration makes it longer.
            return ClearAcceleration * ClearAcceleration < squared
                && squared / 2 < _model.Interval.ForceSquared - GravitySquared;
        }

        private void End()
        {
            IsAtRest = false;
            _motion.Go();
        }
    }
}
