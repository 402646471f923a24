using System.Collections;
using NanoOrientation.Simulator;

namespace HardwareDoubles
{
    /// <summary>
    /// The simulated board behind the doubles: a sensor in flight on GPIO 21 and 22, and what the second UART sent.
    /// </summary>
    public sealed class Bench
    {
        // A field, since a property's call would be counted as the class libraries' work.
        internal static Wires CurrentWires = null!;

        private static Bench? s_current;

        static Bench() => Current = new Bench();

        public Bench() => Bus = new SimulatedBus(Clock, new SimulatedChip(Clock, Motion.Flight));

        public static Bench Current
        {
            get => s_current!;
            set
            {
                s_current = value;
                CurrentWires = new Wires(value.Clock, value.Bus);
            }
        }

        public SimulatedClock Clock { get; } = new();

        public SimulatedBus Bus { get; }

        public ArrayList UartBytes { get; } = new();

        // nanoFramework's own defaults.
        public int SdaPin { get; set; } = 18;

        public int SclPin { get; set; } = 19;

        public int TxPin { get; set; } = -1;

        public int RxPin { get; set; } = -1;

        /// <summary>The GPIO last driven high.</summary>
        public int HighPin { get; set; } = -1;

        public bool IsWired => SdaPin == 21 && SclPin == 22;

        /// <summary>Puts something else beyond the class libraries, until the next bench.</summary>
        public static void Rewire(Wires wires) => CurrentWires = wires;
    }
}
