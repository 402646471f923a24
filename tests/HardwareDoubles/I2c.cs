using HardwareDoubles;
using NanoOrientation.Simulator;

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

    public readonly struct I2cTransferResult
    {
        internal I2cTransferResult(I2cTransferStatus status) => Status = status;

        public I2cTransferStatus Status { get; }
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

    public class I2cDevice
    {
        private readonly SimulatedBus _bus = Bench.Current.Bus;
        private readonly int _address;

        // The pins count as they are when the device is made. On other pins, or too fast, nothing answers.
        public I2cDevice(I2cConnectionSettings settings) =>
            _address = Bench.Current.IsWired && settings.BusId == 1 && settings.BusSpeed != I2cBusSpeed.FastModePlus ? settings.DeviceAddress : -1;

        public static I2cDevice Create(I2cConnectionSettings settings) => new(settings);

        public I2cTransferResult Write(SpanByte buffer) => Result(_bus.TryWrite(_address, buffer[0], buffer[1]));

        public I2cTransferResult WriteRead(SpanByte writeBuffer, SpanByte readBuffer)
        {
            var bytes = new byte[readBuffer.Length];
            bool isRead = _bus.TryRead(_address, writeBuffer[0], bytes, bytes.Length);
            for (int i = 0; isRead && i < bytes.Length; i++) readBuffer[i] = bytes[i];
            return Result(isRead);
        }

        private I2cTransferResult Result(bool isDone) => new(
            isDone ? I2cTransferStatus.FullTransfer : _bus.Fault == BusFault.TimedOut ? I2cTransferStatus.ClockStretchTimeout : I2cTransferStatus.SlaveAddressNotAcknowledged);
    }
}
