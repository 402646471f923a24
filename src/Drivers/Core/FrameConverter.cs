using System;

namespace NanoOrientation.Drivers
{
    /// <summary>
    /// Turns a chip's frames into calibrated samples. A quiet chip repeats a frame now and then by chance, so the
    /// first repeats count as samples. Further ones may be stale, and are withheld.
    /// </summary>
    /// <remarks>
    /// A sensor's three values are fetched at once, as three of a long's four 16-bit lanes. That is far cheaper on
    /// nanoCLR than fetching them singly.
    /// </remarks>
    internal sealed partial class FrameConverter
    {
        private const long EvenBytes = 0x00FF00FF00FF00FF,
            ThreeLanes = 0xFFFFFFFFFFFF;

        /// <summary>Where the frames go. The last one's fourth lane may reach beyond it.</summary>
        public readonly byte[] Buffer = new byte[ImuChip.MostFrames * ImuChip.LargestFrameBytes + 2];

        /// <summary>How many frames in a row, up to the last one seen, were repeats.</summary>
        public int Repeats;

        private readonly SensorCalibration _calibration;

        // SensorCalibration.AccelerometerMatrix by rows, unless it is the identity.
        private readonly float[]? _crossAxes;

        private int _trustedRepeats,
            _frameBytes,
            _forceAt,
            _rateAt;
        private bool _isBigEndian;
        private long _signBits,
            _forceLanes;
        private float _gyroX,
            _gyroY,
            _gyroZ,
            _scaleX,
            _scaleY,
            _scaleZ,
            _offsetX,
            _offsetY,
            _offsetZ;
        private long _lastForce,
            _lastRate;

        public FrameConverter(SensorCalibration calibration, ImuChip chip)
        {
            _calibration = calibration;
            Matrix3x3 m = calibration.AccelerometerMatrix;
            if (m.LargestDifference(Matrix3x3.Identity) != 0)
                _crossAxes = Floats.ByRows(m);
            Adopt(chip);
        }

        /// <summary>The smallest rate that a full-scale reading converts to.</summary>
        public double GyroRangeRadiansPerSecond
        {
            get
            {
                float smaller = _gyroX < _gyroY ? _gyroX : _gyroY;
                return 32767 * (smaller < _gyroZ ? smaller : _gyroZ);
            }
        }

        /// <summary>Takes a chip's layout, and folds the calibration into the conversion of its units.</summary>
        public void Adopt(ImuChip chip)
        {
            FrameLayout layout = chip.Layout;
            _trustedRepeats = chip.TrustedRepeats;
            _frameBytes = layout.Bytes;
            _forceAt = layout.AccelerometerAt;
            _rateAt = layout.GyroAt;
            _isBigEndian = layout.IsBigEndian;
            _signBits = layout.IsBigEndian ? SignBitsFirst : SignBitsFirst << 8;
            _forceLanes = layout.HasTemperature ? -1 : ThreeLanes;

            double ratePerCount = Scalar.RadiansPerDegree / chip.CountsPerDps,
                forcePerCount = Scalar.StandardGravity / chip.CountsPerG;
            Vector3D gyro = _calibration.GyroScale * ratePerCount,
                gain = _calibration.AccelerometerScale,
                offset = _calibration.AccelerometerOffset;
            _gyroX = (float)gyro.X;
            _gyroY = (float)gyro.Y;
            _gyroZ = (float)gyro.Z;
            _scaleX = (float)(gain.X * forcePerCount);
            _scaleY = (float)(gain.Y * forcePerCount);
            _scaleZ = (float)(gain.Z * forcePerCount);
            _offsetX = (float)(-offset.X * gain.X);
            _offsetY = (float)(-offset.Y * gain.Y);
            _offsetZ = (float)(-offset.Z * gain.Z);
            StartMeans(ratePerCount, forcePerCount);
        }

        /// <summary>Fills an empty batch from the buffer's first frames, and returns how many it withheld.</summary>
        public int Convert(int frames, SampleBatch batch)
        {
            if (_readings != null)
                AddToMeans(frames);
            WriteSamples(frames, batch);
            return frames - batch._count;
        }

        private void WriteSamples(int frames, SampleBatch batch)
        {
            byte[] bytes = Buffer;
            float[] values = batch._values;
            int frameBytes = _frameBytes,
                toRate = _rateAt - _forceAt,
                n = 0,
                repeats = Repeats;
            long lastForce = _lastForce,
                lastRate = _lastRate,
                forceLanes = _forceLanes;
            bool isBigEndian = _isBigEndian;
            float gyroX = _gyroX,
                gyroY = _gyroY,
                gyroZ = _gyroZ,
                scaleX = _scaleX,
                scaleY = _scaleY,
                scaleZ = _scaleZ,
                offsetX = _offsetX,
                offsetY = _offsetY,
                offsetZ = _offsetZ;
            for (int i = _forceAt, end = frames * frameBytes; i < end; i += frameBytes)
            {
                long force = BitConverter.ToInt64(bytes, i) & forceLanes,
                    rate = BitConverter.ToInt64(bytes, i + toRate) & ThreeLanes;
                if (force == lastForce && rate == lastRate)
                {
                    if (++repeats > _trustedRepeats)
                        continue;
                }
                else
                {
                    lastForce = force;
                    lastRate = rate;
                    repeats = 0;
                }

                if (isBigEndian)
                {
                    force = (force & EvenBytes) << 8 | force >> 8 & EvenBytes;
                    rate = (rate & EvenBytes) << 8 | rate >> 8 & EvenBytes;
                }

                values[n] = (short)rate * gyroX;
                values[n + 1] = (short)(rate >> 16) * gyroY;
                values[n + 2] = (short)(rate >> 32) * gyroZ;
                values[n + 3] = (short)force * scaleX + offsetX;
                values[n + 4] = (short)(force >> 16) * scaleY + offsetY;
                values[n + 5] = (short)(force >> 32) * scaleZ + offsetZ;
                n += SampleBatch.Stride;
            }

            _lastForce = lastForce;
            _lastRate = lastRate;
            Repeats = repeats;
            batch._count = n / SampleBatch.Stride;
            if (_crossAxes != null)
                RemoveCrossAxes(_crossAxes, values, n);
        }

        private static void RemoveCrossAxes(float[] m, float[] values, int end)
        {
            for (int i = 3; i < end; i += SampleBatch.Stride)
            {
                float x = values[i],
                    y = values[i + 1],
                    z = values[i + 2];
                values[i] = m[0] * x + m[1] * y + m[2] * z;
                values[i + 1] = m[3] * x + m[4] * y + m[5] * z;
                values[i + 2] = m[6] * x + m[7] * y + m[8] * z;
            }
        }
    }
}
