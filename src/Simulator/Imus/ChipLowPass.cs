namespace NanoOrientation.Simulator
{
    /// <summary>
    /// A chip's digital low-pass on three axes, at its internal rate. A data sheet gives only a bandwidth and a
    /// delay for each setting; this is the second-order filter with that corner and that delay.
    /// </summary>
    internal sealed class ChipLowPass
    {
        private readonly double[] _first = new double[3],
            _second = new double[3];
        private double _b,
            _a1,
            _a2;
        private bool _isOpen = true,
            _isPrimed;

        /// <summary>The bandwidth. Zero passes everything.</summary>
        public double Hertz { get; private set; }

        public double HalfTheRate { get; private set; }

        public void Tune(double hertz, double delayMilliseconds, int stepMicroseconds)
        {
            Hertz = hertz;
            HalfTheRate = 5e5 / stepMicroseconds;
            _isOpen = hertz == 0;
            _isPrimed = false;

            // The bilinear transform of w^2 / (s^2 + delay w^2 s + w^2), with time in samples.
            double k = Scalar.Pi * hertz * stepMicroseconds / 1e6,
                kk = k * k,
                damping = 2 * (delayMilliseconds * 1000 / stepMicroseconds) * kk,
                scale = 1 / (1 + damping + kk);
            _b = kk * scale;
            _a1 = 2 * (kk - 1) * scale;
            _a2 = (1 - damping + kk) * scale;
        }

        public void Filter(double[] values, int at)
        {
            for (int axis = 0; axis < 3 && !_isOpen; axis++)
            {
                double input = values[at + axis];
                if (!_isPrimed)
                {
                    _first[axis] = input * (1 - _b);
                    _second[axis] = input * (_b - _a2);
                }

                double output = values[at + axis] = _b * input + _first[axis];
                _first[axis] = 2 * _b * input - _a1 * output + _second[axis];
                _second[axis] = _b * input - _a2 * output;
            }

            _isPrimed = true;
        }
    }
}
