using HardwareDoubles;

namespace System.Device.I2c
{
    public enum I2cBusSpeed
    {
        StandardMode,
        FastMode,
        FastModePlus,
    }

    public enum I2cTransferStatus
    {
        UnknownError,
        FullTransfer,
        ClockStretchTimeout,
        PartialTransfer,
        SlaveAddressNotAcknowledged,
    }

    public struct I2cTransferResult
    {
        internal uint _bytesTransferred;
        internal I2cTransferStatus _status;

        public uint BytesTransferred => _bytesTransferred;

        public I2cTransferStatus Status => _status;
    }

    public sealed class I2cConnectionSettings
    {
        public I2cConnectionSettings(int busId, int deviceAddress, I2cBusSpeed busSpeed)
        {
            BusId = busId;
            DeviceAddress = deviceAddress;
            BusSpeed = busSpeed;
        }

        public int BusId { get; }

        public int DeviceAddress { get; }

        public I2cBusSpeed BusSpeed { get; }
    }

    /// <summary>
    /// Like the real one, it takes a lock and hands both spans by value to one method, which on a board is native.
    /// </summary>
    public class I2cDevice
    {
        private readonly object _gate = new();
        private readonly Wires _wires = Bench.CurrentWires;
        private readonly int _address;

        // The pins count as they are when the device is made. On other pins, or too fast, nothing answers.
        public I2cDevice(I2cConnectionSettings settings) =>
            _address =
                Bench.Current.IsWired && settings.BusId == 1 && settings.BusSpeed != I2cBusSpeed.FastModePlus
                    ? settings.DeviceAddress
                    : -1;

        public static I2cDevice Create(I2cConnectionSettings settings) => new(settings);

        public I2cTransferResult Write(SpanByte buffer)
        {
            lock (_gate)
                return Transmit(buffer, default);
        }

        public I2cTransferResult WriteRead(SpanByte writeBuffer, SpanByte readBuffer)
        {
            lock (_gate)
                return Transmit(writeBuffer, readBuffer);
        }

        private I2cTransferResult Transmit(SpanByte written, SpanByte read)
        {
            I2cTransferResult result = default;
            result._status = _wires.Transfer(_address, ref written, ref read);
            return result;
        }
    }
}
