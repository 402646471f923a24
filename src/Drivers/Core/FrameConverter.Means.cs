using System;
using NanoOrientation.Telemetry;

namespace NanoOrientation.Drivers
{
    /// <content>The uncalibrated means of all frames between two rounds, for the readings line.</content>
    internal sealed partial class FrameConverter
    {
        // Four high bytes sum to 0 to 1020. A quarter of that added, its top bit is set just for the middle half.
        private const long QuarterOfSums = 0x010001000100,
            HalfOfSums = 0x020002000200;

        // A lane holds the sum of this many bytes.
        private const int MostMeanFrames = 257;
        private const int ClippedCounts = 32500;

        // Made when the means are first asked for. Until then nothing is summed.
        private PackedReadings? _readings;

        // For each lane, the sums of the high bytes with the sign flipped, and of the low bytes.
        private long _forceHighs,
            _forceLows,
            _rateHighs,
            _rateLows;
        private int _meanFrames,
            _clippedFlag;
        private float _rateSteps,
            _forceSteps,
            _forcePerCount;

        /// <summary>
        /// Null if they do not reach back to the last call. The temperature and the field are left out.
        /// </summary>
        public PackedReadings? TakeMeans()
        {
            PackedReadings readings = _readings ??= new PackedReadings();
            int frames = _meanFrames;
            bool isWhole = 0 < frames && frames <= MostMeanFrames;
            if (isWhole)
            {
                readings.Rate = PackMean(_rateHighs, _rateLows, frames * Bias, _rateSteps / frames);
                readings.Acceleration = PackMean(_forceHighs, _forceLows, frames * Bias, _forceSteps / frames);
                readings.State = PackedReadings.PackVibration(Vibration()) | _clippedFlag;
            }

            _forceHighs = _forceLows = _rateHighs = _rateLows = _meanFrames = _clippedFlag = 0;
            return isWhole ? readings : null;
        }

        private static long PackMean(long highs, long lows, int bias, float steps) =>
            PackedReadings.Pack(
                (((highs & 0xFFFF) << 8) + (lows & 0xFFFF) - bias) * steps,
                ((highs >> 8 & 0xFFFF00) + (lows >> 16 & 0xFFFF) - bias) * steps,
                ((highs >> 24 & 0xFFFF00) + (lows >> 32 & 0xFFFF) - bias) * steps
            );

        private static bool IsClipped(long value) => (short)value < -ClippedCounts || ClippedCounts < (short)value;

        private void StartMeans(double ratePerCount, double forcePerCount)
        {
            _rateSteps = (float)(ratePerCount * PackedReadings.RateSteps);
            _forceSteps = (float)(forcePerCount * PackedReadings.AccelerationSteps);
            _forcePerCount = (float)forcePerCount;
            _forceHighs = _forceLows = _rateHighs = _rateLows = _meanFrames = _clippedFlag = 0;
        }

        // Call it before the frames are converted.
        private void AddToMeans(int frames)
        {
            byte[] bytes = Buffer;
            int frameBytes = _frameBytes,
                toRate = _rateAt - _forceAt,
                highAt = _isBigEndian ? 0 : 8,
                lowAt = 8 - highAt;
            long signs = _signBits,
                force = _lastForce ^ signs,
                before = 0,
                forceHighs = 0,
                forceLows = 0,
                rateHighs = 0,
                rateLows = 0;
            bool mayBeClipped = false;
            for (int i = _forceAt, end = frames * frameBytes; i < end; i += frameBytes)
            {
                before = force;
                force = BitConverter.ToInt64(bytes, i) ^ signs;
                long rate = BitConverter.ToInt64(bytes, i + toRate) ^ signs,
                    high = force >> highAt & EvenBytes;
                forceHighs += high;
                forceLows += force >> lowAt & EvenBytes;
                rateHighs += rate >> highAt & EvenBytes;
                rateLows += rate >> lowAt & EvenBytes;
                mayBeClipped |= ((high << 2) + QuarterOfSums & HalfOfSums) != HalfOfSums;
            }

            _forceBeforeLast = before ^ signs;
            _forceHighs += forceHighs;
            _forceLows += forceLows;
            _rateHighs += rateHighs;
            _rateLows += rateLows;
            _meanFrames += frames;
            if (mayBeClipped)
                LookForClipping(frames);
        }

        private void LookForClipping(int frames)
        {
            for (int i = 0; i < frames; i++)
            {
                long force = InOrder(BitConverter.ToInt64(Buffer, _forceAt + i * _frameBytes));
                if (IsClipped(force) || IsClipped(force >> 16) || IsClipped(force >> 32))
                    _clippedFlag = PackedReadings.AccelerometerClipped;
            }
        }

        private float Vibration()
        {
            long last = InOrder(_lastForce),
                before = InOrder(_forceBeforeLast);
            float x = (short)last - (short)before,
                y = (short)(last >> 16) - (short)(before >> 16),
                z = (short)(last >> 32) - (short)(before >> 32);
            return (float)Scalar.Sqrt((x * x + y * y + z * z) * 0.5f) * _forcePerCount;
        }

        private long InOrder(long lanes) => _isBigEndian ? (lanes & EvenBytes) << 8 | lanes >> 8 & EvenBytes : lanes;
    }
}
