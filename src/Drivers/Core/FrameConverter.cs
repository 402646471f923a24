using System;

namespace NanoOrientation.Drivers
{
    /// <summary>
    /// Turns a chip's frames into calibrated samples. A quiet chip repeats a frame now and then by chance, so the
    /// first repeats count as samples. Further ones may be stale, and are withheld.
    /// </summary>
    internal sealed class FrameConverter
    {
        private const int ClippedCounts = 32500;

        // A sensor's x, y and z are fetched together, as the low 48 bits of a long. That is cheaper than six bytes.
        private const long ThreeValues = 0xFFFFFFFFFFFF,
            EvenBytes = 0x00FF00FF00FF00FF;

        /// <summary>Where the frames go. Fetching the last values reads two bytes past them.</summary>
        public readonly byte[] Buffer = new byte[ImuChip.MostFrames * ImuChip.LargestFrameBytes + 2];

        /// <summary>Gathered only for a batch whose report wants them.</summary>
        public MeanReadings Means = null!;

        /// <summary>How many frames in a row, up to the last one seen, were repeats.</summary>
        public int Repeats;

        // SensorCalibration.AccelerometerMatrix by rows, unless it is the identity.
        private float[]? _crossAxes;

        private int _trustedRepeats,
            _frameBytes,
            _forceAt,
            _forceToRate;
        private bool _isBigEndian;

        // It keeps a temperature that follows the acceleration, since its noise helps to tell frames apart.
        private long _forceMask;
        private long _lastRate,
            _lastForce,
            _forceBeforeLast;
        private float _gyroX,
            _gyroY,
            _gyroZ,
            _scaleX,
            _scaleY,
            _scaleZ,
            _offsetX,
            _offsetY,
            _offsetZ;

        public FrameConverter(ImuChip chip, SensorCalibration calibration) => Adopt(chip, calibration);

        /// <summary>The smallest rate that a full-scale reading converts to.</summary>
        public double GyroRangeRadiansPerSecond
        {
            get
            {
                float smaller = _gyroX < _gyroY ? _gyroX : _gyroY;
                return 32767 * (smaller < _gyroZ ? smaller : _gyroZ);
            }
        }

        /// <summary>The squared length of the change between the last two accelerations, in counts.</summary>
        public float LastChangeSquared
        {
            get
            {
                long last = _lastForce,
                    before = _forceBeforeLast;
                float x = (short)last - (short)before,
                    y = (short)(last >> 16) - (short)(before >> 16),
                    z = (short)(last >> 32) - (short)(before >> 32);
                return x * x + y * y + z * z;
            }
        }

        /// <summary>Takes a chip's layout, and folds the calibration into the conversion of its units.</summary>
        public void Adopt(ImuChip chip, SensorCalibration calibration)
        {
            FrameLayout layout = chip.Layout;
            _trustedRepeats = chip.TrustedRepeats;
            _frameBytes = layout.Bytes;
            _forceAt = layout.AccelerometerAt;
            _forceToRate = layout.GyroAt - layout.AccelerometerAt;
            _isBigEndian = layout.IsBigEndian;
            _forceMask = layout.HasTemperature ? -1 : ThreeValues;

            double ratePerCount = Scalar.RadiansPerDegree / chip.CountsPerDps,
                forcePerCount = Scalar.StandardGravity / chip.CountsPerG;
            Vector3D gyro = calibration.GyroScale * ratePerCount,
                gain = calibration.AccelerometerScale,
                offset = calibration.AccelerometerOffset;
            _gyroX = (float)gyro.X;
            _gyroY = (float)gyro.Y;
            _gyroZ = (float)gyro.Z;
            _scaleX = (float)(gain.X * forcePerCount);
            _scaleY = (float)(gain.Y * forcePerCount);
            _scaleZ = (float)(gain.Z * forcePerCount);
            _offsetX = (float)(-offset.X * gain.X);
            _offsetY = (float)(-offset.Y * gain.Y);
            _offsetZ = (float)(-offset.Z * gain.Z);
            Matrix3x3 crossAxes = calibration.AccelerometerMatrix;
            _crossAxes = crossAxes.LargestDifference(Matrix3x3.Identity) == 0 ? null : Floats.ByRows(crossAxes);
            Means = new MeanReadings((float)ratePerCount, (float)forcePerCount);
        }

        /// <summary>Fills an empty batch from the buffer's first frames, and returns how many it withheld.</summary>
        /// <remarks>It is one loop, since on nanoCLR a call for each frame would add a quarter to its cost.</remarks>
        public int Convert(int frames, SampleBatch batch)
        {
            byte[] bytes = Buffer;
            float[] values = batch._values;
            bool wantsMeans = batch._report is { WantsReadings: true };
            long lastRate = _lastRate,
                lastForce = _lastForce,
                forceBeforeLast = 0;
            int frameBytes = _frameBytes,
                repeats = Repeats,
                n = 0;
            int sumRateX = 0,
                sumRateY = 0,
                sumRateZ = 0,
                sumForceX = 0,
                sumForceY = 0,
                sumForceZ = 0;
            for (int at = _forceAt, end = frames * frameBytes; at < end; at += frameBytes)
            {
                // From bytes to counts.
                long force = BitConverter.ToInt64(bytes, at) & _forceMask,
                    rate = BitConverter.ToInt64(bytes, at + _forceToRate) & ThreeValues;
                if (_isBigEndian)
                {
                    force = (force & EvenBytes) << 8 | force >> 8 & EvenBytes;
                    rate = (rate & EvenBytes) << 8 | rate >> 8 & EvenBytes;
                }

                int rateX = (short)rate,
                    rateY = (short)(rate >> 16),
                    rateZ = (short)(rate >> 32),
                    forceX = (short)force,
                    forceY = (short)(force >> 16),
                    forceZ = (short)(force >> 32);

                if (wantsMeans)
                {
                    sumRateX += rateX;
                    sumRateY += rateY;
                    sumRateZ += rateZ;
                    sumForceX += forceX;
                    sumForceY += forceY;
                    sumForceZ += forceZ;
                    const int Clipped = ClippedCounts * ClippedCounts;
                    if (forceX * forceX > Clipped || forceY * forceY > Clipped || forceZ * forceZ > Clipped)
                        Means.IsAccelerometerClipped = true;
                }

                // A frame that has come too often is withheld.
                repeats = force == lastForce && rate == lastRate ? repeats + 1 : 0;
                forceBeforeLast = lastForce;
                lastForce = force;
                lastRate = rate;
                if (repeats != 0 && repeats > _trustedRepeats)
                    continue;

                // From counts to calibrated SI units.
                values[n] = rateX * _gyroX;
                values[n + 1] = rateY * _gyroY;
                values[n + 2] = rateZ * _gyroZ;
                values[n + 3] = forceX * _scaleX + _offsetX;
                values[n + 4] = forceY * _scaleY + _offsetY;
                values[n + 5] = forceZ * _scaleZ + _offsetZ;
                n += SampleBatch.Stride;
            }

            _lastRate = lastRate;
            _lastForce = lastForce;
            _forceBeforeLast = forceBeforeLast;
            Repeats = repeats;
            if (wantsMeans)
                Means.Add(frames, sumRateX, sumRateY, sumRateZ, sumForceX, sumForceY, sumForceZ);
            if (_crossAxes != null)
                RemoveCrossAxes(_crossAxes, values, n);
            return frames - (batch._count = n / SampleBatch.Stride);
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
