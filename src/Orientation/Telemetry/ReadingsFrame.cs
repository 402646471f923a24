namespace NanoOrientation.Telemetry
{
    /// <summary>
    /// What the sensors read over about a tenth of a second, from the frame before this one up to this one's time.
    /// Nothing is calibrated, and each vector is in its own sensor's axes.
    /// </summary>
    public sealed class ReadingsFrame
    {
        internal ReadingsFrame() { }

        /// <summary>The board's time at the last sample, as attitudes and samples count it.</summary>
        public double TimeSeconds { get; internal set; }

        /// <summary>The gyroscope's mean, in rad/s.</summary>
        public Vector3D AngularRate { get; internal set; }

        /// <summary>The accelerometer's mean, in m/s².</summary>
        public Vector3D Acceleration { get; internal set; }

        /// <summary>False if there is no magnetometer, or it had no good reading.</summary>
        public bool HasMagneticField { get; internal set; }

        /// <summary>One reading of the magnetometer at <see cref="TimeSeconds"/>, in µT; or zero.</summary>
        public Vector3D MagneticField { get; internal set; }

        /// <summary>The temperature of the gyroscope's chip.</summary>
        public double TemperatureCelsius { get; internal set; }

        /// <summary>
        /// The shaking that gets through the chip's low-pass, in m/s²: the change between the last two accelerometer
        /// samples, over the root of 2. It scatters, so take the root mean square of a second's frames.
        /// </summary>
        public double Vibration { get; internal set; }

        /// <summary>The gyroscope reached the end of its range within the last second.</summary>
        public bool IsGyroClipped { get; internal set; }

        /// <summary>The accelerometer reached the end of its range.</summary>
        public bool IsAccelerometerClipped { get; internal set; }

        /// <summary>
        /// Samples or frames were lost, so the means do not cover all the time since the frame before.
        /// </summary>
        public bool FollowsGap { get; internal set; }
    }
}
