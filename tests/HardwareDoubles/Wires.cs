using System;
using System.Device.I2c;
using NanoOrientation.Simulator;

namespace HardwareDoubles
{
    /// <summary>What lies beyond the class libraries: the chip at the end of the bus, and the timer.</summary>
    public class Wires
    {
        private readonly SimulatedClock _clock;
        private readonly SimulatedBus _bus;
        private long _startTicks;

        public Wires(SimulatedClock clock, SimulatedBus bus)
        {
            _clock = clock;
            _bus = bus;
        }

        /// <summary>
        /// Firmware that reads this timer sleeps in real time, so the simulated time is brought up to that.
        /// </summary>
        public virtual ulong ReadTimer()
        {
            if (_startTicks == 0)
                _startTicks = DateTime.UtcNow.Ticks;
            long real = (DateTime.UtcNow.Ticks - _startTicks) / 10;
            if (real > _clock.Microseconds)
                _clock.Microseconds = real;
            return (ulong)_clock.Microseconds;
        }

        public virtual I2cTransferStatus Transfer(int address, ref SpanByte written, ref SpanByte read)
        {
            var bytes = new byte[read.Length];
            bool isDone =
                bytes.Length == 0
                    ? _bus.TryWrite(address, written[0], written[1])
                    : _bus.TryRead(address, written[0], bytes, bytes.Length);
            if (!isDone)
                return _bus.Fault == BusFault.TimedOut
                    ? I2cTransferStatus.ClockStretchTimeout
                    : I2cTransferStatus.SlaveAddressNotAcknowledged;
            for (int i = 0; i < bytes.Length; i++)
                read[i] = bytes[i];
            return I2cTransferStatus.FullTransfer;
        }
    }
}
