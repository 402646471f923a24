namespace NanoOrientation.Drivers
{
    /// <summary>
    /// How to run an <see cref="Imu"/>. Its constructor reads these, and refuses a wrong one by name.
    /// </summary>
    public sealed class ImuSettings
    {
        /// <summary>
        /// Samples a second: 10 to 1000, and a divisor of 1000. A chip that lacks the rate takes its nearest.
        /// </summary>
        public int SampleRateHertz { get; set; } = 200;

        /// <summary>
        /// The widest by default: its steps are still near the chip's noise, and clipping costs far more than they do.
        /// </summary>
        public GyroRange GyroRange { get; set; } = GyroRange.Dps2000;

        /// <summary>The widest by default, since a clipped knock looks like a lasting speed.</summary>
        public AccelerometerRange AccelerometerRange { get; set; } = AccelerometerRange.G16;

        /// <summary>The driver narrows it to half the sample rate if it is wider.</summary>
        public LowPass LowPass { get; set; } = LowPass.Hz20;

        /// <summary>
        /// On by default: most reads fetch the frames that the clock says have come, without asking the chip. That
        /// saves a transfer, and leaves the newest sample for the next read. Off, the samples are one step fresher.
        /// </summary>
        public bool ReadsByClock { get; set; } = true;

        /// <summary>Applied to every sample. A magnetometer is not used until this covers it.</summary>
        public SensorCalibration Calibration { get; set; } = new();

        /// <summary>
        /// Runs a chip with an unknown id as an MPU6500. Off by default, because clock chips live at the same address.
        /// </summary>
        public bool RunUnknownChip { get; set; }

        /// <summary>Whether to look for a magnetometer, on the same bus or behind the chip. On by default.</summary>
        public bool FindMagnetometer { get; set; } = true;

        /// <summary>What to tell the user when no sensor answers.</summary>
        public string WiringHint { get; set; } = "Check SDA, SCL, 3V3 and GND.";

        /// <summary>
        /// The settings for a control loop: the widest low-pass that 200 Hz allows, which makes an MPU6050's rates
        /// 5.5 ms fresher. It lets more vibration through, so mount the sensor softly.
        /// </summary>
        public static ImuSettings CreateForControl() => new() { LowPass = LowPass.Hz98 };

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
