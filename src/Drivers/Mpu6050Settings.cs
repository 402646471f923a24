namespace NanoOrientation.Drivers
{
    /// <summary>The gyroscope's full scale.</summary>
    public enum GyroRange
    {
        /// <summary>250 degrees a second, which a quick hand exceeds.</summary>
        Dps250,

        /// <summary>500 degrees a second.</summary>
        Dps500,

        /// <summary>1000 degrees a second.</summary>
        Dps1000,

        /// <summary>2000 degrees a second.</summary>
        Dps2000,
    }

    /// <summary>The accelerometer's full scale.</summary>
    public enum AccelerometerRange
    {
        /// <summary>2 g.</summary>
        G2,

        /// <summary>4 g.</summary>
        G4,

        /// <summary>8 g.</summary>
        G8,

        /// <summary>16 g.</summary>
        G16,
    }

    /// <summary>
    /// The bandwidth of the chip's own low-pass filter. A narrower one lets less vibration through, and is later.
    /// </summary>
    public enum LowPass
    {
        /// <summary>188 Hz, 2 ms late.</summary>
        Hz188 = 1,

        /// <summary>98 Hz, 3 ms late.</summary>
        Hz98,

        /// <summary>42 Hz, 5 ms late.</summary>
        Hz42,

        /// <summary>20 Hz, 8 ms late.</summary>
        Hz20,

        /// <summary>10 Hz, 13 ms late.</summary>
        Hz10,

        /// <summary>5 Hz, 19 ms late.</summary>
        Hz5,
    }

    /// <summary>
    /// How to run an <see cref="Mpu6050"/>. Its constructor reads these, and refuses a wrong one by name.
    /// </summary>
    public sealed class Mpu6050Settings
    {
        /// <summary>Samples a second: 10 to 1000, and a divisor of 1000.</summary>
        public int SampleRateHertz { get; set; } = 200;

        /// <summary>
        /// The widest by default: its steps are still near the chip's noise, and clipping costs far more than they do.
        /// </summary>
        public GyroRange GyroRange { get; set; } = GyroRange.Dps2000;

        /// <summary>The widest by default, since a clipped knock looks like a lasting speed.</summary>
        public AccelerometerRange AccelerometerRange { get; set; } = AccelerometerRange.G16;

        /// <summary>The driver narrows it to half the sample rate if it is wider.</summary>
        public LowPass LowPass { get; set; } = LowPass.Hz20;

        /// <summary>Applied to every sample, at no cost.</summary>
        public SensorCalibration Calibration { get; set; } = new();

        /// <summary>
        /// Runs a chip with an unknown id as an MPU6500. Off by default, because clock chips live at the same address.
        /// </summary>
        public bool RunUnknownChip { get; set; }

        /// <summary>What to tell the user when no sensor answers.</summary>
        public string WiringHint { get; set; } = "Check SDA, SCL, 3V3 and GND.";

        internal void Validate()
        {
            Require.Between(SampleRateHertz, 10, 1000, nameof(SampleRateHertz));
            if (1000 % SampleRateHertz != 0)
                throw Require.Invalid(nameof(SampleRateHertz), "must divide 1000, as 100, 125, 200, 250 and 500 do");
            Require.Between((int)GyroRange, 0, 3, nameof(GyroRange));
            Require.Between((int)AccelerometerRange, 0, 3, nameof(AccelerometerRange));
            Require.Between((int)LowPass, 1, 6, nameof(LowPass));
            System.ArgumentNullException.ThrowIfNull(Calibration, nameof(Calibration));
        }
    }
}
