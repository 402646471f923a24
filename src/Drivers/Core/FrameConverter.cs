namespace NanoOrientation.Drivers
{
    /// <summary>
    /// Turns a chip's frames into calibrated samples. A quiet chip repeats a frame now and then by chance, so the
    /// first repeats count as samples. Further ones may be stale, and are withheld.
    /// </summary>
    internal sealed class FrameConverter
    {
        private const int ClippedCounts = 32500;

        // Frames that differ by noise, a few counts in each value, have different fingerprints.
        private const int FingerprintBase = 41;

        /// <summary>Where the frames go.</summary>
        public readonly byte[] Buffer = new byte[ImuChip.MostFrames * ImuChip.LargestFrameBytes];

        /// <summary>Gathered only for a batch whose report wants them.</summary>
        public MeanReadings Means = null!;

        /// <summary>How many frames in a row, up to the last one seen, were repeats.</summary>
        public int Repeats;

        // SensorCalibration.AccelerometerMatrix by rows, unless it is the identity.
        private float[]? _crossAxes;

        private int _trustedRepeats,
            _frameBytes,
            _lastFingerprint;

        // Places in a frame: the two bytes of each sensor's x, which y and z follow, and a byte that noise changes.
        private int _forceHigh,
            _forceLow,
            _rateHigh,
            _rateLow,
            _noiseAt;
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

        /// <summary>Takes a chip's layout, and folds the calibration into the conversion of its units.</summary>
        public void Adopt(ImuChip chip, SensorCalibration calibration)
        {
            FrameLayout layout = chip.Layout;
            _trustedRepeats = chip.TrustedRepeats;
            _frameBytes = layout.Bytes;
            _forceHigh = layout.AccelerometerAt + layout.HighByteAt;
            _forceLow = layout.AccelerometerAt + 1 - layout.HighByteAt;
            _rateHigh = layout.GyroAt + layout.HighByteAt;
            _rateLow = layout.GyroAt + 1 - layout.HighByteAt;
            _noiseAt = layout.HasTemperature ? _forceLow + 6 : _forceLow;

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
            Means = new MeanReadings(layout, (float)ratePerCount, (float)forcePerCount);
        }

        /// <summary>Fills an empty batch from the buffer's first frames, and returns how many it withheld.</summary>
        public int Convert(int frames, SampleBatch batch)
        {
            byte[] bytes = Buffer;
            float[] values = batch._values;
            MeanReadings? means = batch._report is { WantsReadings: true } ? Means : null;
            int n = 0;
            for (int at = 0, end = frames * _frameBytes; at < end; at += _frameBytes)
            {
                int high = at + _rateHigh,
                    low = at + _rateLow;
                int rateX = (short)(bytes[high] << 8 | bytes[low]),
                    rateY = (short)(bytes[high + 2] << 8 | bytes[low + 2]),
                    rateZ = (short)(bytes[high + 4] << 8 | bytes[low + 4]);
                high = at + _forceHigh;
                low = at + _forceLow;
                int forceX = (short)(bytes[high] << 8 | bytes[low]),
                    forceY = (short)(bytes[high + 2] << 8 | bytes[low + 2]),
                    forceZ = (short)(bytes[high + 4] << 8 | bytes[low + 4]);

                if (means != null)
                {
                    means.RateX += rateX;
                    means.RateY += rateY;
                    means.RateZ += rateZ;
                    means.ForceX += forceX;
                    means.ForceY += forceY;
                    means.ForceZ += forceZ;
                    const int Clipped = ClippedCounts * ClippedCounts;
                    if (forceX * forceX > Clipped || forceY * forceY > Clipped || forceZ * forceZ > Clipped)
                        means.IsAccelerometerClipped = true;
                }

                const int B = FingerprintBase;
                int fingerprint =
                    rateX
                    + B * (rateY + B * (rateZ + B * (forceX + B * (forceY + B * (forceZ + B * bytes[at + _noiseAt])))));
                Repeats = fingerprint == _lastFingerprint ? Repeats + 1 : 0;
                _lastFingerprint = fingerprint;
                if (Repeats > _trustedRepeats)
                    continue;

                values[n] = rateX * _gyroX;
                values[n + 1] = rateY * _gyroY;
                values[n + 2] = rateZ * _gyroZ;
                values[n + 3] = forceX * _scaleX + _offsetX;
                values[n + 4] = forceY * _scaleY + _offsetY;
                values[n + 5] = forceZ * _scaleZ + _offsetZ;
                n += SampleBatch.Stride;
            }

            means?.NoteFrames(bytes, frames);
            if (_crossAxes != null)
                RemoveCrossAxes(_crossAxes, values, n);
            batch._count = n / SampleBatch.Stride;
            return frames - batch._count;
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
