using System;

namespace NanoOrientation
{
    /// <summary>
    /// Integrates a gyroscope into an attitude, with nothing to stop it drifting. Between calls the attitude is three
    /// numbers; w is rebuilt. Most applications want <see cref="AttitudeEstimator"/>, which is built on this.
    /// </summary>
    /// <remarks>
    /// The three numbers are doubles because floats stick at a half turn. An ESP32 has no hardware for doubles, so the
    /// work for each sample is in floats, on a rotation vector that is small and so keeps its digits.
    /// </remarks>
    public sealed class GyroIntegrator
    {
        /// <summary>
        /// Samples are summed into one rotation vector over no more than this. The error grows with its fifth power.
        /// </summary>
        internal const float LongestRunSeconds = 0.026f;

        // A run's half angle squared, below which the series for its cosine and sine are within 1e-7.
        private const double SeriesLimit = 0.04;

        internal MotionSums Motion = new();

        internal double _x,
            _y,
            _z;

        // The true rate is (reading - offset) * gain.
        internal float _offsetX,
            _offsetY,
            _offsetZ,
            _gainX = 1,
            _gainY = 1,
            _gainZ = 1;

        // The last sample's corrected rate, and its step.
        internal float _rateX,
            _rateY,
            _rateZ;
        internal float _lastStep = 1;

        // The last run's length, and the integral of the accelerometer over it in the earth's axes.
        internal float _runSeconds,
            _speedX,
            _speedY,
            _speedZ;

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
                Require.Between(value.Length, 0, Plausible.LargestRate, nameof(GyroOffset));
                _offsetX = (float)value._x;
                _offsetY = (float)value._y;
                _offsetZ = (float)value._z;
            }
        }

        /// <summary>Advances by one sample.</summary>
        /// <param name="angularRate">The gyroscope's reading in rad/s, taken as the mean over the step.</param>
        /// <param name="stepSeconds">
        /// The time since the sample before. Unless it is positive and under an hour, nothing happens.
        /// </param>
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
            if (float.IsNaN(step) || step < 1e-9f || 3600 < step)
                return;

            // In pairs: with no correction to follow, a longer run's error would add up in violent motion.
            int end = batch._count * SampleBatch.Stride,
                run = (step + step < LongestRunSeconds ? 2 : 1) * SampleBatch.Stride;
            for (int start = 0; start < end; start += run)
                Integrate(batch._values, start, end < start + run ? end : start + run, step);
            Motion.Clear();
        }

        /// <summary>How many of a batch's values make a run: at least one sample's, and at most 64 samples'.</summary>
        internal static int RunLength(float step) =>
            SampleBatch.Stride
            * (
                LongestRunSeconds < step ? 1
                : step * 64 < LongestRunSeconds ? 64
                : (int)(LongestRunSeconds / step)
            );

        internal double RebuildW() => Scalar.Sqrt(1 - _x * _x - _y * _y - _z * _z);

        /// <summary>Crosses a gap at the mean of the last rate and the next, a batch's first.</summary>
        internal void Bridge(float[] next, float seconds)
        {
            float x = (_rateX + _offsetX + next[0]) / 2,
                y = (_rateY + _offsetY + next[1]) / 2,
                z = (_rateZ + _offsetZ + next[2]) / 2,
                usualStep = _lastStep;

            // No coning across a gap.
            _rateX = _rateY = _rateZ = 0;
            Advance(0, 0, 0, 0, x, y, z, seconds, next[3] * seconds, next[4] * seconds, next[5] * seconds);
            _lastStep = usualStep;
        }

        /// <summary>Turns the attitude about the earth's axes.</summary>
        internal void TurnInEarthFrame(MutableRotation turn)
        {
            double x = _x,
                y = _y,
                z = _z,
                w = Scalar.Sqrt(1 - x * x - y * y - z * z);
            double tw = turn.W,
                tx = turn.X,
                ty = turn.Y,
                tz = turn.Z;
            Store(
                tw * w - tx * x - ty * y - tz * z,
                tw * x + tx * w + ty * z - tz * y,
                tw * y - tx * z + ty * w + tz * x,
                tw * z + tx * y - ty * x + tz * w
            );
        }

        /// <summary>Advances by the run values[i..end] in one step.</summary>
        /// <returns>The integral of the squared rate over the run.</returns>
        internal float Integrate(float[] values, int i, int end, float step)
        {
            // The usual batch of four, unrolled.
            if (i == 0 && end == 4 * SampleBatch.Stride)
            {
                return Advance(
                    (values[0] + values[6] + values[12]) * step,
                    (values[1] + values[7] + values[13]) * step,
                    (values[2] + values[8] + values[14]) * step,
                    3 * step,
                    values[18],
                    values[19],
                    values[20],
                    step,
                    (values[3] + values[9] + values[15] + values[21]) * step,
                    (values[4] + values[10] + values[16] + values[22]) * step,
                    (values[5] + values[11] + values[17] + values[23]) * step
                );
            }

            return IntegrateAny(values, i, end - SampleBatch.Stride, step);
        }

        /// <summary>
        /// Advances by a run of samples in one exponential-map step, and adds what it saw to <see cref="Motion"/>.
        /// </summary>
        /// <remarks>
        /// u is the integral of the gyroscope's readings over the earlier seconds: all the run but its last sample.
        /// v is that sample's reading, which holds for a step. f is the integral of the accelerometer over the whole
        /// run.
        /// </remarks>
        /// <returns>The integral of the squared rate over the run.</returns>
        internal float Advance(
            float ux,
            float uy,
            float uz,
            float earlier,
            float vx,
            float vy,
            float vz,
            float step,
            float fx,
            float fy,
            float fz
        )
        {
            MotionSums sums = Motion;
            float seconds = _runSeconds = earlier + step,
                px = _offsetX,
                py = _offsetY,
                pz = _offsetZ,
                squares,
                s;
            vx = (vx - px) * (s = _gainX);
            ux = (ux - px * earlier) * s;
            vy = (vy - py) * (s = _gainY);
            uy = (uy - py * earlier) * s;
            vz = (vz - pz) * (s = _gainZ);
            uz = (uz - pz * earlier) * s;
            squares = (vx * vx + vy * vy + vz * vz) * step;
            px = ux + vx * step;
            py = uy + vy * step;
            pz = uz + vz * step;

            // The coning of a rate that changes linearly is s u x v. For a lone sample, the last rate stands in for u.
            if (earlier == 0)
            {
                ux = _rateX;
                uy = _rateY;
                uz = _rateZ;
                s = step * step * step / (6 * (step + _lastStep));
            }
            else
            {
                squares += (ux * ux + uy * uy + uz * uz) / earlier;
                s = seconds * seconds / (6 * earlier);
            }

            // p is half the run's rotation vector.
            sums.HalfTurnX += px = (px + (uy * vz - uz * vy) * s) * 0.5f;
            sums.HalfTurnY += py = (py + (uz * vx - ux * vz) * s) * 0.5f;
            sums.HalfTurnZ += pz = (pz + (ux * vy - uy * vx) * s) * 0.5f;
            sums.Seconds += seconds;
            sums.RateSquared += squares;
            sums.SensorX += fx;
            sums.SensorY += fy;
            sums.SensorZ += fz;
            _rateX = vx;
            _rateY = vy;
            _rateZ = vz;
            _lastStep = step;

            // The exponential map, (a, b, c, d) = (cos |p|, p sin |p| / |p|).
            double a,
                square = px * px + py * py + pz * pz,
                scale;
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
            double b = px * scale,
                c = py * scale,
                d = pz * scale,
                x = _x,
                y = _y,
                z = _z,
                w = Scalar.Sqrt(1 - x * x - y * y - z * z);
            double nw = w * a - x * b - y * c - z * d,
                nx = w * b + x * a + y * d - z * c,
                ny = w * c - x * d + y * a + z * b,
                nz = w * d + x * c - y * b + z * a;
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
            vx = (uy * fz - uz * fy + s * fx) / px;
            vy = (uz * fx - ux * fz + s * fy) / px;
            vz = (ux * fy - uy * fx + s * fz) / px;
            sums.TravelX += (sums.EarthX += _speedX = fx + uy * vz - uz * vy) * seconds;
            sums.TravelY += (sums.EarthY += _speedY = fy + uz * vx - ux * vz) * seconds;
            sums.EarthZ += _speedZ = fz + ux * vy - uy * vx;
            return squares;
        }

        // Renormalizes with one Newton step, which squares the error of a nearly unit length, and keeps the sign with w
        // >= 0.
        private void Store(double w, double x, double y, double z)
        {
            double scale = 1.5 - 0.5 * (w * w + x * x + y * y + z * z);
            if (w < 0)
                scale = -scale;
            _x = x * scale;
            _y = y * scale;
            _z = z * scale;
        }

        private float IntegrateAny(float[] values, int i, int last, float step)
        {
            float earlier = (last - i) / SampleBatch.Stride * step,
                x = 0,
                y = 0,
                z = 0;
            float forceX = values[last + 3],
                forceY = values[last + 4],
                forceZ = values[last + 5];
            for (; i < last; i += SampleBatch.Stride)
            {
                x += values[i];
                y += values[i + 1];
                z += values[i + 2];
                forceX += values[i + 3];
                forceY += values[i + 4];
                forceZ += values[i + 5];
            }

            return Advance(
                x * step,
                y * step,
                z * step,
                earlier,
                values[i],
                values[i + 1],
                values[i + 2],
                step,
                forceX * step,
                forceY * step,
                forceZ * step
            );
        }
    }
}
