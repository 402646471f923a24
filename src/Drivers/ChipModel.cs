namespace NanoOrientation.Drivers
{
    /// <summary>The table of differences between the chips that are sold as an MPU6050.</summary>
    internal sealed class ChipModel
    {
        public readonly string Name;
        public readonly int FifoBytes;

        /// <summary>
        /// The MPU6500 and its kin set the accelerometer's low-pass in a register of its own, and filter with more
        /// delay.
        /// </summary>
        public readonly bool IsMpu6500Family;

        private ChipModel(string name, int fifoBytes, bool isMpu6500Family)
        {
            Name = name;
            FifoBytes = fifoBytes;
            IsMpu6500Family = isMpu6500Family;
        }

        /// <summary>
        /// By the value of WHO_AM_I; null if it is unknown. Where a FIFO's size is not documented, the smallest is
        /// assumed.
        /// </summary>
        public static ChipModel? Find(int id) =>
            id switch
            {
                0x68 => new ChipModel("MPU6050", 1024, false),
                0x70 => new ChipModel("MPU6500", 512, true),
                0x71 => new ChipModel("MPU9250", 512, true),
                0x72 => new ChipModel("clone-0x72", 512, true),
                0x73 => new ChipModel("MPU9255", 512, true),
                0x98 => new ChipModel("ICM20689-or-clone", 512, true),
                _ => null,
            };

        public static ChipModel Unknown(int id) => new("unknown-" + Hex(id), 512, true);

        public static string Hex(int value) => "0x" + value.ToString("X2");

        /// <summary>The gyroscope's delay at a low-pass setting, from the data sheets.</summary>
        public static double DelaySeconds(LowPass lowPass, bool isMpu6500Family) =>
            lowPass switch
            {
                LowPass.Hz188 => isMpu6500Family ? 0.0029 : 0.0019,
                LowPass.Hz98 => isMpu6500Family ? 0.0039 : 0.0028,
                LowPass.Hz42 => isMpu6500Family ? 0.0059 : 0.0048,
                LowPass.Hz20 => isMpu6500Family ? 0.0099 : 0.0083,
                LowPass.Hz10 => isMpu6500Family ? 0.01785 : 0.0134,
                _ => isMpu6500Family ? 0.03348 : 0.0186,
            };
    }
}
