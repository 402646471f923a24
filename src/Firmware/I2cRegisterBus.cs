using System;
using System.Device.I2c;
using NanoOrientation.Drivers;

namespace NanoOrientation.Firmware
{
    /// <summary>
    /// One of the board's I2C buses at 400 kHz, with a device for each of the sensor's two addresses.
    /// </summary>
    public sealed class I2cRegisterBus : IRegisterBus
    {
        private const int FirstAddress = 0x68;

        private readonly I2cDevice _first,
            _second;
        private readonly byte[] _register = new byte[1],
            _write = new byte[2];

        public I2cRegisterBus(int busId)
        {
            _first = I2cDevice.Create(new I2cConnectionSettings(busId, FirstAddress, I2cBusSpeed.FastMode));
            _second = I2cDevice.Create(new I2cConnectionSettings(busId, FirstAddress + 1, I2cBusSpeed.FastMode));
        }

        // Bus errors come back as a status. Only the native driver's own errors and a lack of memory throw.
        public bool TryRead(int address, byte firstRegister, byte[] buffer, int count)
        {
            _register[0] = firstRegister;
            try
            {
                return (address == FirstAddress ? _first : _second)
                        .WriteRead(new SpanByte(_register), new SpanByte(buffer, 0, count))
                        .Status == I2cTransferStatus.FullTransfer;
            }
            catch (Exception)
            {
                return false;
            }
        }

        public bool TryWrite(int address, byte registerNumber, byte value)
        {
            _write[0] = registerNumber;
            _write[1] = value;
            try
            {
                return (address == FirstAddress ? _first : _second).Write(new SpanByte(_write)).Status
                    == I2cTransferStatus.FullTransfer;
            }
            catch (Exception)
            {
                return false;
            }
        }
    }
}
