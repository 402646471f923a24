namespace NanoOrientation
{
    /// <summary>
    /// The angle about the vertical from the integrator's earth frame to the magnetic one. It is only ever applied to
    /// the output, so no magnetic field can reach the tilt or the gyroscope's offset.
    /// </summary>
    /// <remarks>
    /// A disturbance that changes the field's horizontal or vertical strength probably turns it by as much, so a
    /// reading counts for less the further those two are from the reference.
    /// </remarks>
    internal sealed class HeadingFilter
    {
        // Standard deviations over one second, in radians: the heading's random walk, always and for each rad/s of
        // rate; and the reading's noise for each rad/s, since magnetometers lag and are never perfectly calibrated.
        private const float Walk = 0.0052f,
            WalkPerRate = 0.0053f,
            NoisePerRate = 0.18f;

        // The same walk while tilt settles.
        private const float SettlingWalk = 0.1f;

        // The drift is the part of the gyroscope's offset that the motion has not shown: its size at first, its walk,
        // and its share of the offset's variance once that is known.
        private const float InitialDrift = 2.5f * Scalar.Degree,
            DriftWalk = 0.0011f * Scalar.Degree,
            DriftShare = 0.39f;

        // A field is disturbed if it is off by this share of its strength, or turned by this many radians.
        private const float LargestDeviation = 0.15f,
            LargestSurprise = 0.25f;
        private const float DeviationMemorySeconds = 0.5f,
            ReferenceMemorySeconds = 60;

        // Seconds of turning for which a field must hold to be believed. Time without turning counts a twentieth.
        private const float OtherFieldSeconds = 20,
            TurnedFieldSeconds = 3,
            StillWeight = 0.05f,
            TurningRate = 0.3f;

        // A young reference gives way sooner: to a field that holds for this many times its age, and a little longer.
        private const float YoungReferenceSeconds = 12,
            YoungReferenceRatio = 2;

        /// <summary>The angle, not wrapped, in radians.</summary>
        public double Angle;

        public bool IsSet,
            IsDisturbed;

        private float _sumEast,
            _sumNorth,
            _sumUp;
        private int _count;

        // How fast the angle moves, in rad/s, and the covariance of the angle and that.
        private float _drift,
            _variance,
            _covariance,
            _driftVariance = InitialDrift * InitialDrift;

        // The undisturbed field, how long it has been seen, and the recent peak of the squared deviation from it.
        private float _horizontal,
            _vertical,
            _referenceSeconds,
            _deviation;

        // A different field that has held steady and for how long, and how long the right field has been at the wrong
        // bearing.
        private float _otherHorizontal,
            _otherVertical,
            _otherSeconds,
            _turnedSeconds;

        /// <summary>Allows for rotation that may have been missed.</summary>
        public void Doubt(float radians) => _variance += radians * radians;

        /// <summary>Forgets everything, so that the next reading sets the angle.</summary>
        public void Restart()
        {
            IsSet = IsDisturbed = false;
            _sumEast = _sumNorth = _sumUp = 0;
            _count = 0;
        }

        /// <summary>Takes a reading in the sensor's axes. True if it set the angle.</summary>
        public bool Add(float x, float y, float z, GyroIntegrator integrator)
        {
            // Rotation.Rotate, unrolled: v + 2 u x (u x v + w v).
            float w = (float)integrator.RebuildW(),
                ux = (float)integrator._x,
                uy = (float)integrator._y,
                uz = (float)integrator._z;
            float tx = uy * z - uz * y + w * x,
                ty = uz * x - ux * z + w * y,
                tz = ux * y - uy * x + w * z;
            float east = x + 2 * (uy * tz - uz * ty),
                north = y + 2 * (uz * tx - ux * tz),
                up = z + 2 * (ux * ty - uy * tx);
            _sumEast += east;
            _sumNorth += north;
            _sumUp += up;
            _count++;
            float horizontalSquared = east * east + north * north;
            if (IsSet || horizontalSquared < 1e-4f * up * up + 1e-20f)
                return false;

            Angle = Scalar.Atan2(east, north);
            Adopt((float)Scalar.Sqrt(horizontalSquared), up, 1);
            return IsSet = true;
        }

        /// <summary>Corrects the angle with the readings of one interval.</summary>
        /// <param name="motion">The interval.</param>
        /// <param name="timeConstant">In seconds, for gentle motion in an undisturbed field.</param>
        /// <param name="offset">What is known of the gyroscope's offset about the vertical.</param>
        /// <param name="isTiltSettled">
        /// Until it is, the field's split into horizontal and vertical means nothing.
        /// </param>
        public void Update(MotionSums motion, float timeConstant, VerticalOffset offset, bool isTiltSettled)
        {
            float seconds = motion.Seconds,
                rateSquared = motion.RateSquared / seconds;
            Predict(seconds, rateSquared, offset);
            if (_count == 0)
                return;

            float horizontal = (float)Scalar.Sqrt(_sumEast * _sumEast + _sumNorth * _sumNorth) / _count,
                vertical = _sumUp / _count;
            float surprise = (float)Scalar.WrapAngle(Scalar.Atan2(_sumEast, _sumNorth) - Angle);
            _sumEast = _sumNorth = _sumUp = 0;
            _count = 0;
            if (horizontal < 1e-10f)
                return;
            if (!isTiltSettled)
                Follow(horizontal, vertical, seconds);

            float deviation = Deviation(horizontal, vertical, _horizontal, _vertical);
            _deviation -= _deviation * seconds / (DeviationMemorySeconds + seconds);
            if (_deviation < deviation)
                _deviation = deviation < 1 ? deviation : 1;
            IsDisturbed = !Accept(
                horizontal,
                vertical,
                surprise,
                seconds * Weight(isTurning: TurningRate * TurningRate < rateSquared)
            );
            if (IsDisturbed)
                return;

            if (_referenceSeconds < ReferenceMemorySeconds)
                _referenceSeconds += seconds;
            float weight = seconds / (_referenceSeconds + seconds);
            _horizontal += (horizontal - _horizontal) * weight;
            _vertical += (vertical - _vertical) * weight;

            // The deviation is a share of the whole field; the same disturbance turns a steep field's bearing further.
            float steepness = 1 + _vertical * _vertical / (_horizontal * _horizontal);
            float noise =
                Walk * Walk * timeConstant * timeConstant
                + NoisePerRate * NoisePerRate * rateSquared
                + _deviation * steepness;
            float total = _variance + noise / seconds,
                gain = _variance / total,
                driftGain = _covariance / total;
            Angle += gain * surprise;
            _drift += driftGain * surprise;
            _driftVariance -= driftGain * _covariance;
            _covariance -= gain * _covariance;
            _variance -= gain * _variance;
        }

        private void Predict(float seconds, float rateSquared, VerticalOffset offset)
        {
            if (offset.WasRenewed)
            {
                _drift = _covariance = 0;
                _driftVariance = offset.Variance * DriftShare;
            }

            Angle += _drift * seconds;
            _variance +=
                seconds
                * (Walk * Walk + WalkPerRate * WalkPerRate * rateSquared + 2 * _covariance + _driftVariance * seconds);
            _covariance += _driftVariance * seconds;
            _driftVariance += DriftWalk * DriftWalk * seconds;
            if (_variance < 1)
                return;
            _variance = 1;
            _covariance = 0;
        }

        // What a second of another field counts for.
        private float Weight(bool isTurning)
        {
            if (YoungReferenceSeconds < _referenceSeconds)
                return isTurning ? 1 : StillWeight;
            return OtherFieldSeconds
                / (YoungReferenceRatio * _referenceSeconds + (isTurning ? TurnedFieldSeconds : OtherFieldSeconds));
        }

        // The squared distance between two fields of the same bearing, over the second one's strength squared.
        private static float Deviation(float horizontal, float vertical, float fromHorizontal, float fromVertical) =>
            (
                (horizontal - fromHorizontal) * (horizontal - fromHorizontal)
                + (vertical - fromVertical) * (vertical - fromVertical)
            ) / (fromHorizontal * fromHorizontal + fromVertical * fromVertical + 1e-24f);

        private bool Accept(float horizontal, float vertical, float surprise, float seconds)
        {
            if (LargestDeviation * LargestDeviation < _deviation)
            {
                WatchOtherField(horizontal, vertical, seconds);
                return false;
            }

            // The right strengths at the wrong bearing are a disturbance at first, and the gyroscope's fault if they
            // last.
            _otherSeconds = 0;
            if (9 * _variance + LargestSurprise * LargestSurprise < surprise * surprise)
            {
                _turnedSeconds += seconds;
                if (_turnedSeconds < TurnedFieldSeconds)
                    return false;
                _variance += surprise * surprise;
            }

            _turnedSeconds = 0;
            return true;
        }

        // A field that stays the same while the body turns is the earth's, or as good: the reference was wrong or is
        // out of date.
        private void WatchOtherField(float horizontal, float vertical, float seconds)
        {
            if (Deviation(horizontal, vertical, _otherHorizontal, _otherVertical) < LargestDeviation * LargestDeviation)
            {
                _otherSeconds += seconds;
                _otherHorizontal += (horizontal - _otherHorizontal) * 0.05f;
                _otherVertical += (vertical - _otherVertical) * 0.05f;
                if (OtherFieldSeconds < _otherSeconds)
                    Adopt(_otherHorizontal, _otherVertical, 1);
                return;
            }

            _otherHorizontal = horizontal;
            _otherVertical = vertical;
            _otherSeconds = 0;
        }

        // While tilt settles, the field's bearing moves with it.
        private void Follow(float horizontal, float vertical, float seconds)
        {
            _horizontal = horizontal;
            _vertical = vertical;
            _referenceSeconds = _deviation = 0;
            _variance += SettlingWalk * SettlingWalk * seconds;
        }

        private void Adopt(float horizontal, float vertical, float variance)
        {
            _horizontal = horizontal;
            _vertical = vertical;
            _referenceSeconds = _deviation = _otherSeconds = _covariance = 0;
            _variance = variance;
        }
    }
}
