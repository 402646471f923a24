using NanoOrientation.Tracking;

namespace NanoOrientation.Simulator
{
    /// <summary>A board's clock that moves only when it is told to, so that runs repeat exactly and take no real time.</summary>
    public sealed class SimulatedClock : IClock
    {
        public long Microseconds { get; set; }

        /// <summary>Sleeps end on a multiple of this, as they end on an ESP32's 10 ms scheduler tick.</summary>
        public int TickMicroseconds { get; set; } = 10000;

        public double Seconds => Microseconds / 1e6;

        public void Sleep(int milliseconds)
        {
            // Callers round up to whole milliseconds. Forgiving that keeps a 20 ms loop on every second tick.
            long wake = Microseconds + milliseconds * 1000L - 999;
            Microseconds = (wake + TickMicroseconds - 1) / TickMicroseconds * TickMicroseconds;
        }
    }
}
