namespace NanoOrientation
{
    /// <summary>
    /// A Kalman filter for the angle about the vertical from the integrator's earth frame to the true one, and for that
    /// angle's drift. It is only ever applied to the output, so no magnetic field can reach the tilt or the gyroscope's
    /// offset.
    /// </summary>
    internal sealed class HeadingFilter
    {
        // The drift is the part of the gyroscope's offset that the motion has not shown: its size at first, its walk
        // over one second, and its share of the offset's variance once that is known.
        private const float InitialDrift = 2.5f * Scalar.Degree,
            DriftWalk = 0.0048f * Scalar.Degree,
            DriftShare = 0.39f;

        /// <summary>The angle, not wrapped, in radians.</summary>
        public double Angle;

        /// <summary>How fast the angle moves, in rad/s.</summary>
        public float Drift;

        /// <summary>The covariance of the angle and the drift.</summary>
        public float Variance,
            Covariance,
            DriftVariance = InitialDrift * InitialDrift;

        /// <summary>Starts the angle afresh, the short way from where it is.</summary>
        public void Set(double angle, float variance)
        {
            Angle += Scalar.WrapAngle(angle - Angle);
            Variance = variance;
            Covariance = 0;
        }

        /// <summary>
        /// The gyroscope's offset has just been measured to this variance, so that little drift is left.
        /// </summary>
        public void RestartDrift(float offsetVariance)
        {
            Drift = Covariance = 0;
            DriftVariance = offsetVariance * DriftShare;
        }

        /// <summary>Moves on by an interval, in which the gyroscope added this variance to the heading.</summary>
        public void Predict(float seconds, float addedVariance)
        {
            Angle += Drift * seconds;
            Variance += addedVariance + seconds * (2 * Covariance + DriftVariance * seconds);
            Covariance += DriftVariance * seconds;
            DriftVariance += DriftWalk * DriftWalk * seconds;

            // No heading is more than a half turn off.
            if (Scalar.Pi < Variance)
                Set(Angle, (float)Scalar.Pi);
        }

        /// <summary>Takes a measurement of the angle, as its innovation and its noise's variance.</summary>
        public void Correct(float innovation, float noise)
        {
            float total = Variance + noise,
                gain = Variance / total,
                driftGain = Covariance / total;
            Angle += gain * innovation;
            Drift = Scalar.Limit(Drift + driftGain * innovation, Feedback.LargestOffset);
            DriftVariance -= driftGain * Covariance;
            Covariance -= gain * Covariance;
            Variance -= gain * Variance;
        }
    }
}
