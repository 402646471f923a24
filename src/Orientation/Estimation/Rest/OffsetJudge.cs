namespace NanoOrientation
{
    /// <summary>What a steady reading of the gyroscope is.</summary>
    internal enum Verdict
    {
        /// <summary>A steady turn, or too doubtful to use.</summary>
        Turn,

        /// <summary>The offset, about where it was known to be.</summary>
        SameOffset,

        /// <summary>The offset, for the first time or far from where it was.</summary>
        NewOffset,
    }

    /// <summary>
    /// Tells the gyroscope's offset from a steady turn about the vertical, which moves no accelerometer: a roundabout,
    /// a banked turn or a turntable. Taking a turn for the offset ruins the heading, so doubt counts against the
    /// offset.
    /// </summary>
    internal sealed class OffsetJudge
    {
        private const float Degree = Scalar.Degree;

        // A quiet reading is the known offset if it is this close, plus what warming can have added since.
        private const float Margin = 0.25f * Degree;

        // What warming can add each second, and in all. While the readings are steady, they show that it adds far less.
        private const float WarmingPerSecond = 0.015f * Degree,
            SteadyWarmingPerSecond = 0.0008f * Degree,
            MostWarming = 1.5f * Degree;

        // A body that shakes may be on a gentle bend, so it is allowed only this share of that.
        private const float ShakingShare = 0.12f;

        // Wheels that stand can still turn on the spot, but hardly slower than this.
        private const float SlowestSpin = 3 * Degree;

        // An offset is about as large on each axis, and a vehicle turns about one. So it is likely only if the vertical
        // axis reads no more than this many times the others, up to a limit, and a little more for each second that it
        // lasts.
        private const float LikelyRatio = 4,
            LikelyFloor = 0.3f * Degree,
            LikelyLimit = 12 * Degree,
            LikelyPerSecond = 0.25f * Degree;

        // On a road, a reading must come back after the vehicle has turned by this rate: straights agree, and bends do
        // not.
        private const float DepartingRate = 1.5f * Degree,
            RivalMemorySeconds = 60;

        // Or the vehicle must have gone this long without such a change, at a reading that is likely by a stricter
        // ratio.
        private const float StraightSeconds = 12,
            StraightRatio = 2.5f;

        // An offset stands until a rival has been steady for longer than it was itself, up to a limit.
        // Quiet seconds count this many times, unless the offset was unlikely and above the next.
        private const float QuietWeight = 20,
            MostSupportSeconds = 120,
            LeadSeconds = 3,
            UsualOffset = 6 * Degree;

        // A turn's axis lies within 26 degrees of the force, or else the force along it is still a whole gravity.
        private const float TurnCosine = 0.9f;

        /// <summary>
        /// A quiet reading's distance from the offset, if it was taken for a turn but may as well be the offset.
        /// </summary>
        public float DisputedRate;

        // How far the offset may have moved since the last rest, and how long a rival must last to displace it.
        private float _warming,
            _supportSeconds;

        // Before the first rest, a reading that waits to come back. After it, an offset that was displaced and may
        // return.
        private float _rivalX = 1,
            _rivalY,
            _rivalZ,
            _rivalSeconds = RivalMemorySeconds;
        private bool _hasDeparted;

        // Before the first rest: the reading about the vertical, and how long it has kept near that.
        private float _straightRate,
            _straightSeconds;

        public bool HasRested => _supportSeconds > 0;

        /// <summary>Takes every interval.</summary>
        public void Age(SteadySpell spell, Interval interval, GyroIntegrator gyro)
        {
            if (spell.IsBroken)
                DisputedRate = 0;
            if (HasRested)
            {
                bool isWarmingHidden = spell.IsBroken && _warming < MostWarming;
                _warming += interval.Seconds * (isWarmingHidden ? WarmingPerSecond : SteadyWarmingPerSecond);
                return;
            }

            _rivalSeconds += interval.Seconds;
            EarthAxes axes = interval.End;
            float rate = axes.Up(
                interval.RateX + gyro._offsetX,
                interval.RateY + gyro._offsetY,
                interval.RateZ + gyro._offsetZ
            );
            _hasDeparted = _hasDeparted || DepartingRate < Scalar.Abs(rate - axes.Up(_rivalX, _rivalY, _rivalZ));
            _straightSeconds =
                Scalar.Abs(rate - _straightRate) < DepartingRate ? _straightSeconds + interval.Seconds : 0;
            if (_straightSeconds == 0)
                _straightRate = rate;
        }

        /// <summary>
        /// Takes each mean of a steady spell, with the offset's variance and whether the wheels stand.
        /// </summary>
        public Verdict Judge(SteadySpell spell, Interval interval, GyroIntegrator gyro, float variance, bool isStopped)
        {
            const float Largest = Feedback.LargestOffset;
            if (
                Largest < Scalar.Abs(spell.MeanX)
                || Largest < Scalar.Abs(spell.MeanY)
                || Largest < Scalar.Abs(spell.MeanZ)
            )
                return Verdict.Turn;

            Verdict verdict = HasRested
                ? JudgeChange(spell, interval, gyro, variance, isStopped)
                : JudgeFirst(spell, interval, isStopped);
            if (verdict == Verdict.Turn)
                return verdict;

            // A reading that only outlasted the doubt stays in dispute. A passing one that came right does not.
            if (spell.Seconds < StraightSeconds)
                DisputedRate = 0;
            _warming = 0;
            if (verdict == Verdict.NewOffset)
                _supportSeconds = 0;
            if (_supportSeconds < MostSupportSeconds)
                Support(spell, interval);
            return verdict;
        }

        private static bool IsLikely(SteadySpell spell, Interval interval) =>
            IsWithinRatio(spell, interval, LikelyRatio, LikelyFloor + LikelyPerSecond * (spell.Seconds - 1.5f));

        private static bool IsWithinRatio(SteadySpell spell, Interval interval, float ratio, float allowance)
        {
            float x = spell.MeanX,
                y = spell.MeanY,
                z = spell.MeanZ;
            float forceX = interval.ForceX * interval.ForceX,
                forceY = interval.ForceY * interval.ForceY,
                forceZ = interval.ForceZ * interval.ForceZ;
            float vertical = (float)
                Scalar.Abs(
                    forceX < forceZ && forceY < forceZ ? z
                    : forceX < forceY ? y
                    : x
                );
            float others = Scalar.Limit(
                ratio * (float)Scalar.Sqrt(Scalar.SquaredLength(x, y, z) - vertical * vertical),
                LikelyLimit
            );
            return vertical < others + allowance;
        }

        // In a turn at speed the force is more than gravity, and its part along the turn's axis is gravity.
        // A chip's errors can look like that too, so it stops counting once the reading has lasted: sooner if it is
        // quiet.
        private static bool IsCornering(SteadySpell spell, Interval interval)
        {
            float x = spell.MeanX,
                y = spell.MeanY,
                z = spell.MeanZ,
                rate = (float)Scalar.Sqrt(Scalar.SquaredLength(x, y, z));
            if (rate <= LikelyPerSecond * spell.Seconds * (spell.IsQuiet ? 1 : 0.25f))
                return false;
            float excess = (float)Scalar.Sqrt(interval.ForceSquared) - Scalar.Gravity;
            float along = (float)Scalar.Abs(interval.ForceX * x + interval.ForceY * y + interval.ForceZ * z) / rate;
            return 0.02f < excess && Scalar.Abs(along - Scalar.Gravity) < excess / 3;
        }

        // A rate that is well off the vertical would have moved the accelerometer by now.
        private static bool CannotBeATurn(float x, float y, float z, Interval interval, float seconds)
        {
            const float Moved = 2 * SteadySpell.ForceDriftLimit / Scalar.Gravity;
            float squared = Scalar.SquaredLength(x, y, z),
                along = (interval.ForceX * x + interval.ForceY * y + interval.ForceZ * z) / Scalar.Gravity;
            return along * along < TurnCosine * TurnCosine * squared
                && Moved * Moved < (squared - along * along) * seconds * seconds;
        }

        private Verdict JudgeFirst(SteadySpell spell, Interval interval, bool isStopped)
        {
            if (IsCornering(spell, interval))
                return Verdict.Turn;
            if (spell.IsQuiet)
                return Verdict.NewOffset;
            if (!IsLikely(spell, interval))
                return Verdict.Turn;
            if (spell.IsStanding || isStopped)
                return Verdict.NewOffset;
            if (StraightSeconds < _straightSeconds && IsWithinRatio(spell, interval, StraightRatio, 0))
                return Verdict.NewOffset;
            if (IsRival(spell, 2 * spell.MeanVariance))
                return _hasDeparted ? Verdict.NewOffset : Verdict.Turn;

            bool isNearerZero =
                Scalar.SquaredLength(spell.MeanX, spell.MeanY, spell.MeanZ)
                < Scalar.SquaredLength(_rivalX, _rivalY, _rivalZ);
            if (isNearerZero || RivalMemorySeconds < _rivalSeconds)
            {
                SetRival(spell.MeanX, spell.MeanY, spell.MeanZ);
                _rivalSeconds = 0;
            }

            return Verdict.Turn;
        }

        private Verdict JudgeChange(
            SteadySpell spell,
            Interval interval,
            GyroIntegrator gyro,
            float variance,
            bool isStopped
        )
        {
            float x = spell.MeanX - gyro._offsetX,
                y = spell.MeanY - gyro._offsetY,
                z = spell.MeanZ - gyro._offsetZ;
            float changeSquared = Scalar.SquaredLength(x, y, z),
                marginSquared = (spell.IsQuiet ? Margin * Margin : 0) + 9 * variance + spell.MeanVariance;
            if (changeSquared < marginSquared)
                return Verdict.SameOffset;

            float warming = spell.IsQuiet ? _warming + Margin : _warming * ShakingShare;
            if (changeSquared < marginSquared + warming * warming - (spell.IsQuiet ? Margin * Margin : 0))
                return spell.IsQuiet ? Displace(gyro) : Verdict.SameOffset;

            // A slow turn that was mistaken for warming is given up as soon as the old reading is back.
            bool isSlow = changeSquared < SlowestSpin * SlowestSpin;
            if (isSlow && (isStopped || (spell.IsQuiet && IsRival(spell, marginSquared))))
                return Displace(gyro);
            DisputedRate = isSlow && spell.IsQuiet ? (float)Scalar.Sqrt(changeSquared) : 0;
            if (spell.IsQuiet && CannotBeATurn(x, y, z, interval, spell.Seconds))
                return Verdict.NewOffset;

            // Started on a turntable or in a bend? Then, in the end, believe a reading that is much nearer to zero.
            float squared = Scalar.SquaredLength(spell.MeanX, spell.MeanY, spell.MeanZ);
            float offsetSquared = Scalar.SquaredLength(gyro._offsetX, gyro._offsetY, gyro._offsetZ);
            bool isNearerZero = 4 * squared < offsetSquared || squared + UsualOffset * UsualOffset < offsetSquared;
            if (spell.Seconds < _supportSeconds + LeadSeconds || !(isNearerZero || IsRival(spell, marginSquared)))
                return Verdict.Turn;
            return Displace(gyro);
        }

        private Verdict Displace(GyroIntegrator gyro)
        {
            SetRival(gyro._offsetX, gyro._offsetY, gyro._offsetZ);
            return Verdict.NewOffset;
        }

        private void Support(SteadySpell spell, Interval interval)
        {
            bool isUsual = Scalar.SquaredLength(spell.MeanX, spell.MeanY, spell.MeanZ) < UsualOffset * UsualOffset;
            float support =
                spell.IsQuiet && (isUsual || IsLikely(spell, interval)) ? spell.Seconds * QuietWeight : spell.Seconds;
            if (_supportSeconds < support)
                _supportSeconds = Scalar.Limit(support, MostSupportSeconds);
        }

        private bool IsRival(SteadySpell spell, float marginSquared) =>
            Scalar.SquaredLength(spell.MeanX - _rivalX, spell.MeanY - _rivalY, spell.MeanZ - _rivalZ) < marginSquared;

        private void SetRival(float x, float y, float z)
        {
            _rivalX = x;
            _rivalY = y;
            _rivalZ = z;
            _hasDeparted = false;
        }
    }
}
