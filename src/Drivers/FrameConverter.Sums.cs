using System;

namespace NanoOrientation.Drivers
{
    /// <content>
    /// The usual batch, summed before it is converted. Eight bytes of a frame are four 16-bit lanes, each with its high
    /// byte first. The lanes' high bytes are added up all at once, and so are their low bytes.
    /// </content>
    internal sealed partial class FrameConverter : ISummedSamples
    {
        public const int SummedFrames = 4;

        private const int GyroAt = 8,
            LastAt = 3 * FrameBytes;

        // Flipping a value's sign bit adds 32768 to it, which leaves nothing negative to add.
        private const long SignBits = 0x0080008000800080;
        private const int Bias = 32768;

        /// <summary>
        /// Fills an empty batch with the sums of four frames. False if they may begin or end in a run of repeats, which
        /// only <see cref="Convert"/> follows.
        /// </summary>
        public bool TrySum(SampleBatch batch)
        {
            byte[] bytes = Buffer;
            long c = BitConverter.ToInt64(bytes, 2 * FrameBytes),
                d = BitConverter.ToInt64(bytes, LastAt);
            if (c == d || Repeats != 0)
                return false;
            _lastFront = d;

            // The low bytes' sums are what the high bytes' leave of the total. The fourth lane overflows, and is not
            // used.
            long a = BitConverter.ToInt64(bytes, 0) ^ SignBits,
                b = BitConverter.ToInt64(bytes, FrameBytes) ^ SignBits;
            long high =
                (a & EvenBytes) + (b & EvenBytes) + ((c ^= SignBits) & EvenBytes) + ((d ^= SignBits) & EvenBytes);
            long low = a + b + c + d - high >> 8;
            float[] values = batch._values;
            values[6] = (((high & 0xFFFF) << 8) + (low & 0xFFFF) - 4 * Bias) * _scaleX + 4 * _offsetX;
            values[7] = ((high >> 8 & 0xFFFF00) + (low >> 16 & 0xFFFF) - 4 * Bias) * _scaleY + 4 * _offsetY;
            values[8] = ((high >> 24 & 0xFFFF00) + (low >> 32 & 0xFFFF) - 4 * Bias) * _scaleZ + 4 * _offsetZ;

            a = BitConverter.ToInt64(bytes, GyroAt) ^ SignBits;
            b = BitConverter.ToInt64(bytes, GyroAt + FrameBytes) ^ SignBits;
            c = BitConverter.ToInt64(bytes, GyroAt + 2 * FrameBytes) ^ SignBits;
            high = (a & EvenBytes) + (b & EvenBytes) + (c & EvenBytes);
            low = a + b + c - high >> 8;
            _lastBack = d = BitConverter.ToInt64(bytes, LastAt + BackAt);
            d = (d & EvenBytes) << 8 | d >> 8 & EvenBytes;

            float scale = _gyroX;
            values[0] = (((high & 0xFFFF) << 8) + (low & 0xFFFF) - 3 * Bias) * scale;
            values[3] = (short)(d >> 16) * scale;
            scale = _gyroY;
            values[1] = ((high >> 8 & 0xFFFF00) + (low >> 16 & 0xFFFF) - 3 * Bias) * scale;
            values[4] = (short)(d >> 32) * scale;
            scale = _gyroZ;
            values[2] = ((high >> 24 & 0xFFFF00) + (low >> 32 & 0xFFFF) - 3 * Bias) * scale;
            values[5] = (d >> 48) * scale;

            batch._count = SummedFrames;
            batch._form = BatchForm.Sums;
            batch._summer = this;
            return true;
        }

        public void WriteOut(SampleBatch batch) => Convert(SummedFrames, batch);
    }
}
