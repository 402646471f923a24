using System;

namespace NanoOrientation.Drivers
{
    /// <summary>
    /// Turns the chip's frames into calibrated samples. A quiet chip repeats a frame now and then by chance, so the
    /// first repeats count as samples. Further ones may be stale, and are withheld.
    /// </summary>
    internal sealed partial class FrameConverter
    {
        public const int TrustedRepeats = 2;

        // A frame's front is its first eight bytes and its back the last eight. Both have the temperature.
        private const int FrameBytes = ChipRegisters.FrameBytes,
            BackAt = 6;
        private const long EvenBytes = 0x00FF00FF00FF00FF;

        /// <summary>Where the frames go.</summary>
        public readonly byte[] Buffer;

        /// <summary>How many frames in a row, up to the last one seen, were repeats.</summary>
        public int Repeats;

        private readonly float _gyroX,
            _gyroY,
            _gyroZ,
            _scaleX,
            _scaleY,
            _scaleZ,
            _offsetX,
            _offsetY,
            _offsetZ;
        private long _lastFront,
            _lastBack;

        public FrameConverter(Mpu6050Settings settings, int bufferBytes)
        {
            // The data sheet's sensitivities, which for the gyroscope are up to 0.1 % from range / 32768.
            double countsPerDps = settings.GyroRange switch
            {
                GyroRange.Dps250 => 131,
                GyroRange.Dps500 => 65.5,
                GyroRange.Dps1000 => 32.8,
                _ => 16.4,
            };
            double perCount = Scalar.StandardGravity / (16384 >> (int)settings.AccelerometerRange);
            SensorCalibration calibration = settings.Calibration;
            Vector3D gyro = calibration.GyroScale * (Scalar.RadiansPerDegree / countsPerDps),
                scale = calibration.AccelerometerScale * perCount;
            Vector3D offset = calibration.CorrectAcceleration(Vector3D.Zero);
            _gyroX = (float)gyro.X;
            _gyroY = (float)gyro.Y;
            _gyroZ = (float)gyro.Z;
            _scaleX = (float)scale.X;
            _scaleY = (float)scale.Y;
            _scaleZ = (float)scale.Z;
            _offsetX = (float)offset.X;
            _offsetY = (float)offset.Y;
            _offsetZ = (float)offset.Z;
            Buffer = new byte[bufferBytes];
        }

        /// <summary>The smallest rate that a full-scale reading converts to.</summary>
        public double GyroRangeRadiansPerSecond =>
            32767
            * (
                _gyroX < _gyroY && _gyroX < _gyroZ ? _gyroX
                : _gyroY < _gyroZ ? _gyroY
                : _gyroZ
            );

        /// <summary>
        /// Whether a frame is one byte over and over, as an empty FIFO or a chip that has just reset gives.
        /// </summary>
        public bool IsBlank(int at)
        {
            byte[] bytes = Buffer;
            for (int i = at + 1; i < at + FrameBytes; i++)
            {
                if (bytes[i] != bytes[at])
                    return false;
            }

            return true;
        }

        /// <summary>
        /// Fills an empty batch from the buffer's first frames, and returns how many it withheld. It is
        /// SensorCalibration's corrections, folded into the unit conversion.
        /// </summary>
        public int Convert(int frames, SampleBatch batch)
        {
            byte[] bytes = Buffer;
            float[] values = batch._values;
            int end = frames * FrameBytes,
                n = 0,
                repeats = Repeats;
            long lastFront = _lastFront,
                lastBack = _lastBack;
            float gyroX = _gyroX,
                gyroY = _gyroY,
                gyroZ = _gyroZ,
                scaleX = _scaleX,
                scaleY = _scaleY,
                scaleZ = _scaleZ,
                offsetX = _offsetX,
                offsetY = _offsetY,
                offsetZ = _offsetZ;
            for (int i = 0; i < end; i += FrameBytes)
            {
                // Four values at a time, with the bytes of each exchanged: cheaper than fetching them singly.
                long front = BitConverter.ToInt64(bytes, i),
                    back = BitConverter.ToInt64(bytes, i + BackAt);
                if (front == lastFront && back == lastBack)
                {
                    if (++repeats > TrustedRepeats)
                        continue;
                }
                else
                {
                    lastFront = front;
                    lastBack = back;
                    repeats = 0;
                }

                front = (front & EvenBytes) << 8 | front >> 8 & EvenBytes;
                back = (back & EvenBytes) << 8 | back >> 8 & EvenBytes;
                values[n] = (short)(back >> 16) * gyroX;
                values[n + 1] = (short)(back >> 32) * gyroY;
                values[n + 2] = (back >> 48) * gyroZ;
                values[n + 3] = (short)front * scaleX + offsetX;
                values[n + 4] = (short)(front >> 16) * scaleY + offsetY;
                values[n + 5] = (short)(front >> 32) * scaleZ + offsetZ;
                n += SampleBatch.Stride;
            }

            _lastFront = lastFront;
            _lastBack = lastBack;
            Repeats = repeats;
            return frames - (batch._count = n / SampleBatch.Stride);
        }
    }
}
