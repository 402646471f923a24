using System;
using NanoOrientation.Telemetry;

namespace NanoOrientation.Drivers
{
    /// <summary>The uncalibrated means of all frames between two reports, for the readings line.</summary>
    internal sealed class MeanReadings
    {
        /// <summary>The sums of the frames, in the chip's counts. <see cref="FrameConverter"/> adds to them.</summary>
        public int RateX,
            RateY,
            RateZ,
            ForceX,
            ForceY,
            ForceZ;

        public bool IsAccelerometerClipped;

        private readonly PackedReadings _readings = new();
        private readonly byte[] _lastTwoFrames = new byte[2 * ImuChip.LargestFrameBytes];
        private readonly FrameLayout _layout;
        private readonly float _ratePerCount,
            _forcePerCount;
        private int _frames;

        public MeanReadings(FrameLayout layout, float ratePerCount, float forcePerCount)
        {
            _layout = layout;
            _ratePerCount = ratePerCount;
            _forcePerCount = forcePerCount;
        }

        /// <summary>Counts the frames that were just added to the sums, and keeps the last two.</summary>
        public void NoteFrames(byte[] buffer, int frames)
        {
            int frameBytes = _layout.Bytes;
            _frames += frames;
            if (frames > 1)
            {
                Array.Copy(buffer, (frames - 2) * frameBytes, _lastTwoFrames, 0, 2 * frameBytes);
                return;
            }

            Array.Copy(_lastTwoFrames, frameBytes, _lastTwoFrames, 0, frameBytes);
            Array.Copy(buffer, 0, _lastTwoFrames, frameBytes, frameBytes);
        }

        /// <summary>The means, without temperature and field, or null if there were no frames. Starts anew.</summary>
        public PackedReadings? Take()
        {
            if (_frames == 0)
                return null;

            PackedReadings readings = _readings;
            float rateSteps = _ratePerCount * PackedReadings.RateSteps / _frames,
                forceSteps = _forcePerCount * PackedReadings.AccelerationSteps / _frames;
            readings.Rate = PackedReadings.Pack(RateX * rateSteps, RateY * rateSteps, RateZ * rateSteps);
            readings.Acceleration = PackedReadings.Pack(ForceX * forceSteps, ForceY * forceSteps, ForceZ * forceSteps);
            readings.State = PackedReadings.PackVibration(Vibration());
            if (IsAccelerometerClipped)
                readings.State |= PackedReadings.AccelerometerClipped;

            RateX = RateY = RateZ = ForceX = ForceY = ForceZ = _frames = 0;
            IsAccelerometerClipped = false;
            return readings;
        }

        // The change between the last two accelerations, over the root of two.
        private float Vibration()
        {
            byte[] bytes = _lastTwoFrames;
            int next = _layout.Bytes,
                high = _layout.AccelerometerAt + _layout.HighByteAt,
                low = _layout.AccelerometerAt + 1 - _layout.HighByteAt;
            float squared = 0;
            for (int end = high + 6; high < end; high += 2, low += 2)
            {
                float change =
                    (short)(bytes[high + next] << 8 | bytes[low + next]) - (short)(bytes[high] << 8 | bytes[low]);
                squared += change * change;
            }

            return (float)Scalar.Sqrt(squared / 2) * _forcePerCount;
        }
    }
}
