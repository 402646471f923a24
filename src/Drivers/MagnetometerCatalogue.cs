namespace NanoOrientation.Drivers
{
    /// <summary>
    /// The magnetometers that are looked for, in order. The first three are all sold as the HMC5883L.
    /// </summary>
    internal static class MagnetometerCatalogue
    {
        public static MagnetometerChip[] All(IRegisterBus bus) =>
            new MagnetometerChip[] { new Qmc5883P(bus), new Qmc5883L(bus), new Hmc5883L(bus), new Ak8963(bus) };
    }
}
