namespace NanoOrientation
{
    /// <summary>The slow half of the estimator: a few times a second it turns the motion seen into corrections for the integrator.</summary>
    internal sealed class DriftCorrector
    {
        private const float Degree = Scalar.Degree;

        // In motion, tilt is ready once it has been known this well for this long.
        private const float ReadyLean = 0.7f * Degree, ReadySeconds = 4;

        // In motion the gyroscope's errors are learned every two seconds, or every interval while they are still large.
        private const float LessonSeconds = 1.7f, SettledOffset = 0.3f * Degree, LongestSettlingSeconds = 30;

        // A steady reading is the offset if it is this close to the known one, plus what warming can have added since.
        private const float OffsetMargin = 0.25f * Degree, OffsetMarginPerSecond = 0.1f * Degree / 60;

        // Below the smallest range that gyroscopes have, no clipping can go unnoticed.
        private const float SafeRate = 150 * Degree;

        public readonly GyroErrorFilter Errors = new();
        public readonly TiltFilter Tilt = new();

        /// <summary>The attitude at the end of the last interval.</summary>
        public readonly EarthAxes Axes = new();

        public bool IsReady, IsAtRest, IsLearningSuspended;

        private readonly GyroIntegrator _integrator;
        private readonly RestDetector _rest = new();
        private float _secondsSinceLesson, _secondsSinceRest, _settledSeconds, _turnWhileSteady, _meanUp;
        private bool _hasRested, _hasMoved, _mayBeLost, _isOffsetSettled;

        public DriftCorrector(GyroIntegrator integrator) => _integrator = integrator;

        /// <summary>Makes an accelerometer reading point up by the shortest turn, which leaves the heading alone.</summary>
        public void Level(float x, float y, float z, bool isAtRest)
        {
            EarthAxes axes = Axes;
            axes.Read(_integrator);
            double east = axes.East(x, y, z), north = axes.North(x, y, z), up = axes.Up(x, y, z);
            double length = Scalar.Sqrt(east * east + north * north + up * up);
            if (1e-12 * length < length + up) _integrator.TurnInEarthFrame(length + up, north, -east, 0);
            else if (up < 0) _integrator.TurnInEarthFrame(0, 1, 0, 0);
            axes.Read(_integrator);
            Tilt.Restart(isAtRest);
            _meanUp = (float)Scalar.StandardGravity;
        }

        public void TurnHeading(double radians)
        {
            Scalar.SinCos(radians / 2, out double sine, out double cosine);
            _integrator.TurnInEarthFrame(cosine, 0, 0, sine);
            Axes.Read(_integrator);
        }

        /// <summary>Allows for rotation that may have been missed.</summary>
        public void Doubt(float radians)
        {
            Tilt.Doubt(radians);
            _rest.Reset();
            _mayBeLost = true;
            IsAtRest = false;
        }

        /// <summary>Takes one interval. True if it ends a rest that has lasted since the start, when the heading is arbitrary.</summary>
        public bool Update(MotionSums motion)
        {
            EarthAxes axes = Axes;
            axes.Read(_integrator);
            Tilt.Update(motion, axes, IsAtRest);

            float seconds = motion.Seconds;
            _secondsSinceLesson += seconds;
            _secondsSinceRest += seconds;
            if (SafeRate * SafeRate * seconds < motion.RateSquared) _mayBeLost = true;

            bool hadRested = _hasRested;
            if (IsLearningSuspended) _rest.Reset();
            bool isMeasured = _rest.Update(motion, _integrator);
            if (_rest.Seconds <= seconds)
            {
                IsAtRest = false;
                _hasMoved |= seconds < _secondsSinceRest;
                _turnWhileSteady = 0;
            }

            if (_rest.Seconds > 0) _turnWhileSteady += axes.VerticalTurn(motion);
            if (isMeasured) TakeSteadyReading(motion);
            else if (!IsAtRest && (!_isOffsetSettled || LessonSeconds < _secondsSinceLesson)) Learn(!IsLearningSuspended);

            // Removing a lean to the east is a turn about south; one to the north, about east.
            _integrator.TurnInEarthFrame(1, Tilt.LeanNorth / 2, Tilt.LeanEast / -2, 0);

            // Upside down, gravity leaks into no horizontal direction, and the tilt filter would be content.
            _meanUp += (motion.EarthZ - _meanUp * seconds) / (1 + seconds);
            if (_meanUp < -3) Level(motion.SensorX, motion.SensorY, motion.SensorZ, false);

            if (!IsReady)
            {
                _settledSeconds = Tilt.IsSettled(Errors, ReadyLean) ? _settledSeconds + seconds : 0;
                IsReady = IsAtRest || ReadySeconds < _settledSeconds;
            }

            return _hasRested && !hadRested && !_hasMoved;
        }

        private void TakeSteadyReading(MotionSums motion)
        {
            float x = _rest.MeanX - _integrator._offsetX, y = _rest.MeanY - _integrator._offsetY, z = _rest.MeanZ - _integrator._offsetZ;
            float squared = x * x + y * y + z * z;
            IsAtRest = IsOffset(squared, Axes.Up(x, y, z));
            if (IsAtRest)
            {
                _mayBeLost |= !_hasRested || Degree * Degree < squared;
                _hasRested = true;
                _secondsSinceRest = 0;
                float variance = _rest.MeanVariance;
                Errors.ObserveOffset(0, x, variance);
                Errors.ObserveOffset(1, y, variance);
                Errors.ObserveOffset(2, z, variance);
            }

            Learn(!IsAtRest);

            // Not in a fast steady turn, where the accelerometer reads the centripetal force too.
            if (_mayBeLost && (IsAtRest || squared < 2 * Degree * (2 * Degree)))
            {
                _mayBeLost = false;
                Level(motion.SensorX, motion.SensorY, motion.SensorZ, true);
            }

            // Whatever was integrated about the vertical during a rest was drift.
            if (IsAtRest) TurnHeading(-_turnWhileSteady);
            _turnWhileSteady = 0;
        }

        // A steady reading is either the offset or a steady turn about the vertical, which no accelerometer can see.
        private bool IsOffset(float changeSquared, float verticalChange)
        {
            float x = _rest.MeanX, y = _rest.MeanY, z = _rest.MeanZ, seconds = _rest.Seconds;
            const float Largest = GyroErrorFilter.LargestOffset;
            if (Largest < Scalar.Abs(x) || Largest < Scalar.Abs(y) || Largest < Scalar.Abs(z)) return false;

            float margin = OffsetMargin + OffsetMarginPerSecond * _secondsSinceRest;
            if (!_hasRested || changeSquared < margin * margin) return true;

            // A turn with this much horizontal in it would have moved the accelerometer by now.
            float horizontalSquared = changeSquared - verticalChange * verticalChange;
            if (0.04f * changeSquared < horizontalSquared && 2 * Degree * (2 * Degree) < horizontalSquared * seconds * seconds) return true;

            // Started on a turntable that has since stopped? Then, in the end, believe the reading that is nearer to zero.
            float ox = _integrator._offsetX, oy = _integrator._offsetY, oz = _integrator._offsetZ;
            return 120 < seconds && x * x + y * y + z * z < ox * ox + oy * oy + oz * oz;
        }

        private void Learn(bool fromMotion)
        {
            Errors.Age(_secondsSinceLesson);
            _secondsSinceLesson = 0;
            if (fromMotion) Tilt.Teach(Errors);
            Tilt.AllowFor(Errors);
            Errors.Apply(_integrator);
            _isOffsetSettled = _hasRested || LongestSettlingSeconds < _secondsSinceRest || Errors.OffsetVariance < SettledOffset * SettledOffset;
        }
    }
}
