namespace NanoOrientation.Drivers
{
    /// <summary>An I2C bus, as far as a driver needs one. A failed transfer returns false and does not throw.</summary>
    public interface IRegisterBus
    {
        /// <summary>
        /// Reads into the start of a buffer, in one transfer. After a failure the buffer may hold anything.
        /// </summary>
        /// <param name="address">The device's 7-bit address.</param>
        /// <param name="firstRegister">Where to start.</param>
        /// <param name="buffer">Where the bytes go.</param>
        /// <param name="count">How many to read.</param>
        bool TryRead(int address, byte firstRegister, byte[] buffer, int count);

        /// <summary>Writes one register of the device at a 7-bit address.</summary>
        bool TryWrite(int address, byte registerNumber, byte value);
    }
}
