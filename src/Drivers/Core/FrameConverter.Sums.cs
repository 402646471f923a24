using System;

namespace NanoOrientation.Drivers
{
    /// <content>
    /// The usual batch, summed before it is converted. The lanes' first bytes are added up all at once, and so are
    /// their second bytes.
    /// </content>
    internal sealed partial class FrameConverter : ISummedSamples
    {
        public const int SummedFrames = 4;

        // Flipping a value's sign bit adds 32768 to it, which leaves nothing negative to add.
        private const long SignBitsFirst = 0x008000800080;
        private const int Bias = 32768;

        private long _forceBeforeLast;
        private bool _hasAdvanced;

        /// <summary>
        /// Makes an empty batch that accepts sums stand for the buffer's four frames. False if they may begin or end
        /// in a run of repeats, which only <see cref="Convert"/> follows.
        /// </summary>
        public bool TryHold(SampleBatch batch)
        {
            if (Repeats != 0)
                return false;
            byte[] bytes = Buffer;
            int frameBytes = _frameBytes,
                third = _forceAt + 2 * frameBytes;
            long lanes = _forceLanes,
                before = BitConverter.ToInt64(bytes, third) & lanes,
                last = BitConverter.ToInt64(bytes, third + frameBytes) & lanes;
            if (before == last)
                return false;
            _forceBeforeLast = before;
            _lastForce = last;
            _hasAdvanced = false;
            batch._count = SummedFrames;
            batch._form = BatchForm.Sums;
            batch._summer = this;
            return true;
        }

        public void WriteOut(SampleBatch batch)
        {
            if (_hasAdvanced)
                WriteSamples(SummedFrames, batch);
            else
                Convert(SummedFrames, batch);
        }

        public float Advance(GyroIntegrator integrator, float step)
        {
            _hasAdvanced = true;
            byte[] bytes = Buffer;
            int frameBytes = _frameBytes,
                at = _forceAt;
            long signs = _signBits;

            // The second bytes' sums are what the first bytes' leave of the total. The fourth lane is not used.
            long a = BitConverter.ToInt64(bytes, at) ^ signs,
                b = BitConverter.ToInt64(bytes, at + frameBytes) ^ signs,
                c = _forceBeforeLast ^ signs,
                d = _lastForce ^ signs;
            long forceHigh = (a & EvenBytes) + (b & EvenBytes) + (c & EvenBytes) + (d & EvenBytes),
                forceLow = a + b + c + d - forceHigh >> 8;

            a = BitConverter.ToInt64(bytes, at = _rateAt) ^ signs;
            b = BitConverter.ToInt64(bytes, at += frameBytes) ^ signs;
            c = BitConverter.ToInt64(bytes, at += frameBytes) ^ signs;
            _lastRate = d = BitConverter.ToInt64(bytes, at + frameBytes) & ThreeLanes;
            long rateHigh = (a & EvenBytes) + (b & EvenBytes) + (c & EvenBytes),
                rateLow = a + b + c - rateHigh >> 8;
            if (_isBigEndian)
            {
                d = (d & EvenBytes) << 8 | d >> 8 & EvenBytes;
            }
            else
            {
                a = forceHigh;
                forceHigh = forceLow;
                forceLow = a;
                a = rateHigh;
                rateHigh = rateLow;
                rateLow = a;
            }

            if (_readings != null)
            {
                // AddToMeans, from the sums.
                _forceHighs += forceHigh;
                _forceLows += forceLow;
                _rateHighs += rateHigh + ((d >> 8 ^ SignBitsFirst) & EvenBytes);
                _rateLows += rateLow + (d & EvenBytes);
                _meanFrames += SummedFrames;
                if ((forceHigh + QuarterOfSums & HalfOfSums) != HalfOfSums)
                    LookForClipping(SummedFrames);
            }

            float x = (((forceHigh & 0xFFFF) << 8) + (forceLow & 0xFFFF) - 4 * Bias) * _scaleX + 4 * _offsetX,
                y = ((forceHigh >> 8 & 0xFFFF00) + (forceLow >> 16 & 0xFFFF) - 4 * Bias) * _scaleY + 4 * _offsetY,
                z = ((forceHigh >> 24 & 0xFFFF00) + (forceLow >> 32 & 0xFFFF) - 4 * Bias) * _scaleZ + 4 * _offsetZ;
            if (_crossAxes != null)
            {
                float[] m = _crossAxes;
                float trueX = m[0] * x + m[1] * y + m[2] * z,
                    trueY = m[3] * x + m[4] * y + m[5] * z;
                z = m[6] * x + m[7] * y + m[8] * z;
                x = trueX;
                y = trueY;
            }

            float gyroX = _gyroX,
                gyroY = _gyroY,
                gyroZ = _gyroZ;
            return integrator.Advance(
                (((rateHigh & 0xFFFF) << 8) + (rateLow & 0xFFFF) - 3 * Bias) * gyroX * step,
                ((rateHigh >> 8 & 0xFFFF00) + (rateLow >> 16 & 0xFFFF) - 3 * Bias) * gyroY * step,
                ((rateHigh >> 24 & 0xFFFF00) + (rateLow >> 32 & 0xFFFF) - 3 * Bias) * gyroZ * step,
                3 * step,
                (short)d * gyroX,
                (short)(d >> 16) * gyroY,
                (short)(d >> 32) * gyroZ,
                step,
                x * step,
                y * step,
                z * step
            );
        }
    }
}
