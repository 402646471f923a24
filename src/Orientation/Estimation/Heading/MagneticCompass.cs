namespace NanoOrientation
{
    /// <summary>
    /// The magnetometer as a measurement of the heading, with a variance that the field itself reveals.
    /// </summary>
    /// <remarks>
    /// Iron, a motor's current, a poor calibration and a wrong tilt all turn the field's bearing. Each also changes its
    /// horizontal and vertical strengths by about as much, and that can be seen. So the further those two are from the
    /// reference, the less a reading counts. The reference is the field that has held steady for longest.
    /// </remarks>
    internal sealed class MagneticCompass
    {
        // The noise over one second, in radians: for each second of the time constant; for each rad/s of rate, since
        // magnetometers lag; and for each radian of the present deviation and of the usual one.
        private const float NoisePerTimeConstant = 0.003f,
            NoisePerRate = 0.46f,
            NoisePerDeviation = 0.56f,
            NoisePerUsualDeviation = 3.4f;

        // A field is disturbed if its strengths are off by this share, or its bearing by this many radians.
        private const float LargestDeviation = 0.15f,
            LargestInnovation = 0.25f;

        // Both limits grow by what a wrong tilt explains: this many times its variance.
        private const float TiltGate = 4;

        // How long the present deviation, the usual one and the reference are remembered.
        private const float PresentSeconds = 1.4f,
            UsualSeconds = 100,
            ReferenceSeconds = 7.5f;

        // A field that holds while the body turns faster than this is the earth's. Other seconds count for this share.
        private const float TurningRate = 0.3f,
            StillWeight = 0.25f;

        // A rival must outlast the reference's support, which is at most this many seconds, by the second. It must keep
        // within the third, as a share of the limits above. The last share of the support is enough if only its bearing
        // differs, since the gyroscope may have missed a turn.
        private const float MostSupportSeconds = 20,
            LeadSeconds = 10,
            RivalShare = 0.6f,
            TurnedShare = 0.32f;

        // The reference follows the field until the filter knows the tilt this well.
        private const float SettledTilt = 9.1f * Scalar.Degree;

        // What no averaging removes: the calibration's error in radians, and this share of the usual deviation and of
        // the tilt's error.
        private const float LeastError = 2.5f * Scalar.Degree,
            LastingShare = 0.5f;

        public bool IsSet,
            IsDisturbed;

        /// <summary>The variance of the error that is common to all recent readings.</summary>
        public float LastingVariance;

        /// <summary>The mean of the latest few readings, in the sensor's axes.</summary>
        public float RecentX,
            RecentY,
            RecentZ;

        // The open interval's sum in the earth's axes, and the closed interval's.
        private float _sumEast,
            _sumNorth,
            _sumUp,
            _east,
            _north,
            _up;
        private int _sumCount,
            _count;

        // The reference, how long it has been averaged, and how long a rival must hold to displace it.
        private float _horizontal,
            _vertical,
            _referenceSeconds,
            _supportSeconds;

        // Squared deviations from the reference, as shares of its strength.
        private float _presentDeviation,
            _usualDeviation;

        // A different field that has held steady, and for how long.
        private float _rivalHorizontal,
            _rivalVertical,
            _rivalInnovation,
            _rivalSeconds;

        /// <summary>Forgets everything, so that the next reading sets the heading.</summary>
        public void Restart()
        {
            IsSet = IsDisturbed = false;
            _sumEast = _sumNorth = _sumUp = _sumCount = _count = 0;
        }

        /// <summary>Takes a reading in the sensor's axes.</summary>
        public void Add(float x, float y, float z, GyroIntegrator integrator)
        {
            float weight = IsSet ? 0.125f : 1;
            RecentX += (x - RecentX) * weight;
            RecentY += (y - RecentY) * weight;
            RecentZ += (z - RecentZ) * weight;

            // Rotation.Rotate, unrolled: v + 2 u x (u x v + w v).
            float w = (float)integrator.RebuildW(),
                ux = (float)integrator._x,
                uy = (float)integrator._y,
                uz = (float)integrator._z;
            float tx = uy * z - uz * y + w * x,
                ty = uz * x - ux * z + w * y,
                tz = ux * y - uy * x + w * z;
            _sumEast += x + 2 * (uy * tz - uz * ty);
            _sumNorth += y + 2 * (uz * tx - ux * tz);
            _sumUp += z + 2 * (ux * ty - uy * tx);
            _sumCount++;
        }

        /// <summary>
        /// Takes the readings so far as the reference. False if they are too steep to have a bearing.
        /// </summary>
        public bool TrySet(out double bearing)
        {
            float horizontalSquared = _sumEast * _sumEast + _sumNorth * _sumNorth;
            bearing = Scalar.Atan2(_sumEast, _sumNorth);
            if (horizontalSquared < 1e-4f * _sumUp * _sumUp + 1e-20f)
                return false;
            Adopt((float)Scalar.Sqrt(horizontalSquared) / _sumCount, _sumUp / _sumCount);
            return IsSet = true;
        }

        /// <summary>Ends the interval's readings.</summary>
        public void Close()
        {
            _east = _sumEast;
            _north = _sumNorth;
            _up = _sumUp;
            _count = _sumCount;
            _sumEast = _sumNorth = _sumUp = _sumCount = 0;
        }

        /// <summary>Follows a correction of the attitude.</summary>
        public void Follow(MutableRotation turn)
        {
            turn.Rotate(ref _east, ref _north, ref _up);
            turn.Rotate(ref _sumEast, ref _sumNorth, ref _sumUp);
        }

        /// <summary>Corrects the heading by the closed interval's readings.</summary>
        /// <param name="filter">At the interval's end.</param>
        /// <param name="interval">The closed interval.</param>
        /// <param name="tiltVariance">The doubt about tilt.</param>
        /// <param name="filterTiltVariance">
        /// The part of that doubt which is the filter's own, and is large at the start.
        /// </param>
        /// <param name="timeConstant">In seconds, for gentle motion in an undisturbed field.</param>
        /// <param name="declination">How far magnetic north lies east of true north.</param>
        public void Observe(
            HeadingFilter filter,
            Interval interval,
            float tiltVariance,
            float filterTiltVariance,
            float timeConstant,
            double declination
        )
        {
            float horizontalSquared = _east * _east + _north * _north;
            if (_count == 0 || horizontalSquared < 1e-20f)
                return;

            float seconds = interval.Seconds,
                horizontal = (float)Scalar.Sqrt(horizontalSquared) / _count,
                vertical = _up / _count;
            double expected = filter.Angle - filter.Drift * seconds / 2 + declination;
            float innovation = (float)Scalar.WrapAngle(Scalar.Atan2(_east, _north) - expected);

            // While the tilt is this unsure, neither the field's split nor its bearing is worth keeping.
            if (_supportSeconds < LeadSeconds && SettledTilt * SettledTilt < filterTiltVariance)
            {
                Adopt(horizontal, vertical);
                filter.Variance += filterTiltVariance;
            }

            float deviation = Deviation(horizontal, vertical, _horizontal, _vertical);

            // What the doubt about tilt explains is not held against the field later.
            Remember(deviation, deviation - tiltVariance, seconds);

            // The same disturbance turns a steep field's bearing further.
            float steepness = 1 + _vertical * _vertical / (_horizontal * _horizontal);
            float allowedInnovation =
                LargestInnovation * LargestInnovation + 9 * filter.Variance + TiltGate * tiltVariance * steepness;
            bool isOtherStrength = LargestDeviation * LargestDeviation + TiltGate * tiltVariance < _presentDeviation;
            IsDisturbed = isOtherStrength || allowedInnovation < innovation * innovation;
            LastingVariance =
                LeastError * LeastError + LastingShare * LastingShare * (_usualDeviation + tiltVariance) * steepness;

            float counted = TurningRate * TurningRate < interval.RateSquared ? seconds : StillWeight * seconds;
            if (IsDisturbed)
            {
                float support = isOtherStrength ? _supportSeconds : TurnedShare * _supportSeconds;
                if (FollowRival(horizontal, vertical, innovation, counted) < support + LeadSeconds)
                    return;
                Adopt(horizontal, vertical);
                filter.Variance += innovation * innovation;
            }

            Support(horizontal, vertical, seconds, counted);
            float disturbance =
                NoisePerDeviation * NoisePerDeviation * _presentDeviation
                + NoisePerUsualDeviation * NoisePerUsualDeviation * _usualDeviation;
            float noise =
                NoisePerTimeConstant * NoisePerTimeConstant * timeConstant * timeConstant
                + NoisePerRate * NoisePerRate * interval.RateSquared
                + disturbance * steepness;
            filter.Correct(innovation, noise / seconds);
        }

        // The squared distance between two fields of the same bearing, over the second one's strength squared.
        private static float Deviation(float horizontal, float vertical, float fromHorizontal, float fromVertical) =>
            Scalar.SquaredLength(horizontal - fromHorizontal, vertical - fromVertical, 0)
            / (fromHorizontal * fromHorizontal + fromVertical * fromVertical + 1e-24f);

        private void Remember(float deviation, float unexplained, float seconds)
        {
            float faded = _presentDeviation * PresentSeconds / (PresentSeconds + seconds);
            _presentDeviation = Scalar.Limit(faded < deviation ? deviation : faded, 1);
            unexplained = unexplained < 0 ? 0 : Scalar.Limit(unexplained, 4 * LargestDeviation * LargestDeviation);
            _usualDeviation += (unexplained - _usualDeviation) * seconds / (UsualSeconds + seconds);
        }

        private void Support(float horizontal, float vertical, float seconds, float counted)
        {
            _rivalSeconds = 0;
            if (_supportSeconds < MostSupportSeconds)
                _supportSeconds += counted;
            if (_referenceSeconds < ReferenceSeconds)
                _referenceSeconds += seconds;
            float weight = seconds / (_referenceSeconds + seconds);
            _horizontal += (horizontal - _horizontal) * weight;
            _vertical += (vertical - _vertical) * weight;
        }

        // Returns how long the field has held.
        private float FollowRival(float horizontal, float vertical, float innovation, float counted)
        {
            bool isSame =
                Deviation(horizontal, vertical, _rivalHorizontal, _rivalVertical)
                    < Scalar.Squared(RivalShare * LargestDeviation)
                && Scalar.Abs(Scalar.WrapAngle(innovation - _rivalInnovation)) < RivalShare * LargestInnovation;
            if (!isSame || _rivalSeconds == 0)
            {
                _rivalHorizontal = horizontal;
                _rivalVertical = vertical;
                _rivalInnovation = innovation;
                return _rivalSeconds = counted;
            }

            // It may drift slowly, as the gyroscope's heading does.
            _rivalInnovation += (float)Scalar.WrapAngle(innovation - _rivalInnovation) / 4;
            return _rivalSeconds += counted;
        }

        private void Adopt(float horizontal, float vertical)
        {
            _horizontal = horizontal;
            _vertical = vertical;
            _supportSeconds = _rivalSeconds;
            _referenceSeconds = _rivalSeconds = _presentDeviation = _usualDeviation = 0;
            IsDisturbed = false;
        }
    }
}
