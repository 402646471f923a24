namespace Interpreter
{
    /// <summary>
    /// The two classic 6-axis filters, from the equations in their papers and written as their users would for a board:
    /// scalar fields, no structs, and an inverse square root with two Newton steps.
    /// </summary>
    public sealed class Peers
    {
        private const float ProportionalGain = 0.74f,
            IntegralGain = 0.0012f,
            Beta = 0.12f;

        private float _w = 1,
            _x,
            _y,
            _z,
            _integralX,
            _integralY,
            _integralZ;

        public float[] Attitude => new[] { _w, _x, _y, _z };

        /// <summary>
        /// Mahony, Hamel and Pflimlin (2008): the cross product of measured and expected gravity steers the rate,
        /// through a PI controller.
        /// </summary>
        public void Mahony(float gx, float gy, float gz, float ax, float ay, float az, float step)
        {
            float scale = ax * ax + ay * ay + az * az;
            if (scale > 0)
            {
                scale = InverseRoot(scale);
                ax *= scale;
                ay *= scale;
                az *= scale;
                float halfUpX = _x * _z - _w * _y,
                    halfUpY = _w * _x + _y * _z,
                    halfUpZ = _w * _w + _z * _z - 0.5f;
                float ex = ay * halfUpZ - az * halfUpY,
                    ey = az * halfUpX - ax * halfUpZ,
                    ez = ax * halfUpY - ay * halfUpX;
                _integralX += 2 * IntegralGain * ex * step;
                _integralY += 2 * IntegralGain * ey * step;
                _integralZ += 2 * IntegralGain * ez * step;
                gx += _integralX + 2 * ProportionalGain * ex;
                gy += _integralY + 2 * ProportionalGain * ey;
                gz += _integralZ + 2 * ProportionalGain * ez;
            }

            gx *= 0.5f * step;
            gy *= 0.5f * step;
            gz *= 0.5f * step;
            float w = _w,
                x = _x,
                y = _y;
            _w += -x * gx - y * gy - _z * gz;
            _x += w * gx + y * gz - _z * gy;
            _y += w * gy - x * gz + _z * gx;
            _z += w * gz + x * gy - y * gx;
            Normalize();
        }

        /// <summary>
        /// Madgwick, Harrison and Vaidyanathan (2011): a fixed step down the gradient of the gravity error.
        /// </summary>
        public void Madgwick(float gx, float gy, float gz, float ax, float ay, float az, float step)
        {
            float scale = ax * ax + ay * ay + az * az;
            float dw = 0.5f * (-_x * gx - _y * gy - _z * gz),
                dx = 0.5f * (_w * gx + _y * gz - _z * gy);
            float dy = 0.5f * (_w * gy - _x * gz + _z * gx),
                dz = 0.5f * (_w * gz + _x * gy - _y * gx);
            if (scale > 0)
            {
                scale = InverseRoot(scale);
                float f1 = 2 * (_x * _z - _w * _y) - ax * scale,
                    f2 = 2 * (_w * _x + _y * _z) - ay * scale,
                    f3 = 1 - 2 * (_x * _x + _y * _y) - az * scale;
                float sw = _x * f2 - _y * f1,
                    sx = _z * f1 + _w * f2 - 2 * _x * f3,
                    sy = _z * f2 - _w * f1 - 2 * _y * f3,
                    sz = _x * f1 + _y * f2;
                scale = Beta * InverseRoot(sw * sw + sx * sx + sy * sy + sz * sz);
                dw -= scale * sw;
                dx -= scale * sx;
                dy -= scale * sy;
                dz -= scale * sz;
            }

            _w += dw * step;
            _x += dx * step;
            _y += dy * step;
            _z += dz * step;
            Normalize();
        }

        private static unsafe float InverseRoot(float value)
        {
            // nanoCLR gives a reinterpreted value its new type only when it is stored.
            float half = 0.5f * value,
                root = value;
            int bits = *(int*)&root;
            bits = 0x5F3759DF - (bits >> 1);
            root = *(float*)&bits;
            root *= 1.5f - half * root * root;
            return root * (1.5f - half * root * root);
        }

        private void Normalize()
        {
            float scale = InverseRoot(_w * _w + _x * _x + _y * _y + _z * _z);
            _w *= scale;
            _x *= scale;
            _y *= scale;
            _z *= scale;
        }
    }
}
