using NanoOrientation.Tracking;

namespace NanoOrientation.Simulator
{
    /// <summary>
    /// A board's clock that moves only when it is told to, so that runs repeat exactly and take no real time.
    /// </summary>
    public sealed class SimulatedClock : IClock
    {
        /// <summary>
        /// The microseconds that an ESP32 DevKit takes for one of nanoCLR's host instructions. It is an estimate:
        /// 23 million a second, in a range from 15 to 35. docs/speed.md has its sources.
        /// </summary>
        public const double EstimatedEsp32 = 1 / 23.0;

        public long Microseconds { get; set; }

        /// <summary>The scheduler's tick, as on an ESP32.</summary>
        public int TickMicroseconds { get; set; } = 10000;

        /// <summary>What work costs in time. With the default, zero, only transfers and sleeps take any.</summary>
        public double MicrosecondsPerInstruction { get; set; }

        /// <summary>The work charged so far.</summary>
        public long Instructions { get; private set; }

        public double Seconds => Microseconds / 1e6;

        public void Charge(int instructions)
        {
            Instructions += instructions;
            Microseconds += (long)(instructions * MicrosecondsPerInstruction);
        }

        /// <summary>
        /// As nanoCLR does, it counts whole ticks from the last one, and so wakes up to a tick early.
        /// </summary>
        public void Sleep(int milliseconds)
        {
            long tick = TickMicroseconds,
                ticks = (milliseconds * 1000L + tick - 1) / tick;
            if (ticks > 0)
                Microseconds = (Microseconds / tick + ticks) * tick;
        }
    }
}
