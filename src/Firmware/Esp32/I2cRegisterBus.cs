using System;
using System.Device.I2c;
using nanoFramework.Hardware.Esp32;
using NanoOrientation.Drivers;

namespace NanoOrientation.Esp32
{
    /// <summary>One of an ESP32's I2C buses at 400 kHz, for devices at any 7-bit address. For one thread.</summary>
    public sealed class I2cRegisterBus : IRegisterBus
    {
        private const int Addresses = 128,
            UsualAddress = 0x68;

        private readonly int _busId;
        private readonly I2cDevice?[] _devices = new I2cDevice[Addresses];
        private readonly byte[] _register = new byte[1],
            _write = new byte[2];

        /// <summary>Opens the first bus on two GPIOs.</summary>
        public I2cRegisterBus(int sdaPin, int sclPin)
            : this(GivePinsToFirstBus(sdaPin, sclPin)) { }

        /// <summary>Opens bus 1 or 2, on the pins that <c>Configuration.SetPinFunction</c> has given it.</summary>
        public I2cRegisterBus(int busId)
        {
            _busId = busId;

            // Now, so that a pin in use throws here and does not pass for a missing sensor.
            Open(UsualAddress);
        }

        /// <inheritdoc/>
        public bool TryRead(int address, byte firstRegister, byte[] buffer, int count)
        {
            // Bus errors come back as a status. Only the native driver's own errors and a lack of memory throw.
            byte[] register = _register;
            register[0] = firstRegister;
            try
            {
                return (_devices[address] ?? Open(address))
                        .WriteRead(new SpanByte(register), new SpanByte(buffer, 0, count))
                        .Status == I2cTransferStatus.FullTransfer;
            }
            catch (Exception)
            {
                return false;
            }
        }

        /// <inheritdoc/>
        public bool TryWrite(int address, byte registerNumber, byte value)
        {
            _write[0] = registerNumber;
            _write[1] = value;
            try
            {
                I2cDevice device = _devices[address] ?? Open(address);
                return device.Write(new SpanByte(_write)).Status == I2cTransferStatus.FullTransfer;
            }
            catch (Exception)
            {
                return false;
            }
        }

        // nanoFramework's default pins are not the 21 and 22 that modules' diagrams show. Returns the bus's id.
        private static int GivePinsToFirstBus(int sdaPin, int sclPin)
        {
            Configuration.SetPinFunction(sdaPin, DeviceFunction.I2C1_DATA);
            Configuration.SetPinFunction(sclPin, DeviceFunction.I2C1_CLOCK);
            return 1;
        }

        private I2cDevice Open(int address) =>
            _devices[address] = I2cDevice.Create(new I2cConnectionSettings(_busId, address, I2cBusSpeed.FastMode));
    }
}
