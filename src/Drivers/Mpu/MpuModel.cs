namespace NanoOrientation.Drivers
{
    /// <summary>The table of differences between the chips that share the MPU6050's registers.</summary>
    internal sealed class MpuModel
    {
        public const int Mpu6050 = 0x68,
            Mpu6886 = 0x19,
            Icm20689 = 0x98;

        public readonly int Id;
        public readonly string Name;

        private MpuModel(int id, string name)
        {
            Id = id;
            Name = name;
        }

        /// <summary>
        /// All but the MPU6050 set the accelerometer's low-pass in a register of its own, and filter with more delay.
        /// </summary>
        public bool IsMpu6500Family => Id != Mpu6050;

        /// <summary>Where a FIFO's size is not documented, the smallest is assumed.</summary>
        public int FifoBytes => Id == Mpu6050 ? 1024 : 512;

        public float CountsPerCelsius =>
            Id == Mpu6050 ? 340
            : Id is Mpu6886 or Icm20689 ? 326.8f
            : 333.87f;

        public float CelsiusAtZero =>
            Id == Mpu6050 ? 36.53f
            : Id is Mpu6886 or Icm20689 ? 25
            : 21;

        /// <summary>By the value of WHO_AM_I; null if it is unknown.</summary>
        public static MpuModel? Find(int id)
        {
            string? name = id switch
            {
                Mpu6050 => "MPU6050",
                Mpu6886 => "MPU6886",
                0x70 => "MPU6500",
                0x71 => "MPU9250",
                0x72 => "clone-0x72",
                0x73 => "MPU9255",
                Icm20689 => "ICM20689-or-clone",
                _ => null,
            };
            return name == null ? null : new MpuModel(id, name);
        }

        public static MpuModel Unknown(int id) => new(id, "unknown-" + Registers.Hex(id));

        /// <summary>
        /// The gyroscope's delay at a low-pass setting, from the data sheets. The MPU6886's gives none.
        /// </summary>
        public double DelaySeconds(LowPass lowPass) =>
            lowPass switch
            {
                LowPass.Hz188 => IsMpu6500Family ? 0.0029 : 0.0019,
                LowPass.Hz98 => IsMpu6500Family ? 0.0039 : 0.0028,
                LowPass.Hz42 => IsMpu6500Family ? 0.0059 : 0.0048,
                LowPass.Hz20 => IsMpu6500Family ? 0.0099 : 0.0083,
                LowPass.Hz10 => IsMpu6500Family ? 0.01785 : 0.0134,
                _ => IsMpu6500Family ? 0.03348 : 0.0186,
            };
    }
}
