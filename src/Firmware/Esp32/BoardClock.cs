using System.Threading;
using nanoFramework.Hardware.Esp32;
using NanoOrientation.Tracking;

namespace NanoOrientation.Esp32
{
    /// <summary>The one clock on an ESP32 that is both finer than 10 ms and never set.</summary>
    public sealed class BoardClock : IClock
    {
        /// <inheritdoc/>
        public long Microseconds =>
            // By way of double: nanoCLR keeps a ulong unsigned through a cast to long, and differences would wrap.
            (long)(double)HighResTimer.GetCurrent();

        /// <inheritdoc/>
        public void Sleep(int milliseconds) => Thread.Sleep(milliseconds);
    }
}
