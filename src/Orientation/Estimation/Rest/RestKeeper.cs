namespace NanoOrientation
{
    /// <summary>
    /// Says when the body is at rest, and uses that: it measures the gyroscope's offset and holds the heading.
    /// </summary>
    internal sealed class RestKeeper
    {
        // Below the smallest range that gyroscopes have, no clipping can go unnoticed.
        private const float SafeRate = 150 * Scalar.Degree;

        // At rest the acceleration is below this many m/s², or within the doubt about tilt. Above the second it shows
        // in the force's length.
        private const float RestingAcceleration = 0.1f,
            ClearAcceleration = 0.7f;

        public readonly SteadySpell Spell = new();

        public bool IsAtRest;

        /// <summary>Whether it has been anything but steady since the start.</summary>
        public bool HasMoved;

        /// <summary>Whether it has ever stood. A steady cruise gives the offset too, but proves less.</summary>
        public bool HasStood;

        /// <summary>Whether rotation may have been missed since it last stood.</summary>
        public bool MayBeLost;

        private readonly InertialModel _model;
        private readonly MotionEvidence _motion;
        private readonly OffsetJudge _judge = new();
        private float _turnWhileSteady;

        public RestKeeper(InertialModel model, MotionEvidence motion)
        {
            _model = model;
            _motion = motion;
        }

        public bool HasRested => _judge.HasRested;

        public bool IsConfirming => Spell.IsYoung;

        /// <summary>Allows for rotation that may have been missed.</summary>
        public void Doubt()
        {
            Spell.Reset();
            MayBeLost = true;
            End();
        }

        /// <summary>Takes an interval, and measures the offset if the steady spell gives a reading of it.</summary>
        public Verdict Observe(float knownVariance, bool isFirst, bool isSuspended)
        {
            Interval interval = _model.Interval;
            GyroIntegrator gyro = _model.Integrator;
            SteadySpell spell = Spell;
            _judge.Age(interval, gyro);
            if (SafeRate * SafeRate < interval.RateSquared)
                MayBeLost = true;
            if (isSuspended)
                spell.Reset();

            bool hasMean = spell.Update(interval, gyro);
            if (spell.Seconds <= interval.Seconds)
            {
                HasMoved |= !isFirst;
                _turnWhileSteady = 0;
                End();
            }

            if (IsAtRest && IsSpeeding())
                End();
            if (spell.Seconds > 0)
                _turnWhileSteady += interval.End.VerticalTurn(gyro.Motion);
            if (!hasMean)
                return Verdict.Turn;

            Verdict verdict = _judge.Judge(spell, interval, gyro, knownVariance);
            if (verdict == Verdict.Turn)
            {
                _turnWhileSteady = 0;
                End();
                return verdict;
            }

            ObserveOffset(0, spell.MeanX - gyro._offsetX, verdict);
            ObserveOffset(1, spell.MeanY - gyro._offsetY, verdict);
            ObserveOffset(2, spell.MeanZ - gyro._offsetZ, verdict);
            return verdict;
        }

        /// <summary>
        /// Follows a reading of the offset, once the corrections are made. True if the attitude should be levelled
        /// afresh.
        /// </summary>
        public bool Settle(Verdict verdict)
        {
            bool isQuiet = Spell.IsQuiet,
                isStanding = isQuiet || Spell.IsStanding,
                isNew = verdict == Verdict.NewOffset;
            MayBeLost |= isQuiet && (isNew || !HasStood);
            HasStood |= isStanding;

            // Whatever was integrated about the vertical meanwhile was drift.
            if (isStanding || isNew)
                _model.TurnHeading(-_turnWhileSteady);
            _turnWhileSteady = 0;

            if (!isStanding)
            {
                End();
                return false;
            }

            bool isLost = MayBeLost && !_motion.IsCruising;
            if (!isLost && IsSpeeding())
                return false;

            IsAtRest = true;
            if (isQuiet)
                _motion.Stop(isLost);
            MayBeLost &= !isLost;
            return isLost;
        }

        private void ObserveOffset(int axis, float change, Verdict verdict)
        {
            ErrorFilter filter = _model.Filter;
            int state = State.Offset + axis;

            // A quiet reading far outside its variance means that the offset has moved.
            float surprise = change - filter.Rows[ErrorFilter.Errors + state],
                noise = Spell.MeanVariance;
            bool hasMoved = 9 * (filter.VarianceOf(state) + noise) < surprise * surprise && Spell.IsQuiet;
            if (hasMoved || verdict == Verdict.NewOffset)
                filter.AddVariance(state, surprise * surprise);
            filter.Weigh(state, 1);
            filter.Observe(change, noise);
        }

        // The gyroscope is steady and reads its offset, but the body may still be on its way in a straight line.
        private bool IsSpeeding()
        {
            float allowed =
                RestingAcceleration * RestingAcceleration + 9 * Scalar.Gravity * Scalar.Gravity * _model.TiltVariance;
            float squared = _model.Velocity.AccelerationSquared;
            if (allowed < squared || _motion.IsCruising)
                return true;
            if (squared < ClearAcceleration * ClearAcceleration)
                return false;

            // A wrong tilt only turns the force. A true acceleration makes it longer.
            return squared / 2 < _model.Interval.ForceSquared - Scalar.Gravity * Scalar.Gravity;
        }

        private void End()
        {
            if (!IsAtRest)
                return;
            IsAtRest = false;
            _motion.Go();
        }
    }
}
