using NanoOrientation.Drivers;

namespace NanoOrientation.Simulator
{
    public enum BusFault
    {
        None,

        /// <summary>Every transfer fails at once.</summary>
        NotAcknowledged,

        /// <summary>Every transfer fails after blocking for a second, as on an ESP32.</summary>
        TimedOut,

        /// <summary>The next FIFO burst fails after the chip has given up part of it.</summary>
        BreakNextBurst,

        /// <summary>The next FIFO burst succeeds, but the board hears one of its bytes twice.</summary>
        RepeatByteInNextBurst,
    }

    /// <summary>
    /// The wires between the board and its simulated chips. Transfers take time, and a failed one leaves the buffer as
    /// it was.
    /// </summary>
    public sealed class SimulatedBus : IRegisterBus
    {
        private const int PolledBytes = 14;

        private readonly SimulatedClock _clock;
        private bool _isPlugged = true,
            _isMagnetometerPlugged = true;

        public SimulatedBus(SimulatedClock clock, SimulatedImu chip)
        {
            _clock = clock;
            Work = new LoopWork(clock);
            Chip = chip;
            Address = chip.UsualAddress;
        }

        public SimulatedImu Chip { get; }

        public LoopWork Work { get; }

        public int Address { get; set; }

        public SimulatedMagnetometer? Magnetometer { get; set; }

        /// <summary>As on a GY-87 or in an MPU9250: it is heard only through the chip's bypass.</summary>
        public bool IsMagnetometerBehindChip { get; set; }

        /// <summary>Plugging it in powers it up afresh.</summary>
        public bool IsMagnetometerPlugged
        {
            get => _isMagnetometerPlugged;
            set
            {
                if (value && !_isMagnetometerPlugged)
                    Magnetometer?.Reset();
                _isMagnetometerPlugged = value;
            }
        }

        public BusFault Fault { get; set; }

        /// <summary>
        /// The default is 400 kHz. More stands for a slow board, whose work also grows with the bytes it reads.
        /// </summary>
        public double MicrosecondsPerByte { get; set; } = 22.5;

        public long Transfers { get; private set; }

        /// <summary>The time that transfers have taken.</summary>
        public long BusyMicroseconds { get; private set; }

        /// <summary>Plugging the sensor in powers it up afresh.</summary>
        public bool IsPlugged
        {
            get => _isPlugged;
            set
            {
                if (value && !_isPlugged)
                    Chip.Reset();
                _isPlugged = value;
            }
        }

        public bool TryRead(int address, byte firstRegister, byte[] buffer, int count)
        {
            if (!Connect(address))
                return false;
            if (address == Address)
                return ReadChip(firstRegister, buffer, count);
            Magnetometer!.Read(firstRegister, buffer, count);
            Take((long)(count * MicrosecondsPerByte));
            return true;
        }

        public bool TryWrite(int address, byte registerNumber, byte value)
        {
            if (!Connect(address))
                return false;
            if (address == Address)
                Chip.Write(registerNumber, value);
            else
                Magnetometer!.Write(registerNumber, value);
            return true;
        }

        private bool ReadChip(byte firstRegister, byte[] buffer, int count)
        {
            bool isBurst = firstRegister == Chip.FifoPort && count > Chip.FrameBytes;
            BusFault fault = isBurst ? Fault : BusFault.None;
            if (fault != BusFault.None)
                Fault = BusFault.None;
            if (fault == BusFault.BreakNextBurst)
            {
                Chip.Read(firstRegister, new byte[count], count / 2 + 1);
                return false;
            }

            Chip.Read(firstRegister, buffer, count);
            for (int i = count - 1; fault == BusFault.RepeatByteInNextBurst && i > 2; i--)
                buffer[i] = buffer[i - 1];
            Take((long)(count * MicrosecondsPerByte));
            if (count >= PolledBytes)
                Work.Batch(count < Chip.FrameBytes ? 1 : count / Chip.FrameBytes);
            return true;
        }

        private void Take(long microseconds)
        {
            _clock.Microseconds += microseconds;
            BusyMicroseconds += microseconds;
        }

        private bool Connect(int address)
        {
            Transfers++;
            Work.Transfer();
            Take(Fault == BusFault.TimedOut ? 1000000 : 70);
            if (Fault == BusFault.TimedOut || Fault == BusFault.NotAcknowledged)
                return false;
            if (address == Address)
                return _isPlugged;
            bool isReachable = !IsMagnetometerBehindChip || (_isPlugged && Chip.IsBypassOpen);
            return Magnetometer != null && address == Magnetometer.Address && _isMagnetometerPlugged && isReachable;
        }
    }
}
