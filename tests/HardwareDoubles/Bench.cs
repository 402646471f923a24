using System;
using System.Collections;
using NanoOrientation.Simulator;

namespace HardwareDoubles
{
    /// <summary>The simulated board behind the doubles: a sensor in flight on GPIO 21 and 22, and what the second UART sent.</summary>
    public sealed class Bench
    {
        private long _startTicks;

        public Bench() => Bus = new SimulatedBus(Clock, new SimulatedChip(Clock, Motion.Flight));

        public static Bench Current { get; set; } = new();

        public SimulatedClock Clock { get; } = new();

        public SimulatedBus Bus { get; }

        public ArrayList UartBytes { get; } = new();

        // nanoFramework's own defaults.
        public int SdaPin { get; set; } = 18;

        public int SclPin { get; set; } = 19;

        public int TxPin { get; set; } = -1;

        public int RxPin { get; set; } = -1;

        public bool IsWired => SdaPin == 21 && SclPin == 22;

        /// <summary>For firmware that sleeps in real time: brings the simulated time up to it.</summary>
        public long FollowRealTime()
        {
            if (_startTicks == 0) _startTicks = DateTime.UtcNow.Ticks;
            long real = (DateTime.UtcNow.Ticks - _startTicks) / 10;
            if (real > Clock.Microseconds) Clock.Microseconds = real;
            return Clock.Microseconds;
        }
    }
}
