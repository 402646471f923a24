using System;
using System.Threading;
using NanoOrientation.Tracking;

namespace NanoOrientation.Firmware
{
    internal static class Program
    {
        private static void Main()
        {
            // Only a wrong setting or a pin in use gets here. It is said again and again, since the PC may connect at any time.
            AttitudeTracker? tracker = null;
            while (tracker == null)
            {
                try
                {
                    tracker = Wiring.Connect(new Settings(), new BoardClock());
                }
                catch (Exception error)
                {
                    Console.WriteLine("Cannot start; check Settings.cs: " + error.Message);
                    Thread.Sleep(2000);
                }
            }

            while (true) tracker.Step();
        }
    }
}
