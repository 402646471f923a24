using System;
using System.Threading;
using NanoOrientation.Telemetry;
using NanoOrientation.Tracking;

namespace NanoOrientation.Firmware
{
    internal static class Program
    {
        private static void Main()
        {
            AttitudeTracker tracker;
            try
            {
                tracker = Wiring.Connect(new Settings(), new BoardClock());
            }
            catch (Exception error)
            {
                // A wrong setting, or a pin in use. It is said again and again, since the PC may connect at any time.
                for (; ; Thread.Sleep(1000))
                    Console.WriteLine(MessageOpenings.CannotStart + "; check Settings.cs: " + error.Message);
            }

            // An exception that left Main would end the application until a reset.
            while (true)
                tracker.TryStep();
        }
    }
}
