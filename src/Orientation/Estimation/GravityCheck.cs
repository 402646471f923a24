namespace NanoOrientation
{
    /// <summary>
    /// The test that finds a tilt which the filter has lost: after a knock, a gap, clipping or a bad start.
    /// </summary>
    /// <remarks>
    /// The innovation is how far the mean force leans from the vertical. A wrong tilt only turns the force, while a
    /// true acceleration also changes its length, or comes and goes. So those two signs give the innovation's variance,
    /// and a loop, a bend or a rocket's boost passes the test however far it leans.
    /// </remarks>
    internal sealed class GravityCheck
    {
        // The force is averaged over this long, and the strength of gravity over this long.
        private const float MemorySeconds = 1.2f,
            GravitySeconds = 30;

        // Accelerations in m/s²: what may be there with no sign of it; the scatter that is assumed of a first interval;
        // and the size at which the force is half as good a guide.
        private const float HiddenAcceleration = 0.3f,
            FirstScatter = 1,
            RoughAcceleration = 1.2f;

        // The test fails beyond this many standard deviations. It must keep failing for about this long.
        private const float Gate = 1.5f,
            PatienceSeconds = 1.3f,
            MostHaste = 3;

        // A change beyond this many m/s², plus this many times the squared scatter so far, is a step.
        private const float SmallestStep = 0.5f,
            StepRatio = 9;

        // A body that has lately shown signs of acceleration is given more patience, and is expected to scatter by this
        // many times those signs. They are remembered for this long.
        private const float ScatterPerSign = 0.53f,
            UsualSeconds = 10;

        // This share of the squared scatter is acceleration that comes and goes.
        private const float PassingShare = 1.1f;

        // The gentler the motion is than this, in m/s², the more it says about the strength of gravity.
        private const float GentleAcceleration = 1;

        /// <summary>
        /// The strength of gravity as the accelerometer reads it. An MPU6050's can be several percent off.
        /// </summary>
        public float Gravity = Scalar.Gravity;

        /// <summary>The mean force in the earth's axes.</summary>
        public float East,
            North,
            Up;

        /// <summary>The squared lean, and the variance that true acceleration gives it, both in radians.</summary>
        public float LeanSquared,
            Variance = 1;

        /// <summary>The squared error of tilt that the test suspects, though it may not be sure yet.</summary>
        public float Suspicion;

        /// <summary>
        /// The squared horizontal acceleration that the force's length shows to be real, and that lasts.
        /// </summary>
        public float ShownAccelerationSquared;

        private float _seconds,
            _scatterSquared,
            _failingSeconds,
            _lossVariance,
            _usualSigns = RoughAcceleration * RoughAcceleration,
            _gravitySeconds = MemorySeconds;

        /// <summary>Forgets the force so far, because the attitude or the motion has changed abruptly.</summary>
        public void Restart() => _seconds = _failingSeconds = LeanSquared = Suspicion = 0;

        /// <summary>
        /// Starts afresh, and for a few seconds takes a lean of this variance for a lost tilt with no patience.
        /// </summary>
        public void Expect(float lossVariance)
        {
            Restart();
            _lossVariance = lossVariance == 0 ? 0 : _lossVariance + lossVariance;
        }

        /// <summary>Takes an interval. True if the tilt is lost, and should be levelled by the mean force.</summary>
        /// <param name="velocity">With the interval's force.</param>
        /// <param name="seconds">The interval's length.</param>
        /// <param name="tiltVariance">The filter's own doubt. A lean that this allows needs no patience.</param>
        public bool IsLost(Velocity velocity, float seconds, float tiltVariance)
        {
            float eastChange = velocity.ForceEast - East,
                northChange = velocity.ForceNorth - North,
                upChange = velocity.ForceUp - Up;
            float changeSquared = eastChange * eastChange + northChange * northChange + upChange * upChange;

            // A mean across a step, such as a knock's, would be shorter than the force on either side of it.
            if (SmallestStep * SmallestStep + StepRatio * _scatterSquared < changeSquared)
                Restart();
            if (_seconds == 0)
                changeSquared = FirstScatter * FirstScatter + ScatterPerSign * _usualSigns;
            float weight = seconds / (_seconds + seconds);
            float scatterSquared = _scatterSquared += (changeSquared - _scatterSquared) * weight;
            float east = East += eastChange * weight,
                north = North += northChange * weight,
                up = Up += upChange * weight;
            if (_seconds < MemorySeconds)
                _seconds += seconds;

            // A horizontal acceleration adds its square to the force's squared length.
            float gravity = Gravity,
                gravitySquared = gravity * gravity,
                horizontalSquared = east * east + north * north,
                excess = horizontalSquared + up * up - gravitySquared;
            float signs = scatterSquared * weight + (excess < 0 ? -excess : excess),
                leanSquared = horizontalSquared + (up < 0 ? 2 * up * up : 0);
            float variance = HiddenAcceleration * HiddenAcceleration + signs;
            LeanSquared = leanSquared / gravitySquared;
            Variance = variance / gravitySquared;
            LearnGravity(seconds, leanSquared + scatterSquared);

            float shown = (excess < horizontalSquared ? excess : horizontalSquared) - PassingShare * scatterSquared;
            ShownAccelerationSquared = shown < 0 ? 0 : shown;

            _lossVariance *= MemorySeconds / (MemorySeconds + seconds);

            // Failing adds to the evidence, the faster the gentler the motion is. Passing takes from it.
            float failure = Scalar.Limit(leanSquared / (Gate * Gate * variance) - 1, MostHaste);
            _usualSigns += (Scalar.Limit(signs, gravitySquared / 4) - _usualSigns) * seconds / (UsualSeconds + seconds);
            float roughness = failure < 0 ? 0 : (signs + _usualSigns) / (RoughAcceleration * RoughAcceleration),
                evidence = _failingSeconds + seconds * failure / (1 + roughness);
            _failingSeconds = evidence < 0 ? 0 : evidence;
            Suspicion = LeanSquared * Scalar.Squared(Scalar.Limit(_failingSeconds / PatienceSeconds, 1));
            float allowed = Gate * Gate * (tiltVariance + _lossVariance);
            bool isExpected = LeanSquared + Gate * Gate * Variance < allowed;
            return 0 < failure && (PatienceSeconds < evidence || isExpected);
        }

        /// <summary>Follows a correction of the attitude.</summary>
        public void Follow(MutableRotation turn) => turn.Rotate(ref East, ref North, ref Up);

        private void LearnGravity(float seconds, float motionSquared)
        {
            float error = Up - Gravity;
            seconds /= Scalar.Squared(1 + (motionSquared + error * error) / (GentleAcceleration * GentleAcceleration));
            if (_gravitySeconds < GravitySeconds)
                _gravitySeconds += seconds;
            float learned = Gravity + error * seconds / _gravitySeconds;
            Gravity = Scalar.Gravity + Scalar.Limit(learned - Scalar.Gravity, Scalar.Gravity / 8);
        }
    }
}
