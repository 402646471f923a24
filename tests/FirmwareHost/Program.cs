using HardwareDoubles;
using NanoOrientation.Firmware;
using NanoOrientation.Tracking;

namespace FirmwareHost
{
    /// <summary>
    /// Runs the firmware for half a minute of simulated time, so that nanoCLR and the desktop can be compared frame by
    /// frame.
    /// </summary>
    internal static class Program
    {
        private static void Main()
        {
            Bench bench = Bench.Current;
            AttitudeTracker tracker = Wiring.Connect(new Settings { SendMavlink = true }, bench.Clock);
            while (bench.Clock.Seconds < 30)
            {
                tracker.Step();
                bench.UartBytes.Clear();
            }
        }
    }
}
