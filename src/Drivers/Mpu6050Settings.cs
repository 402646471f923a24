namespace NanoOrientation.Drivers
{
    /// <summary>
    /// How to run an <see cref="Mpu6050"/>. Its constructor reads these, and refuses a wrong one by name.
    /// </summary>
    public sealed class Mpu6050Settings
    {
        internal readonly ImuSettings Shared = new() { FindMagnetometer = false };

        /// <summary>Samples a second: 10 to 1000, and a divisor of 1000.</summary>
        public int SampleRateHertz
        {
            get => Shared.SampleRateHertz;
            set => Shared.SampleRateHertz = value;
        }

        /// <summary>As <see cref="ImuSettings.GyroRange"/>.</summary>
        public GyroRange GyroRange
        {
            get => Shared.GyroRange;
            set => Shared.GyroRange = value;
        }

        /// <summary>As <see cref="ImuSettings.AccelerometerRange"/>.</summary>
        public AccelerometerRange AccelerometerRange
        {
            get => Shared.AccelerometerRange;
            set => Shared.AccelerometerRange = value;
        }

        /// <summary>As <see cref="ImuSettings.LowPass"/>.</summary>
        public LowPass LowPass
        {
            get => Shared.LowPass;
            set => Shared.LowPass = value;
        }

        /// <summary>Applied to every sample.</summary>
        public SensorCalibration Calibration
        {
            get => Shared.Calibration;
            set => Shared.Calibration = value;
        }

        /// <summary>As <see cref="ImuSettings.RunUnknownChip"/>.</summary>
        public bool RunUnknownChip
        {
            get => Shared.RunUnknownChip;
            set => Shared.RunUnknownChip = value;
        }

        /// <summary>As <see cref="ImuSettings.WiringHint"/>.</summary>
        public string WiringHint
        {
            get => Shared.WiringHint;
            set => Shared.WiringHint = value;
        }
    }
}
