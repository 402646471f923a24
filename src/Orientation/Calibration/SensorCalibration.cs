namespace NanoOrientation
{
    /// <summary>
    /// The fixed errors of one particular sensor, as <c>orient calibrate</c> measures them. A new one corrects nothing.
    /// The gyroscope's offset is not here: it changes with temperature, so the estimator learns it.
    /// </summary>
    public sealed class SensorCalibration
    {
        private const string CrossTerms = nameof(AccelerometerMatrix) + " less the identity";

        private Vector3D _accelerometerOffset,
            _accelerometerScale = new(1, 1, 1),
            _gyroScale = new(1, 1, 1),
            _magnetometerOffset;
        private Matrix3x3 _accelerometerMatrix = Matrix3x3.Identity,
            _magnetometerMatrix = Matrix3x3.Identity;

        /// <summary>
        /// The motion sensor that was measured, as its driver names it. A driver that finds another one runs it
        /// uncalibrated, and says so. Null fits any.
        /// </summary>
        public string? Chip { get; set; }

        /// <summary>The magnetometer that was measured. A driver does not use another one. Null fits any.</summary>
        public string? Magnetometer { get; set; }

        /// <summary>Taken off each accelerometer reading, in m/s²; at most 5 on each axis.</summary>
        public Vector3D AccelerometerOffset
        {
            get => _accelerometerOffset;
            set => _accelerometerOffset = Within(value, -5, 5, nameof(AccelerometerOffset));
        }

        /// <summary>Multiplies each axis of the accelerometer after the offset; 0.5 to 2.</summary>
        public Vector3D AccelerometerScale
        {
            get => _accelerometerScale;
            set => _accelerometerScale = Within(value, 0.5, 2, nameof(AccelerometerScale));
        }

        /// <summary>
        /// Multiplies the accelerometer's reading last: it takes out cross-axis sensitivity, and turns the reading into
        /// the gyroscope's axes. No element is more than 0.2 from the identity's.
        /// </summary>
        public Matrix3x3 AccelerometerMatrix
        {
            get => _accelerometerMatrix;
            set
            {
                Within(value.Transform(Vector3D.UnitX) - Vector3D.UnitX, -0.2, 0.2, CrossTerms);
                Within(value.Transform(Vector3D.UnitY) - Vector3D.UnitY, -0.2, 0.2, CrossTerms);
                Within(value.Transform(Vector3D.UnitZ) - Vector3D.UnitZ, -0.2, 0.2, CrossTerms);
                _accelerometerMatrix = value;
            }
        }

        /// <summary>Multiplies each axis of the gyroscope; 0.5 to 2.</summary>
        public Vector3D GyroScale
        {
            get => _gyroScale;
            set => _gyroScale = Within(value, 0.5, 2, nameof(GyroScale));
        }

        /// <summary>Hard iron: taken off each magnetometer reading, in µT.</summary>
        public Vector3D MagnetometerOffset
        {
            get => _magnetometerOffset;
            set => _magnetometerOffset = Within(value, -1e5, 1e5, nameof(MagnetometerOffset));
        }

        /// <summary>
        /// Soft iron, and the turn into the gyroscope's axes: multiplies the magnetometer reading after the offset. The
        /// size of its determinant is 0.1 to 10.
        /// </summary>
        public Matrix3x3 MagnetometerMatrix
        {
            get => _magnetometerMatrix;
            set
            {
                Require.Between(Scalar.Abs(value.Determinant), 0.1, 10, nameof(MagnetometerMatrix) + "'s determinant");
                _magnetometerMatrix = value;
                HasMagnetometer = true;
            }
        }

        /// <summary>
        /// True once <see cref="MagnetometerMatrix"/> has been set. Until then no driver uses a magnetometer.
        /// </summary>
        public bool HasMagnetometer { get; private set; }

        /// <summary>The true acceleration for an accelerometer reading in m/s².</summary>
        public Vector3D CorrectAcceleration(in Vector3D reading) =>
            _accelerometerMatrix.Transform(Scale(reading - _accelerometerOffset, _accelerometerScale));

        /// <summary>A gyroscope reading with its scale put right.</summary>
        public Vector3D CorrectAngularRate(in Vector3D reading) => Scale(reading, _gyroScale);

        /// <summary>The true field for a magnetometer reading in µT.</summary>
        public Vector3D CorrectMagneticField(in Vector3D reading) =>
            _magnetometerMatrix.Transform(reading - _magnetometerOffset);

        /// <summary>For a driver, which must not see later changes.</summary>
        internal SensorCalibration Copy() =>
            new()
            {
                _accelerometerOffset = _accelerometerOffset,
                _accelerometerScale = _accelerometerScale,
                _accelerometerMatrix = _accelerometerMatrix,
                _gyroScale = _gyroScale,
                _magnetometerOffset = _magnetometerOffset,
                _magnetometerMatrix = _magnetometerMatrix,
                HasMagnetometer = HasMagnetometer,
                Chip = Chip,
                Magnetometer = Magnetometer,
            };

        private static Vector3D Scale(in Vector3D value, in Vector3D scale) =>
            new(value._x * scale._x, value._y * scale._y, value._z * scale._z);

        private static Vector3D Within(in Vector3D value, double lowest, double highest, string name) =>
            new(
                Require.Between(value._x, lowest, highest, name),
                Require.Between(value._y, lowest, highest, name),
                Require.Between(value._z, lowest, highest, name)
            );
    }
}
