using System;

namespace NanoOrientation
{
    /// <summary>
    /// The algebra of a Kalman filter over <see cref="State"/>. A measurement is given as terms, weight times state,
    /// and closed with <see cref="Observe"/>. Call <see cref="Finish"/> before reading the results.
    /// </summary>
    /// <remarks>
    /// Passing over the covariance is most of the cost, so measurements are taken in two at a time: the first of a pair
    /// waits for the second.
    /// </remarks>
    internal sealed class ErrorFilter
    {
        /// <summary>Where the estimated errors start in <see cref="Rows"/>.</summary>
        public const int Errors = Size * Size;

        private const int Size = State.Count;

        /// <summary>The covariance P, row by row, and then the estimated errors x as one more row.</summary>
        public readonly float[] Rows = new float[Errors + Size];

        /// <summary>The first state in use: 0, or <see cref="State.FirstGeneral"/>.</summary>
        public int First = State.FirstGeneral;

        // For the open measurement, with weights h: P h, h . x, h . P h, and its covariance with the waiting one.
        private float[] _spread = new float[Size];
        private float _predicted,
            _variance,
            _overlap;

        // The same for the waiting measurement. Its variance includes its noise, and is zero if none waits.
        private float[] _waitingSpread = new float[Size];
        private float _waitingSurprise,
            _waitingVariance;

        public float VarianceOf(int state) => Rows[state * (Size + 1)];

        /// <summary>The variance of a weighted sum of three successive states.</summary>
        public float VarianceOf(int first, float a, float b, float c)
        {
            float[] p = Rows;
            int i = first * (Size + 1),
                j = i + Size + 1;
            float variance =
                a * (a * p[i] + 2 * (b * p[i + 1] + c * p[i + 2]))
                + b * (b * p[j] + 2 * c * p[j + 1])
                + c * c * p[j + Size + 1];
            return variance < 0 ? 0 : variance;
        }

        public void AddVariance(int state, float variance) => Rows[state * (Size + 1)] += variance;

        /// <summary>Adds the variance of a change of three successive states that goes along (a, b, c).</summary>
        public void AddVariance(int first, float a, float b, float c, float variance)
        {
            float[] p = Rows;
            for (int row = 0, i = first * (Size + 1); row < 3; row++, i += Size)
            {
                float weight =
                    row == 0 ? a
                    : row == 1 ? b
                    : c;
                p[i] += weight * a * variance;
                p[i + 1] += weight * b * variance;
                p[i + 2] += weight * c * variance;
            }
        }

        /// <summary>Forgets everything, a measurement that is under way included.</summary>
        public void Clear()
        {
            Array.Clear(Rows, 0, Rows.Length);
            Array.Clear(_spread, 0, Size);
            Array.Clear(_waitingSpread, 0, Size);
            _predicted = _variance = _overlap = _waitingVariance = 0;
        }

        /// <summary>Starts a state afresh, with no error and no tie to any other.</summary>
        public void Restart(int state, float variance)
        {
            float[] p = Rows;
            Array.Clear(p, state * Size, Size);
            for (int i = state; i < Errors + Size; i += Size)
                p[i] = 0;
            p[state * (Size + 1)] = variance;
        }

        /// <summary>Adds a term to the open measurement.</summary>
        public void Weigh(int state, float weight)
        {
            float[] p = Rows,
                spread = _spread;
            int row = state * Size;

            // With no variance so far there is no spread either, and a copy is much the quickest.
            if (_variance == 0 && weight == 1)
            {
                _variance = p[row + state];
                Array.Copy(p, row, spread, 0, Size);
            }
            else
            {
                _variance += weight * (2 * spread[state] + weight * p[row + state]);
                for (int i = First; i < Size; i++)
                    spread[i] += weight * p[row + i];
            }

            _predicted += weight * p[Errors + state];
            _overlap += weight * _waitingSpread[state];
        }

        /// <summary>Adds terms for three successive states to the open measurement.</summary>
        public void Weigh(int first, float a, float b, float c)
        {
            float[] p = Rows,
                spread = _spread,
                waiting = _waitingSpread;
            _variance +=
                2 * (a * spread[first] + b * spread[first + 1] + c * spread[first + 2]) + VarianceOf(first, a, b, c);
            for (int i = First, at = first * Size + i; i < Size; i++, at++)
            {
                spread[i] += a * p[at] + b * p[at + Size] + c * p[at + 2 * Size];
            }

            _predicted += a * p[Errors + first] + b * p[Errors + first + 1] + c * p[Errors + first + 2];
            _overlap += a * waiting[first] + b * waiting[first + 1] + c * waiting[first + 2];
        }

        /// <summary>
        /// Closes the open measurement: the sum of its terms was found to be this, give or take a positive noise.
        /// </summary>
        public void Observe(float measured, float noiseVariance)
        {
            float surprise = measured - _predicted;
            if (_waitingVariance == 0)
            {
                float[] empty = _waitingSpread;
                _waitingSpread = _spread;
                _spread = empty;
                _waitingSurprise = surprise;
                _waitingVariance = (_variance < 0 ? 0 : _variance) + noiseVariance;
            }
            else
            {
                AbsorbPair(surprise, noiseVariance);
            }

            _predicted = _variance = _overlap = 0;
        }

        /// <summary>Takes in a measurement that is still waiting, paired with one that says nothing.</summary>
        public void Finish()
        {
            if (_waitingVariance != 0)
                AbsorbPair(0, 1);
        }

        // Two Kalman updates in one pass. With s the waiting spread, and t the open one less what s explains of it,
        // P -= s s' / S + t t' / T, and x += s y / S + t z / T, where y and z are the surprises and S and T their
        // variances.
        private void AbsorbPair(float surprise, float noiseVariance)
        {
            float[] p = Rows,
                s = _waitingSpread,
                t = _spread;
            float perS = 1 / _waitingVariance,
                explained = _overlap * perS,
                left = _variance - explained * _overlap;
            float perT = 1 / ((left < 0 ? 0 : left) + noiseVariance);
            float y = _waitingSurprise * perS,
                z = (surprise - explained * _waitingSurprise) * perT;

            // Four columns at a time, from the last, so that t is ready for every row from the diagonal down.
            // Each result is mirrored, which keeps P symmetric to the bit.
            for (int column = Size - 4; column >= First; column -= 4)
            {
                float s0 = s[column],
                    s1 = s[column + 1],
                    s2 = s[column + 2],
                    s3 = s[column + 3];
                float t0 = t[column] -= explained * s0,
                    t1 = t[column + 1] -= explained * s1;
                float t2 = t[column + 2] -= explained * s2,
                    t3 = t[column + 3] -= explained * s3;
                int i = column * (Size + 1);
                for (int row = column; row < column + 4; row++, i += Size)
                {
                    float a = s[row],
                        b = t[row];
                    p[i] -= a * s0 * perS + b * t0 * perT;
                    p[i + 1] -= a * s1 * perS + b * t1 * perT;
                    p[i + 2] -= a * s2 * perS + b * t2 * perT;
                    p[i + 3] -= a * s3 * perS + b * t3 * perT;
                }

                for (int row = column + 4, mirror = column * Size + row; row < Size; row++, mirror++, i += Size)
                {
                    float a = s[row] * perS,
                        b = t[row] * perT;
                    p[mirror] = p[i] -= a * s0 + b * t0;
                    p[mirror + Size] = p[i + 1] -= a * s1 + b * t1;
                    p[mirror + 2 * Size] = p[i + 2] -= a * s2 + b * t2;
                    p[mirror + 3 * Size] = p[i + 3] -= a * s3 + b * t3;
                }

                p[i] += y * s0 + z * t0;
                p[i + 1] += y * s1 + z * t1;
                p[i + 2] += y * s2 + z * t2;
                p[i + 3] += y * s3 + z * t3;
            }

            Array.Clear(s, 0, Size);
            Array.Clear(t, 0, Size);
            _waitingVariance = 0;
        }
    }
}
