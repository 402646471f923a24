namespace NanoOrientation
{
    /// <summary>
    /// Hides the steps of the corrections. The attitude that is shown is <see cref="Shown"/> times the integrator's.
    /// Each correction of the integrator is first undone in that turn, which then slews to where it belongs: to a turn
    /// about the vertical by the heading's angle.
    /// </summary>
    internal sealed class OutputFilter
    {
        // In tilt and in heading alike, so that both together stay under 15 deg/s.
        private const float SlewRate = 10 * Scalar.Degree;

        // The sines of half the largest lags that are slewed away: 20 degrees of tilt, and 60 of heading.
        private const double LargestTilt = 0.174,
            LargestHeading = 0.5;

        public readonly MutableRotation Shown = new();

        /// <summary>Whether <see cref="Shown"/> is any turn at all, and whether it has yet to arrive.</summary>
        public bool IsTurned,
            IsSlewing;

        /// <summary>How far the shown attitude is behind the best estimate, in radians.</summary>
        public float TiltLag,
            HeadingLag;

        /// <summary>The turn about the vertical that the output should have, not wrapped.</summary>
        public double HeadingAngle;

        private double _headingCosine = 1,
            _headingSine;

        /// <summary>The part of <see cref="Shown"/> that is about the vertical, wrapped.</summary>
        public double ShownHeading => 2 * Scalar.Atan2(Shown.Z, Shown.W);

        /// <summary>Keeps the shown attitude where it is, although the integrator has been turned.</summary>
        public void Hide(MutableRotation correction)
        {
            MutableRotation shown = Shown;
            double w = shown.W,
                x = shown.X,
                y = shown.Y,
                z = shown.Z;
            shown.Set(correction.W, -correction.X, -correction.Y, -correction.Z);
            if (IsTurned)
                shown.Then(w, x, y, z);
            IsTurned = IsSlewing = true;
        }

        /// <summary>Sets the heading's angle, to which the output slews.</summary>
        public void SetHeading(double radians)
        {
            if (radians == HeadingAngle)
                return;
            Scalar.SinCos((HeadingAngle = radians) / 2, out _headingSine, out _headingCosine);
            IsTurned = IsSlewing = true;
        }

        /// <summary>Changes the heading's angle at once, and leaves any lag as it is.</summary>
        public void TurnHeading(double radians)
        {
            SetHeading(HeadingAngle + radians);
            Shown.ThenAboutUp(radians);
        }

        public void Jump()
        {
            Shown.Set(_headingCosine, 0, 0, _headingSine);
            IsTurned = HeadingAngle != 0;
            IsSlewing = false;
            TiltLag = HeadingLag = 0;
        }

        /// <summary>Slews for some time. True if the lag was too large for that, so that the output jumped.</summary>
        /// <param name="seconds">The time.</param>
        /// <param name="headingDrift">
        /// How fast the heading's angle is known to move. If that is fast, so is the slew.
        /// </param>
        public bool Advance(float seconds, float headingDrift)
        {
            // The lag is the heading's turn times the inverse of the shown one, the short way round.
            MutableRotation shown = Shown;
            double cosine = _headingCosine,
                sine = _headingSine;
            if (cosine * shown.W + sine * shown.Z < 0)
            {
                cosine = -cosine;
                sine = -sine;
            }

            double x = sine * shown.Y - cosine * shown.X,
                y = -cosine * shown.Y - sine * shown.X,
                z = sine * shown.W - cosine * shown.Z;
            double tiltSquared = x * x + y * y,
                heading = z < 0 ? -z : z;
            double tiltStep = SlewRate / 2 * seconds,
                headingStep = SlewRate * SlewRate / 2 < headingDrift * headingDrift ? 1.4 * tiltStep : tiltStep;
            bool isTiltThere = tiltSquared <= tiltStep * tiltStep,
                mustJump = LargestTilt * LargestTilt < tiltSquared || LargestHeading < heading;
            if (mustJump || (isTiltThere && heading <= headingStep))
            {
                Jump();
                return mustJump;
            }

            double tilt = Scalar.Sqrt(tiltSquared),
                tiltShare = isTiltThere ? 1 : tiltStep / tilt,
                headingShare = heading <= headingStep ? 1 : headingStep / heading;
            shown.ThenSmall(2 * tiltShare * x, 2 * tiltShare * y, 2 * headingShare * z);
            TiltLag = (float)(2 * tilt * (1 - tiltShare));
            HeadingLag = (float)(2 * heading * (1 - headingShare));
            return false;
        }
    }
}
