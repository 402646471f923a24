namespace NanoOrientation.Simulator
{
    public enum ImuModel
    {
        Mpu6050,
        Mpu9250,
        Mpu6886,
        Lsm6dso,
        Lsm6dsr,
        Icm42688,
    }

    public enum MagnetometerModel
    {
        Qmc5883p,
        Qmc5883l,
        Hmc5883l,
        Ak8963,
    }

    /// <summary>The simulated chips, by name.</summary>
    public static class Parts
    {
        public static SimulatedImu Create(ImuModel model, SimulatedClock clock, ISignal signal, int seed = 1) =>
            model switch
            {
                ImuModel.Mpu9250 => new SimulatedChip(clock, signal, 0x71, seed),
                ImuModel.Mpu6886 => new SimulatedChip(clock, signal, 0x19, seed),
                ImuModel.Lsm6dso => new SimulatedLsm6(clock, signal, 0x6C, seed),
                ImuModel.Lsm6dsr => new SimulatedLsm6(clock, signal, 0x6B, seed),
                ImuModel.Icm42688 => new SimulatedIcm(clock, signal, seed),
                _ => new SimulatedChip(clock, signal, 0x68, seed),
            };

        /// <param name="model">Which chip.</param>
        /// <param name="clock">The board's time.</param>
        /// <param name="field">The true field, such as <see cref="Motion.MagneticField"/>.</param>
        public static SimulatedMagnetometer Create(MagnetometerModel model, SimulatedClock clock, VectorAt field) =>
            model switch
            {
                MagnetometerModel.Qmc5883l => new SimulatedQmc5883L(clock, field),
                MagnetometerModel.Hmc5883l => new SimulatedHmc5883L(clock, field),
                MagnetometerModel.Ak8963 => new SimulatedAk8963(clock, field),
                _ => new SimulatedQmc5883P(clock, field),
            };
    }
}
