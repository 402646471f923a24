using System;

namespace NanoOrientation
{
    /// <summary>
    /// Integrates a gyroscope into an attitude, with nothing to stop it drifting. Between calls the attitude is three
    /// numbers; w is rebuilt. Most applications want <see cref="AttitudeEstimator"/>, which is built on this.
    /// </summary>
    /// <remarks>
    /// The three numbers are doubles because floats stick at a half turn. An ESP32 has no hardware for doubles, so the work
    /// for each sample is in floats, on a rotation vector that is small and so keeps its digits.
    /// </remarks>
    public sealed class GyroIntegrator
    {
        /// <summary>Samples are summed into one rotation vector over no more than this. The error grows with its fifth power.</summary>
        internal const float LongestRunSeconds = 0.026f;

        // A run's half angle squared, below which the series for its cosine and sine are within 1e-7.
        private const double SeriesLimit = 0.04;

        internal readonly MotionSums Motion = new();

        internal double _x, _y, _z;

        // The true rate is (reading - offset) * gain.
        internal float _offsetX, _offsetY, _offsetZ, _gainX = 1, _gainY = 1, _gainZ = 1;

        // Half the last sample's turn, for the coning correction, and its step.
        internal float _lastX, _lastY, _lastZ, _lastStep = 1;

        // The last run's length, and the integral of the accelerometer over it in the earth's axes.
        internal float _runSeconds, _speedX, _speedY, _speedZ;

        private SampleBatch? _single;

        /// <summary>The attitude, with w rebuilt and not negative. It starts as the identity.</summary>
        public Rotation Attitude
        {
            get => new(RebuildW(), _x, _y, _z);
            set => Store(value.W, value._x, value._y, value._z);
        }

        /// <summary>The three numbers that are stored.</summary>
        public CompactRotation StoredAttitude => new(_x, _y, _z);

        /// <summary>What the gyroscope reads when still, in rad/s. It is taken off every sample.</summary>
        public Vector3D GyroOffset
        {
            get => new(_offsetX, _offsetY, _offsetZ);
            set
            {
                Require.Between(value.Length, 0, 200, nameof(GyroOffset));
                _offsetX = (float)value._x;
                _offsetY = (float)value._y;
                _offsetZ = (float)value._z;
            }
        }

        /// <summary>Advances by one sample.</summary>
        /// <param name="angularRate">The gyroscope's reading in rad/s, taken as the mean over the step.</param>
        /// <param name="stepSeconds">The time since the sample before. Unless it is positive and under an hour, nothing happens.</param>
        public void Update(in Vector3D angularRate, double stepSeconds)
        {
            SampleBatch single = _single ??= new SampleBatch(1);
            single.Clear();
            single._stepSeconds = (float)stepSeconds;
            single.Add((float)angularRate._x, (float)angularRate._y, (float)angularRate._z, 0, 0, 0);
            Update(single);
        }

        /// <summary>Advances by every sample of a batch. Its accelerations and its gap are not used.</summary>
        public void Update(SampleBatch batch)
        {
            ArgumentNullException.ThrowIfNull(batch, nameof(batch));
            float step = batch._stepSeconds;
            if (float.IsNaN(step) || step < 1e-9f || 3600 < step) return;

            // In pairs: with no correction to follow, a longer run's error would add up in violent motion.
            int end = batch._count * SampleBatch.Stride, run = (step + step < LongestRunSeconds ? 2 : 1) * SampleBatch.Stride;
            for (int start = 0; start < end; start += run) Integrate(batch._values, start, end < start + run ? end : start + run, step);
            Motion.Clear();
        }

        /// <summary>How many of a batch's values make a run: at least one sample's, and at most 64 samples'.</summary>
        internal static int RunLength(float step) =>
            SampleBatch.Stride * (LongestRunSeconds < step ? 1 : step * 64 < LongestRunSeconds ? 64 : (int)(LongestRunSeconds / step));

        internal double RebuildW() => Scalar.Sqrt(1 - _x * _x - _y * _y - _z * _z);

        /// <summary>Crosses a gap at the mean of the last rate and the given reading. Returns how far the two differ, in rad/s.</summary>
        internal float Bridge(float x, float y, float z, float seconds)
        {
            float perHalfTurn = 2 / _lastStep;
            float dx = _lastX * perHalfTurn + _offsetX - x, dy = _lastY * perHalfTurn + _offsetY - y, dz = _lastZ * perHalfTurn + _offsetZ - z;
            SampleBatch single = _single ??= new SampleBatch(1);
            single.Clear();
            single.Add(x + dx / 2, y + dy / 2, z + dz / 2, 0, 0, 0);
            _lastX = _lastY = _lastZ = 0;
            Integrate(single._values, 0, SampleBatch.Stride, seconds);
            return (float)Scalar.Sqrt(dx * dx + dy * dy + dz * dz);
        }

        /// <summary>Turns the attitude about the earth's axes, by a quaternion of any length but zero.</summary>
        internal void TurnInEarthFrame(double tw, double tx, double ty, double tz)
        {
            double x = _x, y = _y, z = _z, w = Scalar.Sqrt(1 - x * x - y * y - z * z), length = Scalar.Sqrt(tw * tw + tx * tx + ty * ty + tz * tz);
            w /= length;
            x /= length;
            y /= length;
            z /= length;
            Store(tw * w - tx * x - ty * y - tz * z, tw * x + tx * w + ty * z - tz * y, tw * y - tx * z + ty * w + tz * x, tw * z + tx * y - ty * x + tz * w);
        }

        /// <summary>Advances by the run values[i..end] in one exponential-map step, and adds what it saw to <see cref="Motion"/>.</summary>
        /// <returns>The integral of the squared rate over the run.</returns>
        internal float Integrate(float[] values, int i, int end, float step)
        {
            if (step != _lastStep) ChangeStep(step);
            MotionSums sums = Motion;
            sums.Seconds += _runSeconds = (end - i) / SampleBatch.Stride * step;
            float ox = _offsetX, oy = _offsetY, oz = _offsetZ, s = step * 0.5f, kx = _gainX * s, ky = _gainY * s, kz = _gainZ * s;
            float hx = 0, hy = 0, hz = 0, ax = 0, ay = 0, az = 0, squares = 0, ux, uy, uz, vx, vy, vz, px, py, pz;

            // The per-sample loop, two samples at a time where it can. u and v are half the turns of successive samples.
            // With coning, half the rotation vector is p = u + v + 4/3 u x v for a pair, and p = v + 1/6 u x v for v alone.
            for (int first = i; ; i += 2 * SampleBatch.Stride)
            {
                if (i + SampleBatch.Stride < end)
                {
                    ux = (values[i] - ox) * kx;
                    uy = (values[i + 1] - oy) * ky;
                    uz = (values[i + 2] - oz) * kz;
                    vx = (values[i + 6] - ox) * kx;
                    vy = (values[i + 7] - oy) * ky;
                    vz = (values[i + 8] - oz) * kz;
                    ax += values[i + 3] + values[i + 9];
                    ay += values[i + 4] + values[i + 10];
                    az += values[i + 5] + values[i + 11];
                    px = ux + vx + (uy * vz - uz * vy) * (4f / 3);
                    py = uy + vy + (uz * vx - ux * vz) * (4f / 3);
                    pz = uz + vz + (ux * vy - uy * vx) * (4f / 3);
                    squares += px * px + py * py + pz * pz;
                }
                else
                {
                    ux = i == first ? _lastX : (values[i - 6] - ox) * kx;
                    uy = i == first ? _lastY : (values[i - 5] - oy) * ky;
                    uz = i == first ? _lastZ : (values[i - 4] - oz) * kz;
                    vx = (values[i] - ox) * kx;
                    vy = (values[i + 1] - oy) * ky;
                    vz = (values[i + 2] - oz) * kz;
                    ax += values[i + 3];
                    ay += values[i + 4];
                    az += values[i + 5];
                    px = vx + (uy * vz - uz * vy) * (1f / 6);
                    py = vy + (uz * vx - ux * vz) * (1f / 6);
                    pz = vz + (ux * vy - uy * vx) * (1f / 6);
                    squares += 2 * (px * px + py * py + pz * pz);
                }

                // The run's half rotation vector becomes h + p + h x p.
                if (i != first)
                {
                    ux = hx + px + hy * pz - hz * py;
                    uy = hy + py + hz * px - hx * pz;
                    pz += hz + hx * py - hy * px;
                    px = ux;
                    py = uy;
                }

                if (i + 2 * SampleBatch.Stride >= end) break;
                hx = px;
                hy = py;
                hz = pz;
            }

            _lastX = vx;
            _lastY = vy;
            _lastZ = vz;
            sums.HalfTurnX += px;
            sums.HalfTurnY += py;
            sums.HalfTurnZ += pz;
            sums.RateSquared += squares /= s;
            sums.SensorX += ax *= step;
            sums.SensorY += ay *= step;
            sums.SensorZ += az *= step;

            // The exponential map, (a, b, c, d) = (cos |p|, p sin |p| / |p|).
            double a, square = px * px + py * py + pz * pz, scale;
            if (square < SeriesLimit)
            {
                a = 1 - square * (0.5 - square * (1.0 / 24));
                scale = 1 - square * (1.0 / 6 - square * (1.0 / 120));
            }
            else
            {
                a = Scalar.CosOfRoot(square);
                scale = Scalar.SincOfRoot(square);
            }

            // The old attitude times that, renormalized as Store does it.
            double b = px * scale, c = py * scale, d = pz * scale, x = _x, y = _y, z = _z, w = Scalar.Sqrt(1 - x * x - y * y - z * z);
            double nw = w * a - x * b - y * c - z * d, nx = w * b + x * a + y * d - z * c, ny = w * c - x * d + y * a + z * b, nz = w * d + x * c - y * b + z * a;
            scale = (3 - nw * nw - nx * nx - ny * ny - nz * nz) * (nw < 0 ? -0.5 : 0.5);
            _x = nx * scale;
            _y = ny * scale;
            _z = nz * scale;

            // Old plus new is the attitude in mid-run, m, with |m|^2 = 2 + 2a. It turns the summed acceleration f into
            // f + m x (m x f + m.w f) / (1 + a). The 1e-7 keeps a full turn from dividing by zero.
            s = (float)(w + nw);
            ux = (float)(x + nx);
            uy = (float)(y + ny);
            uz = (float)(z + nz);
            px = (float)(a + 1.0000001);
            vx = (uy * az - uz * ay + s * ax) / px;
            vy = (uz * ax - ux * az + s * ay) / px;
            vz = (ux * ay - uy * ax + s * az) / px;
            sums.EarthX += _speedX = ax + uy * vz - uz * vy;
            sums.EarthY += _speedY = ay + uz * vx - ux * vz;
            sums.EarthZ += _speedZ = az + ux * vy - uy * vx;
            return squares;
        }

        // Renormalizes with one Newton step, which squares the error of a nearly unit length, and keeps the sign with w >= 0.
        private void Store(double w, double x, double y, double z)
        {
            double scale = 1.5 - 0.5 * (w * w + x * x + y * y + z * z);
            if (w < 0) scale = -scale;
            _x = x * scale;
            _y = y * scale;
            _z = z * scale;
        }

        // For steps a then b, the coning term of a linearly changing rate is 2 b^2 / (a (a + b)) times that for equal steps.
        private void ChangeStep(float step)
        {
            float last = _lastStep, scale = 2 * step / last * step / (last + step);
            _lastX *= scale;
            _lastY *= scale;
            _lastZ *= scale;
            _lastStep = step;
        }
    }
}
