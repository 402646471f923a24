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
    /// The figures are the MPU6050's; another chip takes its nearest setting.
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
}
