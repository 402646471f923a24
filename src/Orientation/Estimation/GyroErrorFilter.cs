namespace NanoOrientation
{
    /// <summary>
    /// A Kalman filter over the gyroscope's six errors: three offsets, then three scale errors. It keeps their covariance;
    /// the estimates themselves live in the integrator, and <see cref="Apply"/> moves each change there.
    /// </summary>
    internal sealed class GyroErrorFilter
    {
        public const int Size = 6;

        /// <summary>A little over the 20 deg/s that the MPU6050's data sheet allows on each axis.</summary>
        public const float LargestOffset = 25 * Scalar.Degree;

        private const float LargestScaleError = 0.05f;

        // Standard deviations: at the start, and of the random walk over one second.
        private const float InitialOffset = 3 * Scalar.Degree, InitialScale = 0.003f;
        private const float OffsetWalk = 0.006f * Scalar.Degree, ScaleWalk = 1e-5f;

        private const float OutlierDeviations = 8;

        /// <summary>The change of each error that the measurements since the last <see cref="Apply"/> call for.</summary>
        public readonly float[] Change = new float[Size];

        private readonly float[] _covariance = new float[Size * Size], _spread = new float[Size];

        public GyroErrorFilter()
        {
            for (int axis = 0; axis < 3; axis++)
            {
                _covariance[axis * (Size + 1)] = InitialOffset * InitialOffset;
                _covariance[(axis + 3) * (Size + 1)] = InitialScale * InitialScale;
            }
        }

        /// <summary>The sum of the three offsets' variances.</summary>
        public float OffsetVariance => _covariance[0] + _covariance[Size + 1] + _covariance[2 * Size + 2];

        /// <summary>Lets the errors wander for a while, up to what was unknown at the start.</summary>
        public void Age(float seconds)
        {
            float[] p = _covariance;
            for (int i = 0; i < 3 * (Size + 1); i += Size + 1)
            {
                if (p[i] < InitialOffset * InitialOffset) p[i] += OffsetWalk * OffsetWalk * seconds;
                if (p[i + 3 * (Size + 1)] < InitialScale * InitialScale) p[i + 3 * (Size + 1)] += ScaleWalk * ScaleWalk * seconds;
            }
        }

        /// <summary>The variance of weights . errors, with the six weights starting at an index. Leaves P weights in the spread.</summary>
        public float VarianceOf(float[] weights, int at)
        {
            float[] p = _covariance, spread = _spread;
            float h0 = weights[at], h1 = weights[at + 1], h2 = weights[at + 2], h3 = weights[at + 3], h4 = weights[at + 4], h5 = weights[at + 5];
            for (int row = 0, i = 0; row < Size; row++, i += Size)
            {
                spread[row] = p[i] * h0 + p[i + 1] * h1 + p[i + 2] * h2 + p[i + 3] * h3 + p[i + 4] * h4 + p[i + 5] * h5;
            }

            float variance = spread[0] * h0 + spread[1] * h1 + spread[2] * h2 + spread[3] * h3 + spread[4] * h4 + spread[5] * h5;
            return variance < 0 ? 0 : variance;
        }

        /// <summary>weights . <see cref="Change"/>, with the six weights starting at an index.</summary>
        public float EffectOfChange(float[] weights, int at)
        {
            float[] change = Change;
            return weights[at] * change[0] + weights[at + 1] * change[1] + weights[at + 2] * change[2]
                + weights[at + 3] * change[3] + weights[at + 4] * change[4] + weights[at + 5] * change[5];
        }

        /// <summary>Takes a measurement of weights . errors. One far outside its variance counts as noisier, not as truer.</summary>
        public void Observe(float[] weights, int at, float measured, float noiseVariance)
        {
            float surprise = measured - EffectOfChange(weights, at), variance = VarianceOf(weights, at) + noiseVariance;
            float outlier = surprise * surprise / (OutlierDeviations * OutlierDeviations);
            Absorb(surprise, variance < outlier ? outlier : variance);
        }

        /// <summary>Takes a direct measurement of one offset's error. One far outside its variance means that the offset has moved.</summary>
        public void ObserveOffset(int axis, float measured, float noiseVariance)
        {
            float[] p = _covariance;
            int diagonal = axis * (Size + 1);
            float surprise = measured - Change[axis];
            if (9 * (p[diagonal] + noiseVariance) < surprise * surprise) p[diagonal] += surprise * surprise;
            System.Array.Copy(p, axis * Size, _spread, 0, Size);
            Absorb(surprise, p[diagonal] + noiseVariance);
        }

        /// <summary>Moves the pending change into the integrator.</summary>
        public void Apply(GyroIntegrator integrator)
        {
            float[] change = Change;
            integrator._offsetX = Limit(integrator._offsetX + change[0], LargestOffset);
            integrator._offsetY = Limit(integrator._offsetY + change[1], LargestOffset);
            integrator._offsetZ = Limit(integrator._offsetZ + change[2], LargestOffset);
            integrator._gainX = 1 + Limit(integrator._gainX - 1 - change[3], LargestScaleError);
            integrator._gainY = 1 + Limit(integrator._gainY - 1 - change[4], LargestScaleError);
            integrator._gainZ = 1 + Limit(integrator._gainZ - 1 - change[5], LargestScaleError);
            System.Array.Clear(change, 0, Size);
        }

        private static float Limit(float value, float limit) => value < -limit ? -limit : limit < value ? limit : value;

        // The Kalman update, given the spread s = P h: change += s surprise / variance, and P -= s s' / variance.
        // Dividing last keeps P symmetric to the bit.
        private void Absorb(float surprise, float variance)
        {
            float[] p = _covariance, spread = _spread, change = Change;
            float s0 = spread[0], s1 = spread[1], s2 = spread[2], s3 = spread[3], s4 = spread[4], s5 = spread[5];
            for (int row = 0, i = 0; row < Size; row++, i += Size)
            {
                float s = spread[row];
                change[row] += s * surprise / variance;
                p[i] -= s * s0 / variance;
                p[i + 1] -= s * s1 / variance;
                p[i + 2] -= s * s2 / variance;
                p[i + 3] -= s * s3 / variance;
                p[i + 4] -= s * s4 / variance;
                p[i + 5] -= s * s5 / variance;
            }
        }
    }
}
