namespace NanoOrientation
{
    /// <summary>
    /// What an <see cref="AttitudeEstimator"/> should know. The defaults need no tuning; a wrong value is refused by
    /// name.
    /// </summary>
    public sealed class EstimatorSettings
    {
        internal const double LongestDelaySeconds = 0.05;

        private double _tiltTimeConstantSeconds = 5,
            _headingTimeConstantSeconds = 5,
            _sensorDelaySeconds,
            _magneticDeclinationRadians;
        private double _gyroRangeRadiansPerSecond = 2000 * Scalar.RadiansPerDegree;
        private Vehicle _vehicle;

        /// <summary>
        /// What the sensor rides on. It relies on <see cref="Mounting"/> for which way is forward and up.
        /// </summary>
        public Vehicle Vehicle
        {
            get => _vehicle;
            set => _vehicle = (Vehicle)(int)Require.Between((int)value, 0, (int)Vehicle.Wing, nameof(Vehicle));
        }

        /// <summary>
        /// Time over which gravity corrects tilt in gentle motion; 0.1 to 100. Longer trusts the gyroscope more.
        /// </summary>
        public double TiltTimeConstantSeconds
        {
            get => _tiltTimeConstantSeconds;
            set => _tiltTimeConstantSeconds = Require.Between(value, 0.1, 100, nameof(TiltTimeConstantSeconds));
        }

        /// <summary>
        /// Time over which an undisturbed magnetometer corrects the heading in gentle motion; 0.1 to 1000.
        /// </summary>
        public double HeadingTimeConstantSeconds
        {
            get => _headingTimeConstantSeconds;
            set => _headingTimeConstantSeconds = Require.Between(value, 0.1, 1000, nameof(HeadingTimeConstantSeconds));
        }

        /// <summary>
        /// How far the attitude would lag, and so how far it is projected ahead; -0.05 to 0.05. That is the delay of
        /// the sensor's low-pass filter less half a sample, since a reading counts for the whole step that it ends.
        /// </summary>
        public double SensorDelaySeconds
        {
            get => _sensorDelaySeconds;
            set =>
                _sensorDelaySeconds = Require.Between(
                    value,
                    -LongestDelaySeconds,
                    LongestDelaySeconds,
                    nameof(SensorDelaySeconds)
                );
        }

        /// <summary>
        /// The gyroscope's full scale; 1 to 200. A reading within 4 % of it counts as clipped. The default is 2000
        /// deg/s.
        /// </summary>
        public double GyroRangeRadiansPerSecond
        {
            get => _gyroRangeRadiansPerSecond;
            set =>
                _gyroRangeRadiansPerSecond = Require.Between(
                    value,
                    1,
                    Plausible.LargestRate,
                    nameof(GyroRangeRadiansPerSecond)
                );
        }

        /// <summary>How far magnetic north lies east of true north; -pi to pi. Used only with a magnetometer.</summary>
        public double MagneticDeclinationRadians
        {
            get => _magneticDeclinationRadians;
            set =>
                _magneticDeclinationRadians = Require.Between(
                    value,
                    -Scalar.Pi,
                    Scalar.Pi,
                    nameof(MagneticDeclinationRadians)
                );
        }

        /// <summary>
        /// The rotation from the sensor's coordinates to the body's (x forward, y left, z up). Any rotation will do;
        /// <see cref="NanoOrientation.Mounting.CreateFromAxes"/> makes the square ones.
        /// </summary>
        public Rotation Mounting { get; set; }
    }
}
