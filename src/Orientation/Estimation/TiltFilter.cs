namespace NanoOrientation
{
    /// <summary>
    /// Finds the error of tilt from one fact: a body's speed stays bounded. A wrong tilt leaks gravity into the horizontal,
    /// where it adds up to a speed that does not. This is a Kalman filter over lean and speed, alike for east and north.
    /// </summary>
    /// <remarks>
    /// It also carries how lean and speed respond to each of the gyroscope's errors, so that <see cref="GyroErrorFilter"/>
    /// can learn those from the same evidence. Together they are Friedland's two-stage form of one ten-state filter.
    /// </remarks>
    internal sealed class TiltFilter
    {
        private const int Size = GyroErrorFilter.Size;
        private const float Gravity = (float)Scalar.StandardGravity;

        // Standard deviations of the lean's random walk over one second: always, for each rad/s of rate, and for each m/s
        // of lasting speed. Lasting speed hints at a gyroscope worse than modelled, but may be real, so little of it counts.
        private const float LeanWalk = 1e-3f, LeanWalkPerRate = 4e-4f, LeanWalkPerSpeed = 0.015f;
        private const float LastingSeconds = 4, LargestLastingSpeed = 0.3f, SettledSpeed = 0.25f;

        // At rest the body's own motion is this much smaller, in variance; the filter is then three times as quick.
        private const float RestNoiseRatio = 0.01f;

        /// <summary>The correction that is due: how far the estimated up leans to the east and to the north, in radians.</summary>
        public float LeanEast, LeanNorth;

        // One array, since each object costs the board's heap. Its first three parts hold, for east and then for north, the
        // response to each gyroscope error: of the lean, of the speed, and of the speed summed since the last lesson.
        // The last two are the memory and the scratch space of Respond.
        private const int Lean = 0, Speed = 2 * Size, Evidence = 4 * Size, Towards = 6 * Size, Drifts = Towards + 6;
        private readonly float[] _responses = new float[Drifts + Size];

        // The speed and its variance, summed since the last lesson.
        private float _evidenceEast, _evidenceNorth, _evidenceVariance;

        private float _speedEast, _speedNorth, _lastingEast, _lastingNorth, _speedNoise;
        private float _leanVariance, _covariance, _speedVariance;

        /// <summary>The steady filter is a second-order low-pass whose delay, sqrt 2 over its natural frequency, is the time constant.</summary>
        public void SetTimeConstant(float seconds)
        {
            float noise = Gravity * LeanWalk * seconds * seconds / 2;
            _speedNoise = noise * noise;
        }

        /// <summary>Starts again from an attitude that was just levelled: at rest, or on one reading that may have been shaken.</summary>
        public void Restart(bool isAtRest)
        {
            float lean = isAtRest ? 0.1f * Scalar.Degree : 0.5f, speed = isAtRest ? 0.01f : 0.3f;
            _leanVariance = lean * lean;
            _speedVariance = speed * speed;
            LeanEast = LeanNorth = _covariance = _speedEast = _speedNorth = _lastingEast = _lastingNorth = 0;
            System.Array.Clear(_responses, 0, Evidence);
            ForgetEvidence();
        }

        /// <summary>Allows for rotation that may have been missed.</summary>
        public void Doubt(float radians)
        {
            _leanVariance += radians * radians;
            if (1 < _leanVariance) _leanVariance = 1;
        }

        /// <summary>Whether the lean is known to within an angle, allowing for the gyroscope's errors, and no lasting speed says otherwise.</summary>
        public bool IsSettled(GyroErrorFilter errors, float radians) =>
            _lastingEast * _lastingEast + _lastingNorth * _lastingNorth < SettledSpeed * SettledSpeed
            && _leanVariance + (errors.VarianceOf(_responses, Lean) + errors.VarianceOf(_responses, Lean + Size)) / 2 < radians * radians;

        /// <summary>Takes an interval and the attitude at its end, and sets the lean to correct.</summary>
        public void Update(MotionSums motion, EarthAxes axes, bool isAtRest)
        {
            float seconds = motion.Seconds, leak = Gravity * seconds;
            float east = _speedEast + motion.EarthX, north = _speedNorth + motion.EarthY;
            float weight = seconds / (LastingSeconds + seconds);
            float lastingEast = _lastingEast += (east - _lastingEast) * weight, lastingNorth = _lastingNorth += (north - _lastingNorth) * weight;
            float lasting = lastingEast * lastingEast + lastingNorth * lastingNorth;
            if (LargestLastingSpeed * LargestLastingSpeed < lasting) lasting = LargestLastingSpeed * LargestLastingSpeed;

            // Predict: speed gains g lean each second, and lean wanders, the more so the faster the body turns.
            float leanVariance = _leanVariance, covariance = _covariance + leak * leanVariance;
            float speedVariance = _speedVariance + leak * (_covariance + covariance);
            leanVariance += (LeanWalk * LeanWalk + LeanWalkPerSpeed * LeanWalkPerSpeed * lasting) * seconds + LeanWalkPerRate * LeanWalkPerRate * motion.RateSquared;

            // Measure: the true speed is zero, give or take the body's own motion.
            float variance = speedVariance + (isAtRest ? _speedNoise * RestNoiseRatio : _speedNoise) / seconds;
            float leanGain = covariance / variance, speedGain = speedVariance / variance;
            _leanVariance = leanVariance - leanGain * covariance;
            _covariance = covariance - speedGain * covariance;
            _speedVariance = speedVariance - speedGain * speedVariance;
            LeanEast = leanGain * east;
            LeanNorth = leanGain * north;
            _speedEast = east - speedGain * east;
            _speedNorth = north - speedGain * north;

            _evidenceEast += east;
            _evidenceNorth += north;
            _evidenceVariance += variance;

            // Turning too far about north leans up to the east; too far about east leans it to the south.
            Respond(0, axes.NorthX, axes.NorthY, axes.NorthZ, motion, leanGain, 1 - speedGain);
            Respond(Size, -axes.EastX, -axes.EastY, -axes.EastZ, motion, leanGain, 1 - speedGain);
        }

        /// <summary>Offers the speed seen since the last call as a measurement of the gyroscope's errors.</summary>
        public void Teach(GyroErrorFilter errors)
        {
            errors.Observe(_responses, Evidence, _evidenceEast, _evidenceVariance);
            errors.Observe(_responses, Evidence + Size, _evidenceNorth, _evidenceVariance);
        }

        /// <summary>Takes back the lean and speed that the errors just learned have caused.</summary>
        public void AllowFor(GyroErrorFilter errors)
        {
            LeanEast += errors.EffectOfChange(_responses, Lean);
            LeanNorth += errors.EffectOfChange(_responses, Lean + Size);
            _speedEast -= errors.EffectOfChange(_responses, Speed);
            _speedNorth -= errors.EffectOfChange(_responses, Speed + Size);
            ForgetEvidence();
        }

        private void ForgetEvidence()
        {
            System.Array.Clear(_responses, Evidence, 2 * Size);
            _evidenceEast = _evidenceNorth = _evidenceVariance = 0;
        }

        // The same predict and measure steps, east or north, for the lean that a unit of each of the gyroscope's errors causes.
        // (x, y, z) is the lean that a turn about each of the sensor's axes gives now; its mean with the last one counts.
        private void Respond(int i, float x, float y, float z, MotionSums motion, float leanGain, float speedKept)
        {
            float[] r = _responses;
            float seconds = motion.Seconds * 0.5f, leak = Gravity * seconds;
            int last = Towards + i / 2;
            float sum = r[last] + (r[last] = x);
            r[Drifts] = sum * seconds;
            r[Drifts + 3] = sum * motion.HalfTurnX;
            sum = r[last + 1] + (r[last + 1] = y);
            r[Drifts + 1] = sum * seconds;
            r[Drifts + 4] = sum * motion.HalfTurnY;
            sum = r[last + 2] + (r[last + 2] = z);
            r[Drifts + 2] = sum * seconds;
            r[Drifts + 5] = sum * motion.HalfTurnZ;
            for (int error = 0; error < Size; error++, i++)
            {
                float before = r[i], after = before + r[error + Drifts], speed = r[Speed + i] + leak * (before + after);
                r[Evidence + i] += speed;
                r[i] = after - leanGain * speed;
                r[Speed + i] = speed * speedKept;
            }
        }
    }
}
