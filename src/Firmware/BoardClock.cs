using System.Threading;
using nanoFramework.Hardware.Esp32;
using NanoOrientation.Tracking;

namespace NanoOrientation.Firmware
{
    /// <summary>The one clock on an ESP32 that is both finer than 10 ms and never set.</summary>
    public sealed class BoardClock : IClock
    {
        // By way of double, because nanoCLR keeps a ulong unsigned through a cast to long, and differences would wrap.
        public long Microseconds => (long)(double)HighResTimer.GetCurrent();

        public void Sleep(int milliseconds) => Thread.Sleep(milliseconds);
    }
}
