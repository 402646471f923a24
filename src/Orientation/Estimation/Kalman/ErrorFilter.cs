using System;

namespace NanoOrientation
{
    /// <summary>
    /// What a Kalman filter knows of the errors in <see cref="State"/>: their estimates and their covariance.
    /// <see cref="Transition"/> carries that forward in time, and <see cref="Measurements"/> improves it.
    /// </summary>
    internal sealed class ErrorFilter
    {
        /// <summary>Where the estimated errors start in <see cref="Rows"/>.</summary>
        public const int Errors = Size * Size;

        /// <summary>How far it is in <see cref="Rows"/> from one state's variance to the next one's.</summary>
        public const int Diagonal = Size + 1;

        private const int Size = State.Count;

        /// <summary>The covariance P, row by row, and then the estimated errors x as one more row.</summary>
        public readonly float[] Rows = new float[Errors + Size];

        /// <summary>The first state in use: 0, or <see cref="State.FirstGeneral"/>.</summary>
        public int First = State.FirstGeneral;

        /// <summary>
        /// A bit for each state that has been started afresh. A smoother must not look back across that.
        /// </summary>
        public int Restarted;

        /// <summary>The sum of the two tilts' variances.</summary>
        public float TiltVariance => Rows[State.TiltEast * Diagonal] + Rows[State.TiltNorth * Diagonal];

        public float VarianceOf(int state) => Rows[state * Diagonal];

        /// <summary>The variance of a weighted sum of three successive states.</summary>
        public float VarianceOf(int first, float a, float b, float c)
        {
            float[] p = Rows;
            int i = first * Diagonal,
                j = i + Diagonal;
            float variance =
                a * (a * p[i] + 2 * (b * p[i + 1] + c * p[i + 2]))
                + b * (b * p[j] + 2 * c * p[j + 1])
                + c * c * p[j + Diagonal];
            return variance < 0 ? 0 : variance;
        }

        public void AddVariance(int state, float variance) => Rows[state * Diagonal] += variance;

        /// <summary>Adds the variance of a change that moves two states together, in the ratio of a to b.</summary>
        public void AddJointVariance(int first, float a, int second, float b, float variance)
        {
            float[] p = Rows;
            p[first * Diagonal] += a * a * variance;
            p[second * Diagonal] += b * b * variance;
            p[second * Size + first] = p[first * Size + second] += a * b * variance;
        }

        /// <summary>Adds the variance of a change of three successive states that goes along (a, b, c).</summary>
        public void AddVariance(int first, float a, float b, float c, float variance)
        {
            float[] p = Rows;
            int i = first * Diagonal,
                j = i + Diagonal;
            p[i] += a * a * variance;
            p[j] += b * b * variance;
            p[j + Diagonal] += c * c * variance;
            p[i + Size] = p[i + 1] += a * b * variance;
            p[i + 2 * Size] = p[i + 2] += a * c * variance;
            p[j + Size] = p[j + 1] += b * c * variance;
        }

        /// <summary>Starts a state afresh, with no error and no tie to any other.</summary>
        public void Restart(int state, float variance)
        {
            float[] p = Rows;
            Array.Clear(p, state * Size, Size);
            for (int i = state; i < Errors + Size; i += Size)
                p[i] = 0;
            p[state * Diagonal] = variance;
            Restarted |= 1 << state;
        }
    }
}
