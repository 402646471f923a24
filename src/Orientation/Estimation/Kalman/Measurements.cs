using System;

namespace NanoOrientation
{
    /// <summary>
    /// One interval's measurements, and the Kalman update that takes them in. A measurement is given as terms, weight
    /// times state, and closed with <see cref="Observe"/>. It waits until <see cref="Step"/> reaches it.
    /// </summary>
    /// <remarks>
    /// Passing over the covariance is most of the cost, so measurements are taken in two at a time. With s = P h for
    /// the first, and t the same for the second less what s explains of it, P -= s s' / S + t t' / T and x += s y / S +
    /// t z / T. Here y and z are the innovations, and S and T their variances.
    /// </remarks>
    internal sealed class Measurements
    {
        private const int Size = State.Count,
            MostMeasurements = 12,
            MostTerms = 36;

        // What one step may do: find s and t for this many terms, or update this many rows of four columns.
        private const int TermsPerStep = 6,
            RowsPerStep = 10;

        private readonly ErrorFilter _filter;

        // The terms, with room to read three at a time, and where each measurement's terms start.
        private readonly byte[] _states = new byte[MostTerms + 2],
            _starts = new byte[MostMeasurements + 1];
        private readonly float[] _weights = new float[MostTerms + 2],
            _values = new float[MostMeasurements],
            _noises = new float[MostMeasurements];
        private int _terms,
            _count,
            _next;

        // The pair under way: s and t; y / S and z / T; 1 / S and 1 / T; and the share of s in the second's P h.
        private readonly float[] _s = new float[Size],
            _t = new float[Size];
        private float _y,
            _z,
            _perS,
            _perT,
            _explained;
        private bool _hasFirst;

        // How far the pair's update has come. The column is negative between pairs.
        private int _column = -1,
            _row;

        public Measurements(ErrorFilter filter) => _filter = filter;

        /// <summary>Adds a term to the open measurement.</summary>
        public void Weigh(int state, float weight)
        {
            int term = _terms++;
            _states[term] = (byte)state;
            _weights[term] = weight;
        }

        /// <summary>Adds terms for three successive states to the open measurement.</summary>
        public void Weigh(int first, float a, float b, float c)
        {
            byte[] states = _states;
            float[] weights = _weights;
            int term = _terms;
            _terms = term + 3;
            states[term] = (byte)first;
            states[term + 1] = (byte)(first + 1);
            states[term + 2] = (byte)(first + 2);
            weights[term] = a;
            weights[term + 1] = b;
            weights[term + 2] = c;
        }

        /// <summary>
        /// Closes the open measurement: its terms add up to this value, give or take a positive noise.
        /// </summary>
        public void Observe(float value, float noiseVariance)
        {
            int index = _count++;
            _values[index] = value;
            _noises[index] = noiseVariance;
            _starts[index + 1] = (byte)_terms;
        }

        /// <summary>Forgets the measurements, one that is under way included.</summary>
        public void Clear()
        {
            _terms = _count = _next = 0;
            _column = -1;
            _hasFirst = false;
        }

        /// <summary>Does a small part of the update. True once all of it is done.</summary>
        public bool Step()
        {
            if (0 <= _column)
                UpdateSomeRows();
            else if (_next < _count || _hasFirst)
                PreparePair();
            if (0 <= _column || _next < _count || _hasFirst)
                return false;
            _terms = _count = _next = 0;
            return true;
        }

        private void PreparePair()
        {
            int index = _next;
            if (!_hasFirst)
            {
                float innovation = Spread(index, _s, out float variance, out _);
                _perS = 1 / (variance + _noises[index]);
                _y = innovation * _perS;
                _next = ++index;
                _hasFirst = index < _count && TermsPerStep < _starts[index + 1] - _starts[index - 1];
                if (_hasFirst)
                    return;
            }

            // A last measurement is paired with one that says nothing.
            _explained = _perT = _z = 0;
            if (index < _count)
            {
                float innovation = Spread(index, _t, out float variance, out float overlap);
                float unexplained = variance - (_explained = overlap * _perS) * overlap;
                _perT = 1 / ((unexplained < 0 ? 0 : unexplained) + _noises[index]);
                _z = (innovation - overlap * _y) * _perT;
                _next++;
            }

            _hasFirst = false;
            _row = _column = Size - 4;
        }

        // For a measurement with weights h: sets the spread to P h, gives h . P h and h . s, and returns the
        // innovation.
        private float Spread(int index, float[] spread, out float variance, out float overlap)
        {
            float[] p = _filter.Rows,
                weights = _weights,
                s = _s;
            byte[] states = _states;
            int start = _starts[index],
                end = _starts[index + 1],
                term = start;

            // A copy is much the quickest.
            if (weights[start] == 1)
                Array.Copy(p, states[term++] * Size, spread, 0, Size);
            else
                Array.Clear(spread, 0, Size);
            for (; term < end; term += 3)
                AddRows(spread, term, end - term);

            float innovation = _values[index],
                own = 0,
                shared = 0;
            for (term = start; term < end; term++)
            {
                int state = states[term];
                float weight = weights[term];
                innovation -= weight * p[ErrorFilter.Errors + state];
                own += weight * spread[state];
                shared += weight * s[state];
            }

            variance = own < 0 ? 0 : own;
            overlap = shared;
            return innovation;
        }

        // Adds the weighted rows of P for up to three terms.
        private void AddRows(float[] spread, int term, int termsLeft)
        {
            float[] p = _filter.Rows;
            float a = _weights[term];
            int rowA = _states[term] * Size;
            if (termsLeft == 1)
            {
                for (int i = _filter.First; i < Size; i++)
                    spread[i] += a * p[rowA + i];
                return;
            }

            float b = _weights[term + 1],
                c = termsLeft == 2 ? 0 : _weights[term + 2];
            int rowB = _states[term + 1] * Size,
                rowC = _states[term + 2] * Size;
            for (int i = _filter.First; i < Size; i++)
                spread[i] += a * p[rowA + i] + b * p[rowB + i] + c * p[rowC + i];
        }

        // Four columns at a time, from the last, so that t is ready for every row from the diagonal down.
        private void UpdateSomeRows()
        {
            for (int rowsLeft = RowsPerStep; 0 < rowsLeft && 0 <= _column; )
            {
                int column = _column,
                    row = _row,
                    end = row + rowsLeft < Size ? row + rowsLeft : Size;
                UpdateRows(column, row, end);
                rowsLeft -= end - row;
                if (end < Size)
                    _row = end;
                else
                    _row = _column = column == _filter.First ? -1 : column - 4;
            }
        }

        // Each result is mirrored, or rounded as its mirror image is, which keeps P symmetric to the bit.
        private void UpdateRows(int column, int row, int end)
        {
            float[] p = _filter.Rows,
                s = _s,
                t = _t;
            float perS = _perS,
                perT = _perT,
                explained = row == column ? _explained : 0;
            float s0 = s[column],
                s1 = s[column + 1],
                s2 = s[column + 2],
                s3 = s[column + 3];
            float t0 = t[column] -= explained * s0,
                t1 = t[column + 1] -= explained * s1,
                t2 = t[column + 2] -= explained * s2,
                t3 = t[column + 3] -= explained * s3;
            int i = row * Size + column;
            for (int diagonalEnd = column + 4 < end ? column + 4 : end; row < diagonalEnd; row++, i += Size)
            {
                float a = s[row],
                    b = t[row];
                p[i] -= a * s0 * perS + b * t0 * perT;
                p[i + 1] -= a * s1 * perS + b * t1 * perT;
                p[i + 2] -= a * s2 * perS + b * t2 * perT;
                p[i + 3] -= a * s3 * perS + b * t3 * perT;
            }

            for (int mirror = column * Size + row; row < end; row++, mirror++, i += Size)
            {
                float a = s[row] * perS,
                    b = t[row] * perT;
                p[mirror] = p[i] -= a * s0 + b * t0;
                p[mirror + Size] = p[i + 1] -= a * s1 + b * t1;
                p[mirror + 2 * Size] = p[i + 2] -= a * s2 + b * t2;
                p[mirror + 3 * Size] = p[i + 3] -= a * s3 + b * t3;
            }

            // The row after the last holds the errors.
            if (end < Size)
                return;
            float y = _y,
                z = _z;
            p[i] += y * s0 + z * t0;
            p[i + 1] += y * s1 + z * t1;
            p[i + 2] += y * s2 + z * t2;
            p[i + 3] += y * s3 + z * t3;
        }
    }
}
